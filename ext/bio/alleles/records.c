/*
** A locus looks only at the calls that reach it, and at those between.
*/
#include "bio/alleles/records.h"
#include "text/scan.h"

bool site_lies_in(const Sites *s, const Site *site, Span locus) {
  const Span span = site_span(s, site);
  if (site->check == REF_PAST_END && span.from >= s->reference.n) return locus.to == s->reference.n;
  return spans_overlap(span, locus);
}

bool site_concerns(const Sites *s, const Site *site, Span locus) {
  const Span reach = site_reach(s, site);
  if (site->check != REF_AGREES && site_lies_in(s, site, locus)) return true;
  if (site->call->kind == JUNCTION) return reach.from < locus.to && locus.from <= reach.to;
  if (site->call->kind == SIZED && reach.to == locus.from) return span_size(site->call->span) == 1;
  if (!is_spelled(site)) return spans_overlap(reach, locus);
  const Replacement r = site_change(s, site);
  return changes_locus(&s->reference, &r, locus);
}

Span locus_with_fringes(const Reference *reference, Span locus) {
  const Strand text = {reference->bases, false};
  const Pos size = span_size(locus);
  return (Span){locus.from - extend_left(text, locus.from, locus.to, min_pos(size, locus.from)),
                run_end(text, locus.to, size, min_pos(locus.to + size, reference->n))};
}

/* What must be seen with a call that reaches a locus: all between them, and all that is near. */
static Span window_for(const Sites *s, const Site *site, Span locus) {
  enum { NEAR = 64 };
  const Span span = site_span(s, site), near = span_within(span, span_widened(locus, NEAR));
  if (site->call->kind == SIZED) return span_holds(span, locus) ? span : span_hull(span, locus);
  if (!is_spelled(site)) return near;
  const Replacement r = site_change(s, site);
  if (!is_indel(&r) || (span_holds(r.span, span_widened(locus, 1)) && span_size(r.span) > NEAR))
    return near;
  return span_hull(near, span_widened(r.span, span_size(span_within(r.span, locus))));
}

static int record_order(const void *left, const void *right) {
  const Record *a = left, *b = right;
  const Call *x = a->sites->call, *y = b->sites->call;
  int order = order_of(a->span.from, b->span.from);
  if (!order) order = order_of(x->ploidy ? 0 : x->line, y->ploidy ? 0 : y->line);
  if (!order) order = field_order(call_ref(x), call_ref(y));
  if (!order) order = field_order(call_alt(x), call_alt(y));
  return order ? order : field_order(call_genotype(x), call_genotype(y));
}

static Record record_at(const Sites *s, Pos i, Span locus, Span fringes) {
  while (i > 0 && !s->sites.at[i].call->starts_record) i--;
  Record record = {.sites = &s->sites.at[i], .span = site_span(s, &s->sites.at[i])};
  do {
    const Site *site = &s->sites.at[i];
    record.span = span_hull(record.span, site_span(s, site));
    if (!spans_meet(site_reach_at(s, i), fringes)) continue;
    record.is_near = true;
    record.reaches |= site_lies_in(s, site, locus) || site_concerns(s, site, locus);
  } while (record.count++, ++i < s->sites.count && !s->sites.at[i].call->starts_record);
  return record;
}

void gather_records(Sites *s, Span locus, Records *records) {
  Watch *watch = s->reference.watch;
  records->count = s->found.count = 0;
  if (s->sites.count == 0) return;
  const Span fringes = locus_with_fringes(&s->reference, locus);
  Span window = fringes;
  spans_find(&s->index, s, site_reach_at, fringes, &s->found, watch);
  for (Pos k = 0; k < s->found.count; k++)
    window = span_hull(window, window_for(s, &s->sites.at[s->found.at[k]], locus));
  if (!span_holds(fringes, window)) {
    s->found.count = 0;
    spans_find(&s->index, s, site_reach_at, window, &s->found, watch);
  }
  for (Pos k = 0, done = 0; k < s->found.count && !watch_spend(watch, 64); k++) {
    if (s->found.at[k] < done) continue;
    const Record record = record_at(s, s->found.at[k], locus, fringes);
    done = record.sites + record.count - s->sites.at;
    if (record.is_near || spans_meet(record.span, window)) (void)LIST_PUSH(*records, record, watch);
  }
  LIST_SORT(*records, record_order, watch);
}

const Site *carried_site(const Record *record, int haplotype) {
  const int allele = record_allele(record, haplotype);
  for (const Site *site = record->sites; site < record->sites + record->count; site++) {
    if (site->call->allele != allele) continue;
    return site->call->kind == BLOCK_ALT && *call_alt(site->call).at == '.' ? NULL : site;
  }
  return NULL;
}
