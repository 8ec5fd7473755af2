/*
** Builds the hulls, and walks down them.
*/
#include "bio/alleles/spans.h"

enum { FAN = THRESHOLD(8, 2), MOST_LEVELS = 64 };

static Pos hulls_over(Pos count) { return (count + FAN - 1) / FAN; }

void spans_index(SpanIndex *index, const void *list, Pos count, SpanOf *span_of, Watch *watch) {
  index->count = index->hulls.count = 0;
  if (!LIST_RESERVE(index->hulls, count / (FAN - 1) + MOST_LEVELS, watch)) return;
  index->count = count;
  for (const Span *below = NULL; count > FAN; count = hulls_over(count)) {
    Span *level = index->hulls.at + index->hulls.count;
    for (Pos i = 0; i < count; i++) {
      const Span span = below ? below[i] : span_of(list, i);
      level[i / FAN] = i % FAN ? span_hull(level[i / FAN], span) : span;
    }
    index->hulls.count += hulls_over(count);
    below = level;
  }
}

void spans_find(const SpanIndex *index, const void *list, SpanOf *span_of, Span wanted,
                Numbers *found, Watch *watch) {
  struct {
    const Span *hulls; /* none at the lowest level, which is the list */
    Pos count;
    Pos next, end; /* those that are left to look at */
  } levels[MOST_LEVELS], *top = levels, *level;
  top->hulls = NULL;
  top->count = index->count;
  for (; top->count > FAN; top++) {
    top[1].hulls = top->hulls ? top->hulls + top->count : index->hulls.at;
    top[1].count = hulls_over(top->count);
  }
  top->next = 0;
  top->end = top->count;
  for (level = top; level <= top;) {
    Pos i = level->next;
    while (i < level->end && !spans_meet(level->hulls ? level->hulls[i] : span_of(list, i), wanted))
      i++;
    level->next = i + 1;
    if (i >= level->end) {
      level++;
    } else if (level > levels) {
      level--;
      level->next = i * FAN;
      level->end = min_pos(level->next + FAN, level->count);
    } else if (!LIST_PUSH(*found, i, watch)) {
      return;
    }
  }
}
