/*
** The tandem repeats of a text, pure or not, as stretches that do not overlap.
**
** A stretch with a motif saves its length, less the motif's cost. Each row has a price, and the
** search looks for the rows with the greatest sum of saving - price. It is in whole numbers only,
** and may miss the best; but each row is measured exactly before it is given.
**
** It has a floor. Every exact run that pays its price goes to the parse, which is exact, and no
** candidate claims more than it saves. So the sum is at least that of the best choice of runs.
**
**   hits.c      where the text agrees with itself, a period later
**   sift.c      which of those may do better than what is known
**   grow.c      from a hit to a candidate, by extend.c and the consensus
**   narrow.c    a byte for each character, for those three
**   parse.c     the best pieces of the candidates and the runs
**   tandems.c   a window at a time, and the exact distance of each piece
*/
#ifndef COVER_TANDEMS_H
#define COVER_TANDEMS_H

#include "repeats/runs/runs.h"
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
  Narrowed narrowed;
  HitScan scan;
  Grower grower;
  Runs runs;
  Piece run; /* the next that pays its price; after the last, an empty one at the text's end */
  Parser parser;
  Pos given;     /* how many of the parser's pieces have been */
  Bytes letters; /* room for the motif */
  Tandem row;
} Tandems;

INTERNAL void tandems_start(Tandems *t, const Text *text, Pos max_period, Pos price, Watch *watch);

/* False after the last row, or if the watch has stopped. It does if memory runs out. */
INTERNAL bool tandems_next(Tandems *t);

INTERNAL void tandems_free(Tandems *t);

#endif
