/*
** Grows a hit into candidates. The text between a word and its echo is one copy of a motif. That is
** extended both ways, amended by the votes of the alignment, and extended again.
*/
#ifndef COVER_GROW_H
#define COVER_GROW_H

#include "repeats/tandems/extend.h"
#include "repeats/tandems/hits.h"

/* It starts as zeros, but for the first three fields and the watches of the last two. */
typedef struct {
  Flat text;   /* of bytes */
  Pos longest; /* that a motif may be */
  Watch *watch;
  Pos settled;        /* no candidate may start before this */
  Pos furthest;       /* where the last of them ends */
  Candidates pending; /* those that have not been parsed; each is one block of memory */
  Candidates live;    /* those of them that end after the latest hits, or only just before */
  LIST(uint8_t) draft;
  Extender extender;
  Ballot ballot;
} Grower;

/* The rival is the candidate that does best there so far, or NULL. Returns how far it looked. */
INTERNAL Pos grow_hit(Grower *g, Hit hit, Candidate *rival);

/* Those that end by x are no longer live. */
INTERNAL void forget_candidates(Grower *g, Pos x);

INTERNAL void grower_free(Grower *g);

#endif
