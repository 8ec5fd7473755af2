/*
** A short period is found by comparing the text with itself, shifted, as cover_runs does. A longer
** one is the distance back to the last copy of a word: its echo. Words are told apart by a hash,
** which can only lose a hit. Where 8 letters echo, as in a satellite or a text of two letters, the
** nearest copy may not be the one a period back, so 24 letters are looked up too.
**
** Most hits are chance. The bars that they must pass weigh speed against the weakest repeats, and
** were set by measuring both, with the genomes and proteins of the benchmark.
*/
#include "repeats/tandems/hits.h"

enum {
  LONGEST_SHIFT = 32, /* each period has a bit of a 32-bit word */
  LONG_WORD = 24,
  WORK_PER_HIT = 32 /* for the watch */
};

static int bits_in(Pos number) { return 64 - high_zeros((uint64_t)number | 1); }

/*
** DNA has up to a dozen letters, with N and both cases. Of two letters, any motif fits with under a
** third of edits; so those must cost more than they do in a row, or no extension would ever end.
*/
static const Bars *bars_for(Flat text) {
  enum { SAMPLE = 256, FEW_LETTERS = 12 };
  static const Bars two = {.shifted = 5, .word = 8, .near = 11, .far = 22, .edit_cost = 7};
  static const Bars few = {.shifted = 5, .word = 8, .near = 11, .far = 22, .edit_cost = 5};
  static const Bars many = {.shifted = 4, .word = 5, .near = 8, .far = 18, .edit_cost = 3};
  bool seen[256] = {false};
  int letters = 0;
  for (Pos i = 0, count = min_pos(SAMPLE, text.n); i < count; i++) {
    const uint8_t letter = text.bytes[count < SAMPLE ? i : i * text.n / SAMPLE];
    letters += !seen[letter];
    seen[letter] = true;
  }
  return letters <= 2 ? &two : letters <= FEW_LETTERS ? &few : &many;
}

void hits_start(HitScan *scan, Flat text, Pos longest, Pos price, Watch *watch) {
  enum { LETTERS_AN_INDEL = 32, SLOTS_A_WORD = 16, FEWEST_BITS = 4, MOST_BITS = THRESHOLD(20, 8) };
  scan->bars = bars_for(text);
  scan->discount = (int)max_pos(USUAL_PRICE - price, 0);
  scan->farthest = longest + (longest > LONGEST_SHIFT ? longest / LETTERS_AN_INDEL : 0);
  scan->bits = (int)clamp_pos(bits_in(SLOTS_A_WORD * longest), FEWEST_BITS, MOST_BITS);
  const Pos lanes = (scan->farthest >> LANE_BITS) + 3; /* with one to each side */
  if (LIST_RESERVE(scan->places, (Pos)2 << scan->bits, watch) &&
      LIST_RESERVE(scan->lanes, lanes, watch) &&
      LIST_RESERVE(scan->found, 2 * min_pos(HIT_WINDOW, text.n) + 2, watch)) {
    memset(scan->places.at, 0, sizeof(uint32_t) * 2 << scan->bits);
    memset(scan->lanes.at, 0, sizeof(Lane) * (size_t)lanes);
  }
}

/*
** Periods 1 and 2 are the commonest by chance, and the long ones are many. A repeat with one flaw
** has a hit on each side of it, so at a lower price each is shorter by half the discount.
*/
static int least_shifted(const Bars *bars, Pos p, int discount) {
  enum { FEWEST = 3 };
  if (p > SHORT_HIT) return bars->shifted + 1;
  return (int)max_pos(bars->shifted + (p <= 2) - discount / 2, FEWEST);
}

/* How many letters agree among the 8 * words past the flaw at one end of a hit. */
static ALWAYS_INLINE Pos agreement_beside(Flat text, Hit hit, bool before, int words) {
  return agreement(text, before ? hit.from - 1 - (Pos)8 * words : hit.to + 1, hit.period, words);
}

/* A short hit counts if it pays its price by itself, or scores enough with its better side. */
static bool passes_bars(const Bars *bars, Hit hit, Pos side, int discount) {
  const Pos size = hit.to - hit.from;
  return size >= least_shifted(bars, hit.period, discount) &&
         (size + discount > USUAL_PRICE || size + side + discount >= bars->near);
}

static void judge_short_hit(HitScan *scan, Flat text, Pos x, Pos p, Watch *watch) {
  const Strand s = {text.bytes, false};
  if (is_power_at(s, x, p)) return; /* a run of A is a hit at every period */
  Hit hit = {x, run_end(s, x + p, p, text.n) - p, p, false};
  const Pos side =
      max_pos(agreement_beside(text, hit, true, 1), agreement_beside(text, hit, false, 1));
  if (!passes_bars(scan->bars, hit, side, scan->discount)) return;
  hit.is_weak = !passes_bars(scan->bars, hit, side, 0);
  (void)LIST_PUSH(scan->hits, hit, watch);
}

/*
** The letters at x are those p before. The hit scores twice its letters, both its sides, and a
** bonus if another has just gone by in its lane. Twice the period has twice the hits by chance, and
** twice the room for a good one if it is real. So the bar rises.
*/
static void judge_long_hit(HitScan *scan, Flat text, Pos x, Pos p, Watch *watch) {
  enum {
    FURTHEST = 56, /* that it is followed each way, which is well past any bar */
    OVERLAP = 2,   /* letters that two hits may share, around an indel */
    GAP = 48,      /* and that may lie between them */
    BONUS = 8,
    RISE = 4 /* for each doubling */
  };
  const Strand s = {text.bytes, false};
  const Hit hit = {x - p - extend_left(s, x - p, x, min_pos(x - p, FURTHEST)),
                   x - p + extend_right(s, x - p, x, min_pos(text.n - x, FURTHEST)), p, false};
  Lane *lane = lane_of(scan, p, false);
  const Pos latest = max_pos(lane->latest, lane_of(scan, p, true)->latest);
  const Pos gap = hit.from + p - latest;
  lane->latest = (uint32_t)(hit.to + p);
  const Pos score = 2 * (hit.to - hit.from) + agreement_beside(text, hit, true, 2) +
                    agreement_beside(text, hit, false, 2) +
                    (latest > 0 && gap >= -OVERLAP && gap < GAP ? BONUS : 0);
  if (score >= scan->bars->far + RISE * (bits_in(p - 1) - bits_in(SHORT_HIT)))
    (void)LIST_PUSH(scan->hits, hit, watch);
}

