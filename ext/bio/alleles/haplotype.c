/*
** Turns a haplotype's calls into edits for the rule. Each call that concerns the locus ends up in
** the allele or in a remark.
*/
#include "bio/alleles/haplotype.h"
#include "bio/input/tracts.h"
#include "text/scan.h"

static void remark_on(const Locus *l, Haplotype *h, RemarkKind kind, const Site *site) {
  (void)LIST_PUSH(h->remarks, ((Remark){kind, site}), watch_at(l));
}

/* For a call that cannot be applied. */
static void leave_out(const Locus *l, Haplotype *h, RemarkKind kind, const Site *site) {
  remark_on(l, h, kind, site);
  h->is_known = false;
}

/* Room that lasts as long as the edits do; or NULL. */
static uint8_t *new_spelling(const Locus *l, Haplotype *h, Pos size) {
  if (!LIST_RESERVE(h->spellings, h->spellings.count + 1, watch_at(l))) return NULL;
  uint8_t *room = h->spellings.at[h->spellings.count++] = memory_resize(NULL, size);
  if (!room) watch_run_out(watch_at(l));
  return watch_spend(watch_at(l), size / 4) ? NULL : room;
}

/* Without what it shares with the bases that it replaces. */
static Replacement trimmed(const Reference *reference, Replacement r) {
  if (!span_holds(whole_span(reference), r.span)) return r;
  const Pos shorter = min_pos(r.size, span_size(r.span));
  const Pos tail =
      min_pos(bases_that_agree(reference, &r, 0, reference->n - r.span.to, true), shorter);
  const Pos lead = min_pos(bases_that_agree(reference, &r, 0, r.span.from, false), shorter - tail);
  return (Replacement){{r.span.from + lead, r.span.to - tail}, r.w + lead, r.size - lead - tail};
}

/* Whether ALT differs from REF in more than a few of the letters that they spell of a flank. */
static bool moves_flank(const Call *call, Pos flank, bool backward) {
  const Strand ref = strand_of(call_ref(call).at, call->ref_size, backward);
  const Strand alt = strand_of(call_alt(call).at, call->alt_size, backward);
  Pos changes = 0;
  for (Pos x = 0;
       call->kind == SPELLED && x < min_pos(flank, min_pos(call->ref_size, call->alt_size)); x++)
    changes += strand_letter(ref, x) != strand_letter(alt, x);
  return changes > FEW_CHANGES;
}

/* The caller of a locus's own record counts every change of length as the locus's. */
static bool cut_off_flanks(Locus *l, Haplotype *h, const Site *site, Replacement *r) {
  const Call *call = site->call;
  if (call->kind == SPELLED) *r = (Replacement){site->span, call_alt(call).at, call->alt_size};
  Bytes allele = {NULL, span_size(l->span) + growth_of(r), 0};
  if (allele.count < 0) leave_out(l, h, CROSSES_EDGE, site);
  if (allele.count < 0 || !(allele.at = new_spelling(l, h, allele.count))) return false;
  write_by_position(&l->sites->reference, l->span, r, &allele);
  if (moves_flank(call, l->span.from - r->span.from, false) ||
      moves_flank(call, r->span.to - l->span.to, true))
    remark_on(l, h, BESIDE_LOCUS, site);
  *r = trimmed(&l->sites->reference, (Replacement){l->span, allele.at, allele.count});
  return true;
}

/* An own record has said all that the locus gains or loses, and other calls may only agree. */
static void drop_echoes(Locus *l, Haplotype *h, const HaplotypeEdit *own) {
  Pos kept = 0, growth = 0;
  for (const HaplotypeEdit *edit = h->edits.at; edit < h->edits.at + h->edits.count; edit++) {
    const bool is_echo = !edit->site->call->is_repeat && growth_of(&edit->change) != 0 &&
                         edit_belongs(l, *edit, l->span);
    if (is_echo) growth += growth_of(&edit->change);
    if (!is_echo) h->edits.at[kept++] = *edit;
  }
  if (kept < h->edits.count && growth != growth_of(&own->change))
    leave_out(l, h, OVERLAPPING, own->site);
  h->edits.count = kept;
}

