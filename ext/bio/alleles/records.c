/*
** A locus looks at the calls that can reach it, and at those between. Of the repeat genotypes it
** keeps its own; or if it has none, those that are partly in it, or may have been moved out of it.
*/
#include "bio/alleles/records.h"
#include "text/scan.h"

bool site_lies_in(const Locus *l, const Site *site) {
  const Pos n = l->sites->reference.n;
  if (site->check == REF_PAST_END && site->span.from >= n) return l->span.to == n;
  if (site->call->has_bad_ref) return spans_meet(site->span, locus_with_fringes(l));
  return spans_overlap(site->span, l->span);
}

bool edit_belongs(Locus *l, HaplotypeEdit edit, Span span) {
  make_allele(&l->sites->reference, span, &edit, 1, ENDLESS, &l->steps, NULL);
  return edit.fate != IN_FLANK;
}

bool site_concerns(Locus *l, const Site *site) {
  const Span reach = site->reach;
  if (!spans_meet(reach, l->span)) return false;
  if (site->call->kind == JUNCTION) return reach.from < l->span.to;
  if (!is_spelled(site)) return site->call->kind == SIZED || spans_overlap(reach, l->span);
  const Replacement r = site_change(l->sites, site);
  if (is_in_sight(l, &r)) return edit_belongs(l, edit_of(r, site), l->span);
  return r.size > 0 || spans_overlap(reach, l->span);
}

Span locus_with_fringes(const Locus *l) {
  const Reference *reference = &l->sites->reference;
  const Strand text = {reference->bases, false};
  const Pos from = l->span.from, to = l->span.to;
  return (Span){from - extend_left(text, from, to, min_pos(to - from, from)),
                run_end(text, to, to - from, min_pos(2 * to - from, reference->n))};
}

/* What must be seen with a call: all from it to the locus, and the nearest of what it overlaps. */
static Span window_for(const Locus *l, const Site *site) {
  enum { NEAR = 64 };
  Span window = l->span;
  if (is_spelled(site)) {
    const Span change = site_change(l->sites, site).span;
    window = (Span){min_pos(change.to, window.from), max_pos(change.from, window.to)};
  }
  if (site->call->kind == SIZED) return span_hull(window, site->span);
  return span_hull(window, span_within(site->span, span_widened(window, NEAR)));
}

static int record_order(const void *left, const void *right) {
  const Record *a = left, *b = right;
  const Call *x = a->sites->call, *y = b->sites->call;
  int order = order_of(a->span.from, b->span.from);
  if (!order) order = order_of(x->ploidy ? 0 : x->line, y->ploidy ? 0 : y->line);
  if (!order) order = field_order(call_ref(x), call_ref(y));
  if (!order) order = field_order(call_alt(x), call_alt(y));
  if (!order) order = field_order(call_genotype(x), call_genotype(y));
  return order ? order : order_of(x->stretch[1], y->stretch[1]);
}

static void collect_records(Locus *l) {
  const Sites *s = l->sites;
  const Site *at = s->sites.at;
  l->records.count = 0;
  for (Pos i = 0; (i = spans_skip(&s->index, i, l->window)) < s->index.count;) {
    if (!spans_meet(at[i++].reach, l->window)) continue;
    for (i--; !at[i].call->starts_record;) i--;
    PREFETCH(at[i].call, 4 * sizeof(Call));
    Record record = {.sites = &at[i], .span = at[i].span};
    do {
      record.span = span_hull(record.span, at[i].span);
      if (at[i].call->is_repeat && !record.repeat) record.repeat = &at[i];
      if (at[i].check != REF_AGREES && !record.wrong) record.wrong = &at[i];
    } while (record.count++, ++i < s->sites.count && !at[i].call->starts_record);
    if (!LIST_PUSH(l->records, record, watch_at(l)) || watch_spend(watch_at(l), 64)) return;
  }
}

static bool may_be_left_aligned(const Record *record) {
  bool is_bare = false;
  for (Pos i = 0; i < record->count; i++) is_bare |= is_bare_indel(record->sites[i].call);
  return is_bare && record->repeat->call->is_moved;
}

static bool record_concerns(Locus *l, const Record *record) {
  for (const Site *site = record->sites; site < record->sites + record->count; site++) {
    if (site_concerns(l, site)) return true;
  }
  return false;
}