static void find_shifted_hits(HitScan *scan, Flat text, Pos from, Pos to, Watch *watch) {
  uint16_t starts[HIT_WINDOW / 2 + 1];
  uint64_t places[HIT_WINDOW / 64 + 1] = {0};
  uint32_t *periods = memset(scan->found.at, 0, sizeof *periods * (size_t)(to - from));
  const Kernels *kernel = kernels();
  for (Pos p = 1; p <= min_pos(LONGEST_SHIFT, scan->farthest); p++) {
    const int count = kernel->stretches(text.bytes, text.n, from, to, p,
                                        least_shifted(scan->bars, p, scan->discount), starts);
    for (int i = 0; i < count; i++) {
      periods[starts[i]] |= UINT32_C(1) << (p - 1);
      places[starts[i] / 64] |= UINT64_C(1) << starts[i] % 64;
    }
    watch_spend(watch, (to - from) / 8 + WORK_PER_HIT * (Pos)count);
  }
  for (Pos w = 0; 64 * w < to - from; w++) {
    for (; places[w]; places[w] &= places[w] - 1) {
      const Pos x = from + 64 * w + low_zeros(places[w]);
      for (uint32_t bits = periods[x - from]; bits; bits &= bits - 1) {
        const Pos p = low_zeros(bits) + 1;
        if (p <= SHORT_HIT) judge_short_hit(scan, text, x, p, watch);
        if (p > SHORT_HIT) judge_long_hit(scan, text, x + p, p, watch);
      }
    }
  }
}

/* Notes a word's place, and returns the distance back to the last word in that slot. */
static ALWAYS_INLINE uint32_t swap_place(uint32_t *table, int bits, uint64_t word, Pos x) {
  uint32_t *slot = &table[word * MIXER >> (64 - bits)];
  const uint32_t distance = (uint32_t)x - *slot;
  *slot = (uint32_t)x;
  return distance;
}

/* Lists each place with an echo in reach, and its distance, with no branch. Returns the end. */
static uint32_t *list_echoes(const HitScan *scan, Flat text, Pos from, Pos to) {
  uint32_t *table = scan->places.at, *end = scan->found.at, *kept = end;
  const uint32_t farthest = (uint32_t)scan->farthest;
  const uint64_t mask = bits_below((Pos)8 * scan->bars->word);
  const int bits = scan->bits;
  for (Pos x = from, last = min_pos(to - 1, text.n - (Pos)sizeof mask); x <= last; x++) {
    const uint32_t distance = swap_place(table, bits, load64(text.bytes + x) & mask, x);
    end[0] = (uint32_t)x;
    end[1] = distance;
    end += 2 * (size_t)(distance - 1 < farthest);
  }
  for (const uint32_t *echo = kept; echo < end; echo += 2) {
    const uint8_t *at = text.bytes + echo[0];
    const bool is_same = !((load64(at) ^ load64(at - echo[1])) & mask);
    memmove(kept, echo, 2 * sizeof *kept);
    kept += 2 * (size_t)is_same;
  }
  return kept;
}

/* Words side by side that echo at one distance are one hit. */
static void find_echoed_hits(HitScan *scan, Flat text, Pos from, Pos to, Watch *watch) {
  const uint32_t *const end = list_echoes(scan, text, from, to);
  uint32_t *long_table = scan->places.at + ((Pos)1 << scan->bits);
  Pos next = 0, last_close = 0, last_distant = 0;
  for (const uint32_t *echo = scan->found.at; echo < end; echo += 2) {
    const Pos x = echo[0], close = echo[1];
    const uint8_t *at = text.bytes + x;
    if (x != next) last_close = last_distant = 0;
    if (close > LONGEST_SHIFT && close != last_close) judge_long_hit(scan, text, x, close, watch);
    last_close = close;
    next = x + 1;
    if (x + LONG_WORD > text.n) continue;
    const uint64_t word = (load64(at) * MIXER + load64(at + 8)) * MIXER + load64(at + 16);
    const Pos distant = swap_place(long_table, scan->bits, word, x);
    if (distant > max_pos(close, LONGEST_SHIFT) && distant <= scan->farthest &&
        distant != last_distant && memcmp(at, at - distant, LONG_WORD) == 0) {
      judge_long_hit(scan, text, x, distant, watch);
    }
    last_distant = distant;
  }
  watch_spend(watch, 2 * (to - from) + 4 * (end - scan->found.at));
}

void hits_read_window(HitScan *scan, Flat text, Watch *watch) {
  const Pos from = scan->x, to = scan->x = min_pos(from + HIT_WINDOW, text.n);
  scan->hits.count = 0;
  find_shifted_hits(scan, text, from, to, watch);
  if (scan->farthest > LONGEST_SHIFT) find_echoed_hits(scan, text, from, to, watch);
}

void hits_free(HitScan *scan) {
  memory_free(scan->places.at);
  memory_free(scan->lanes.at);
  memory_free(scan->found.at);
  memory_free(scan->hits.at);
}