static void add_edit(Locus *l, Haplotype *h, const Record *record, const Site *site,
                     Replacement r) {
  if (record->is_own && !span_holds(l->span, r.span) && spans_meet(site->span, l->span) &&
      !cut_off_flanks(l, h, site, &r)) {
    return;
  }
  HaplotypeEdit edit = edit_of(r, site);
  if (record->is_own) edit.written = l->span;
  if (record->is_own && h->edits.count > 0) drop_echoes(l, h, &edit);
  if (!is_in_sight(l, &r)) {
    if (site_concerns(l, site) || spans_overlap(edit.written, l->span))
      remark_on(l, h, BESIDE_LOCUS, site);
  } else if (r.size > 0 || span_size(r.span) > 0) {
    (void)LIST_PUSH(h->edits, edit, watch_at(l));
  }
}

/* Copies that a caller could not spell may be put anywhere that they would slide to. */
static bool may_add_copies(const Locus *l, const Site *site) {
  const Field alt = call_alt(site->call);
  const bool is_garbled = site->call->kind == SYMBOLIC && *alt.at != '<';
  return (is_garbled || field_starts(alt, "<INS") || field_starts(alt, "<DUP")) &&
         spans_meet((Span){site->span.from + 1, site->span.to}, locus_with_fringes(l));
}

static bool tracts_of(const Record *record, const Call *call, Tracts *tracts) {
  Pos before = 0, all = 0;
  for (const Call *other = record->sites->call; other < record->sites->call + record->count;
       other++) {
    all += has_type(call_alt(other), "<CNV:TR");
    if (other < call) before = all;
  }
  const Variant v = {
      .allele = call->allele, .alt = call_alt(call), .info = call_note(call, INFO_NOTE)};
  return read_tracts(&v, before, all, tracts);
}

/* Calls that spell a stretch out count in place of one that sums it up, and so come before it. */
static void add_sized_call(Locus *l, Haplotype *h, const Record *record, const Site *site) {
  const Reference *reference = &l->sites->reference;
  const Span span = {site_stretch(site).from, site->span.to};
  Tracts tracts;
  const bool is_told = tracts_of(record, site->call, &tracts);
  Pos spelled = 0, gap = tracts.size - span_size(span), room = l->limit;
  for (Pos i = 0; i < h->edits.count && !watch_spend(watch_at(l), 64); i++) {
    const HaplotypeEdit *edit = &h->edits.at[i];
    room -= edit->change.size;
    if (edit->site->call->is_repeat ||
        !edit_belongs(l, *edit, span_within(span, whole_span(reference))))
      continue;
    spelled++;
    gap -= growth_of(&edit->change);
  }
  uint8_t *bases;
  if (spelled > 0) {
    if (!is_told || max_pos(gap, -gap) >= tracts.unit) remark_on(l, h, SIZED_OTHERWISE, site);
  } else if (!is_told || tracts.size > room) {
    leave_out(l, h, is_told ? TOO_LONG : SYMBOLIC_ALT, site);
  } else if ((bases = new_spelling(l, h, tracts.size))) {
    write_tracts(tracts, bases);
    remark_on(l, h, ONLY_SIZED, site);
    if (tracts.is_least) remark_on(l, h, AT_LEAST, site);
    if (site->call->is_borrowed) remark_on(l, h, BORROWED, site);
    if (!site->call->is_sure && span.from != l->span.from) remark_on(l, h, START_IN_DOUBT, site);
    add_edit(l, h, record, site, trimmed(reference, (Replacement){span, bases, tracts.size}));
  }
}

static void add_call(Locus *l, Haplotype *h, const Record *record, const Site *site) {
  if (site->call->kind == SIZED && !site->call->is_imprecise) {
    add_sized_call(l, h, record, site);
  } else if (is_spelled(site)) {
    add_edit(l, h, record, site, site_change(l->sites, site));
  } else if (record->repeat || site_concerns(l, site)) {
    leave_out(l, h, SYMBOLIC_ALT, site);
  } else if (may_add_copies(l, site)) {
    remark_on(l, h, BESIDE_LOCUS, site);
  }
}

