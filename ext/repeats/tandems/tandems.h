/*
** The tandem repeats of a text, pure or not, as stretches that do not overlap.
**
** A stretch with a motif saves its length, less the motif's cost. Each row has a price, and the
** search looks for the rows with the greatest sum of saving - price. It is in whole numbers only,
** and may miss the best; but each row is measured exactly before it is given.
**
**   hits.c      where the text agrees with itself, a period later
**   sift.c      which of those may do better than what is known
**   grow.c      from a hit to candidates, by extend.c and the consensus
**   parse.c     the best pieces of those
**   tandems.c   a window at a time, and the exact distance of each piece
*/
#ifndef COVER_TANDEMS_H
#define COVER_TANDEMS_H

#include "repeats/tandems/narrow.h"
#include "repeats/tandems/parse.h"
#include "repeats/tandems/sift.h"

/* In characters. */
typedef struct {
  Pos start, stop;
  Flat motif; /* as the stretch starts; it lasts until the next row */
  Pos distance;
} Tandem;

/* All zeros is an empty one. */
typedef struct {
  Watch *watch;
  Text rest;         /* of the text: from the start of the last row on */
  Pos passed;        /* the characters before that */
  Narrowed narrowed; /* if the text is wide */
  HitScan scan;
  Grower grower;
  Parser parser;
  Pos parsed;            /* how many of the pending candidates the pieces come from */
  Pos unparsed;          /* how many were left when they were last sorted */
  Pos held;              /* and where the first of those that overlap ended */
  Pos given;             /* how many of the pieces have been */
  LIST(uint8_t) letters; /* room for the motif, twice */
  Tandem row;
} Tandems;

INTERNAL void tandems_start(Tandems *t, const Text *text, Pos max_period, Watch *watch);

/* False after the last row, or if the watch has stopped. It does if memory runs out. */
INTERNAL bool tandems_next(Tandems *t);

INTERNAL void tandems_free(Tandems *t);

#endif
