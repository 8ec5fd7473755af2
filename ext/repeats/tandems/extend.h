/*
** Extends a stretch against a motif, one way, to where it scores best: 1 a letter, less EDIT_COST
** an edit. As in align.h, row d has the furthest letter that d edits reach on each diagonal. But
** the start is fixed, and a diagonal is dropped once it scores too far below the best. So a row is
** a few entries, however long the motif is.
*/
#ifndef COVER_EXTEND_H
#define COVER_EXTEND_H

#include "repeats/tandems/candidate.h"

/* All zeros, with a watch, is ready for a motif. */
typedef struct {
  Watch *watch;
  Pos period;
  LIST(uint8_t) tape;  /* the motif, with its copies going on a little way to each side */
  LIST(int32_t) cells; /* the rows */
  LIST(Flaw) flaws;    /* each extension adds its own, in the order that it meets them */
  Pos work;            /* about a nanosecond each, and the same on any machine */
} Extender;

typedef struct {
  const uint8_t *text;
  Pos x;            /* where it starts, which is where the motif does */
  Pos room;         /* the most letters that it may take */
  Pos score;        /* that the stretch has already; it says how far the score may drop */
  Pos evidence;     /* which it is taken to be at least */
  Candidate *rival; /* or NULL: where that needs fewer edits, it soon gives up */
} Extension;

/* False if memory ran out. */
INTERNAL bool extender_load(Extender *e, Flat motif);
INTERNAL Flat extender_motif(const Extender *e);

/* Returns the letters that it takes. */
INTERNAL Pos extend_stretch(Extender *e, const Extension *extension, bool backward);

INTERNAL void extender_free(Extender *e);

#endif
