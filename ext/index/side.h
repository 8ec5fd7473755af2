/*
** A side is the text T read from one end, with the tables that are anchored at that end.
**
** Matches shorter than TAU letters are not stored: a vector compare finds them on the text itself.
** Longer ones start more than TAU / 2 apart, unless T begins with a run, that is, TAU letters with
** a period up to TAU / 2. Then they also come in runs, and a record or two stands for each.
**
** The tables are untrusted. Whatever they hold, each look-up returns a length that fits the text.
*/
#ifndef COVER_SIDE_H
#define COVER_SIDE_H

#include "index/table.h"
#include "text/periods.h"

enum { TAU = THRESHOLD(64, 4) };

/*
** With TAU = 4, the forward side of abaababaabaab holds:
**
**   x        0 1 2 3 4 5 6 7 8 9 10 11 12
**   T        a b a a b a b a a b a  a  b
**   Z[x]       0 1 3 0 6 0 1 5 0 1  2  0
**
**   MATCHES  (5, 6) (8, 5)     the two Z of 4 or more
**   BORDERS  (11, 5) (13, 8)   so B[10] is 10 - 5, and B[12] is 12 - 8
**   RANGES   (3, 8) ...        aba chains through 0, 3, 5 and 8, so its range is 8 + 3
*/
enum {
  /* The prefix table Z, as (x, Z[x]) where Z[x] >= TAU. Of the copies of T's first run that lie in
  ** a longer run, only the first that reaches that run's end is listed. */
  MATCHES,

  /* The border array B, as (x + Z[x], x) where that sum is greater than at any smaller x > 0. B[k]
  ** is k - x for the first key that reaches k. IN_RUN marks a record that also stands for
  ** x + period, x + 2 * period and so on, at each of which Z is the length of the first run. */
  BORDERS,

  /* Ranges, as (c, x): from length c until the next key, the chain of copies of T[0, c) has its
  ** last copy at x. Before the first key x is 0. For a periodic prefix x means nothing. */
  RANGES,

  /* Long matches between the middles of a prefix and a suffix of equal length: see centres.c. */
  CENTRES,

  TABLES
};

#define IN_RUN ((Pos)1 << 31)

/* A CENTRES record: where T[from, to) and T[copy_from, copy_to) overlap, they agree at this shift,
** and at every shift that differs from it by a multiple of step. */
enum {
  CENTRE_SHORTEST, /* the key: the record serves prefixes from this length */
  CENTRE_LONGEST,  /* to this */
  CENTRE_SHIFT,
  CENTRE_STEP,
  CENTRE_FROM,
  CENTRE_TO,
  CENTRE_COPY_FROM,
  CENTRE_COPY_TO,
  CENTRE_WORDS
};

enum {
  CENTRE_MIN = THRESHOLD(2048, 32), /* a match up to this long is compared directly, */
  CENTRE_PER_LETTER = 64            /* and so is one up to this many times as long as w */
};

static inline Pos table_width(int table) { return table == CENTRES ? CENTRE_WORDS : PAIR; }

typedef struct {
  Strand text;         /* T */
  Pos n;               /* its length */
  Pos period, run;     /* the period and length of the run that T begins with, or both 0 */
  Pos longest;         /* no Z[x] with x > 0 is greater */
  Table table[TABLES]; /* as above */
} Side;

/* Z[x], for a position where TAU letters are known to match. */
INTERNAL Pos side_long_match(const Side *side, Pos x);

/* Z[x], the length of the common prefix of T and T[x, n), but no more than limit <= n - x. */
static ALWAYS_INLINE Pos side_match(const Side *side, Pos x, Pos limit) {
  const Pos matched = extend_right(side->text, 0, x, min_pos(limit, TAU));
  return matched < TAU ? matched : min_pos(limit, side_long_match(side, x));
}

/* Reading the records of a stretch this long, one after another, costs about one look-up. */
enum { NEARBY = THRESHOLD(1024, 16) };

