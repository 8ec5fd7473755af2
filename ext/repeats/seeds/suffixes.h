/*
** The suffixes of a text in sorted order, in linear time.
*/
#ifndef COVER_SUFFIXES_H
#define COVER_SUFFIXES_H

#include "text/utf8.h"

/* A position or a length, where there is an array of them. */
typedef int32_t Small;

/* An array of four Smalls for each letter must fit in one of SQLite's allocations. */
enum { MOST_SORTED_LETTERS = 125000000 };

/* Zeros, or NULL. */
static inline void *new_array(Pos count, size_t size) {
  void *array = memory_resize(NULL, count * (Pos)size);
  return array ? memset(array, 0, (size_t)count * size) : NULL;
}

/* Reports a loop's work to the watch now and then, and says whether to stop. */
static inline bool watch_step(Watch *watch, Pos step) {
  return step % 1024 == 1023 && watch_spend(watch, 8192);
}

/* Most loops here jump about in a long array, and ask for what they will need this much later. */
enum { AHEAD = 48 };
#define FETCH(array, index) PREFETCH(array, (Pos)sizeof *(array) * (index))

/* A text with a number for each letter. */
typedef struct {
  Small *at;      /* for memory_free() */
  Small n;        /* letters */
  Small alphabet; /* every number is below this */
} Numbered;

/* False if memory ran out. */
INTERNAL bool number_letters(const Text *text, Numbered *numbered);

/*
** Lists the starts of the n > 0 suffixes in order. The letters serve as scratch space, and are put
** back. False if memory ran out or the watch stopped.
*/
INTERNAL bool sort_suffixes(Numbered text, Small *sorted, Watch *watch);

/* For each start, how far that suffix agrees with the one before it. False if the watch stopped. */
INTERNAL bool compare_neighbours(Numbered text, const Small *sorted, Small *shared, Watch *watch);

#endif