static Rank rank_of(Locus *l, const Record *record) {
  const Site *site = record->repeat;
  const Span stretch = site_stretch(site), locus = l->span;
  if (span_holds(span_widened(stretch, 1), locus) && span_holds(span_widened(locus, 1), stretch)) {
    return (spans_equal(stretch, locus) ? OWN : NEARLY_OWN) +
           (site->call->is_called || site->call->ploidy == 0);
  }
  const Stated stated = call_stated(site->call);
  const Pos gap = stated.start - 1 + site->span.from - site->call->span.from - locus.from;
  if (stated.start != NOWHERE) {
    if (gap >= -1 && gap <= 1) return gap == 0 ? SAME_START : NEAR_START;
    if (gap >= span_size(locus) && !span_holds(site->span, locus)) return NO_PART;
  }
  if (spans_share(stretch, locus) <= 1 && !span_holds(locus, stretch) &&
      !may_be_left_aligned(record))
    return NO_PART;
  if (!site->call->is_moved) return PART;
  if (stated.start != NOWHERE) return gap < 0 ? STRAY : PART;
  if (stated.size == NOWHERE) return may_be_left_aligned(record) ? UNPLACED : PART;
  const Pos spare = span_size(locus) - stated.size;
  return spare >= 0 && spare < stated.unit && record_concerns(l, record) ? SAME_SIZE : PART;
}

/* An own record puts the others out. But one that was moved may be an ALT that was split off it;
** or the true one, if a deletion from the next locus has come to look like an own record. */
static bool is_kept(const Record *record, const Record *best) {
  if (best->rank < NEARLY_OWN) return record->rank >= (best->rank < NEAR_START ? STRAY : PART);
  if (record->rank == best->rank) return true;
  if (record->rank <= PART || !record->repeat->call->is_moved) return false;
  return have_same_figures(best->repeat->call, record->repeat->call) ||
         (record->rank == SAME_SIZE && !record->repeat->call->is_sure && may_be_left_aligned(best));
}

static void choose_repeats(Locus *l) {
  Record *at = l->records.at, best = {0};
  Pos kept = 0;
  for (Pos i = 0; i < l->records.count; i++) {
    if (at[i].repeat && (at[i].rank = rank_of(l, &at[i])) > best.rank) best = at[i];
  }
  l->rank = best.rank;
  for (Pos i = 0; i < l->records.count; i++) {
    at[i].is_own = at[i].rank == best.rank && best.rank >= NEARLY_OWN;
    if (!at[i].repeat || is_kept(&at[i], &best)) at[kept++] = at[i];
  }
  l->records.count = kept;
}

void gather_records(Locus *l) {
  const Span fringes = l->window = locus_with_fringes(l);
  collect_records(l);
  choose_repeats(l);
  for (Pos i = 0; i < l->records.count; i++) {
    const Record *record = &l->records.at[i];
    for (const Site *site = record->sites; site < record->sites + record->count; site++) {
      if (site->call->is_carried && spans_meet(site->reach, fringes))
        l->window = span_hull(l->window, window_for(l, site));
    }
  }
  if (!spans_equal(l->window, fringes)) {
    collect_records(l);
    choose_repeats(l);
  }
  for (Pos i = 0; i < l->records.count; i++) {
    Record *record = &l->records.at[i];
    record->reaches = (record->rank == l->rank && l->rank >= SAME_SIZE) ||
                      (record->repeat && spans_overlap(site_stretch(record->repeat), l->span));
    for (const Site *site = record->sites; site < record->sites + record->count; site++)
      record->reaches = record->reaches || site_lies_in(l, site) || site_concerns(l, site);
  }
  LIST_SORT(l->records, record_order, watch_at(l));
}

Likeness likeness_of(const Site *a, const Site *b) {
  const Call *x = a->call, *y = b->call;
  if (!spans_equal(a->span, b->span) || !spans_equal(site_stretch(a), site_stretch(b)))
    return APART;
  const bool in_info = has_type(call_alt(x), "<CNV:TR");
  return field_order(call_alt(x), call_alt(y)) ||
                 (in_info && field_order(call_note(x, INFO_NOTE), call_note(y, INFO_NOTE)))
             ? ONE_PLACE
             : ONE_ALLELE;
}

const Site *carried_site(const Record *record, int haplotype) {
  const int allele = record_allele(record, haplotype);
  for (const Site *site = record->sites; site < record->sites + record->count; site++) {
    if (site->call->allele != allele) continue;
    return site->call->kind == BLOCK_ALT && *call_alt(site->call).at == '.' ? NULL : site;
  }
  return NULL;
}
