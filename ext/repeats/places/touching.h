/*
** The runs that touch a place, in order. If P is the longest period that is wanted, and L the
** length of the longest such run there, that takes O((|w| + P + L) log n).
**
**   place.c      the edited text, read in place
**   near.c       short periods at a short place
**   far.c        periods that are longer than the place
**   touching.c   short periods at a long place, by runs/; and the order of them all
*/
#ifndef COVER_TOUCHING_H
#define COVER_TOUCHING_H

#include "repeats/places/place.h"
#include "repeats/runs/runs.h"

/* All zeros is an unused one. */
typedef struct {
  Place place;
  RunLimits limits; /* in characters */
  Pos given;        /* how many of the place's list have been */

  /* Around a long place, a window of the text is searched as the rows are read. */
  bool has_window;
  Runs window;
  Pos origin, origin_chars; /* where it starts */
  Bytes written;            /* its bytes, if the text is edited */
  Run ahead;                /* its current run, as the whole text has it */
  bool is_ahead;            /* whether that is yet to be given */

  Run run;                    /* the current one */
  Pos before, length, period; /* and the same in characters */
  Bytes motif;                /* room for its first period */
} Touching;

/*
** The text keeps its first `before` characters and its last `after`, and has w between them in
** place of its bytes [from, to). With no edit, w is those bytes. The memory of one search is kept
** for the next.
*/
typedef struct {
  Pos before, after;
  Pos from, to;
  Text w;
} EditSite;

/* The limits count characters. Runs beyond them may be given too, but none beyond `last`
** or `reach`. */
INTERNAL void touching_start(Touching *t, const Text *text, const EditSite *site,
                             const RunLimits *limits, Watch *watch);

/* False after the last run, or if the watch stopped. */
INTERNAL bool touching_next(Touching *t);

/* The first period of the current run, or NULL if memory ran out. */
INTERNAL const uint8_t *touching_motif(Touching *t);

INTERNAL void touching_free(Touching *t);

#endif
