/*
** Finds the regions on a sequence, and steps through the rows of each.
*/
#include "bio/alleles/walk.h"
#include "bio/alleles/figures.h"

/* A region that lacks an end goes to that of the sequence. */
static void place_region(Walk *w, const Chromosome *chrom, Region *region, Pos shift) {
  const Span whole = {0, w->sequence.bases.size};
  const Span span = {region->span.from == -ENDLESS ? 0 : region->span.from - shift,
                     region->span.to == ENDLESS ? whole.to : region->span.to - shift};
  if (!span_holds(whole, span) || span_size(span) < 0) return;
  region->is_placed = true;
  (void)LIST_PUSH(w->loci, ((Placed){region, chrom, span}), w->catalog.watch);
}

/* A chromosome may come in many parts, so each searches for the regions that start in it. */
static void place_regions(Walk *w, const Chromosome *chrom, Pos shift) {
  if (!chrom) return;
  Region *at = chrom->regions.at;
  Pos i = 0;
  for (; i < chrom->regions.count && at[i].span.from == -ENDLESS; i++)
    place_region(w, chrom, &at[i], shift);
  for (Pos end = chrom->regions.count; i < end;) {
    const Pos middle = i + (end - i) / 2;
    if (at[middle].span.from < shift) i = middle + 1;
    if (at[middle].span.from >= shift) end = middle;
  }
  for (; i < chrom->regions.count && at[i].span.from <= shift + w->sequence.bases.size; i++)
    place_region(w, chrom, &at[i], shift);
}

static int placed_order(const void *left, const void *right) {
  const Placed *a = left, *b = right;
  if (a->span.from != b->span.from) return order_of(a->span.from, b->span.from);
  if (a->span.to != b->span.to) return order_of(a->span.to, b->span.to);
  return order_of(a->region->number, b->region->number);
}

/* Tells each alias with regions that the sequence has gone by, and returns one with calls. The
** header may say that the sequence is one of its own, but not if only the prefix chr differs. */
static const Chromosome *meet_aliases(Catalog *catalog, Field name, bool is_contig) {
  const Chromosome *called = NULL;
  for (Chromosome *other = catalog_aliases(catalog, name); other; other = other->alias) {
    const bool is_same = field_order(other->name, name) == 0;
    if (is_same || (!other->seen_as.at && other->regions.count > 0))
      other->seen_as = is_same ? other->name : catalog_keep(catalog, name);
    if (!is_same && if_called(other) && (!is_contig || differ_by_prefix(other->name, name)))
      called = other;
    watch_spend(catalog->watch, 16);
  }
  return called;
}

/* Only a name that has regions or calls is remembered. The regions are not for a cut-out locus. */
void walk_sequence(Walk *w, const Sequence *s) {
  Catalog *catalog = &w->catalog;
  const Origin *origin = &s->origin;
  const bool is_part = origin->chrom.size != s->id.size;
  Chromosome *own = catalog_find(catalog, s->id);
  Chromosome *chrom = is_part ? catalog_find(catalog, origin->chrom) : own;
  const bool is_contig = chrom && chrom->is_contig;
  w->sequence = *s;
  w->loci.count = w->next_locus = 0;
  w->kind = NO_ROW_YET;
  w->is_duplicate = !s->is_cut && own && own->is_id;
  if (own) own->is_id = true, own->seen_as = own->name;
  w->misnamed = meet_aliases(catalog, origin->chrom, is_contig);
  if (origin->reverse.at) w->misnamed = if_called(catalog_find(catalog, origin->reverse));
  if (!w->misnamed && !is_contig && !if_called(own) && !if_called(chrom))
    w->misnamed = catalog->misnamed;
  if (w->has_regions && !s->is_cut) {
    place_regions(w, own, 0);
    if (is_part) place_regions(w, chrom, origin->offset);
    if (s->id.size > 0) place_regions(w, catalog_find(catalog, (Field){NULL, 0}), origin->offset);
    LIST_SORT(w->loci, placed_order, catalog->watch);
  } else {
    (void)LIST_PUSH(w->loci, ((Placed){NULL, NULL, s->own}), catalog->watch);
  }
  Sites *sites = &w->sites;
  sites->reference.bases = s->bases.at;
  sites->reference.n = s->bases.size;
  sites->reference.watch = catalog->watch;
  sites->address[BY_CHROM] =
      (Address){is_part ? if_called(chrom) : NULL, origin->offset + s->skipped, false};
  sites->address[BY_ID] = (Address){if_called(own), s->skipped, s->ends};
  if (w->loci.count > 0) sites_place(sites);
}

