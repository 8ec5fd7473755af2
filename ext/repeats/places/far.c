/*
** The runs at a place whose periods are longer than w.
**
** Such a run holds the k letters just before w or the k just after it, where 2k + |w| <= p + 1. And
** it holds that probe again, p letters ahead or p letters back:
**
**   E    ..[=====.w.PPP=====|=====.x.PPP=====|==]..
**                   x                x + p
**
** So two probes are sought in R, and then, with E read from its other end, in L. Neither a probe
** nor its copy holds any of w, so both are read in T. Each step is for what the last lets through:
**
**   a sieve reads a few letters in each stretch of starts, if there are many
**   a kernel tries eight letters of a probe at 64 starts
**   up to a block of the probe is compared, and ordinary text hardly ever gets further
**   a search for the periods from p to 2p takes O(p), as one of runs/probes.c does
*/
#include "repeats/places/place.h"

enum {
  SIEVED_PERIOD = THRESHOLD(160, 36), /* and longer ones */
  SIEVE_REACH = THRESHOLD(16, 2),     /* one sieve serves periods up to so many times its first */
  LONGEST_FAR_STRIDE = 256
};

/* E as it is read in one direction. All positions here count from that end. */
typedef struct {
  Place *place;
  bool backward;
  Strand behind, ahead; /* T, up to w and from w on: both have their origin there */
  Pos from, to;         /* w */
  Pos longest;          /* of the periods */
  Pos next[2];          /* the period to try next, for the probe before w and the one after it */
} Way;

static Pos probe_size(const Place *place, Pos p) { return (p + 1 - place->w.size) / 2; }

/* How far E agrees with itself shifted by p, from x on, or else before x. */
static Pos way_extend(const Way *way, Pos x, Pos p, Pos limit, bool before) {
  const Pos n = way->place->size;
  if (way->backward) return place_extend(way->place, n - x, n - x - p, limit, !before);
  return place_extend(way->place, x, x + p, limit, before);
}

static void way_add(const Way *way, Pos start, Pos stop, Pos p) {
  const Pos n = way->place->size;
  place_add(way->place, way->backward ? n - stop : start, way->backward ? n - start : stop, p);
}

/* Extends the copy of the probe at x, which has k letters. A root of half that or less would make
** the probe periodic, and the copy would lie in its own run. */
static void try_copy(const Way *way, Pos x, Pos k, Pos p) {
  const Pos start = x - way_extend(way, x, p, x, true);
  const Pos end = x + k + way_extend(way, x + k, p, way->place->size - (x + k + p), false);
  if (end - start < p) return;
  for (Pos copies = 2; copies * (k / 2) < p && copies <= p; copies++) {
    if (p % copies == 0 && way_extend(way, start, p / copies, p, false) == p) return;
  }
  way_add(way, start, end + p, p);
}

/* The probe at x lies in the run [a0, a1) of period q, and its copies from y on in another. Shifts
** that line up no ends of the two follow by arithmetic. Returns the last copy that was tried. */
static Pos try_copies(const Way *way, const Needle *probe, Pos x, Pos a0, Pos a1, Pos y, Pos last) {
  const Pos k = probe->size, q = probe->period, end = min_pos(a1 + last - x + 1, way->place->size);
  const Pos b0 = y - way_extend(way, y, q, y, true);
  const Pos b1 = y + k + way_extend(way, y + k - q, q, end - (y + k), false);
  for (; y <= last && y + k <= b1; y += q) {
    const Pos p = y - x, start = max_pos(a0, b0 - p), stop = min_pos(a1 + p, b1);
    COUNT(lookups, 1);
    if (a0 + p == b0 || a1 + p == b1) {
      try_copy(way, x, k, p);
    } else if (stop - start >= 2 * p) {
      way_add(way, start, stop, p);
    }
  }
  return y - q;
}

/* Finds the runs that hold a probe and its copy, for the periods from p to some that it returns. */
static Pos search_periods(const Way *way, bool after, Pos p) {
  const Pos n = way->place->size, k = probe_size(way->place, p), x = after ? way->to : way->from - k;
  const Pos last = x + min_pos(2 * p, way->longest);
  Needle probe;
  needle_init(&probe, after ? way->ahead : strand_from(way->behind, -k), k, way->ahead, n - way->to,
              way->place->watch);
  const Pos q = probe.period;
  const Pos a1 = q ? x + k + way_extend(way, x + k - q, q, n - (x + k), false) : x;
  const Pos a0 = q && a1 < last + k ? x - way_extend(way, x, q, x, true) : x;
  Pos y = max_pos(x + p, a1 - k + 1);
  for (Pos copy; (copy = needle_next(&probe, y - way->to, last - way->to)) != NOWHERE; y++) {
    y = way->to + copy;
    if (q) {
      y = try_copies(way, &probe, x, a0, a1, y, last);
    } else {
      try_copy(way, x, k, y - x);
    }
  }
  return last - x;
}

/* Whether the probe for the period p is there, and its copy starts as it does. */
static ALWAYS_INLINE bool may_be_copy(const Way *way, bool after, Pos p) {
  const Pos k = probe_size(way->place, p), x = after ? way->to : way->from - k;
  if (x < 0 || x + p + k > way->place->size) return false;
  const Pos size = min_pos(k, BLOCK);
  const Strand probe = after ? way->ahead : strand_from(way->behind, -k);
  return common_prefix(probe, strand_from(way->ahead, x + p - way->to), size) == size;
}

