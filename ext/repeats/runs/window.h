/*
** The state of a search for runs, and the lists that it fills.
*/
#ifndef COVER_WINDOW_H
#define COVER_WINDOW_H

#include "text/list.h"
#include "text/search.h"
#include "text/utf8.h"

enum {
  LONG_PERIOD = THRESHOLD(32, 2),   /* the shortest that probes.c looks for */
  RUN_WINDOW = THRESHOLD(6144, 13), /* positions */
  SCALES = 30 /* scale s has the periods from LONG_PERIOD << s to twice that */
};

/* Which runs are wanted. Others may be given too. Each limit is included, and is under 2^32. */
typedef struct {
  Pos first, last;       /* of the start */
  Pos shortest, longest; /* of the period */
  Pos length, copies;    /* the least of each; 2 or more copies */
  Pos saving;            /* the least length - period */
  Pos reach;             /* the least stop, which only places/ uses */
} RunLimits;

/* In bytes. */
typedef struct {
  uint32_t start, stop, period;
} Run;

typedef struct {
  Run *at;
  Pos count, capacity;
} RunList;

typedef struct {
  Text text;
  uint8_t *map; /* the text's, if it had to be made */
  Watch *watch;
  RunLimits limits;  /* in bytes */
  Pos from, to;      /* the window */
  Pos probe[SCALES]; /* where each scale looks next; 0 at first */
  RunList now;       /* the runs that start in the window */
  RunList spare;     /* room to sort them */
  RunList later;     /* a heap of those that were found early */
  Pos given;         /* how many of `now` have been */
  bool failed;       /* whether memory ran out */

  Run run;                    /* the current one */
  Pos before, length, period; /* and the same in characters */
} Runs;

/* False if memory ran out. */
INTERNAL bool reserve_runs(Runs *runs, RunList *list, Pos count);

/* Takes the run that starts first off the heap. */
INTERNAL Run pop_later(RunList *heap);

/* Takes a stretch that has a primitive period and cannot be extended, if it is a wanted run. */
INTERNAL void add_run(Runs *runs, Pos start, Pos stop, Pos period);

/* How many places in a row must have T[x] = T[x + p], for every p in [shortest, longest]. */
static inline Pos least_matches(const RunLimits *limits, Pos shortest, Pos longest) {
  return max_pos(max_pos((limits->copies - 1) * shortest, limits->length - longest),
                 limits->saving);
}

#endif
