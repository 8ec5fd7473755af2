/*
** Narrows the one-character edits of a text to a few that include every repair. Of those that give
** the same text, only the leftmost is listed.
*/
#ifndef COVER_SUSPECTS_H
#define COVER_SUSPECTS_H

#include "query/query.h"
#include "text/list.h"

/* An Edit, in half the room. */
typedef struct {
  const uint8_t *w;      /* points into the text */
  uint32_t start;        /* in bytes, as are these two: */
  uint8_t removed, size; /* of the letter that goes, and of the one that comes */
} Suspect;

/* A superprimitive border of T that does not cover it. */
typedef struct {
  Pos size;
  Pos range[2]; /* forward and backward */
} FailedCover;

typedef struct {
  const Index *index;
  int failed_count;               /* how many */
  FailedCover failed[MAX_GROUPS]; /* shortest first */
  Pos from, to;                   /* the window of offsets */
  LIST(Suspect) list;             /* those in the window, in order, each once */
} Suspects;

/* The list must be empty or from an earlier start. The caller frees it in the end. */
INTERNAL void suspects_start(Suspects *suspects, const Index *index);

/* Lists the next window, which is all the text unless that has very many. False after the last. */
INTERNAL bool suspects_refill(Suspects *suspects, Watch *watch);

#endif
