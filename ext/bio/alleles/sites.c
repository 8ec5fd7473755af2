/*
** Checks each call against the sequence and slides it, once for all the loci.
*/
#include "bio/alleles/sites.h"
#include "text/scan.h"

/* An indel outside a part of a chromosome may slide in, over bases that are not known. It is taken
** to do so from NEAR_GAP away on any evidence, and from FAR_GAP on that of FAR_EVIDENCE bases. */
enum { NEAR_GAP = 100, FAR_GAP = 10000, FAR_EVIDENCE = 16 };

/* How many of the bases at the near end of the reference go on with the copies of an indel. */
static Pos slide_from_outside(const Reference *reference, Field unit, Pos gap, bool backward) {
  const Strand text = strand_of(reference->bases, reference->n, backward);
  const Strand copy = strand_of(unit.at, unit.size, backward);
  Pos same = 0;
  while (same < reference->n &&
         strand_letter(text, same) == strand_letter(copy, (gap + same) % unit.size)) {
    same++;
  }
  const bool is_likely = same >= FAR_EVIDENCE || (gap <= NEAR_GAP && (same > 0 || gap < unit.size));
  return is_likely ? same : NOWHERE;
}

static Replacement change_as_written(const Sites *s, const Site *site) {
  const Call *call = site->call;
  const Span whole = site_span(s, site), span = {whole.from + call->lead, whole.to - call->tail};
  const Pos size = call->kind == SPELLED ? (Pos)call->alt_size - call->lead - call->tail : 0;
  const Span slide = {span.from - site->slide[0], span.to + site->slide[1]};
  return (Replacement){span, call_alt(call).at + call->lead, size, slide};
}

/* A deletion that starts before the reference has the missing bases in its REF, so it can move. */
Replacement site_change(const Sites *s, const Site *site) {
  const Span whole = whole_span(&s->reference);
  Replacement r = change_as_written(s, site);
  if (r.size > 0 || span_holds(whole, r.span) || !spans_meet(whole, r.span)) return r;
  const Span moved = span_moved(r.span, r.span.from < 0 ? -r.span.from : whole.to - r.span.to);
  if (span_holds(r.slide, moved)) r.span = moved;
  return r;
}

static void slide_site(Sites *s, Site *site) {
  Reference *reference = &s->reference;
  const Replacement r = change_as_written(s, site);
  Span slide = r.span;
  if (span_holds(whole_span(reference), r.span)) {
    slide = slide_of(reference, &r);
  } else if (is_indel(&r) && site->call->kind == SPELLED &&
             (r.span.from >= 0 || r.span.to <= reference->n)) {
    const bool backward = r.span.from >= 0;
    const Field unit = {(r.size ? call_alt(site->call) : call_ref(site->call)).at +
                            site->call->lead,
                        r.size + span_size(r.span)};
    const Pos gap = backward ? r.span.to - reference->n : -r.span.from;
    const Pos same = slide_from_outside(reference, unit, gap, backward);
    const Pos end = backward ? reference->n - same : same;
    if (same != NOWHERE) slide = span_hull(slide, (Span){end, end});
  }
  site->reach[0] = site->slide[0] = (uint32_t)(r.span.from - slide.from);
  site->reach[1] = site->slide[1] = (uint32_t)(slide.to - r.span.to);
}

static void widen_reach(const Sites *s, Site *site, Span reach) {
  const Span span = site_span(s, site), hull = span_hull(site_reach(s, site), reach);
  site->reach[0] = (uint32_t)min_pos(span.from - hull.from, UINT32_MAX);
  site->reach[1] = (uint32_t)min_pos(hull.to - span.to, UINT32_MAX);
}

bool site_tracts(Sites *s, const Site *site) {
  const Chromosome *chromosome = s->address[site->naming].chromosome;
  const Call *first = site->call, *end = first + 1;
  while (!first->starts_record) first--;
  while (end < chromosome->calls.at + chromosome->calls.count && !end->starts_record) end++;
  return sized_tracts(site->call, first, end - first, &s->tracts, s->reference.watch);
}