static int edit_order(const void *left, const void *right) {
  const Span a = ((const HaplotypeEdit *)left)->change.span;
  const Span b = ((const HaplotypeEdit *)right)->change.span;
  return a.from != b.from ? order_of(a.from, b.from) : order_of(a.to, b.to);
}

/* Two insertions at one place have no order, unless they are after one REF and before the next. */
static bool share_a_place(const HaplotypeEdit *a, const HaplotypeEdit *b) {
  return edit_order(a, b) == 0 && spans_overlap(a->site->span, b->site->span);
}

/* Leaves out each group of edits that overlap, unless they are one edit that was called twice. */
static void drop_overlaps(Locus *l, Haplotype *h) {
  HaplotypeEdit *at = h->edits.at;
  Pos kept = 0;
  LIST_SORT(h->edits, edit_order, watch_at(l));
  for (Pos first = 0, last; first < h->edits.count; first = last) {
    Span hull = at[first].change.span;
    bool is_one = true, concerns = false;
    for (last = first + 1; last < h->edits.count; last++) {
      if (!spans_overlap(hull, at[last].change.span) && !share_a_place(&at[first], &at[last]))
        break;
      hull = span_hull(hull, at[last].change.span);
      is_one &= is_same_change(&at[first].change, &at[last].change);
    }
    for (Pos i = first; !is_one && i < last; i++) concerns |= edit_belongs(l, at[i], l->span);
    for (Pos i = first; concerns && i < last; i++) leave_out(l, h, OVERLAPPING, at[i].site);
    if (is_one) at[kept++] = at[first];
  }
  h->edits.count = kept;
}

/* An edit that is left out is beside the locus if it is an indel that was written over it, or if
** it would belong but for the others. */
static void remark_on_fate(Locus *l, Haplotype *h, const HaplotypeEdit *edit) {
  const Site *site = edit->site;
  if (edit->fate == IN_FLANK) {
    const Span cut = edit->change.span; /* GTTG to G may as well delete the first G */
    const Strand text = {l->sites->reference.bases, false};
    const bool takes_last = edit->change.size == 0 && cut.from == l->span.to &&
                            extend_left(text, cut.from, cut.to, min_pos(cut.from, 1));
    const bool was_inside =
        takes_last || (growth_of(&edit->change) != 0 && spans_overlap(edit->written, l->span));
    if (!was_inside && !(spans_meet(site->reach, l->span) && edit_belongs(l, *edit, l->span)))
      return;
    remark_on(l, h, h->is_built ? BESIDE_LOCUS : TOO_LONG, site);
    return;
  }
  h->is_changed = true;
  if (edit->fate == CLIPPED) remark_on(l, h, CROSSES_EDGE, site);
  if (edit->fate == CROSSING) leave_out(l, h, CROSSES_EDGE, site);
  if (site->call->is_imprecise) remark_on(l, h, IMPRECISE, site);
  if (call_note(site->call, FAILED_FILTER).size > 0) remark_on(l, h, FILTERED, site);
}

static int remark_order(const void *left, const void *right) {
  const Remark *a = left, *b = right;
  const int order = order_of(a->site->call->span.from, b->site->call->span.from);
  return order ? order : order_of(a->kind, b->kind);
}

static void start_haplotype(Haplotype *h) {
  while (h->spellings.count > 0) memory_free(h->spellings.at[--h->spellings.count]);
  h->remarks.count = h->edits.count = 0;
  h->is_known = true;
  h->is_changed = false;
}

static void finish_haplotype(Locus *l, Haplotype *h) {
  drop_overlaps(l, h);
  if (watch_stopped(watch_at(l))) return;
  h->is_built = make_allele(&l->sites->reference, l->span, h->edits.at, h->edits.count, l->limit,
                            &l->steps, &h->allele);
  for (Pos i = 0; i < h->edits.count; i++) remark_on_fate(l, h, &h->edits.at[i]);
  h->is_known &= h->is_built;
  h->is_changed |= h->remarks.count > 0;
  LIST_SORT(h->remarks, remark_order, watch_at(l));
  watch_spend(watch_at(l), 200 + h->allele.count / 8);
}

