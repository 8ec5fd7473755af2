/*
** Finds the regions on a sequence, and steps through the rows of each.
*/
#include "bio/alleles/walk.h"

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

static Chromosome *if_called(Chromosome *chrom) {
  return chrom && chrom->calls.count > 0 ? chrom : NULL;
}

void walk_sequence(Walk *w, const Sequence *s) {
  Catalog *catalog = &w->catalog;
  const Origin *origin = &s->origin;
  const bool is_part = origin->chrom.size != s->id.size;
  Chromosome *chrom = catalog_enter(catalog, origin->chrom);
  Chromosome *own = s->is_cut ? catalog_find(catalog, s->id) : catalog_enter(catalog, s->id);
  w->sequence = *s;
  w->loci.count = w->next_locus = 0;
  w->kind = NO_ROW_YET;
  if (watch_stopped(catalog->watch)) return;
  w->is_duplicate = !s->is_cut && own->is_id;
  chrom->is_seen = true;
  if (!s->is_cut) own->is_id = own->is_seen = true;
  w->misnamed = if_called(origin->reverse.at ? catalog_find(catalog, origin->reverse)
                                             : catalog_find_twin(catalog, origin->chrom));
  if (w->has_regions) {
    place_regions(w, own, 0);
    if (is_part) place_regions(w, chrom, origin->offset);
    if (s->id.size > 0) place_regions(w, catalog_find(catalog, (Field){NULL, 0}), origin->offset);
    LIST_SORT(w->loci, placed_order, catalog->watch);
  } else {
    (void)LIST_PUSH(w->loci, ((Placed){NULL, chrom, s->own}), catalog->watch);
  }
  reference_start(&w->sites.reference, s->bases.at, s->bases.size, catalog->watch);
  w->sites.address[BY_CHROM] =
      (Address){is_part ? if_called(chrom) : NULL, origin->offset + s->skipped, false};
  w->sites.address[BY_ID] = (Address){if_called(own), s->skipped, s->ends};
  if (w->loci.count > 0) sites_place(&w->sites);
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
    if (record->is_near && ploidy > near) near = ploidy;
  }
  w->ploidy = reaching;
  for (int h = reaching; h < near && w->ploidy < near; h++) {
    read_haplotype(&w->locus, h, &w->haplotype);
    if (w->haplotype.is_changed && (reaching == 0 || w->haplotype.edits.count > 0))
      w->ploidy = near;
  }
}

static void start_locus(Walk *w) {
  Locus *locus = &w->locus;
  locus->sites = &w->sites;
  locus->locus = w->placed.span;
  gather_records(&w->sites, locus->locus, &locus->records);
  w->number = 0;
  w->record = w->alt = 0;
  if (watch_stopped(w->catalog.watch)) return;
  phase_records(&w->sites, &locus->records);
  if (watch_stopped(w->catalog.watch)) return;
  locus->in_phase = is_in_phase(&w->sites, &locus->records, locus->locus);
  count_haplotypes(w);
}

static bool next_lone_call(Walk *w) {
  for (; w->record < w->locus.records.count; w->record++, w->alt = 0) {
    const Record *record = &w->locus.records.at[w->record];
    while (record->is_near && record->sites->call->ploidy == 0 && w->alt < record->count) {
      w->lone = &record->sites[w->alt++];
      read_lone_call(&w->locus, w->lone, &w->haplotype);
      if (w->haplotype.is_changed || site_lies_in(&w->sites, w->lone, w->locus.locus)) return true;
    }
  }
  return false;
}

static bool next_row(Walk *w) {
  if (w->kind == REFERENCE_ROW) start_locus(w);
  if (watch_spend(w->catalog.watch, 200)) return false;
  if (w->kind <= HAPLOTYPE_ROW && w->number < w->ploidy) {
    w->kind = HAPLOTYPE_ROW;
    read_haplotype(&w->locus, w->number++, &w->haplotype);
  } else if (w->kind <= LONE_CALL_ROW && next_lone_call(w)) {
    w->kind = LONE_CALL_ROW;
  } else if (w->kind < MISNAMED_ROW && w->misnamed) {
    w->kind = MISNAMED_ROW;
  } else if (w->next_locus < w->loci.count) {
    w->placed = w->loci.at[w->next_locus++];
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
  haplotype_free(&w->haplotype);
  memory_free(w->loci.at);
  memory_free(w->locus.records.at);
  memset(w, 0, sizeof *w);
}
