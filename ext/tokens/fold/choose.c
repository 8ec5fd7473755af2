/*
** The loops of a round go by period and then by start, and one that overlaps an earlier is skipped.
** Their lengths may add up to n^2, so none is read.
*/
#include "repeats/runs/runs.h"
#include "tokens/fold/fold.h"

enum { USUAL_COPIES = 3, USUAL_LENGTH = 10 };

static bool has_alphabetic(const uint8_t *bytes, Pos size, Watch *watch) {
  Pacer pacer = pacer_from(0, watch);
  for (Pos x = 0; scan_goes_on(&pacer, x, size);) {
    const Character c = character_at(bytes + x, size - x);
    if (c.traits.kind >= LETTER) return true;
    x += c.size;
  }
  return false;
}

/* The offset of the first of the document's letters in [x, end) that is alphabetic; or else end. */
static Pos find_alphabetic(const Document *doc, const Text *letters, Pos x, Pos end) {
  for (Pos next = x; x < end; x = next) {
    Term term = {.bytes = letters->bytes + x};
    if (is_of_tokens(doc->unit)) {
      term = term_of_rank(&doc->tokens, read_letter(letters->bytes, letters->size, &next));
    } else {
      term.size = (uint32_t)((next = text_next(letters, x)) - x);
    }
    if (has_alphabetic(term.bytes, term.size, doc->watch) || watch_spend(doc->watch, 8 + term.size))
      break;
  }
  return x;
}

/* With no template, one with no alphabetic letter may be data. The runs come in order, so the
** search for such a letter goes on from where it stopped. */
static void list_loops(const Document *doc, const Folding *how, const Text *letters, Loops *loops) {
  const Pos n = letters->length, copies = how->copies ? min_pos(how->copies, n + 2) : USUAL_COPIES;
  const Pos length = how->copies ? copies : USUAL_LENGTH;
  Runs runs = {0};
  runs_start(&runs, letters, (RunLimits){0, n, 1, n / copies, length, .copies = copies},
             doc->watch);
  for (Pos alphabetic = 0; runs_next(&runs) && !watch_stopped(doc->watch);) {
    const Run run = runs.run;
    const Pos count = (run.stop - run.start) / run.period, end = (Pos)run.start + run.period;
    if (count * runs.period < length) continue;
    if (!how->template) {
      alphabetic = find_alphabetic(doc, letters, max_pos(alphabetic, run.start), end);
      if (alphabetic >= end) continue;
    }
    const Loop loop = {
        (uint32_t)runs.before, (uint32_t)runs.period, (uint32_t)count, run.start, run.period, 0};
    (void)LIST_PUSH(*loops, loop, doc->watch);
  }
  if (runs.failed) watch_run_out(doc->watch);
  runs_free(&runs);
}

static int key_order(const void *left, const void *right) {
  return order_of(*(const Pos *)left, *(const Pos *)right);
}

/* How many of the loops start before x. Number `known` does, and few more are likely to. */
static Pos count_before(const Loops *loops, Pos known, Pos x) {
  Pos step = 1;
  for (; known + step < loops->count && loops->at[known + step].start < x; step *= 2) known += step;
  while ((step /= 2) > 0)
    known += known + step < loops->count && loops->at[known + step].start < x ? step : 0;
  return known + 1;
}

/*
** A loop overlaps one that was taken just if that starts before its end, and ends after its start.
** `ends` is a Fenwick tree over the loops, for the furthest end of those taken among the first few.
*/
static bool take_loop(const Loops *loops, Pos i, uint32_t *ends) {
  const Loop *loop = &loops->at[i];
  const uint32_t end = loop->start + loop->period * loop->copies;
  for (Pos k = count_before(loops, i, end); k > 0; k -= k & -k) {
    if (ends[k - 1] > loop->start) return false;
  }
  for (Pos k = i + 1; k <= loops->count; k += k & -k)
    ends[k - 1] = (uint32_t)max_pos(ends[k - 1], end);
  return true;
}

void choose_loops(const Document *doc, const Folding *how, const Text *letters, Loops *loops) {
  Watch *watch = doc->watch;
  loops->count = 0;
  list_loops(doc, how, letters, loops);
  const Pos count = loops->count;
  if (count < 2 || watch_stopped(watch)) return;
  Pos *turns = memory_resize(NULL, count * (Pos)(sizeof *turns + sizeof(uint32_t)));
  if (!turns) {
    watch_run_out(watch);
    return;
  }
  uint32_t *ends = memset(turns + count, 0, (size_t)count * sizeof *ends);
  for (Pos i = 0; i < count; i++) turns[i] = (Pos)loops->at[i].period << 32 | i;
  sort_items(turns, count, sizeof *turns, key_order, watch);
  for (Pos turn = 0; turn < count && !watch_spend(watch, 32); turn++) {
    const Pos i = turns[turn] & UINT32_MAX;
    if (!take_loop(loops, i, ends)) loops->at[i].copies = 0;
  }
  memory_free(turns);
  loops->count = 0;
  for (Pos i = 0; i < count; i++) {
    if (loops->at[i].copies > 0) loops->at[loops->count++] = loops->at[i];
  }
}
