/*
** A short period is found by comparing the text with itself, shifted, as cover_runs does. A longer
** one is the distance back to the last copy of a word: its echo. Words are told apart by a hash,
** which can only lose a hit. Where 8 letters echo, as in a satellite or a text of two letters, the
** nearest copy may not be the one a period back, so 24 letters are looked up too.
**
** Most hits are chance. The bars that they must pass weigh speed against the weakest repeats.
*/
#include "repeats/tandems/hits.h"

enum { LONGEST_SHIFT = 32, WORD = 8, LONG_WORD = 24 };

void hits_start(HitScan *scan, Flat text, Pos longest, Watch *watch) {
  scan->farthest = longest + (longest > LONGEST_SHIFT ? longest / 32 : 0);
  const Pos lanes = (scan->farthest >> LANE_BITS) + 3, reach = min_pos(8 * longest, 4 * text.n);
  scan->bits = (int)clamp_pos(65 - high_zeros((uint64_t)reach | 1), 4, THRESHOLD(20, 8));
  if (LIST_RESERVE(scan->places, (Pos)2 << scan->bits, watch) &&
      LIST_RESERVE(scan->lanes, lanes, watch) &&
      LIST_RESERVE(scan->found, 2 * min_pos(HIT_WINDOW, text.n) + 2, watch)) {
    memset(scan->places.at, 0, sizeof(uint32_t) * 2 << scan->bits);
    memset(scan->lanes.at, 0, sizeof(Lane) * (size_t)lanes);
  }
}

/* The letters in a row that make a hit by shifting. */
static int least_shifted(Pos p) { return p >= 3 && p <= SHORT_HIT ? 5 : 6; }

/* It counts if it pays a row's price by itself, or goes on well past the flaw at one end. */
static void hear_short(HitScan *scan, Flat text, Pos x, Pos p, Watch *watch) {
  const Strand s = {text.bytes, false};
  if (is_power_at(s, x, p)) return; /* a run of A is a hit at every period */
  const Hit hit = {x, run_end(s, x + p, p, text.n) - p, p};
  const Pos size = hit.to - hit.from;
  if (size > 8 ||
      size + max_pos(agreement(text, x - 9, p, 1), agreement(text, hit.to + 1, p, 1)) >= 11 ||
      size + max_pos(agreement(text, x - 17, p, 2), agreement(text, hit.to + 1, p, 2)) >= 17) {
    (void)LIST_PUSH(scan->hits, hit, watch);
  }
}

/*
** The letters at x are those p before. That counts if another hit has just gone by in its lane, or
** if the 32 letters around agree too. A longer period needs more, since there are more of those.
*/
static void hear_long(HitScan *scan, Flat text, Pos x, Pos p, Watch *watch) {
  enum { FURTHEST = 56 };
  const Strand s = {text.bytes, false};
  const Hit hit = {x - p - extend_left(s, x - p, x, min_pos(x - p, FURTHEST)),
                   x - p + extend_right(s, x - p, x, min_pos(text.n - x, FURTHEST)), p};
  Lane *lane = lane_of(scan, p, false);
  const Pos size = hit.to - hit.from,
            latest = max_pos(lane->latest, lane_of(scan, p, true)->latest);
  const Pos gap = hit.from + p - latest, bar = p <= LONGEST_SHIFT ? 26 : p <= 128 ? 34 : 36;
  lane->latest = (uint32_t)(hit.to + p);
  if ((latest > 0 && gap >= -2 && gap < 48 + 16 * (size - WORD)) ||
      agreement(text, hit.from - 17, p, 2) + agreement(text, hit.to + 1, p, 2) + 2 * size >= bar) {
    (void)LIST_PUSH(scan->hits, hit, watch);
  }
}

