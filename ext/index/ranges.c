/*
** Builds RANGES. The copies of T[0, c) form a chain from position 0 for as long as each starts by
** the end of the one before. Both halves of this file follow the chains of many lengths at once.
*/
#include "index/draft.h"

#include <stdlib.h>

/* Adds a record unless it repeats the value before it. */
static void add_range(List *ranges, Pos c, Pos last) {
  if (last != (ranges->size ? load32(ranges->bytes + ranges->size - 4) : 0)) {
    list_add(ranges, c, last);
  }
}

/* The last copy that those in the finder's block reach from x, by steps whose bits are set. */
static Pos skip_known_steps(const Finder *finder, Pos x, uint64_t steps) {
  if ((uint64_t)(x - finder->hits.base) >= BLOCK) return x;
  const uint64_t copies = finder->hits.mask >> (x - finder->hits.base);
  uint64_t linked = 0;
  for (steps &= (UINT64_C(2) << finder->size) - 1; steps; steps &= steps - 1)
    linked |= copies >> low_zeros(steps);
  return copies & 1 ? x + low_zeros(copies & ~linked) : x;
}

/* Over a long match with the start of T, every chain goes as it went there. So from the copy at x
** it gets to one near the match's end. *record moves on through MATCHES. */
static Pos skip_long_match(const Side *side, Finder *finder, Pos x, Pos *record) {
  const Table *matches = &side->table[MATCHES];
  while (*record < matches->count && pair_key(matches, *record) < x) ++*record;
  if (*record == matches->count || pair_key(matches, *record) > x) return x;
  const Pos last = x + pair_value(matches, *record) - finder->size;
  if (last < x + 4 * finder->size) return x;
  return max_pos(x, finder_next(finder, last - finder->size + 1, last));
}

/*
** Lengths under TAU. Only the longest prefix whose chain is unbroken is followed. The distance from
** one of its copies to the next fixes the letters between them, so the shorter prefixes need
** following only the first time that each distance turns up.
*/
static void short_ranges(const Side *side, List *ranges, Watch *watch) {
  Pos last[TAU] = {0}, x = 0, repeated = 0, record = 0;
  bool periodic[TAU] = {false}, broken[TAU] = {false};
  uint64_t seen = 0; /* a bit for each distance */
  for (Pos s = 1; s < TAU; s++) {
    const Pos z = extend_right(side->text, 0, s, min_pos(TAU - 1, side->n - s));
    repeated = max_pos(repeated, z);
    for (Pos c = 2 * s; c <= min_pos(s + z, TAU - 1); c++) periodic[c] = broken[c] = true;
  }
  for (Pos c = repeated; c > 0; c--) {
    if (broken[c]) continue;
    Finder finder = finder_of(side->text, c, side->text, side->n, watch);
    for (Pos next; (next = finder_next(&finder, x + 1, x + c)) != NOWHERE; x = next) {
      const Pos step = next - x;
      if (seen >> step & 1) {
        if (c <= BLOCK / 4) next = skip_known_steps(&finder, next, seen);
        next = skip_long_match(side, &finder, next, &record);
        continue;
      }
      seen |= UINT64_C(1) << step;
      for (Pos shorter = 1; shorter < min_pos(c, step); shorter++) {
        if (broken[shorter]) continue;
        Finder prefix = finder_of(side->text, shorter, side->text, side->n, NULL);
        last[shorter] = finder_chain(&prefix, x, next);
        broken[shorter] = last[shorter] < next;
      }
      next += (run_end(side->text, next + c, step, side->n) - (next + c)) / step * step;
    }
    last[c] = x;
  }
  for (Pos c = 1; c < TAU; c++) {
    if (!periodic[c]) add_range(ranges, c, last[c]);
  }
}

/* The lengths from TAU up, one bit each, and what is known of their chains. */
typedef struct {
  uint64_t *settled; /* the chain is broken, or the prefix is periodic */
  List ends;         /* (c, last copy) for each stretch of lengths that broke together */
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
  const Pos before = chains->ends.size;
  while ((c = skip_bits(chains->settled, c, end, UINT64_MAX)) < end) {
    list_add(&chains->ends, c, x);
    settle(chains, c, skip_bits(chains->settled, c, end, 0));
  }
  return chains->ends.size > before;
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
static void long_ranges(const Side *side, List *ranges, Watch *watch) {
  const Pos bytes = 8 * (side->longest / 64 + 1);
  Chains chains = {memory_resize(NULL, bytes), {0}};
  Match *stack = memory_resize(NULL, (side->table[MATCHES].count + 2) * (Pos)sizeof *stack);
  if (chains.settled && stack) {
    memset(chains.settled, 0, (size_t)bytes);
    settle_periodic(side, &chains);
    sweep_matches(side, &chains, stack, watch);
  }
  const Table ends = list_table(&chains.ends, PAIR);
  if (ends.count > 0) qsort(chains.ends.bytes, (size_t)ends.count, 8, compare_keys);
  for (Pos i = 0; i < ends.count; i++) add_range(ranges, pair_key(&ends, i), pair_value(&ends, i));
  ranges->failed |= !chains.settled || chains.ends.failed || !stack;
  memory_free(chains.settled);
  memory_free(chains.ends.bytes);
  memory_free(stack);
}

void draft_ranges(Draft *draft) {
  const Side *side = &draft->side;
  List *ranges = &draft->list[RANGES];
  short_ranges(side, ranges, draft->watch);
  if (side->table[MATCHES].count > 0) long_ranges(side, ranges, draft->watch);
  if (side->longest < side->n) add_range(ranges, side->longest + 1, 0);
}
