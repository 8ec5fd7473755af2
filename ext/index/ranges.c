/*
** Builds RANGES. The copies of T[0, c) form a chain from position 0 for as long as each starts by
** the end of the one before. Both halves of this file follow the chains of many lengths at once.
*/
#include "index/draft.h"

#include <stdlib.h>

/* Adds a record unless it repeats the value before it. */
static void add_range(Bytes *ranges, Pos c, Pos last, Watch *watch) {
  if (last != (ranges->count ? load32(ranges->at + ranges->count - 4) : 0)) {
    records_add(ranges, c, last, watch);
  }
}

/* The chains of the lengths under TAU, which are followed together, a block of starts at a time. */
typedef struct {
  uint8_t prefix[BLOCK];  /* T's first letters */
  uint64_t unbroken;      /* a bit for each length that is still followed */
  Pos end[TAU];           /* how far each chain has got */
  uint64_t copies[BLOCK]; /* of each length, in the block; but not the one at 0 */
} ShortChains;

/* Fills in the copies, and returns a bit for each length that may have one. */
static uint64_t find_copies(ShortChains *chains, const Side *side, Pos base) {
  uint8_t window[2 * BLOCK] = {0};
  const Pos longest = BLOCK - 1 - high_zeros(chains->unbroken);
  strand_copy(strand_from(side->text, base), min_pos(side->n - base, BLOCK + longest), window);
  return bits_below(1 +
                    kernels()->copies(window, chains->prefix, longest, base == 0, chains->copies));
}

/* A copy of length c at s <= c makes the length s + c periodic. These are in the first block. */
static uint64_t periodic_lengths(const ShortChains *chains, uint64_t lengths) {
  uint64_t periodic = 0;
  for (; lengths; lengths &= lengths - 1) {
    const int c = low_zeros(lengths), s = low_zeros(chains->copies[c]);
    periodic |= (uint64_t)(s <= c) << s << c;
  }
  return periodic;
}

static void follow_block(ShortChains *chains, uint64_t found, Pos base, Pos n) {
  for (uint64_t lengths = chains->unbroken; lengths; lengths &= lengths - 1) {
    const Pos c = low_zeros(lengths);
    const uint64_t starts = found >> c & 1 ? chains->copies[c] & bits_below(n - c - base + 1) : 0;
    const uint64_t gaps = ~(spread_bits(starts, c) | bits_below(chains->end[c] - base));
    chains->end[c] = base + (gaps ? low_zeros(gaps) : BLOCK - 1 - high_zeros(starts) + c);
    chains->unbroken ^= (uint64_t)(gaps != 0) << c;
  }
}

/* Sets the end of each chain that is still followed, as if it had a copy at x. */
static void take_up_chains(ShortChains *chains, Pos x) {
  for (uint64_t lengths = chains->unbroken; lengths; lengths &= lengths - 1) {
    chains->end[low_zeros(lengths)] = x + low_zeros(lengths);
  }
}

/* Over a long match with the start of T, a chain goes as it went there. So it gets to within two
** copies of the match's end, and the blocks before that need not be read. */
static void short_ranges(const Side *side, Bytes *ranges, Watch *watch) {
  const Table *matches = &side->table[MATCHES];
  ShortChains chains;
  strand_copy(side->text, TAU - 1, chains.prefix);
  chains.unbroken = bits_below(TAU) & ~bits_below(1);
  uint64_t found = find_copies(&chains, side, 0);
  const uint64_t wanted = chains.unbroken & ~periodic_lengths(&chains, chains.unbroken & found);
  const uint64_t followed = chains.unbroken = wanted & found;
  take_up_chains(&chains, 0);
  for (Pos base = 0, record = 0, reach = side->run;; found = find_copies(&chains, side, base)) {
    follow_block(&chains, found, base, side->n);
    if (!chains.unbroken || watch_spend(watch, (Pos)4 * BLOCK)) break;
    for (base += BLOCK; record < matches->count && pair_key(matches, record) < base; record++) {
      reach = max_pos(reach, pair_key(matches, record) + pair_value(matches, record));
    }
    if (reach - (Pos)2 * TAU > base) {
      base = reach - (Pos)2 * TAU;
      take_up_chains(&chains, base);
    }
  }
  for (uint64_t lengths = followed; lengths; lengths &= lengths - 1) {
    add_range(ranges, low_zeros(lengths), chains.end[low_zeros(lengths)] - low_zeros(lengths),
              watch);
  }
  if (wanted != followed) add_range(ranges, low_zeros(wanted ^ followed), 0, watch);
}

/* The lengths from TAU up, one bit each, and what is known of their chains. */
typedef struct {
  uint64_t *settled; /* the chain is broken, or the prefix is periodic */
  Bytes ends;        /* (c, last copy) for each stretch of lengths that broke together */
  Watch *watch;
} Chains;

