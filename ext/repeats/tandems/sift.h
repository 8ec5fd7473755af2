/*
** Grows the hits that promise more than the candidates that are there already. A long array has a
** hit at every step and at every multiple of its period, and nearly all of those must cost nothing.
*/
#ifndef COVER_SIFT_H
#define COVER_SIFT_H

#include "repeats/tandems/grow.h"

/* Those of the window that was last read. */
INTERNAL void sift_hits(HitScan *scan, Grower *g);

#endif
