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
** probes.c those with long ones, and runs.c puts them in order.
*/
#ifndef COVER_RUNS_H
#define COVER_RUNS_H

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

/* The limits count characters. Runs must be zeros, or have been freed. */
INTERNAL void runs_start(Runs *runs, const Text *text, RunLimits limits, Watch *watch);

/* False after the last run, or if memory ran out or the watch stopped. */
INTERNAL bool runs_next(Runs *runs);
INTERNAL void runs_free(Runs *runs);

/* ---- Between the three files ---- */

INTERNAL void find_short_runs(Runs *runs);
INTERNAL void find_long_runs(Runs *runs);

/* Takes a stretch that has a primitive period and cannot be extended, if it is a wanted run. */
INTERNAL void add_run(Runs *runs, Pos start, Pos stop, Pos period);

/* How many places in a row must have T[x] = T[x + p], for every p in [shortest, longest]. */
static inline Pos least_matches(const RunLimits *limits, Pos shortest, Pos longest) {
  return max_pos((limits->copies - 1) * shortest, limits->length - longest);
}

/* Whether the `size` letters at x are copies of their first `root`. */
static inline bool has_root(Strand text, Pos x, Pos size, Pos root) {
  return extend_right(text, x, x + root, size - root) == size - root;
}

#endif
