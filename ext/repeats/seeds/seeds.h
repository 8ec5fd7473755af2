/*
** A seed is a substring whose copies cover the text, if they may run off its ends.
**
**     b a a b a b a a b
**   a b a     a b a         aba is a seed of this text, which has no cover but itself
**         a b a     a b a
*/
#ifndef COVER_SEEDS_H
#define COVER_SEEDS_H

#include "repeats/seeds/suffixes.h"

/* Stacks of pairs of numbers, one for each key. Link 0 is the bottom of them all. */
typedef struct {
  Small *top; /* of each stack */
  struct {
    Small low, high;
    Small below;
  } * link;
  Pos count, capacity; /* of links */
  bool failed;         /* whether memory ran out */
} Stacks;

/* The seeds of a text. All zeros has none. */
typedef struct {
  Stacks rows;                    /* (start, longest) for each shortest length */
  Small n;                        /* the length of the text */
  Small start, shortest, longest; /* the current row, in letters */
} Seeds;

/* For up to MOST_SORTED_LETTERS. False if memory ran out or the watch stopped. */
INTERNAL bool seeds_find(Seeds *seeds, const Text *text, Watch *watch);
INTERNAL bool seeds_next(Seeds *seeds); /* in order of shortest, and then of start */
INTERNAL void seeds_free(Seeds *seeds); /* also after a failure */

/* The length of the shortest seed, or NOWHERE after such a failure. */
INTERNAL Pos shortest_seed(const Text *text, Watch *watch);

#endif
