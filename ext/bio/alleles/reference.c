/*
** Compares the reference with itself, and with what is put into it.
*/
#include "bio/alleles/reference.h"
#include "text/scan.h"

enum { LONG_RUN = THRESHOLD(256, 2) };

Span run_around(Reference *reference, Pos x, Pos period) {
  const Span root = {x, x + period};
  if (!span_holds(whole_span(reference), root)) return root;
  const Pos slot = period % REMEMBERED_RUNS;
  if (reference->has_runs && reference->runs[slot].period == period &&
      span_holds(reference->runs[slot].span, root)) {
    return reference->runs[slot].span;
  }
  const Strand text = {reference->bases, false};
  const Span run = {x - extend_left(text, x, root.to, x),
                    run_end(text, root.to, period, reference->n)};
  watch_spend(reference->watch, (span_size(run) - period) / 16);
  if (span_size(run) - period < LONG_RUN) return run;
  if (!reference->has_runs) memset(reference->runs, 0, sizeof reference->runs);
  reference->has_runs = true;
  reference->runs[slot].period = period;
  return reference->runs[slot].span = run;
}

Pos common_bases(Reference *reference, Pos x, Pos y, Pos limit, bool backward) {
  const Span root = {min_pos(x, y), max_pos(x, y)};
  if (limit < (Pos)64 * LONG_RUN && root.to + limit <= reference->n)
    return extend_right(strand_of(reference->bases, reference->n, backward), x, y, limit);
  const Span run =
      run_around(reference, seen_from(reference, root, backward).from, span_size(root));
  return seen_from(reference, run, backward).to - root.to;
}

Pos bases_that_agree(const Reference *reference, const Replacement *r, Pos skip, Pos x,
                     bool backward) {
  const Strand bases = strand_from(strand_of(reference->bases, reference->n, backward), x);
  return common_prefix(strand_from(strand_of(r->w, r->size, backward), skip), bases,
                       min_pos(r->size - skip, reference->n - x));
}

Pos nth_difference(Reference *reference, const Replacement *r, int nth, bool backward) {
  const Pos from = seen_from(reference, r->span, backward).from, growth = growth_of(r);
  const Pos end = reference->n + min_pos(growth, 0);
  for (Pos x = from; x < end; x++) {
    if (x < from + r->size) x += bases_that_agree(reference, r, x - from, x, backward);
    if (x >= from + r->size && x < end)
      x += common_bases(reference, x, x - growth, ENDLESS, backward);
    if (x < end && --nth == 0) return x;
  }
  return reference->n;
}