static void hear_shifts(HitScan *scan, Flat text, Pos from, Pos to, Watch *watch) {
  uint16_t starts[HIT_WINDOW / 2 + 1];
  uint64_t places[HIT_WINDOW / 64 + 1] = {0};
  uint32_t *periods = memset(scan->found.at, 0, sizeof *periods * (size_t)(to - from));
  const Kernels *kernel = kernels();
  for (Pos p = 1; p <= min_pos(LONGEST_SHIFT, scan->farthest); p++) {
    const int count = kernel->stretches(text.bytes, text.n, from, to, p, least_shifted(p), starts);
    for (int i = 0; i < count; i++) {
      periods[starts[i]] |= UINT32_C(1) << (p - 1);
      places[starts[i] / 64] |= UINT64_C(1) << starts[i] % 64;
    }
    watch_spend(watch, (to - from) / 8 + 32 * (Pos)count);
  }
  for (Pos w = 0; 64 * w < to - from; w++) {
    for (; places[w]; places[w] &= places[w] - 1) {
      const Pos x = from + 64 * w + low_zeros(places[w]);
      for (uint32_t bits = periods[x - from]; bits; bits &= bits - 1) {
        const Pos p = low_zeros(bits) + 1;
        if (p <= SHORT_HIT) hear_short(scan, text, x, p, watch);
        if (p > SHORT_HIT) hear_long(scan, text, x + p, p, watch);
      }
    }
  }
}

/* Notes a word's place, and returns the distance back to the last word in that slot. */
static ALWAYS_INLINE uint32_t swap_place(uint32_t *table, int bits, uint64_t word, Pos x) {
  uint32_t *slot = &table[word * UINT64_C(0x9e3779b97f4a7c15) >> (64 - bits)];
  const uint32_t distance = (uint32_t)x - *slot;
  *slot = (uint32_t)x;
  return distance;
}

/* Lists each place and its distance, if that is within reach, with no branch. Returns the end. */
static uint32_t *list_echoes(const HitScan *scan, Flat text, Pos from, Pos to) {
  uint32_t *table = scan->places.at, *list = scan->found.at;
  const uint32_t farthest = (uint32_t)scan->farthest;
  const int bits = scan->bits;
  for (Pos x = from, end = min_pos(to, text.n - WORD + 1); x < end; x++) {
    const uint32_t distance = swap_place(table, bits, load64(text.bytes + x), x);
    list[0] = (uint32_t)x;
    list[1] = distance;
    list += 2 * (size_t)(distance - 1 < farthest);
  }
  return list;
}

/* Words side by side that echo at one distance are one hit. */
static void hear_echoes(HitScan *scan, Flat text, Pos from, Pos to, Watch *watch) {
  const uint32_t *const end = list_echoes(scan, text, from, to);
  uint32_t *long_table = scan->places.at + ((Pos)1 << scan->bits);
  Pos next = 0, last_close = 0, last_distant = 0;
  for (const uint32_t *echo = scan->found.at; echo < end; echo += 2) {
    const Pos x = echo[0], close = echo[1];
    const uint8_t *at = text.bytes + x;
    if (load64(at) != load64(at - close)) continue;
    if (x != next) last_close = last_distant = 0;
    if (close > LONGEST_SHIFT && close != last_close) hear_long(scan, text, x, close, watch);
    last_close = close;
    next = x + 1;
    if (x + LONG_WORD > text.n) continue;
    const uint64_t word = load64(at) + 31 * load64(at + 8) + 1021 * load64(at + 16);
    const Pos distant = swap_place(long_table, scan->bits, word, x);
    if (distant > max_pos(close, LONGEST_SHIFT) && distant <= scan->farthest &&
        distant != last_distant && memcmp(at, at - distant, LONG_WORD) == 0) {
      hear_long(scan, text, x, distant, watch);
    }
    last_distant = distant;
  }
  watch_spend(watch, 2 * (to - from) + 4 * (end - scan->found.at));
}

void hits_read_window(HitScan *scan, Flat text, Watch *watch) {
  const Pos from = scan->x, to = scan->x = min_pos(from + HIT_WINDOW, text.n);
  scan->hits.count = 0;
  hear_shifts(scan, text, from, to, watch);
  if (scan->farthest > LONGEST_SHIFT) hear_echoes(scan, text, from, to, watch);
}

void hits_free(HitScan *scan) {
  memory_free(scan->places.at);
  memory_free(scan->lanes.at);
  memory_free(scan->found.at);
  memory_free(scan->hits.at);
}