/* Whether MATCHES has a record for each copy of T[0, size) in [from, to], and few others. */
static inline bool side_lists(const Side *side, Pos from, Pos to, Pos size) {
  return size >= TAU && size > side->run && from > 0 && to - from <= NEARBY;
}

/* If it does: whether there is such a copy. */
INTERNAL bool side_has_listed(const Side *side, Pos from, Pos to, Pos size);

/* Whether T[0, size) occurs at x <= n - size. A long copy is found with no look at the text. */
static ALWAYS_INLINE bool side_occurs(const Side *side, Pos x, Pos size) {
  if (!side_lists(side, x, x, size)) return side_match(side, x, size) == size;
  const Table *matches = &side->table[MATCHES];
  const Pos i = pair_rank(matches, x) - 1;
  return i >= 0 && pair_key(matches, i) == x && pair_value(matches, i) >= size;
}

/* False only if there is no copy. */
static inline bool side_may_have(const Side *side, Pos from, Pos to, Pos size) {
  return !side_lists(side, from, to, size) || side_has_listed(side, from, to, size);
}

/*
** Walks down the prefixes of T that end at one place, a group at a time. Each is a border of those
** before it, so one vector scan finds all that are shorter than TAU.
*/
typedef struct {
  const Side *side;
  Pos top;             /* the longest that has yet to be passed; 0 after the last */
  Group group;         /* its group, if that has been looked up */
  uint64_t short_ones; /* a bit for each of their lengths; 0 until they are needed */
  Pos floor;           /* the walk ends at a top that is no longer than this */
} Walk;

/* B[k], the longest border of T[0, k), for any k > 0 that the walk has yet to pass. */
INTERNAL Pos walk_border(Walk *walk, Pos k);

static inline void walk_to(Walk *walk, Pos top) { walk->top = top > walk->floor ? top : 0; }

static inline Group walk_group(Walk *walk) {
  const Pos top = walk->top;
  if (walk->group.top != top) walk->group = group_of(top, top - walk_border(walk, top));
  return walk->group;
}

static inline void walk_on(Walk *walk) {
  const Group g = walk_group(walk);
  walk_to(walk, g.top == g.bottom ? g.top - g.step : walk_border(walk, g.bottom));
}

/* Whether a walk has a bit for every prefix that is left, and room for them to grow. */
static inline bool walk_is_short(const Walk *walk) {
  return walk->short_ones && walk->top < TAU - 1;
}

/* Moves such a walk one letter on: those that this letter follows grow, and the rest drop out. */
static inline void walk_past(Walk *walk, uint8_t letter) {
  const uint64_t top = UINT64_C(1) << walk->top, all = (walk->short_ones & (top - 1)) | top;
  walk->short_ones = (all & kernels()->places(walk->side->text, letter)) << 1 | 1;
  walk->top = BLOCK - 1 - high_zeros(walk->short_ones);
  walk->group.top = 0;
}

/* A walk that starts at the longest prefix, up to limit < y, that ends at y. */
INTERNAL Walk side_walk(const Side *side, Pos y, Pos limit);

static inline Pos side_border(const Side *side, Pos k) {
  return walk_border(&(Walk){.side = side}, k);
}

/* No prefix from c up to the result has a chain that gets within its length of `goal`, unless it is
** periodic. */
INTERNAL Pos side_first_to_reach(const Side *side, Pos c, Pos goal);

/* All the borders of T[0, k), for k in [1, n]. */
INTERNAL void side_borders(const Side *side, Pos k, Borders *borders);

/* The length of the longest prefix that T[0, c) covers, unless T[0, c) is periodic. */
INTERNAL Pos side_range(const Side *side, Pos c);

/* Whether T[0, k) and T[n - k, n) agree on [from, to), for the spans that centres.c lists. */
INTERNAL bool side_centre_agrees(const Side *side, Pos k, Pos from, Pos to);

#endif
