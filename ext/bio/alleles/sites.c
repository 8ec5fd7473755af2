/*
** Checks each call against the sequence and slides it, once for all the loci.
*/
#include "bio/alleles/sites.h"
#include "bio/input/bases.h"
#include "text/scan.h"

/* An indel outside a part of a chromosome may slide in, over bases that are not known. It is taken
** to do so from NEAR_GAP away on any evidence, and from FAR_GAP on that of FAR_EVIDENCE bases. */
enum { NEAR_GAP = 100, FAR_GAP = 10000, FAR_EVIDENCE = 16 };

enum { AHEAD = 8 }; /* Calls lie far apart, so the bases of a later one are fetched meanwhile. */

static Replacement change_as_written(const Site *site) {
  const Call *call = site->call;
  const Pos size = call->kind == SPELLED ? (Pos)call->alt_size - call->lead - call->tail : 0;
  return (Replacement){{site->span.from + call->lead, site->span.to - call->tail},
                       call_alt(call).at + call->lead,
                       size};
}

/* The hull of its spellings, as far as the near end of the reference goes on with its copies. */
static Span slide_from_outside(const Reference *reference, const Site *site) {
  const Replacement r = change_as_written(site);
  const bool backward = r.span.from >= 0;
  if (site->call->kind != SPELLED || growth_of(&r) == 0 || is_complex(&r) ||
      (!backward && r.span.to > reference->n)) {
    return r.span;
  }
  const Pos size = r.size + span_size(r.span), gap = -seen_from(reference, r.span, backward).from;
  const Strand text = strand_of(reference->bases, reference->n, backward);
  const Strand unit = strand_of(r.size ? r.w : site->call->text + site->call->lead, size, backward);
  Pos same = 0;
  while (same < reference->n &&
         strand_letter(text, same) == strand_letter(unit, (gap + same) % size))
    same++;
  const bool is_likely = same >= FAR_EVIDENCE || (gap <= NEAR_GAP && (same > 0 || gap < size));
  return is_likely ? span_hull(r.span, seen_from(reference, (Span){same, same}, backward)) : r.span;
}

/* A deletion that starts before the reference has the missing bases in its REF, so it can move. */
Replacement site_change(const Sites *s, const Site *site) {
  const Span whole = whole_span(&s->reference);
  Replacement r = change_as_written(site);
  if (r.size > 0 || span_holds(whole, r.span) || !spans_meet(whole, r.span)) return r;
  const Span moved = span_moved(r.span, r.span.from < 0 ? -r.span.from : whole.to - r.span.to);
  if (span_holds(slide_from_outside(&s->reference, site), moved)) r.span = moved;
  return r;
}

/* VCF has no letter but N for a choice of bases, and writes one of the others in its place. */
static bool stands_for(uint8_t written, uint8_t base) {
  const uint8_t set = base_set(base);
  return written == base || (base != 'N' && set & (set - 1) && set & base_set(written));
}

/* A symbolic call may have N for the base before it. */
static RefCheck check_ref(const Reference *reference, const Site *site, bool ends) {
  const Call *call = site->call;
  const Span ref = {site->span.from, site->span.from + call->ref_size};
  const Span seen = span_within(ref, whole_span(reference));
  if (ends && ref.from >= reference->n) return REF_PAST_END;
  if (ends && ref.to > reference->n) return REF_DIFFERS;
  if (ends && call->kind <= SIZED && (call->is_carried || call->ploidy == 0) &&
      site->span.to > reference->n)
    return REF_PAST_END;
  if (call->span.from < 0 && call->kind == SPELLED) return REF_PAST_END;
  if (call->has_bad_ref) return REF_DIFFERS;
  if (call->kind != SPELLED && field_is(call_ref(call), "N")) return REF_AGREES;
  for (Pos x = seen.from; x < seen.to; x++) {
    if (!stands_for(call->text[x - ref.from], reference->bases[x])) return REF_DIFFERS;
  }
  return REF_AGREES;
}

/* Seen from one end, the haplotype is the reference up to `kept`, though its length has changed. */
typedef struct {
  Pos next;   /* the number, among those that are carried, of the next call to look at */
  Pos growth; /* from the calls so far, */
  Pos done;   /* which end here */
  Pos kept;
} CallChain;

static void reach_to(const Reference *reference, Site *site, Pos x, bool backward) {
  x = min_pos(x, reference->n);
  site->reach = span_hull(site->reach, seen_from(reference, (Span){x, x}, backward));
}

/* False if the chain ends with this call. */
static bool add_link(Sites *s, Site *first, CallChain *chain, const Site *next, bool backward) {
  Reference *reference = &s->reference;
  const Replacement r = site_change(s, next);
  const Span span = seen_from(reference, r.span, backward);
  const Pos x = span.from + chain->growth;
  if (span.from < chain->done || x > chain->kept || x < 0 || span.to > reference->n) return true;
  Pos kept = x + bases_that_agree(reference, &r, 0, x, backward);
  const bool goes_on = kept == x + r.size && (chain->growth += growth_of(&r)) != 0;
  if (goes_on) kept += common_bases(reference, kept, span.to, ENDLESS, backward);
  reach_to(reference, first, max_pos(kept - min_pos(chain->growth, 0), span.from), backward);
  chain->done = span.to;
  chain->kept = kept;
  return goes_on;
}

