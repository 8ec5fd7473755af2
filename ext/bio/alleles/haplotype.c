/*
** Turns a haplotype's calls into edits for the rule. Each call that concerns the locus ends up in
** the allele or in a remark.
*/
#include "bio/alleles/haplotype.h"
#include "text/scan.h"

static Watch *watch_at(const Locus *l) { return l->sites->reference.watch; }

static void remark_on(const Locus *l, Haplotype *h, RemarkKind kind, const Site *site) {
  (void)LIST_PUSH(h->remarks, ((Remark){kind, site}), watch_at(l));
}

/* For a call that cannot be applied. */
static void leave_out(const Locus *l, Haplotype *h, RemarkKind kind, const Site *site) {
  remark_on(l, h, kind, site);
  h->is_known = false;
}

/* An indel that lies outside a part of a chromosome cannot be checked, and so is not applied. */
static void add_edit(const Locus *l, Haplotype *h, Replacement r, const Site *site) {
  const Reference *reference = &l->sites->reference;
  if (span_holds(whole_span(reference), r.span) || spans_overlap(r.span, l->locus) ||
      growth_of(&r) == 0) {
    if (r.size > 0 || span_size(r.span) > 0)
      (void)LIST_PUSH(h->edits, ((HaplotypeEdit){r, site, IN_FLANK}), watch_at(l));
  } else if (changes_locus(reference, &r, l->locus)) {
    remark_on(l, h, BESIDE_LOCUS, site);
  }
}

/* Copies that a caller could not spell may be put anywhere that they would slide to. */
static bool may_add_copies(const Locus *l, const Site *site) {
  const Field alt = call_alt(site->call);
  const Span span = site_span(l->sites, site);
  const bool is_garbled = site->call->kind == SYMBOLIC && *alt.at != '<';
  return (is_garbled || field_starts(alt, "<INS") || field_starts(alt, "<DUP")) &&
         spans_meet((Span){span.from + 1, span.to},
                    locus_with_fringes(&l->sites->reference, l->locus));
}

static void add_call(const Locus *l, Haplotype *h, const Site *site) {
  if (site->check == REF_AGREES && is_spelled(site)) {
    add_edit(l, h, site_change(l->sites, site), site);
  } else if (site->check == REF_AGREES && site->call->kind == SIZED) {
    if (spans_meet(site_reach(l->sites, site), l->locus))
      (void)LIST_PUSH(h->sized, site, watch_at(l));
  } else if (site_concerns(l->sites, site, l->locus)) {
    leave_out(l, h, site->check == REF_AGREES ? SYMBOLIC_ALT : WRONG_REF, site);
  } else if (may_add_copies(l, site)) {
    remark_on(l, h, BESIDE_LOCUS, site);
  }
}

/* Whether any of the first `count` edits lies in a span, and if so what they add to its length. */
static bool is_spelled_out(const Haplotype *h, Pos count, Span span, Pos *growth) {
  bool is_found = false;
  *growth = 0;
  for (Pos i = 0; i < count; i++) {
    const Replacement *r = &h->edits.at[i].change;
    if (r->size > 0 && is_indel(r) ? !spans_meet(r->slide, span) : !spans_overlap(r->slide, span))
      continue;
    is_found = true;
    *growth += growth_of(r);
  }
  return is_found;
}

/* Writes out the tracts, and drops what they share with the bases that they replace. */
static void spell_tracts(const Locus *l, Haplotype *h, const Site *site, Span span, Pos size) {
  Reference *reference = &l->sites->reference;
  const Tracts *tracts = &l->sites->tracts;
  if (!LIST_RESERVE(h->spellings, h->spellings.count + 1, watch_at(l))) return;
  uint8_t *to = h->spellings.at[h->spellings.count++] = memory_resize(NULL, size);
  Replacement r = {span, to, size, span};
  if (!to) watch_run_out(watch_at(l));
  for (Pos i = 0; to && i < tracts->count; to += tracts->at[i++].size) {
    const Tract *t = &tracts->at[i];
    append_bytes(to, t->unit.at, min_pos(t->unit.size, t->size));
    for (Pos done = t->unit.size; done < t->size; done *= 2)
      append_bytes(to + done, to, min_pos(done, t->size - done));
  }
  if (watch_spend(watch_at(l), size / 4)) return;
  if (span_holds(whole_span(reference), span)) {
    const Pos shorter = min_pos(size, span_size(span));
    const Pos tail = common_prefix(strand_of(r.w, size, true),
                                   (Strand){reference->bases + span.to, true}, shorter);
    const Pos lead = common_prefix((Strand){r.w, false},
                                   (Strand){reference->bases + span.from, false}, shorter - tail);
    r = (Replacement){{span.from + lead, span.to - tail}, r.w + lead, size - lead - tail, span};
    r.slide = slide_of(reference, &r);
  }
  add_edit(l, h, r, site);
}

