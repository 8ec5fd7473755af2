/*
** The partial covers of a text: for each length, the substring whose copies cover the most
** positions, if that is more than any shorter one covers.
**
**   abaababbaaba     a covers 7, ab 8, aba 9, baaba 10, and so on up to the whole text
*/
#ifndef COVER_PARTIALS_H
#define COVER_PARTIALS_H

#include "repeats/seeds/substrings.h"

/* The substring of length k at `start` covers base + slope * k positions. */
typedef struct {
  Small start, base, slope;
} Line;

/* All zeros has no rows. */
typedef struct {
  Visitor visitor;
  Small n;                      /* the length of the text */
  Small longest;                /* of the substrings that have several copies */
  Line *lines;                  /* the best that are known, up to that length: a Li Chao tree */
  Small *most;                  /* the most that lengths up to k cover: a Fenwick tree */
  Small start, length, covered; /* the current row, in letters */
} Partials;

/* For up to MOST_SORTED_LETTERS. False if memory ran out or the watch stopped. */
INTERNAL bool partials_find(Partials *partials, const Text *text, Watch *watch);
INTERNAL bool partials_next(Partials *partials, Watch *watch);
INTERNAL void partials_free(Partials *partials); /* also after a failure */

#endif
