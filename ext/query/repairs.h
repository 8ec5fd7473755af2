/*
** The one-character edits that lengthen the longest border or shorten the shortest cover.
*/
#ifndef COVER_REPAIRS_H
#define COVER_REPAIRS_H

#include "query/suspects.h"

/* An edit and what it gives. Everything but `edit` counts characters. */
typedef struct {
  Edit edit;                 /* its w points into the text */
  Pos before, removed;       /* how many come before the edit, and how many it takes out */
  Pos length, border, cover; /* of the edited text */
} Repair;

/* A walk over the repairs of a text, which must have tables unless it is small. It starts as zeros,
** and may be started again. */
typedef struct {
  Repair none;       /* the text as it is */
  Repair current;    /* the last one found */
  Suspects suspects; /* of a window of positions */
  Pos next;          /* the first of them that has not been tried */
} Repairs;

INTERNAL void repairs_start(Repairs *repairs, const Index *index);

/* False after the last. At each position come insertions, the deletion, and substitutions. */
INTERNAL bool repairs_next(Repairs *repairs, Watch *watch);

#endif
