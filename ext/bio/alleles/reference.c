/*
** Compares the reference with itself, and with what is put into it.
*/
#include "bio/alleles/reference.h"
#include "text/scan.h"

enum { LONG_RUN = THRESHOLD(256, 2) };

void reference_start(Reference *reference, const uint8_t *bases, Pos n, Watch *watch) {
  reference->bases = bases;
  reference->n = n;
  reference->watch = watch;
  reference->has_runs = false;
}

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

Pos bases_that_agree(const Reference *reference, const Replacement *r, Pos x, bool backward) {
  const Strand bases = strand_from(strand_of(reference->bases, reference->n, backward), x);
  return common_prefix(strand_of(r->w, r->size, backward), bases,
                       min_pos(r->size, reference->n - x));
}

/* An insertion slides over one copy of itself, and then over the run that this copy is part of. */
static Pos slide_insertion(Reference *reference, const Replacement *r, bool backward) {
  const Pos x = seen_from(reference, r->span, backward).from;
  const Pos same = bases_that_agree(reference, r, x, backward);
  return same < r->size ? same : same + common_bases(reference, x, x + same, ENDLESS, backward);
}

Span slide_of(Reference *reference, const Replacement *r) {
  if (!is_indel(r)) return r->span;
  if (r->size == 0) return run_around(reference, r->span.from, span_size(r->span));
  return (Span){r->span.from - slide_insertion(reference, r, true),
                r->span.to + slide_insertion(reference, r, false)};
}

bool changes_locus(const Reference *reference, const Replacement *r, Span locus) {
  const Span inside = span_within(r->slide, locus);
  const Pos size = span_size(r->span);
  if (is_indel(r) && spans_meet(r->slide, locus)) {
    const bool can_leave = r->slide.from + size <= locus.from || r->slide.to - size >= locus.to;
    return size == 0 || !can_leave || span_size(inside) >= clamp_pos(span_size(locus), 1, size);
  }
  if (growth_of(r) != 0) return spans_overlap(r->span, locus);
  return span_size(inside) > 0 &&
         memcmp(r->w + (inside.from - r->span.from), reference->bases + inside.from,
                (size_t)span_size(inside)) != 0;
}