/* What a sized call gains or loses can slide along the runs of its units at its ends. */
static void reach_along_units(Sites *s, Site *site) {
  const Span span = change_as_written(s, site).span;
  if (!site_tracts(s, site) || s->tracts.count == 0) return;
  const Pos first = s->tracts.at[0].unit.size, last = s->tracts.at[s->tracts.count - 1].unit.size;
  widen_reach(s, site,
              (Span){run_around(&s->reference, span.from, first).from,
                     run_around(&s->reference, span.to - last, last).to});
}

/* A symbolic call may have N for the base before it. */
static RefCheck check_ref(const Sites *s, const Site *site) {
  const Address *address = &s->address[site->naming];
  const Call *call = site->call;
  const Span span = site_span(s, site), ref = {span.from, span.from + call->ref_size};
  const Span seen = span_within(ref, whole_span(&s->reference));
  const bool is_padding = call->kind != SPELLED && field_is(call_ref(call), "N");
  if (address->ends && ref.from >= s->reference.n) return REF_PAST_END;
  if (address->ends && ref.to > s->reference.n) return REF_DIFFERS;
  if (address->ends && call->kind <= SIZED && span.to > s->reference.n) return REF_PAST_END;
  if (call->span.from < 0 && call->kind == SPELLED) return REF_PAST_END;
  if (is_padding || span_size(seen) == 0) return REF_AGREES;
  return memcmp(call->text + (seen.from - ref.from), s->reference.bases + seen.from,
                (size_t)span_size(seen))
             ? REF_DIFFERS
             : REF_AGREES;
}

static void add_site(Sites *s, const Call *call, Naming naming) {
  Site site = {.call = call, .naming = (uint8_t)naming};
  site.check = (uint8_t)check_ref(s, &site);
  if (is_spelled(&site)) slide_site(s, &site);
  if (call->kind == SIZED) reach_along_units(s, &site);
  widen_reach(s, &site, span_moved(call_extent(call), -s->address[naming].shift));
  (void)LIST_PUSH(s->sites, site, s->reference.watch);
  watch_spend(s->reference.watch, 64 + call->ref_size / 16);
}

static Span extent_at(const void *calls, Pos i) { return call_extent((const Call *)calls + i); }

/* The number of the call after the record that call i is in. */
static Pos add_record(Sites *s, const Chromosome *chromosome, Pos i, Naming naming) {
  while (!chromosome->calls.at[i].starts_record) i--;
  do {
    add_site(s, &chromosome->calls.at[i++], naming);
  } while (i < chromosome->calls.count && !chromosome->calls.at[i].starts_record);
  return i;
}

static void add_sites(Sites *s, Naming naming) {
  const Address *address = &s->address[naming];
  Chromosome *chromosome = address->chromosome;
  Watch *watch = s->reference.watch;
  const Call *calls = chromosome->calls.at;
  if (address->shift == 0 && address->ends) {
    if (!LIST_RESERVE(s->sites, s->sites.count + chromosome->calls.count, watch)) return;
    for (Pos i = 0; i < chromosome->calls.count && !watch_stopped(watch); i++)
      add_site(s, &calls[i], naming);
    return;
  }
  if (chromosome->index.count == 0)
    spans_index(&chromosome->index, calls, chromosome->calls.count, extent_at, watch);
  const Span part = span_moved(whole_span(&s->reference), address->shift);
  const Span near = {part.from - NEAR_GAP, address->ends ? ENDLESS : part.to + NEAR_GAP};
  s->found.count = 0;
  spans_find(&chromosome->index, calls, extent_at, span_hull(near, span_widened(part, FAR_GAP)),
             &s->found, watch);
  for (Pos k = 0, done = 0; k < s->found.count && !watch_stopped(watch); k++) {
    const Pos i = s->found.at[k];
    Site site = {.call = &calls[i], .naming = (uint8_t)naming};
    if (is_spelled(&site) && !spans_meet(calls[i].span, near)) slide_site(s, &site);
    if (i >= done && (site.slide[0] || site.slide[1] || spans_meet(call_extent(&calls[i]), near)))
      done = add_record(s, chromosome, i, naming);
  }
}

