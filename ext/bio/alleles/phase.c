/*
** Decides which haplotype has which allele of an unphased record. That is the order in which they
** are written, unless another call says otherwise. These two cannot be on one haplotype:
**
**   13  G  GCAG     0/1        so one of them is turned, and they are then in phase
**   13  G  GCAGCAG  0/1
*/
#include "bio/alleles/records.h"

static bool is_heterozygous(const Record *record) {
  for (int h = 1; h < record->sites->call->ploidy; h++) {
    if (record_allele(record, h) != record_allele(record, 0)) return true;
  }
  return false;
}

/* Those with one POS and one long REF are a record that was split. */
static bool exclude_each_other(const Sites *s, const Site *a, const Site *b) {
  const Replacement x = site_change(s, a), y = site_change(s, b);
  if (is_same_change(&x, &y)) return false;
  return spans_overlap(x.span, y.span) ||
         (site_span(s, a).from == site_span(s, b).from &&
          ((growth_of(&x) && growth_of(&y)) ||
           (a->call->ref_size > 1 && a->call->ref_size == b->call->ref_size)));
}

/* Whether b is what a, on the same haplotype, stands for or sums up. */
static bool is_explained_by(const Sites *s, const Record *a, int haplotype, const Site *b) {
  const Site *own = carried_site(a, haplotype);
  if (!b || b->call->kind == UPSTREAM) return false;
  if (own ? own->call->kind == UPSTREAM : record_allele(a, haplotype) != 0)
    return span_holds(site_span(s, b), (Span){a->span.from, a->span.from + 1});
  if (!own || own->call->kind != SIZED || !is_spelled(b)) return false;
  const Replacement r = site_change(s, b);
  return growth_of(&r) != 0 && spans_meet(r.slide, a->span);
}

/* Over the haplotypes: 1 for each pair of alleles that belong together, and -1 if they cannot. */
static int affinity(const Sites *s, const Record *a, const Record *b) {
  int sum = 0;
  for (int h = 0; h < a->sites->call->ploidy; h++) {
    const Site *x = carried_site(a, h), *y = carried_site(b, h);
    sum += is_explained_by(s, a, h, y) || is_explained_by(s, b, h, x);
    if (x && y && is_spelled(x) && is_spelled(y)) sum -= exclude_each_other(s, x, y);
    if (x && y && x->call->kind == SIZED && y->call->kind == SIZED)
      sum -= a->span.from + 1 < b->span.to && b->span.from + 1 < a->span.to;
  }
  return sum;
}

/* Turns a record to suit one that is settled, if that makes any difference. */
static void follow_record(const Sites *s, Record *record, const Record *settled) {
  const int ploidy = record->sites->call->ploidy;
  int best = 0, most = INT32_MIN, least = INT32_MAX;
  for (record->turn = 0; record->turn < ploidy; record->turn++) {
    const int sum = affinity(s, record, settled);
    if (sum > most) most = sum, best = record->turn;
    if (sum < least) least = sum;
    watch_spend(s->reference.watch, 32 * (Pos)ploidy);
  }
  record->turn = best;
  if (most > least) record->leader = settled->leader;
}

/* Each looks at its neighbours, and at the earlier record that goes furthest. */
void phase_records(const Sites *s, Records *records) {
  enum { NEIGHBOURS = 8 };
  Record *at = records->at;
  for (Pos i = 0; i < records->count; i++)
    at[i].leader = is_heterozygous(&at[i]) && at[i].sites->call->is_phased ? i : NOWHERE;
  for (Pos i = 0, furthest = NOWHERE; i < records->count; i++) {
    if (!is_heterozygous(&at[i]) || watch_stopped(s->reference.watch)) continue;
    const Pos first = max_pos(i - NEIGHBOURS, 0),
              last = min_pos(i + NEIGHBOURS, records->count - 1);
    for (Pos k = first - 1; k <= last && at[i].leader == NOWHERE; k++) {
      const Pos other = k < first ? furthest : k;
      if (other != NOWHERE && at[other].leader != NOWHERE) follow_record(s, &at[i], &at[other]);
    }
    /* With more than two haplotypes, that one is ruled out does not say which it is. */
    if (at[i].leader == NOWHERE || at[i].sites->call->ploidy > 2) at[i].leader = i;
    if (furthest == NOWHERE || at[i].span.to > at[furthest].span.to) furthest = i;
  }
}

bool needs_phase(const Sites *s, const Record *record, Span locus) {
  if (!record->is_near || !is_heterozygous(record)) return false;
  for (int h = 0; h < record->sites->call->ploidy; h++) {
    const Site *site = carried_site(record, h);
    if (site ? site->call->kind != UPSTREAM && site_concerns(s, site, locus)
             : record->reaches && record_allele(record, h) != 0) {
      return true;
    }
  }
  return false;
}

bool is_in_phase(const Sites *s, const Records *records, Span locus) {
  const Call *first = NULL;
  for (Pos i = 0; records->count > 1 && i < records->count; i++) {
    if (!needs_phase(s, &records->at[i], locus)) continue;
    const Call *call = records->at[records->at[i].leader].sites->call;
    if (!first) first = call;
    if (call != first &&
        (!call->is_phased || !first->is_phased ||
         field_order(call_note(call, PHASE_SET_NOTE), call_note(first, PHASE_SET_NOTE)) != 0)) {
      return false;
    }
  }
  return true;
}
