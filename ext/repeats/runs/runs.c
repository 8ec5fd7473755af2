/*
** Puts the runs in order, and converts them to characters.
**
** Runs are found on the bytes. A shift that keeps UTF-8 the same takes characters to characters, so
** a run of characters is a run of bytes without the parts of characters at its ends.
*/
#include "repeats/runs/runs.h"

static bool reserve_runs(Runs *runs, RunList *list, Pos count) {
  if (count <= list->capacity) return true;
  const Pos capacity = count + count / 2 + 16;
  Run *at = runs->failed ? NULL : memory_resize(list->at, capacity * (Pos)sizeof(Run));
  runs->failed = !at;
  if (at) *list = (RunList){at, list->count, capacity};
  return at;
}

static void push_later(RunList *heap, Run run) {
  Pos i = heap->count++;
  for (; i > 0 && heap->at[(i - 1) / 2].start > run.start; i = (i - 1) / 2) {
    heap->at[i] = heap->at[(i - 1) / 2];
  }
  heap->at[i] = run;
}

static Run pop_later(RunList *heap) {
  const Run first = heap->at[0], moved = heap->at[--heap->count];
  Pos i = 0;
  for (Pos child; (child = 2 * i + 1) < heap->count; i = child) {
    child += child + 1 < heap->count && heap->at[child + 1].start < heap->at[child].start;
    if (heap->at[child].start >= moved.start) break;
    heap->at[i] = heap->at[child];
  }
  heap->at[i] = moved;
  return first;
}

void add_run(Runs *runs, Pos start, Pos stop, Pos period) {
  const Text *text = &runs->text;
  if (text->length < text->size) {
    if (utf8_continues(text->bytes[start])) start = text_next(text, start);
    if (stop < text->size && utf8_continues(text->bytes[stop])) stop = text_previous(text, stop);
  }
  const RunLimits *limits = &runs->limits;
  if (stop - start < max_pos(limits->copies * period, limits->length) || start < limits->first)
    return;
  const Run run = {(uint32_t)start, (uint32_t)stop, (uint32_t)period};
  RunList *list = start < runs->to ? &runs->now : &runs->later;
  if (!reserve_runs(runs, list, list->count + 1)) return;
  if (list == &runs->now) {
    list->at[list->count++] = run;
  } else {
    push_later(list, run);
  }
}

enum { DIGIT_BITS = 7, DIGITS = 1 << DIGIT_BITS };
_Static_assert(RUN_WINDOW <= DIGITS * DIGITS, "a place in the window has two digits");

static void sort_by_digit(const Run *runs, Pos count, Pos from, int shift, Run *to) {
  uint32_t next[DIGITS + 1] = {0};
  for (Pos i = 0; i < count; i++) next[((runs[i].start - from) >> shift & (DIGITS - 1)) + 1]++;
  for (int digit = 1; digit < DIGITS; digit++) next[digit] += next[digit - 1];
  for (Pos i = 0; i < count; i++)
    to[next[(runs[i].start - from) >> shift & (DIGITS - 1)]++] = runs[i];
}

/* Of two runs with one start, that with the longer period is the longer. There are O(log n). */
static void sort_window(Runs *runs) {
  Run *at = runs->now.at;
  const Pos count = runs->now.count;
  if (count > THRESHOLD(24, 3) && reserve_runs(runs, &runs->spare, count)) {
    sort_by_digit(at, count, runs->from, 0, runs->spare.at);
    sort_by_digit(runs->spare.at, count, runs->from, DIGIT_BITS, at);
  }
  for (Pos i = 1; i < count && !runs->failed; i++) {
    const Run run = at[i];
    const uint64_t key = (uint64_t)run.start << 32 | run.stop;
    Pos j = i;
    for (; j > 0 && ((uint64_t)at[j - 1].start << 32 | at[j - 1].stop) > key; j--)
      at[j] = at[j - 1];
    at[j] = run;
  }
}

static void read_window(Runs *runs) {
  runs->from = runs->to;
  runs->to = min_pos(runs->from + RUN_WINDOW, runs->limits.last + 1);
  runs->now.count = runs->given = 0;
  find_short_runs(runs);
  while (runs->later.count > 0 && runs->later.at[0].start < runs->to &&
         reserve_runs(runs, &runs->now, runs->now.count + 1)) {
    runs->now.at[runs->now.count++] = pop_later(&runs->later);
  }
  find_long_runs(runs);
  sort_window(runs);
}

void runs_start(Runs *runs, const Text *text, RunLimits limits, Watch *watch) {
  const Pos widest = text->length < text->size ? 4 : 1;
  runs->text = *text;
  runs->watch = watch;
  runs->limits.last = NOWHERE;
  if (limits.first > limits.last || limits.first >= text->length ||
      limits.shortest > limits.longest)
    return;
  runs->before = limits.first;
  limits.last = text_offset(text, min_pos(limits.last, text->length - 1));
  limits.first = text_offset(text, limits.first);
  limits.longest = min_pos(limits.longest * widest, text->size / limits.copies);
  runs->limits = limits;
  runs->run.start = (uint32_t)limits.first;
  runs->to = max_pos(limits.first - (widest - 1), 0);
}

/* The lengths of all the runs can add up to n^2, so counting a long one needs a map. */
static Pos chars_in(Runs *runs, Pos from, Pos to) {
  Text *text = &runs->text;
  if (to - from <= THRESHOLD(512, 8)) return utf8_count(text->bytes + from, to - from);
  if (!text->map) {
    text->map = runs->map = memory_resize(NULL, utf8_map_size(text->size) + 4);
    runs->failed |= !runs->map;
    if (runs->map) utf8_map(text->bytes, text->size, runs->map);
  }
  COUNT(lookups, 1);
  return text_chars(text, to) - text_chars(text, from);
}

bool runs_next(Runs *runs) {
  while (runs->given == runs->now.count) {
    if (runs->to > runs->limits.last || runs->failed || watch_stopped(runs->watch)) return false;
    read_window(runs);
  }
  const Pos previous = runs->run.start;
  const Run run = runs->run = runs->now.at[runs->given++];
  if (runs->text.length == runs->text.size) {
    runs->before = run.start;
    runs->length = run.stop - run.start;
    runs->period = run.period;
  } else {
    runs->before += utf8_count(runs->text.bytes + previous, run.start - previous);
    runs->length = chars_in(runs, run.start, run.stop);
    runs->period = max_pos(chars_in(runs, run.start, run.start + run.period), 1);
  }
  return !runs->failed;
}

void runs_free(Runs *runs) {
  memory_free(runs->map);
  memory_free(runs->now.at);
  memory_free(runs->spare.at);
  memory_free(runs->later.at);
  memset(runs, 0, sizeof *runs);
}
