/*
** A side while it is being built. Each step reads what the steps before it have added.
*/
#ifndef COVER_DRAFT_H
#define COVER_DRAFT_H

#include "index/side.h"

typedef struct {
  Side side;          /* its tables are views of the lists that are finished */
  Bytes list[TABLES]; /* the records of each table */
  Pos first, last;    /* any later copy of the first TAU letters starts in this range */
  Watch *watch;       /* for all the steps */
} Draft;

INTERNAL void draft_ends(Draft *forward, Draft *backward); /* first and last */

INTERNAL void draft_matches(Draft *draft); /* MATCHES, BORDERS, period, run and longest */
INTERNAL void draft_ranges(Draft *draft);  /* RANGES */
INTERNAL void draft_centres(Draft *draft); /* CENTRES */

#endif
