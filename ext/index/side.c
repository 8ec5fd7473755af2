/*
** Look-ups in the tables of a side. One takes constant time; a walk down the groups, O(log n).
*/
#include "index/side.h"

/* A scale has at most 9 copies or runs to report, with up to 3 records for each. */
enum { CENTRES_PER_SCALE = 32 };

enum { RANGES_AT_ONCE = THRESHOLD(32, 2) };

Pos side_long_match(const Side *side, Pos x) {
  const Table *matches = &side->table[MATCHES];
  const Pos i = pair_rank(matches, x) - 1;
  const Pos start = i < 0 ? 0 : pair_key(matches, i), z = i < 0 ? side->n : pair_value(matches, i);
  if (start == x) return z;
  /* In a run: after its record the match ends with the run, and before it with the first run. */
  const Pos rest = start + min_pos(z, side->run) - x;
  return rest >= TAU ? rest : side->run;
}

bool side_has_listed(const Side *side, Pos from, Pos to, Pos size) {
  const Table *matches = &side->table[MATCHES];
  for (Pos i = pair_rank(matches, to) - 1; i >= 0 && pair_key(matches, i) >= from; i--) {
    COUNT(bytes, 8);
    if (pair_value(matches, i) >= size) return true;
  }
  return false;
}

/* The longest prefix, up to limit < min(y, TAU), that ends at y. */
static Pos longest_short(Walk *walk, Pos y, Pos limit) {
  const Side *side = walk->side;
  COUNT(lookups, 1);
  if (side->n < BLOCK) { /* only with the tiny thresholds of the tests */
    while (extend_right(side->text, 0, y - limit, limit) < limit) limit--;
    return limit;
  }
  if (!walk->short_ones) walk->short_ones = kernels()->overlaps(side->text, side->n, y, limit);
  return limit - high_zeros(walk->short_ones << (63 - limit));
}

Pos walk_border(Walk *walk, Pos k) {
  const Side *side = walk->side;
  const Table *borders = &side->table[BORDERS];
  const Pos i = k > TAU ? pair_rank(borders, k - 1) : borders->count;
  if (i < borders->count) {
    Pos x = pair_value(borders, i);
    if (x >= IN_RUN) {
      x -= IN_RUN;
      x += round_up(max_pos(k - side->run - x, 0), max_pos(side->period, 1));
    }
    if (x > 0 && k - x >= TAU) return k - x;
  }
  return longest_short(walk, k, min_pos(k, TAU) - 1);
}

/* The same for a limit within T's first run. Such a prefix is a short one and some more periods. */
static Pos longest_in_run(Walk *walk, Pos y, Pos limit) {
  const Side *side = walk->side;
  const Pos b = longest_short(walk, y, min_pos(limit, TAU - 1)), q = side->period;
  if (b + q < TAU || b < q) return b;
  return b + extend_left(side->text, y - b, y - b + q, limit - b) / q * q;
}

/* The same for any limit < y that is NEARBY. MATCHES lists the prefixes that outlast that run. */
static Pos longest_nearby(Walk *walk, Pos y, Pos limit) {
  const Table *matches = &walk->side->table[MATCHES];
  const Pos unlisted = max_pos(TAU - 1, walk->side->run);
  Pos i = limit <= unlisted ? matches->count : pair_rank(matches, y - limit - 1);
  for (; i < matches->count && pair_key(matches, i) < y - unlisted; i++) {
    const Pos length = y - pair_key(matches, i);
    COUNT(bytes, 8);
    if (pair_value(matches, i) >= length) return min_pos(length, limit);
  }
  return longest_in_run(walk, y, min_pos(limit, unlisted));
}

Walk side_walk(const Side *side, Pos y, Pos limit) {
  Walk walk = {.side = side};
  walk_to(&walk, limit <= NEARBY ? longest_nearby(&walk, y, limit) : y);
  while (walk.top > limit && walk_group(&walk).bottom > limit) walk_on(&walk);
  if (walk.top > limit) walk_to(&walk, group_member(walk.group, limit));
  return walk;
}

void side_borders(const Side *side, Pos k, Borders *borders) {
  borders->count = 0;
  for (Walk walk = side_walk(side, k, k - 1); walk.top; walk_on(&walk)) {
    borders->group[borders->count++] = walk_group(&walk);
  }
}

Pos side_range(const Side *side, Pos c) {
  const Table *ranges = &side->table[RANGES];
  const Pos i = pair_rank(ranges, c) - 1;
  return i < 0 ? c : min_pos(c + pair_value(ranges, i), side->n);
}

Pos side_first_to_reach(const Side *side, Pos c, Pos goal) {
  const Table *ranges = &side->table[RANGES];
  Pos i = pair_rank(ranges, c);
  for (const Pos end = min_pos(i + RANGES_AT_ONCE, ranges->count);; c = pair_key(ranges, i++)) {
    const Pos enough = max_pos(c, (goal - (i > 0 ? pair_value(ranges, i - 1) : 0)) / 2 + 1);
    COUNT(bytes, 8);
    if (i == ranges->count || enough < pair_key(ranges, i)) return enough;
    if (i == end) return c;
  }
}

bool side_centre_agrees(const Side *side, Pos k, Pos from, Pos to) {
  const Table *centres = &side->table[CENTRES];
  const Pos end = table_rank(centres, CENTRE_WORDS, min_pos(k, side->n)), shift = side->n - k;
  for (Pos i = end - 1; i >= max_pos(end - CENTRES_PER_SCALE, 0); i--) {
    Pos r[CENTRE_WORDS];
    for (int word = 0; word < CENTRE_WORDS; word++) {
      r[word] = table_word(centres, CENTRE_WORDS, i, word);
    }
    if (r[CENTRE_LONGEST] < k) break;
    if (r[CENTRE_FROM] <= from && to <= r[CENTRE_TO] && r[CENTRE_COPY_FROM] <= from + shift &&
        to + shift <= r[CENTRE_COPY_TO] &&
        (shift - r[CENTRE_SHIFT]) % max_pos(r[CENTRE_STEP], 1) == 0) {
      return true;
    }
  }
  return false;
}
