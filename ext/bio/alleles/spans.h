/*
** Stretches of a sequence, and finding those in a list that meet another.
*/
#ifndef COVER_SPANS_H
#define COVER_SPANS_H

#include "text/list.h"

/* The bases [from, to). If it is empty, the place between two. */
typedef struct {
  Pos from, to;
} Span;

#define ENDLESS ((Pos)1 << 61) /* beyond any position, with room to add two */

static inline Pos span_size(Span s) { return s.to - s.from; }
static inline Span span_moved(Span s, Pos by) { return (Span){s.from + by, s.to + by}; }
static inline Span span_widened(Span s, Pos by) { return (Span){s.from - by, s.to + by}; }
static inline Span span_hull(Span a, Span b) {
  return (Span){min_pos(a.from, b.from), max_pos(a.to, b.to)};
}

/* The part of a in b; or the nearer edge of b. */
static inline Span span_within(Span a, Span b) {
  return (Span){clamp_pos(a.from, b.from, b.to), clamp_pos(a.to, b.from, b.to)};
}

/* Spans that only touch do meet, but do not overlap. */
static inline bool spans_meet(Span a, Span b) { return a.from <= b.to && b.from <= a.to; }
static inline bool spans_overlap(Span a, Span b) { return a.from < b.to && b.from < a.to; }
static inline Pos spans_share(Span a, Span b) { return span_size(span_within(a, b)); }
static inline bool spans_equal(Span a, Span b) { return a.from == b.from && a.to == b.to; }
static inline bool span_holds(Span a, Span b) { return a.from <= b.from && b.to <= a.to; }

/*
** For a list of spans that is roughly in order: the hull of each 8 of them, in a binary tree. A
** search skips each hull that it does not meet, so one long span costs only the searches that it
** does meet.
*/
typedef struct {
  LIST(Span) hulls; /* node k has the children 2k and 2k + 1 */
  Pos leaves, count;
} SpanIndex;

typedef Span SpanOf(const void *list, Pos i);

INTERNAL void spans_index(SpanIndex *index, const void *list, Pos count, SpanOf *span_of,
                          Watch *watch);

/* No span from i up to the result meets this one. After the last, the result is `count`. */
INTERNAL Pos spans_skip(const SpanIndex *index, Pos i, Span wanted);

#endif