/* The first length in [c, end) whose bit differs from `fill`, which is all ones or all zeros. */
static Pos skip_bits(const uint64_t *bits, Pos c, Pos end, uint64_t fill) {
  for (; c < end; c = (c | 63) + 1) {
    const uint64_t ahead = (bits[c / 64] ^ fill) >> c % 64;
    if (ahead) return min_pos(c + low_zeros(ahead), end);
  }
  return end;
}

static void settle(Chains *chains, Pos c, Pos end) {
  for (; c < end; c = (c | 63) + 1) {
    chains->settled[c / 64] |= UINT64_MAX >> (64 - min_pos(end - c, 64)) << c % 64;
  }
}

/* The chains of the lengths in [c, end) that got this far end at x. False if there is none. */
static bool break_chains(Chains *chains, Pos c, Pos end, Pos x) {
  const Pos before = chains->ends.count;
  while ((c = skip_bits(chains->settled, c, end, UINT64_MAX)) < end) {
    records_add(&chains->ends, c, x, chains->watch);
    settle(chains, c, skip_bits(chains->settled, c, end, 0));
  }
  return chains->ends.count > before;
}

/* Each border record x with a match of x letters or more makes the lengths from 2x on periodic. */
static void settle_periodic(const Side *side, Chains *chains) {
  const Table *borders = &side->table[BORDERS];
  settle(chains, 0, side->run + 1);
  for (Pos i = 0; i < borders->count; i++) {
    settle(chains, 2 * pair_value(borders, i), min_pos(pair_key(borders, i), side->longest) + 1);
  }
}

typedef struct {
  uint32_t x, z; /* a record of MATCHES */
} Match;

/* The shortest lengths that are not settled: [from, to), and then none before `next`. */
typedef struct {
  Pos from, to, next;
} Open;

static Open first_open(const Chains *chains, Pos from, Pos end) {
  from = skip_bits(chains->settled, from, end, UINT64_MAX);
  const Pos to = skip_bits(chains->settled, from, min_pos(end, from + TAU), 0);
  return (Open){from, to,
                skip_bits(chains->settled, to, min_pos(end, to + (Pos)16 * TAU), UINT64_MAX)};
}

/*
** The stack holds the matches that no later one has equalled, so the latest copy of each length is
** on it. A new match breaks the chains that are shorter than the gap back to their latest copy.
** Length c meets at most n / c such gaps, and a word holds 64 lengths: O(n) word operations.
*/
static void sweep_matches(const Side *side, Chains *chains, Match *stack, Watch *watch) {
  const Table matches = side->table[MATCHES];
  Open open = first_open(chains, TAU, side->longest + 1);
  Pos height = 0;
  stack[height++] = (Match){0, (uint32_t)side->longest};
  for (Pos i = 0; i <= matches.count && (i % 256 || !watch_spend(watch, 2048)); i++) {
    const Pos x = i < matches.count ? pair_key(&matches, i) : 2 * side->n;
    Pos z = i < matches.count ? pair_value(&matches, i) : side->longest;
    if (z < open.next) z = min_pos(z, open.to - 1); /* the rest of it can break nothing */
    for (Pos c = open.from; height > 0;) {
      const Pos latest = stack[height - 1].x, reach = stack[height - 1].z;
      const Pos end = min_pos(min_pos(reach, z) + 1, x - latest);
      if (c < end && break_chains(chains, c, end, latest)) {
        open = first_open(chains, open.from, side->longest + 1);
      }
      if (reach <= z) height--;
      if (reach >= z) break;
      c = max_pos(open.from, reach + 1);
    }
    stack[height++] = (Match){(uint32_t)x, (uint32_t)z};
  }
}

static int compare_keys(const void *a, const void *b) {
  return (load32(a) > load32(b)) - (load32(a) < load32(b));
}

/* There are O(n / TAU) records and log n < TAU, so sorting them keeps the build linear. */
static void long_ranges(const Side *side, Bytes *ranges, Watch *watch) {
  const Pos bytes = 8 * (side->longest / 64 + 1);
  Chains chains = {memory_resize(NULL, bytes), {0}, watch};
  Match *stack = memory_resize(NULL, (side->table[MATCHES].count + 2) * (Pos)sizeof *stack);
  if (chains.settled && stack) {
    memset(chains.settled, 0, (size_t)bytes);
    settle_periodic(side, &chains);
    sweep_matches(side, &chains, stack, watch);
  } else {
    watch_run_out(watch);
  }
  const Table ends = records_table(&chains.ends, PAIR);
  if (ends.count > 0) qsort(chains.ends.at, (size_t)ends.count, 8, compare_keys);
  for (Pos i = 0; i < ends.count; i++)
    add_range(ranges, pair_key(&ends, i), pair_value(&ends, i), watch);
  memory_free(chains.settled);
  memory_free(chains.ends.at);
  memory_free(stack);
}

void draft_ranges(Draft *draft) {
  const Side *side = &draft->side;
  Bytes *ranges = &draft->list[RANGES];
  short_ranges(side, ranges, draft->watch);
  if (side->table[MATCHES].count > 0) long_ranges(side, ranges, draft->watch);
  if (side->longest < side->n) add_range(ranges, side->longest + 1, 0, draft->watch);
}
