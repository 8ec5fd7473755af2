/*
** The two ways to find the runs that start in a window.
*/
#ifndef COVER_FINDERS_H
#define COVER_FINDERS_H

#include "repeats/runs/window.h"

INTERNAL void find_short_runs(Runs *runs); /* shifts.c */
INTERNAL void find_long_runs(Runs *runs);  /* probes.c */

#endif