/* What holds for each of a record's haplotypes. False if its calls cannot be used. */
static bool check_record(const Locus *l, Haplotype *h, const Record *record) {
  if (record->repeat && record->is_own && site_stretch(record->repeat).from == l->span.from - 1 &&
      site_stretch(record->repeat).to >= l->span.to)
    remark_on(l, h, COUNTS_FROM_1, record->sites);
  if (record->reaches && call_note(record->sites->call, FAILED_GENOTYPE).size > 0)
    remark_on(l, h, GENOTYPE_FILTERED, record->sites);
  if (record->reaches && record->wrong) leave_out(l, h, WRONG_REF, record->wrong);
  return !record->wrong;
}

/* How far the calls of a haplotype that have begun go on. */
typedef struct {
  Pos next;     /* the first record that has not begun */
  Pos called;   /* any of them */
  Pos replaced; /* those that take bases away, or spell a whole repeat */
} Covered;

static void cover_to(const Locus *l, Covered *covered, Pos x, int number) {
  for (; covered->next < l->records.count && l->records.at[covered->next].span.from <= x;
       covered->next++) {
    const Site *site = carried_site(&l->records.at[covered->next], number);
    if (!site || site->call->kind == UPSTREAM) continue;
    covered->called = max_pos(covered->called, site->span.to);
    if (site->call->is_repeat || site->call->kind != SPELLED ||
        site->call->alt_size < site->call->ref_size)
      covered->replaced = max_pos(covered->replaced, site->span.to);
  }
}

/*
** A * is explained by a call over its POS. So is a dot beside an allele, as in 1/., which is what
** splitting a record leaves. Any other dot is explained only by a deletion of all of the record.
*/
static void add_allele(Locus *l, Haplotype *h, const Record *record, int number, Covered covered) {
  const Site *site = carried_site(record, number);
  const Call *call = record->sites->call;
  const bool is_covered = covered.called > record->span.from;
  if (site) {
    if ((site->call->kind != UPSTREAM || !is_covered) && spans_meet(site->reach, l->window))
      add_call(l, h, record, site);
  } else if (record->reaches && record_allele(record, number) != 0) {
    const bool is_split = call->is_called && call->kind != BLOCK_ALT;
    if (record_allele(record, number) != NO_ALLELE ||
        !(is_split ? is_covered : covered.replaced >= record->span.to))
      leave_out(l, h, NO_CALL, record->sites);
  }
}

/* The repeat genotypes come last. Of those so far, only the one that goes furthest can clash. */
void read_haplotype(Locus *l, int number, Haplotype *h) {
  start_haplotype(h);
  if (l->disputed) remark_on(l, h, DISPUTED, l->disputed);
  for (int repeats = 0; repeats < 2; repeats++) {
    Covered covered = {0, -ENDLESS, -ENDLESS};
    const Site *furthest = NULL;
    for (Pos i = 0; i < l->records.count && !watch_spend(watch_at(l), 32); i++) {
      const Record *record = &l->records.at[i];
      if ((record->repeat != NULL) != repeats || record->sites->call->ploidy == 0) continue;
      if (l->is_unphased && record->leader != NOWHERE) remark_on(l, h, UNPHASED, record->sites);
      if (!check_record(l, h, record)) continue;
      const Site *site = repeats ? carried_site(record, number) : NULL;
      if (site && furthest && spans_share(site_stretch(furthest), site_stretch(site)) > 1 &&
          likeness_of(furthest, site) != ONE_ALLELE) {
        leave_out(l, h, OVERLAPPING, furthest);
        leave_out(l, h, OVERLAPPING, site);
        continue;
      }
      if (site && (!furthest || site_stretch(site).to > site_stretch(furthest).to)) furthest = site;
      cover_to(l, &covered, record->span.from, number);
      add_allele(l, h, record, number, covered);
    }
  }
  finish_haplotype(l, h);
}

void read_lone_call(Locus *l, const Record *record, const Site *site, Haplotype *h) {
  start_haplotype(h);
  if (check_record(l, h, record)) add_call(l, h, record, site);
  finish_haplotype(l, h);
}

void haplotype_free(Haplotype *h) {
  start_haplotype(h);
  memory_free(h->allele.at);
  memory_free(h->remarks.at);
  memory_free(h->edits.at);
  memory_free(h->spellings.at);
}
