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
  LONGEST_FAR_STRIDE = 256,
  COMPARED = THRESHOLD(4 * BLOCK, 5) /* a probe up to this long is just compared */
};

/* E as it is read in one direction. All positions here count from that end. */
typedef struct {
  Place *place;
  const Kernels *kernels;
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

/* A run may hold several of the probes with their copies. The first to be tried reports it. */
static bool is_first_to_find(const Way *way, Pos x, Pos start, Pos stop, Pos p) {
  const Pos k = probe_size(way->place, p), probes[] = {way->from - k, way->to};
  bool ahead[2], back = false;
  for (int i = 0; i < 2; i++) {
    ahead[i] = start <= probes[i] && probes[i] + p + k <= stop;
    back |= start <= probes[i] - p && probes[i] + k <= stop;
  }
  return !(way->backward && back) && (x < way->from ? ahead[0] : ahead[1] && !ahead[0]);
}

static void way_add(const Way *way, Pos start, Pos stop, Pos p) {
  const Pos n = way->place->size;
  place_add(way->place, way->backward ? n - stop : start, way->backward ? n - start : stop, p);
}

/* Extends the copy of the probe at x, which has k letters: by 2p, and if that shows a run, to its
** ends. A root of k / 2 or less would make the probe periodic, and put the copy in its own run. */
static void try_copy(const Way *way, Pos x, Pos k, Pos p) {
  const Pos n = way->place->size, end = x + k + p;
  const Pos start = x - way_extend(way, x, p, min_pos(x, 2 * p), true);
  const Pos stop = end + way_extend(way, x + k, p, min_pos(n - end, 2 * p), false);
  if (stop - start < 2 * p || !is_first_to_find(way, x, start, stop, p)) return;
  if (!place_wants(way->place, way->backward ? n - stop : start, p)) return;
  for (Pos copies = 2; copies * (k / 2) < p && copies <= p; copies++) {
    if (p % copies == 0 && way_extend(way, start, p / copies, p, false) == p) return;
  }
  way_add(way, start - way_extend(way, start, p, start, true),
          stop + way_extend(way, stop - p, p, n - stop, false), p);
}

/* The probe at x, of k letters, has the period q. So it lies in a run A, and its copies from p on
** in another, B. A shift that lines up no ends of the two follows by arithmetic. Neither run is
** read further than a shift up to `last` can tell. */
static Pos try_run(const Way *way, Pos x, Pos k, Pos q, Pos p, Pos last) {
  const Pos n = way->place->size, y = x + p;
  const Pos a1 = x + k + way_extend(way, x + k - q, q, min_pos(last, n - (x + k)), false);
  if (y + k <= a1) return a1 - k - x;
  const Pos a0 = x - way_extend(way, x, q, min_pos(x, last), true);
  const Pos b0 = y - way_extend(way, y, q, y, true);
  const Pos b1 = y + k + way_extend(way, y + k - q, q, min_pos(a1 + last + 1, n) - (y + k), false);
  for (; p <= last && x + p + k <= b1; p += q) {
    const Pos start = max_pos(a0, b0 - p), stop = min_pos(a1 + p, b1);
    COUNT(lookups, 1);
    if (a0 + p == b0 || a1 + p == b1) {
      try_copy(way, x, k, p);
    } else if (stop - start >= 2 * p && is_first_to_find(way, x, start, stop, p)) {
      way_add(way, start, stop, p);
    }
  }
  return p - q;
}

/* Takes the copy p letters after a probe, whose period is q or else 0, and the copies that overlap
** it, up to `last`. Returns the last period that needs no more trying. */
static Pos take_copy(const Way *way, Pos x, Pos k, Pos q, Pos p, Pos last) {
  if (q) return try_run(way, x, k, q, p, last);
  try_copy(way, x, k, p);
  return p;
}

/* Goes on from a period p for which the first block of the probe has a copy. A longer probe may
** still fail, again and again, so a needle looks for it among the periods up to 2p. */
static Pos search_periods(const Way *way, bool after, Pos p) {
  const Pos k = probe_size(way->place, p), x = after ? way->to : way->from - k;
  const Pos last = min_pos(2 * p, way->longest), lag = way->to - x;
  const Strand probe = after ? way->ahead : strand_from(way->behind, -k);
  if (k <= COMPARED) {
    const Pos period = text_period(probe, k, NULL);
    return take_copy(way, x, k, 2 * period <= k ? period : 0, p, last);
  }
  Needle needle;
  needle_init(&needle, probe, k, way->ahead, way->place->size - way->to, way->place->watch);
  for (Pos copy; (copy = needle_next(&needle, p - lag, last - lag)) != NOWHERE; p++)
    p = take_copy(way, x, k, needle.period, copy + lag, last);
  return max_pos(p - 1, last);
}

/* Whether the probe for the period p is there, and its copy starts as it does. */
static ALWAYS_INLINE bool may_be_copy(const Way *way, bool after, Pos p, bool backward) {
  const Pos k = probe_size(way->place, p), x = after ? way->to : way->from - k;
  if (x < 0 || x + p + k > way->place->size) return false;
  const Strand ahead = {way->ahead.origin, backward}, behind = {way->behind.origin, backward};
  const Pos size = k <= COMPARED ? k : THRESHOLD(BLOCK, 2);
  return common_prefix(after ? ahead : strand_from(behind, -k), strand_from(ahead, x + p - way->to),
                       size) == size;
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
      way->kernels->sample(strand_span(ahead, y - excess, BLOCK - 1 + k),
                           after ? strand_span(ahead, 0, k) : strand_span(behind, -k, k), k);
  return (backward && starts ? reverse_bits(starts) : starts) >> excess;
}

static ALWAYS_INLINE void try_one_way(Way *way, bool after, Pos p, Pos last, bool backward) {
  last = min_pos(last, way->longest);
  for (p = max_pos(p, way->next[after]); p <= last; p = way->next[after]) {
    uint64_t likely = likely_periods(way, after, p, backward) & bits_below(way->longest - p + 1);
    while (likely && !may_be_copy(way, after, p + low_zeros(likely), backward))
      likely &= likely - 1;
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
static ALWAYS_INLINE Pos bytes_within(const Place *place, bool backward) {
  const Pos letters = place->longest;
  const Text *text = &place->text;
  const Pos kept = text->length - (place->length - place->before - place->w.length);
  if (backward) return place->from - text_offset_below(text, place->before - letters);
  return text_offset_above(text, kept + letters) - place->resume;
}

static ALWAYS_INLINE Way way_of(Place *place, Pos longest, bool backward) {
  const uint8_t *left = place->text.bytes + place->from, *right = place->text.bytes + place->resume;
  const Pos from = backward ? place->size - place->to : place->from, width = place->w.size;
  const Pos ahead = longest > place->longest ? bytes_within(place, backward) : longest;
  return (Way){.place = place,
               .kernels = kernels(),
               .backward = backward,
               .behind = {backward ? right : left, backward},
               .ahead = {backward ? left : right, backward},
               .from = from,
               .to = from + width,
               .longest = min_pos(min_pos(longest, ahead + width), place->size - from)};
}

void find_far_runs(Place *place, Pos shortest, Pos longest) {
  Way ways[] = {way_of(place, longest, false), way_of(place, longest, true)};
  longest = max_pos(ways[0].longest, ways[1].longest);
  Pos first = max_pos(shortest, place->w.size + SIEVED_PERIOD);
  if (longest < THRESHOLD(4, 1) * first) first = longest + 1;
  UNROLL
  for (int i = 0; i < 4; i++) try_one_way(&ways[i / 2], i % 2, shortest, first - 1, i / 2);
  for (Pos last; first <= longest; first = last + 1) {
    last = longest < THRESHOLD(4, 1) * first * SIEVE_REACH ? longest : first * SIEVE_REACH;
    sift_both_ways(ways, first, last);
  }
}
