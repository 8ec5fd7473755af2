/*
** Grows a hit into a candidate. The text between a word and its echo is one copy of a motif. That
** is extended both ways, amended by the votes of the alignment, and extended again.
*/
#ifndef COVER_GROW_H
#define COVER_GROW_H

#include "repeats/tandems/extend.h"
#include "repeats/tandems/hits.h"
#include "repeats/tandems/narrow.h"

/* All zeros is an empty one. */
typedef struct {
  Narrowed *narrowed;
  Flat text;   /* its bytes */
  Pos longest; /* that a motif may be */
  Pos price;   /* that a candidate must pay. It may be under a row's: sift.c needs the others too */
  Watch *watch;
  Pos settled;        /* no candidate may start before this */
  Pos furthest;       /* where the last of them ends */
  Candidates waiting; /* those that have not gone to the parse; each is one block of memory */
  Candidates live;    /* those that end after the latest hits, or not long before */
  Bytes draft;        /* room for an amended motif */
  Extender extender;
  Ballot ballot;
} Grower;

INTERNAL void grower_start(Grower *g, Narrowed *narrowed, Pos longest, Pos price, Pos edit_cost,
                           Watch *watch);

/* Returns how far it looked. */
INTERNAL Pos grow_hit(Grower *g, Hit hit);

/* A candidate stays live for its own length past its end, or until that is settled. */
INTERNAL void forget_candidates(Grower *g, Pos x);

INTERNAL void grower_free(Grower *g);

#endif
