/*
** The runs of a text, in order, in O(n log n) time and with no suffix array.
**
** A run is a stretch at least twice as long as its shortest period p, and that cannot be extended
** with that period. So it is a longest stretch of p or more places where T[x] = T[x + p]:
**
**   T                a b a a b a b a
**   T[x] = T[x + 1]  . . 1 . . . .       aa
**   T[x] = T[x + 2]  1 . . 1 1 1         ababa; the first 1 is too short
**   T[x] = T[x + 3]  1 1 1 . .           abaaba
**
** The text is read a window at a time. shifts.c finds the runs with short periods that start in it,
** probes.c those with long ones, and both hand them to window.c. runs.c puts them in order.
*/
#ifndef COVER_RUNS_H
#define COVER_RUNS_H

#include "repeats/runs/window.h"

/* The limits count characters. Runs must be zeros, or have been freed. */
INTERNAL void runs_start(Runs *runs, const Text *text, RunLimits limits, Watch *watch);

/* False after the last run, or if memory ran out or the watch stopped. */
INTERNAL bool runs_next(Runs *runs);
INTERNAL void runs_free(Runs *runs);

#endif