/* A bit for each period from p on that is worth trying. The block of starts is kept inside T. */
static ALWAYS_INLINE uint64_t likely_periods(const Way *way, bool after, Pos p, bool backward) {
  const Text *text = &way->place->text;
  const Pos k = probe_size(way->place, p), x = after ? way->to : way->from - k;
  const Pos y = x + p - way->to, room = way->place->size - way->to - k - y;
  if (x < 0 || room < 0) return 0;
  if (text->size < k + BLOCK) return UINT64_MAX;
  const Pos excess = max_pos(BLOCK - 1 - room, 0);
  const Strand ahead = {way->ahead.origin, backward}, behind = {way->behind.origin, backward};
  const uint64_t starts =
      kernels()->sample(strand_span(ahead, y - excess, BLOCK - 1 + k),
                        after ? strand_span(ahead, 0, k) : strand_span(behind, -k, k), k);
  return (backward && starts ? reverse_bits(starts) : starts) >> excess;
}

static ALWAYS_INLINE void try_one_way(Way *way, bool after, Pos p, Pos last, bool backward) {
  last = min_pos(last, way->longest);
  for (p = max_pos(p, way->next[after]); p <= last; p = way->next[after]) {
    uint64_t likely = likely_periods(way, after, p, backward) & bits_below(way->longest - p + 1);
    while (likely && !may_be_copy(way, after, p + low_zeros(likely))) likely &= likely - 1;
    way->next[after] = likely ? search_periods(way, after, p + low_zeros(likely)) + 1 : p + BLOCK;
  }
}

/* Tries at least those of these periods that have not been tried. */
static void try_periods(Way *way, bool after, Pos first, Pos last) {
  if (way->backward) {
    try_one_way(way, after, first, last, true);
  } else {
    try_one_way(way, after, first, last, false);
  }
}

/* The copy of the probe after w starts p letters ahead of w, and that of the other k + |w| less. */
static void sift_periods(Way *way, const Sieve *sieve, Pos k, Pos first, Pos last) {
  const Pos lag = k + way->to - way->from, final = way->place->size - way->to - k;
  const Pos stride = sieve->stride;
  last = min_pos(last, way->longest);
  for (Pos y = first - lag; y <= min_pos(last, final); y += stride) {
    y = sieve_skip(sieve, way->ahead, y, min_pos(last + 4 * stride, final));
    try_periods(way, false, max_pos(y + lag, first), min_pos(y + lag + stride - 1, last));
    try_periods(way, true, max_pos(y, first), min_pos(y + stride - 1, last));
    if (watch_spend(way->place->watch, 256)) return;
  }
}

/* A longer stride costs more to set up and less to use. About the root of the reach is best. */
static void sift_both_ways(Way ways[2], Pos first, Pos last) {
  const Place *place = ways->place;
  const Pos k = probe_size(place, first), root = (Pos)1 << (BLOCK - high_zeros((uint64_t)last)) / 2;
  Sieve sieve;
  sieve_clear(&sieve, k, min_pos(root, LONGEST_FAR_STRIDE));
  if (k <= place->from) sieve_add(&sieve, strand_from(ways->behind, -k));
  if (k <= place->size - place->to) sieve_add(&sieve, ways->ahead);
  for (Way *way = ways; way < ways + 2; way++) sift_periods(way, &sieve, k, first, last);
}

/* A run found ahead of w holds the p - |w| bytes there, so they are no more letters than p is. */
static Pos bytes_within(const Place *place, Pos letters, bool backward) {
  const Text *text = &place->text;
  const Pos kept = text->length - (place->length - place->before - place->w.length);
  if (backward) return place->from - text_offset(text, max_pos(place->before - letters, 0));
  return text_offset(text, min_pos(kept + letters, text->length)) - place->resume;
}

static ALWAYS_INLINE Way way_of(Place *place, Pos longest, Pos letters, bool backward) {
  const uint8_t *left = place->text.bytes + place->from, *right = place->text.bytes + place->resume;
  const Pos from = backward ? place->size - place->to : place->from, width = place->w.size;
  const Pos ahead = longest > letters ? bytes_within(place, letters, backward) : longest;
  return (Way){.place = place,
               .backward = backward,
               .behind = {backward ? right : left, backward},
               .ahead = {backward ? left : right, backward},
               .from = from,
               .to = from + width,
               .longest = min_pos(min_pos(longest, ahead + width), place->size - from)};
}

void find_far_runs(Place *place, Pos shortest, Pos longest, Pos letters) {
  Way ways[] = {way_of(place, longest, letters, false), way_of(place, longest, letters, true)};
  longest = max_pos(ways[0].longest, ways[1].longest);
  Pos first = max_pos(shortest, place->w.size + SIEVED_PERIOD);
  if (longest < THRESHOLD(4, 1) * first) first = longest + 1;
  for (int i = 0; i < 4; i++) try_periods(&ways[i / 2], i % 2, shortest, first - 1);
  for (; first <= longest; first *= SIEVE_REACH)
    sift_both_ways(ways, first, min_pos(first * SIEVE_REACH - 1, longest));
}