/* Calls that spell a stretch out count in place of one that sums it up. */
static void add_sized_calls(const Locus *l, Haplotype *h) {
  const Pos spelled = h->edits.count;
  for (Pos i = 0, room = l->limit; i < h->sized.count && !watch_spend(watch_at(l), spelled); i++) {
    const Site *site = h->sized.at[i];
    const Tracts *tracts = &l->sites->tracts;
    const Span whole = site_span(l->sites, site), span = {whole.from + 1, whole.to};
    const bool is_told = site_tracts(l->sites, site);
    const bool concerns = site_concerns(l->sites, site, l->locus);
    Pos size = 0, growth;
    for (Pos k = 0; is_told && k < tracts->count; k++)
      size = min_pos(size + tracts->at[k].size, ENDLESS);
    if (is_spelled_out(h, spelled, span, &growth)) {
      const Pos gap = size - span_size(span) - growth;
      const Pos unit = is_told && tracts->count > 0 ? tracts->at[0].unit.size : 1;
      if (concerns && (!is_told || max_pos(gap, -gap) >= unit))
        remark_on(l, h, SIZED_OTHERWISE, site);
    } else if (!is_told || size > room) {
      if (concerns) leave_out(l, h, is_told ? TOO_LONG : SYMBOLIC_ALT, site);
    } else {
      room -= size;
      spell_tracts(l, h, site, span, size);
      if (spans_overlap(span, l->locus)) remark_on(l, h, ONLY_SIZED, site);
    }
  }
}

static int edit_order(const void *left, const void *right) {
  const Span a = ((const HaplotypeEdit *)left)->change.span;
  const Span b = ((const HaplotypeEdit *)right)->change.span;
  return a.from != b.from ? order_of(a.from, b.from) : order_of(a.to, b.to);
}

/* Two insertions at one place have no order, unless they are after one REF and before the next. */
static bool share_a_place(const Locus *l, const HaplotypeEdit *a, const HaplotypeEdit *b) {
  return edit_order(a, b) == 0 &&
         spans_overlap(site_span(l->sites, a->cause), site_span(l->sites, b->cause));
}

/* Leaves out each group of edits that overlap, unless they are one edit that was called twice. */
static void drop_overlaps(const Locus *l, Haplotype *h) {
  HaplotypeEdit *at = h->edits.at;
  Pos kept = 0;
  LIST_SORT(h->edits, edit_order, watch_at(l));
  for (Pos first = 0, last; first < h->edits.count; first = last) {
    Span hull = at[first].change.span;
    bool is_one = true, concerns = false;
    for (last = first + 1; last < h->edits.count; last++) {
      if (!spans_overlap(hull, at[last].change.span) && !share_a_place(l, &at[first], &at[last]))
        break;
      hull = span_hull(hull, at[last].change.span);
      is_one &= is_same_change(&at[first].change, &at[last].change);
    }
    for (Pos i = first; !is_one && i < last; i++)
      concerns |= changes_locus(&l->sites->reference, &at[i].change, l->locus);
    for (Pos i = first; concerns && i < last; i++) leave_out(l, h, OVERLAPPING, at[i].cause);
    if (is_one) at[kept++] = at[first];
  }
  h->edits.count = kept;
}

static void remark_on_fate(const Locus *l, Haplotype *h, const HaplotypeEdit *edit) {
  const Site *site = edit->cause;
  if (edit->fate == IN_FLANK) {
    if (!changes_locus(&l->sites->reference, &edit->change, l->locus)) return;
    if (h->is_built) remark_on(l, h, BESIDE_LOCUS, site);
    if (!h->is_built) leave_out(l, h, TOO_LONG, site);
    return;
  }
  h->is_changed = true;
  if (edit->fate == CLIPPED) remark_on(l, h, CROSSES_EDGE, site);
  if (edit->fate == CROSSING) leave_out(l, h, CROSSES_EDGE, site);
  if (site->call->kind == SIZED) remark_on(l, h, ONLY_SIZED, site);
  if (call_note(site->call, FAILED_FILTER).size > 0) remark_on(l, h, FILTERED, site);
}

