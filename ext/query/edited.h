/*
** The edited text E = L w R as a view: it is never written out. L is a prefix of T and R a suffix.
** The view faces the way that makes L the longer, and exists only while |w| < |L| / 2. Otherwise E
** is O(|w|) letters long, and scanning it is within the bound.
**
** The files here share these letters. E has a border of length k, and so the period p:
**
**           |<------- a ------->|    |<- r ->|
**   E       [         L         ][ w ][   R   ]     m letters
**   copy 1  [    b    ][   R   ]                    k = b + r
**   copy 2  |<---- p ---->[    b     ][   R   ]     b is a border of L w
**
** For E = abaab.a.ba, with dots around w, a = 5 and r = 2. The border aba has b = 1 and p = 5.
*/
#ifndef COVER_EDITED_H
#define COVER_EDITED_H

#include "query/query.h"

typedef struct {
  const Index *index;
  const Side *near, *far; /* T from L's end, and from R's */
  Strand w;               /* in the direction of `near` */
  Pos a, size, r;         /* |L|, |w| and |R| */
  Pos m;                  /* |E| */
} Edited;

/* False if there is no view, and the edited text must be scanned. */
static inline bool edited_view(Edited *e, const Index *index, const Edit *edit) {
  const Pos before = edit->start, after = index->text.size - edit->stop;
  const bool mirror = before < after;
  *e = (Edited){index,
                &index->side[mirror],
                &index->side[!mirror],
                strand_of(edit->w, edit->size, mirror),
                max_pos(before, after),
                edit->size,
                min_pos(before, after),
                before + edit->size + after};
  return index->has_tables && 2 * e->size < e->a;
}

static inline bool edited_may_gain(const Edited *e) {
  return may_gain_border(e->near, e->far, e->a, e->size, e->r);
}

/*
** No border of E is longer than this: all but |w R| letters of one repeat the start of T at the end
** of L. Near an end of ordinary text, that leaves only END letters at each end to matter.
*/
static inline Pos edited_reach(const Edited *e) { return e->near->longest + e->size + e->r; }

enum { END = SHORT_TEXT / 3 };

/* Writes out a short text after an edit, in place of a view. */
static ALWAYS_INLINE bool edited_short(Short *s, const Index *index, const Edit *edit) {
  if (!edit_is_short(index, edit->size)) return false;
  short_copy(s, index->text.bytes, index->text.size);
  short_replace(s, edit->start, edit->stop, edit->w, edit->size);
  return true;
}

/* A seam is a place where a known string meets the rest of T. */
typedef struct {
  Walk prefixes;   /* those that end at the seam */
  Pos rest;        /* what follows it is T[rest, n) */
  Pos period, run; /* if not 0: the prefix has this period for this long, whatever T says */
} Seam;

/* The seam between L w and R. Its prefixes are the borders of L w, at least those above a floor. */
INTERNAL Seam edited_seam(const Edited *e, Pos floor);

enum { PICKS_PER_GROUP = 3 };

/*
** Lists, longest first, the members up to limit of a group at the seam that are worth trying, and
** returns how many there are. Among them is the longest that goes on to match all that follows the
** seam, and each that goes on into a copy of a prefix that is not periodic.
*/
INTERNAL int seam_picks(const Seam *seam, Group g, Pos limit, Pos picks[PICKS_PER_GROUP]);

/*
** Feeds w[*done..] to the Morris-Pratt automaton of T, whose state is the top of a walk with no
** floor. Stops when w runs out or the state gets to goal <= n.
*/
INTERNAL void edited_feed(const Edited *e, Walk *walk, Pos *done, Pos goal);

/* False if no border of L w, up to this long, can be followed by R in T. */
static inline bool edited_may_have_border(const Edited *e, Pos top) {
  const Pos n = e->far->n, r = e->r;
  return top > 0 && (top + r > e->a || side_may_have(e->far, n - r - top, n - r - 1, r));
}

/* Whether a border of L w, of length b, followed by R is a border of E. */
INTERNAL bool edited_has_border(const Edited *e, Pos b);

#endif