/*
** An indel that is stopped by a base may yet get past it, if the next call changes that base; and
** two indels may slide as one where neither does alone. This follows such chains on one haplotype,
** for a few calls. Where the phase is open a chain forks, and the way that is written comes first.
*/
static void follow_chains(Sites *s, Site *first, CallChain start, int haplotype, bool backward) {
  enum { MOST_LINKS = 32, MOST_FORKS = 64 };
  CallChain forks[MOST_FORKS] = {start};
  for (int taken = 0, count = 1; taken < count; taken++) {
    CallChain chain = forks[taken];
    for (int links = 0; links < MOST_LINKS && !watch_spend(s->reference.watch, 8);) {
      chain.next += backward ? -1 : 1;
      if (chain.next < 0 || chain.next >= s->carried.count) break;
      const Site *next = s->carried.at[chain.next];
      if (seen_from(&s->reference, next->span, backward).from + chain.growth > chain.kept) break;
      const bool is_on = allele_on(next->call, haplotype) == next->call->allele;
      if (count < MOST_FORKS && next->call->is_heterozygous &&
          !calls_in_phase(first->call, next->call)) {
        forks[count] = chain;
        count += is_on || add_link(s, first, &forks[count], next, backward);
      }
      links += is_on;
      if (is_on && !add_link(s, first, &chain, next, backward)) break;
    }
  }
}

/* `k` is its number among those that are carried, or NOWHERE. */
static void slide_site(Sites *s, Site *site, Pos k) {
  Reference *reference = &s->reference;
  const Replacement r = site_change(s, site);
  if (!span_holds(whole_span(reference), r.span)) {
    site->reach = span_hull(site->reach, slide_from_outside(reference, site));
    return;
  }
  for (int backward = 0; backward < 2 && growth_of(&r) != 0; backward++) {
    const CallChain chain = {k, growth_of(&r), seen_from(reference, r.span, backward).to,
                             nth_difference(reference, &r, 1, backward)};
    const Pos far =
        is_complex(&r) ? nth_difference(reference, &r, FEW_CHANGES + 1, backward) : chain.kept;
    reach_to(reference, site, far - min_pos(chain.growth, 0), backward);
    for (int h = 0; k != NOWHERE && h < site->call->ploidy; h++) {
      if (allele_on(site->call, h) == site->call->allele)
        follow_chains(s, site, chain, h, backward);
    }
  }
}

static Span extent_at(const void *calls, Pos i) { return call_extent((const Call *)calls + i); }
static Span reach_at(const void *sites, Pos i) { return ((const Site *)sites)[i].reach; }

/* Whole records. One that has no place on the sequence reaches the nearer end. */
static void add_sites(Sites *s, const Address *address) {
  const Span whole = whole_span(&s->reference);
  const Span near = {address->shift - FAR_GAP,
                     address->ends ? ENDLESS : address->shift + whole.to + FAR_GAP};
  const Call *calls = address->chromosome->calls.at;
  const Pos count = address->chromosome->calls.count;
  SpanIndex *index = &address->chromosome->index;
  Watch *watch = s->reference.watch;
  const bool takes_all = address->shift == 0 && address->ends;
  if (!takes_all && index->count == 0) spans_index(index, calls, count, extent_at, watch);
  for (Pos i = 0;
       !watch_stopped(watch) && (takes_all ? i : (i = spans_skip(index, i, near))) < count;) {
    if (!takes_all && !spans_meet(call_extent(&calls[i]), near)) {
      i++;
      continue;
    }
    while (!calls[i].starts_record) i--;
    do {
      Site site = {&calls[i], span_moved(calls[i].span, -address->shift),
                   span_moved(call_extent(&calls[i]), -address->shift), REF_AGREES};
      PREFETCH(s->reference.bases, calls[min_pos(i + AHEAD, count - 1)].span.from - address->shift);
      site.check = check_ref(&s->reference, &site, address->ends);
      if (site.check == REF_PAST_END) site.reach = span_within(site.reach, whole);
      (void)LIST_PUSH(s->sites, site, watch);
      watch_spend(watch, 64 + calls[i].ref_size);
    } while (++i < count && !calls[i].starts_record);
  }
}

static int site_order(const void *left, const void *right) {
  return order_of(((const Site *)left)->span.from, ((const Site *)right)->span.from);
}

void sites_place(Sites *s) {
  Watch *watch = s->reference.watch;
  s->sites.count = s->carried.count = 0;
  s->reference.has_runs = false;
  for (const Address *address = s->address; address < s->address + NAMINGS; address++) {
    if (address->chromosome) add_sites(s, address);
  }
  LIST_SORT(s->sites, site_order, watch);
  for (Pos i = 0; i < s->sites.count; i++) {
    Site *site = &s->sites.at[i];
    if (is_spelled(site) && site->check == REF_AGREES && site->call->is_carried &&
        !site->call->is_repeat) {
      (void)LIST_PUSH(s->carried, site, watch);
    } else if (site->call->kind <= DELETION && !watch_stopped(watch)) {
      slide_site(s, site, NOWHERE);
    }
  }
  for (Pos k = 0; k < s->carried.count && !watch_stopped(watch); k++) {
    PREFETCH(s->reference.bases,
             s->carried.at[min_pos(k + AHEAD, s->carried.count - 1)]->span.from);
    slide_site(s, s->carried.at[k], k);
  }
  spans_index(&s->index, s->sites.at, s->sites.count, reach_at, watch);
}

void sites_free(Sites *s) {
  memory_free(s->sites.at);
  memory_free(s->index.hulls.at);
  memory_free(s->carried.at);
}
