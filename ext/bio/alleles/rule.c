/*
** Chooses the neighbours that leave both flanks whole, and settles the edits that cross an edge.
** No haplotype is written out: each flank is compared in place, a step at a time.
*/
#include "bio/alleles/rule.h"

/* The steps [first, last). */
typedef struct {
  Pos first, last;
} Choice;

typedef struct {
  Reference *reference;
  Span locus;
  Step *steps; /* with one more at the end, which holds only `before` */
  Pos count;
  Choice inner;   /* those that are not wholly in a flank */
  Pos culprit[2]; /* for each flank, the step at which it was last found to differ */
} Rule;

static Pos length_with(const Rule *rule, Choice c) {
  return span_size(rule->locus) + rule->steps[c.last].before - rule->steps[c.first].before;
}

/* Whether what step k puts in a flank, with the bases up to the next step, is what was there. */
static bool step_keeps_flank(const Rule *rule, Choice c, Pos k, bool backward) {
  const Step *step = &rule->steps[k];
  const Pos n = rule->reference->n, edge = seen_from(rule->reference, rule->locus, backward).from;
  const Span span = seen_from(rule->reference, step->change.span, backward);
  const Pos x = span.from + (backward ? rule->steps[c.last].before - step[1].before
                                      : step->before - rule->steps[c.first].before);
  if (x >= edge) return true;
  const Pos size = min_pos(step->change.size, edge - x);
  if (bases_that_agree(rule->reference, &step->change, 0, x, backward) < size) return false;
  const bool is_last = k == (backward ? c.first : c.last - 1);
  const Pos next =
      is_last ? n : seen_from(rule->reference, step[backward ? -1 : 1].change.span, backward).from;
  const Pos gap = min_pos(next - span.to, edge - x - size);
  return gap <= 0 || x + size == span.to ||
         common_bases(rule->reference, x + size, span.to, gap, backward) >= gap;
}

/* A step that spoils the flank for one choice mostly does so for the next, so it is tried first. */
static bool keeps_flank(Rule *rule, Choice c, bool backward) {
  Pos *culprit = &rule->culprit[backward];
  if (*culprit >= c.first && *culprit < c.last && !step_keeps_flank(rule, c, *culprit, backward))
    return false;
  for (Pos i = 0; i < c.last - c.first && !watch_spend(rule->reference->watch, 16); i++) {
    const Pos k = backward ? c.last - 1 - i : c.first + i;
    if (step_keeps_flank(rule, c, k, backward)) continue;
    *culprit = k;
    return false;
  }
  return true;
}

/*
** Takes the most neighbours on the left, and then on the right. One flank depends on the choice at
** the other only if more than the whole locus is deleted, so few pairs have to be tried.
*/
static bool choose_steps(Rule *rule, Choice *c) {
  const Choice inner = rule->inner;
  Pos top = rule->count, longest = inner.last;
  for (Pos last = inner.last; last <= top; last++) {
    if (rule->steps[last].before > rule->steps[longest].before) longest = last;
  }
  for (c->first = 0; c->first <= inner.first; c->first++) {
    const Choice left = {c->first, inner.last};
    const bool left_is_settled = length_with(rule, left) >= 0;
    if (length_with(rule, (Choice){c->first, longest}) < 0) continue;
    if (left_is_settled && !keeps_flank(rule, left, false)) continue;
    for (c->last = top; c->last >= inner.last; c->last--) {
      if (watch_spend(rule->reference->watch, 4)) return false;
      if (length_with(rule, *c) < 0) continue;
      if (keeps_flank(rule, *c, true)) {
        if (left_is_settled || keeps_flank(rule, *c, false)) return true;
      } else if (c->last == top && length_with(rule, (Choice){inner.first, top}) >= 0) {
        top--;
      }
    }
  }
  return false;
}

static void measure_steps(Rule *rule) {
  const Span locus = rule->locus;
  rule->inner = (Choice){0, rule->count};
  rule->steps[0].before = 0;
  for (Step *step = rule->steps; step < rule->steps + rule->count; step++) {
    const Span s = step->change.span;
    step[1].before = step->before + growth_of(&step->change);
    rule->inner.first += s.to <= locus.from && s.from < locus.from;
    rule->inner.last -= s.from >= locus.to && s.to > locus.to;
  }
}

/*
** A deletion over an edge moves into a flank if it can. If not, it is cut to the locus from its
** leftmost spelling, so that its own does not matter. Any other edit becomes an empty one.
*/
static void settle_crossing(const Rule *rule, Step *step) {
  Replacement *r = &step->change;
  const Span locus = rule->locus;
  const Pos size = span_size(r->span);
  const bool is_first = step == rule->steps, is_last = step + 1 == rule->steps + rule->count;
  const Span slide = r->size == 0 ? run_around(rule->reference, r->span.from, size) : r->span;
  const Span room = {is_first ? slide.from : max_pos(slide.from, step[-1].change.span.to),
                     is_last ? slide.to : min_pos(slide.to, step[1].change.span.from)};
  if (r->size == 0 && room.from + size <= locus.from) {
    r->span = (Span){locus.from - size, locus.from};
  } else if (r->size == 0 && room.to - size >= locus.to) {
    r->span = (Span){locus.to, locus.to + size};
  } else {
    step->edit->fate = r->size == 0 ? CLIPPED : CROSSING;
    r->span = span_within((Span){room.from, room.from + size}, locus);
    if (r->size > 0) r->span.to = r->span.from;
    r->size = 0;
  }
}

