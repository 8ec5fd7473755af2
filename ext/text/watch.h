/*
** How long work is stopped. A loop tells the watch what it has done, in about nanoseconds, and
** every few milliseconds the watch asks the host whether to go on.
**
** Work that is told to stop just ends early, with a result that means nothing. Whoever made the
** watch must look at `stopped` before using it.
*/
#ifndef COVER_WATCH_H
#define COVER_WATCH_H

#include "text/base.h"

enum { WORK_PER_POLL = THRESHOLD(1 << 22, 1 << 16), OUT_OF_MEMORY = -1 };

typedef struct {
  Pos work;           /* done since the host was last asked */
  int stopped;        /* 0, OUT_OF_MEMORY, or the host's reason */
  void *host, *probe; /* the host's own */
} Watch;

/* The host supplies this. It may set `stopped`. */
INTERNAL void watch_poll(Watch *watch);

static inline bool watch_stopped(const Watch *watch) { return watch && watch->stopped; }

static inline void watch_run_out(Watch *watch) {
  if (!watch->stopped) watch->stopped = OUT_OF_MEMORY;
}

/* Reports work, and says whether to stop. Work that is always short may have no watch. */
static inline bool watch_spend(Watch *watch, Pos work) {
  if (watch && (watch->work += work) >= WORK_PER_POLL) watch_poll(watch);
  return watch_stopped(watch);
}

#endif
