/*
** Borders and covers of a plain text, with no index: linear time, no allocation.
*/
#ifndef COVER_PERIODS_H
#define COVER_PERIODS_H

#include "text/search.h"

/*
** A group of borders: the lengths top, top - step, ..., bottom, where step is the shortest period
** of the longest and step <= bottom < 2 * step. The borders of abaabaaba are the groups {6, 3} and
** {1}. A group's members other than its bottom are periodic, so the bottom covers them.
*/
typedef struct {
  Pos top, step, bottom;
} Group;

/* Each top is under 2/3 of the one before, whatever the steps are, and a length is under 2^33. */
enum { MAX_GROUPS = 58 };

/* All the non-empty borders of a text, longest first. */
typedef struct {
  int count;
  Group group[MAX_GROUPS];
} Borders;

static inline Group group_of(Pos top, Pos step) {
  return (Group){top, step, top < 2 * step ? top : top % step + step};
}

/* The longest member up to limit >= bottom. */
static inline Pos group_member(Group g, Pos limit) {
  return limit >= g.top ? g.top : limit - (limit - g.bottom) % g.step;
}

/*
** Walks the borders that may be a shortest cover, from the shortest: the bottom of each group, but
** not one within the range of a shorter, which covers it. `covered` is the range of the last that
** was given, and *group starts as the number of groups. Returns the next, or 0 after the last.
*/
static inline Pos next_superprimitive(const Borders *borders, int *group, Pos covered) {
  while (*group > 0) {
    const Pos c = borders->group[--*group].bottom;
    if (c > covered) return c;
  }
  return 0;
}

INTERNAL void text_borders(Strand text, Pos n, Borders *borders, Watch *watch);

/* The length of the longest prefix that text[0, c) covers: its range. */
INTERNAL Pos text_range(Strand text, Pos n, Pos c, Watch *watch);

/* The length of the shortest cover. */
INTERNAL Pos text_cover(Strand text, Pos n, Watch *watch);

/* The members of a group that cover the text are its shortest ones. Finds the longest, or 0. */
INTERNAL void text_covers(Strand text, Pos n, const Borders *borders, Pos longest[MAX_GROUPS],
                          Watch *watch);

#endif