/* The inner step that sticks out into a flank and spoils it. There is one, if no choice works. */
static Step *crossing_step(Rule *rule) {
  Step *left = &rule->steps[rule->inner.first], *right = &rule->steps[rule->inner.last - 1];
  if (left->change.span.from >= rule->locus.from) return right;
  if (right->change.span.to <= rule->locus.to || length_with(rule, rule->inner) < 0) return left;
  return keeps_flank(rule, rule->inner, false) ? right : left;
}

/* A complex edit that changes a flank does not say how much of it belongs to the locus. */
static bool may_hide_a_change(const Rule *rule, const HaplotypeEdit *edit) {
  const Replacement *r = &edit->change;
  if (!is_complex(r)) return false;
  if (!span_holds(whole_span(rule->reference), r->span)) return true;
  bool changes_flank = false, changes_much = false;
  for (int backward = 0; backward < 2; backward++) {
    const Pos edge = seen_from(rule->reference, rule->locus, backward).from;
    changes_flank |= nth_difference(rule->reference, r, 1, backward) < edge;
    changes_much |= nth_difference(rule->reference, r, FEW_CHANGES + 1, backward) < edge;
  }
  return changes_flank && (!changes_much || spans_overlap(edit->written, rule->locus));
}

/* An edit that keeps the length changes single bases, so it comes apart at the edges. */
static void add_steps(Rule *rule, HaplotypeEdit *edit) {
  const Replacement *r = &edit->change;
  const Pos cuts[] = {0, rule->locus.from, rule->locus.to, rule->reference->n};
  edit->fate = may_hide_a_change(rule, edit) ? CROSSING : IN_FLANK;
  if (growth_of(r) != 0 && edit->fate != CROSSING) rule->steps[rule->count++] = (Step){*r, edit, 0};
  for (int i = 0; growth_of(r) == 0 && i < 3; i++) {
    const Span part = span_within(r->span, (Span){cuts[i], cuts[i + 1]});
    if (span_size(part) == 0) continue;
    const Replacement change = {part, r->w + (part.from - r->span.from), span_size(part)};
    if (bases_that_agree(rule->reference, &change, 0, part.from, false) < change.size)
      rule->steps[rule->count++] = (Step){change, edit, 0};
  }
}

/* Adds what falls in the allele of `size` bases that stand at *x, counted from the locus. */
static void add_bases(Bytes *allele, Pos *x, const uint8_t *bases, Pos size) {
  const Span part = span_within((Span){*x, *x + size}, (Span){0, allele->count});
  if (span_size(part) > 0)
    memcpy(allele->at + part.from, bases + (part.from - *x), (size_t)span_size(part));
  *x += size;
}

/* The first step may start before the reference, and the last may end after it. */
static void write_allele(const Reference *reference, Span locus, const Step *step, const Step *end,
                         Bytes *allele) {
  Pos done = step < end ? min_pos(step->change.span.from, 0) : 0, x = done - locus.from;
  for (; step < end; done = step++->change.span.to) {
    add_bases(allele, &x, reference->bases + max_pos(done, 0), step->change.span.from - done);
    add_bases(allele, &x, step->change.w, step->change.size);
  }
  if (done < reference->n) add_bases(allele, &x, reference->bases + done, reference->n - done);
}

void write_by_position(const Reference *reference, Span locus, const Replacement *r,
                       Bytes *allele) {
  const Step step = {.change = *r};
  write_allele(reference, locus, &step, &step + 1, allele);
}

bool make_allele(Reference *reference, Span locus, HaplotypeEdit *edits, Pos count, Pos limit,
                 Steps *steps, Bytes *allele) {
  if (allele) allele->count = 0;
  if (!LIST_RESERVE(*steps, count + 3, reference->watch)) return true;
  Rule rule = {reference, locus, steps->at, 0, {0, 0}, {NOWHERE, NOWHERE}};
  for (Pos i = 0; i < count; i++) add_steps(&rule, &edits[i]);
  for (Step *step = rule.steps; step < rule.steps + rule.count; step++) {
    if (!span_holds(whole_span(reference), step->change.span)) settle_crossing(&rule, step);
  }
  Choice choice;
  for (measure_steps(&rule); !choose_steps(&rule, &choice); measure_steps(&rule)) {
    if (watch_stopped(reference->watch)) return true;
    settle_crossing(&rule, crossing_step(&rule));
  }
  const Pos length = length_with(&rule, choice);
  if (allele && length > limit) return false;
  for (const Step *step = rule.steps + choice.first; step < rule.steps + choice.last; step++) {
    if (step->edit->fate == IN_FLANK) step->edit->fate = APPLIED;
  }
  if (!allele || !LIST_RESERVE(*allele, length + 1, reference->watch)) return true;
  allele->count = length;
  write_allele(reference, locus, rule.steps + choice.first, rule.steps + choice.last, allele);
  return true;
}