static int remark_order(const void *left, const void *right) {
  const Remark *a = left, *b = right;
  const int order = order_of(a->site->call->span.from, b->site->call->span.from);
  return order ? order : order_of(a->kind, b->kind);
}

static void start_haplotype(Haplotype *h) {
  while (h->spellings.count > 0) memory_free(h->spellings.at[--h->spellings.count]);
  h->remarks.count = h->edits.count = h->sized.count = 0;
  h->is_known = true;
  h->is_changed = false;
}

static void finish_haplotype(const Locus *l, Haplotype *h) {
  add_sized_calls(l, h);
  drop_overlaps(l, h);
  if (watch_stopped(watch_at(l))) return;
  h->is_built = make_allele(&l->sites->reference, l->locus, h->edits.at, h->edits.count, l->limit,
                            &h->steps, &h->allele);
  for (Pos i = 0; i < h->edits.count; i++) remark_on_fate(l, h, &h->edits.at[i]);
  h->is_known &= h->is_built;
  h->is_changed |= h->remarks.count > 0;
  LIST_SORT(h->remarks, remark_order, watch_at(l));
  watch_spend(watch_at(l), 200 + h->allele.count / 8);
}

static bool has_any_allele(const Record *record, bool only_alts) {
  for (int h = 0; h < record->sites->call->ploidy; h++) {
    if (only_alts ? carried_site(record, h) != NULL : record_allele(record, h) != NO_ALLELE)
      return true;
  }
  return false;
}

/* How far a record says what a haplotype has, so that it can stand in for a * or a dot. */
static Pos covered_to(const Locus *l, const Record *record, int number) {
  const Site *site = carried_site(record, number);
  if (site) return site->call->kind == UPSTREAM ? -ENDLESS : site_span(l->sites, site).to;
  const bool is_block = record->count == 1 && record->sites->call->kind == BLOCK_ALT;
  return is_block && record_allele(record, number) == 0 ? record->span.to : -ENDLESS;
}

/*
** A dot beside an allele, as in 1/., is what splitting a record leaves, so a call at its POS
** explains it. A genotype of only dots is explained only by a call over all of the record.
*/
static void add_allele(const Locus *l, Haplotype *h, const Record *record, int number,
                       Pos covered) {
  const Site *site = carried_site(record, number);
  const int allele = record_allele(record, number);
  if (site) {
    if (site->call->kind != UPSTREAM || covered <= record->span.from) add_call(l, h, site);
  } else if (allele != 0) {
    const bool is_split = has_any_allele(record, false) && record->sites->call->kind != BLOCK_ALT;
    if (record->reaches &&
        (allele != NO_ALLELE || covered < (is_split ? record->span.from + 1 : record->span.to))) {
      leave_out(l, h, NO_CALL, record->sites);
    }
  } else if (record->sites->check != REF_AGREES && !has_any_allele(record, true) &&
             site_lies_in(l->sites, record->sites, l->locus)) {
    leave_out(l, h, WRONG_REF, record->sites); /* since no other haplotype will tell of it */
  }
}

void read_haplotype(const Locus *l, int number, Haplotype *h) {
  const Record *records = l->records.at;
  start_haplotype(h);
  for (Pos i = 0, next = 0, covered = -ENDLESS; i < l->records.count; i++) {
    for (; next < l->records.count && records[next].span.from <= records[i].span.from; next++)
      covered = max_pos(covered, covered_to(l, &records[next], number));
    if (records[i].sites->call->ploidy == 0 || watch_spend(watch_at(l), 64)) continue;
    add_allele(l, h, &records[i], number, covered);
    if (!l->in_phase && needs_phase(l->sites, &records[i], l->locus))
      remark_on(l, h, UNPHASED, records[i].sites);
  }
  finish_haplotype(l, h);
}

void read_lone_call(const Locus *l, const Site *site, Haplotype *h) {
  start_haplotype(h);
  add_call(l, h, site);
  finish_haplotype(l, h);
}

void haplotype_free(Haplotype *h) {
  start_haplotype(h);
  memory_free(h->allele.at);
  memory_free(h->remarks.at);
  memory_free(h->edits.at);
  memory_free(h->sized.at);
  memory_free(h->spellings.at);
  memory_free(h->steps.at);
}