static bool is_carried(const Call *call, int haplotype) {
  return allele_on(call, haplotype) == call->allele;
}

/*
** An indel that is stopped by a base may yet get past it, if the next call changes that base; and
** two indels may slide as one where neither does alone. This follows such a chain for a few calls.
** As seen from the end that it moves away from, the haplotype is the reference up to `kept`.
*/
static void reach_through_neighbours(Sites *s, Site *site, int haplotype, bool backward) {
  enum { LONGEST_CHAIN = 16 };
  Reference *reference = &s->reference;
  const Replacement own = site_change(s, site);
  Pos growth = growth_of(&own), done = seen_from(reference, own.span, backward).to;
  Pos kept = seen_from(reference, own.slide, backward).to + min_pos(growth, 0);
  const Site *next = site, *end = backward ? s->sites.at : s->sites.at + s->sites.count - 1;
  for (int looked = 0; looked < LONGEST_CHAIN && next != end && growth != 0; looked++) {
    next += backward ? -1 : 1;
    if (seen_from(reference, site_span(s, next), backward).from + growth > kept) break;
    if (!is_spelled(next) || !is_carried(next->call, haplotype)) continue;
    const Replacement r = site_change(s, next);
    const Span span = seen_from(reference, r.span, backward);
    const Pos x = span.from + growth;
    if (span.from < done || x > kept || x < 0 || span.to > reference->n) continue;
    kept = x + bases_that_agree(reference, &r, x, backward);
    growth += growth_of(&r);
    done = span.to;
    const bool is_kept = kept == x + r.size;
    if (is_kept && growth != 0) kept += common_bases(reference, kept, done, ENDLESS, backward);
    const Pos tip = kept - min_pos(is_kept ? growth : 0, 0);
    widen_reach(s, site, span_hull(own.span, seen_from(reference, (Span){tip, tip}, backward)));
    if (!is_kept) break;
  }
}

Span site_reach_at(const void *sites, Pos i) {
  const Sites *s = sites;
  const Site *site = &s->sites.at[i];
  const Span reach = site_reach(s, site);
  return site->check == REF_PAST_END ? span_within(reach, whole_span(&s->reference)) : reach;
}

/* Two lists that are each in order. The sites of a record have one POS, so they stay together. */
static void merge_namings(Sites *s, Pos first_by_id) {
  const Pos count = s->sites.count;
  if (first_by_id == 0 || first_by_id == count) return;
  if (!LIST_RESERVE(s->sites, 2 * count, s->reference.watch)) return;
  Site *to = s->sites.at;
  const Site *a = memcpy(to + count, to, (size_t)count * sizeof *to), *b = a + first_by_id;
  for (const Site *const a_end = b, *const b_end = a + count; a < a_end || b < b_end;) {
    const bool takes_a = b == b_end || (a < a_end && site_span(s, a).from <= site_span(s, b).from);
    *to++ = takes_a ? *a++ : *b++;
  }
}

void sites_place(Sites *s) {
  Watch *watch = s->reference.watch;
  s->sites.count = 0;
  if (s->address[BY_CHROM].chromosome) add_sites(s, BY_CHROM);
  const Pos first_by_id = s->sites.count;
  if (s->address[BY_ID].chromosome) add_sites(s, BY_ID);
  merge_namings(s, first_by_id);
  for (Pos i = 0; i < s->sites.count && !watch_spend(watch, 8); i++) {
    Site *site = &s->sites.at[i];
    if (!is_spelled(site)) continue;
    const Replacement r = site_change(s, site);
    for (int h = 0; is_indel(&r) && h < site->call->ploidy; h++) {
      if (!is_carried(site->call, h)) continue;
      reach_through_neighbours(s, site, h, false);
      reach_through_neighbours(s, site, h, true);
    }
  }
  spans_index(&s->index, s, s->sites.count, site_reach_at, watch);
}

void sites_free(Sites *s) {
  memory_free(s->sites.at);
  memory_free(s->index.hulls.at);
  memory_free(s->found.at);
  memory_free(s->tracts.at);
}
