/*
** Puts the runs in order, and converts them to characters.
*/
#include "repeats/runs/runs.h"
#include "repeats/runs/finders.h"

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

static Pos chars_in(Runs *runs, Pos from, Pos to) {
  return chars_between(&runs->text, &runs->map, from, to, runs->watch);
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