static int number_order(const void *left, const void *right) {
  return order_of(((const Placed *)left)->region->number, ((const Placed *)right)->region->number);
}

/* A region with no id is on each sequence that it fits, so it is not missed. */
void walk_unplaced(Walk *w) {
  const Catalog *catalog = &w->catalog;
  w->loci.count = w->next_locus = 0;
  w->kind = UNPLACED_ROW;
  for (Pos k = 0; k < catalog->chromosomes.count; k++) {
    const Chromosome *chrom = catalog->chromosomes.at[k];
    for (Pos i = 0; i < chrom->regions.count; i++) {
      const Region *region = &chrom->regions.at[i];
      if (region->is_placed || (chrom->name.size == 0 && region->span.to == ENDLESS)) continue;
      if (!LIST_PUSH(w->loci, ((Placed){region, chrom, region->span}), catalog->watch)) return;
    }
  }
  LIST_SORT(w->loci, number_order, catalog->watch);
}

/* Haplotypes have rows if a record reaches the locus, or if those near it change it together. */
static void count_haplotypes(Walk *w) {
  int reaching = 0, near = 0;
  for (Pos i = 0; i < w->locus.records.count; i++) {
    const Record *record = &w->locus.records.at[i];
    const int ploidy = record->sites->call->ploidy;
    if (record->reaches && ploidy > reaching) reaching = ploidy;
    if (ploidy > near) near = ploidy;
  }
  w->ploidy = reaching;
  for (int h = reaching; h < near && w->ploidy < near; h++) {
    read_haplotype(&w->locus, h, w->haplotype);
    if (w->haplotype->is_changed && (reaching == 0 || w->haplotype->edits.count > 0))
      w->ploidy = near;
  }
}

static void start_locus(Walk *w) {
  Locus *locus = &w->locus;
  locus->sites = &w->sites;
  locus->span = w->placed.span;
  locus->is_unphased = false;
  locus->disputed = NULL;
  locus->rank = NO_PART;
  w->record = w->alt = w->number = w->ploidy = 0;
  locus->records.count = 0;
  if (w->sites.sites.count > 0) gather_records(locus);
  phase_records(locus);
  if (watch_stopped(w->catalog.watch)) return;
  locus->is_unphased = phase_matters(locus, w->haplotype);
  count_haplotypes(w);
  if (locus->rank >= SAME_SIZE) locus->disputed = find_dispute(locus, w->ploidy, w->haplotype);
}

static bool next_lone_call(Walk *w) {
  for (; w->record < w->locus.records.count; w->record++, w->alt = 0) {
    const Record *record = &w->locus.records.at[w->record];
    while (record->sites->call->ploidy == 0 && w->alt < record->count) {
      w->lone = &record->sites[w->alt++];
      read_lone_call(&w->locus, record, w->lone, w->haplotype);
      if (w->haplotype->is_changed || site_lies_in(&w->locus, w->lone)) return true;
    }
  }
  return false;
}

static bool next_row(Walk *w) {
  if (w->kind == REFERENCE_ROW) start_locus(w);
  if (watch_spend(w->catalog.watch, 200)) return false;
  if (w->kind <= HAPLOTYPE_ROW && w->number < w->ploidy) {
    w->kind = HAPLOTYPE_ROW;
    read_haplotype(&w->locus, w->number++, w->haplotype);
  } else if (w->kind <= LONE_CALL_ROW && next_lone_call(w)) {
    w->kind = LONE_CALL_ROW;
  } else if (w->kind < MISNAMED_ROW && w->misnamed) {
    w->kind = MISNAMED_ROW;
  } else if (w->next_locus < w->loci.count) {
    w->placed = w->loci.at[w->next_locus++];
    PREFETCH(w->sequence.bases.at, w->loci.at[min_pos(w->next_locus, w->loci.count - 1)].span.from);
    if (w->kind != UNPLACED_ROW) w->kind = REFERENCE_ROW;
  } else {
    return false;
  }
  return true;
}

bool walk_next(Walk *w) {
  return !watch_stopped(w->catalog.watch) && next_row(w) && !watch_stopped(w->catalog.watch);
}

void walk_free(Walk *w) {
  catalog_free(&w->catalog);
  sites_free(&w->sites);
  for (int i = 0; i < 3; i++) haplotype_free(&w->haplotype[i]);
  memory_free(w->locus.steps.at);
  memory_free(w->loci.at);
  memory_free(w->locus.records.at);
}
