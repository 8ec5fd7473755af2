/*
** Builds the hulls, and walks down them.
*/
#include "bio/alleles/spans.h"

enum { GROUP = THRESHOLD(8, 2) };

void spans_index(SpanIndex *index, const void *list, Pos count, SpanOf *span_of, Watch *watch) {
  for (index->leaves = 1; index->leaves * GROUP < count;) index->leaves *= 2;
  index->count = LIST_RESERVE(index->hulls, 2 * index->leaves, watch) ? count : 0;
  Span *at = index->hulls.at;
  for (Pos k = 2 * index->leaves - 1; k > 0 && index->count > 0; k--) {
    const Pos first = (k - index->leaves) * GROUP;
    at[k] = first < 0 ? span_hull(at[2 * k], at[2 * k + 1]) : (Span){ENDLESS, -ENDLESS};
    for (Pos i = first; i >= 0 && i < min_pos(first + GROUP, count); i++)
      at[k] = span_hull(at[k], span_of(list, i));
  }
}

Pos spans_skip(const SpanIndex *index, Pos i, Span wanted) {
  if (i % GROUP > 0 || i >= index->count) return min_pos(i, index->count);
  for (Pos k = i > 0 ? index->leaves + i / GROUP : 1;;) {
    if (!spans_meet(index->hulls.at[k], wanted)) {
      k >>= low_zeros(~(uint64_t)k); /* up to a left child, and then over to the right one */
      if (k++ == 0) return index->count;
    } else if (k >= index->leaves) {
      return (k - index->leaves) * GROUP;
    } else {
      k *= 2;
    }
  }
}
