/*
** Extends a stretch against a motif, one way, to where it scores best: 1 a letter, less the cost of
** its edits. As in align.h, row d has the furthest letter that d edits reach on each diagonal. But
** the start is fixed, and a diagonal is dropped once it scores too far below the best. So a row is
** a few entries, however long the motif is.
*/
#ifndef COVER_EXTEND_H
#define COVER_EXTEND_H

#include "repeats/tandems/candidate.h"

/* What is counted as work, in about nanoseconds. */
enum { WORK_PER_FLAW = 16, WORK_PER_PLACE = 4 /* of a motif */ };

/* All zeros, but for the first two fields, is ready for a motif. */
typedef struct {
  Watch *watch;
  Pos edit_cost; /* in halves of a letter */
  Pos period;
  LIST(uint8_t) tape;  /* the motif, with its copies going on a little way to each side */
  LIST(int32_t) cells; /* the rows */
  LIST(Flaw) flaws;    /* each extension adds its own, in the order that it meets them */
  Pos work;            /* about a nanosecond each, and the same on any machine */
} Extender;

static inline Pos cost_of_edits(const Extender *e, Pos edits) { return e->edit_cost * edits >> 1; }

typedef struct {
  const uint8_t *text;
  Pos x;                    /* where it starts, which is where the motif does */
  Pos room;                 /* the most letters that it may take */
  Pos score;                /* that the stretch has already; it says how far the score may drop */
  Pos evidence;             /* which it is taken to be at least */
  const Candidates *rivals; /* where one of these does as well, it soon gives up */
  bool is_multiple;         /* set if it did so to a far shorter motif */
} Extension;

/* False if memory ran out. */
INTERNAL bool extender_load(Extender *e, Flat motif);
INTERNAL Flat extender_motif(const Extender *e);

/* Returns the letters that it takes. */
INTERNAL Pos extend_stretch(Extender *e, Extension *extension, bool backward);

INTERNAL void extender_free(Extender *e);

#endif
