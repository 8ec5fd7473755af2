/*
** Visits every distinct substring of a text, with how much of the text its copies cover. They come
** in O(n) batches, in O(n log^2 n) time at worst.
**
** The copies of a substring of length k cover k positions, and for each gap from one start to the
** next, the gap or k more. In abaababaab, the substrings ab and aba start at:
**
**   ab    0 3 5 8     the gaps 3, 2, 3 give 2 + 3k, where k = 2
**   aba   0 3 5       the gaps 3, 2 give 5 + k, where k = 3
*/
#ifndef COVER_SUBSTRINGS_H
#define COVER_SUBSTRINGS_H

#include "repeats/seeds/suffixes.h"

/* Substrings that start at the same places. That of length k covers base + slope * k positions. */
typedef struct {
  Small first, last;       /* the leftmost start and the rightmost */
  Small shortest, longest; /* their lengths */
  Small base, slope;       /* the slope is 1 just if their copies leave no hole between them */
} Batch;

/* What is known of some substrings that have several copies, before they are visited. */
typedef struct {
  Small first;             /* none starts before this */
  Small shortest, longest; /* their lengths lie between these */
  Small covered;           /* none covers more than this */
} Prospect;

typedef struct Visitor Visitor;
struct Visitor {
  bool (*wants)(Visitor *self, const Prospect *prospect); /* false skips them all */
  void (*visit)(Visitor *self, const Batch *batch); /* those with one `first` come shortest first */
};

/* A suffix, which is a leaf of the suffix tree. The leaves lie in sorted order. */
typedef struct {
  Small start;
  Small shared;        /* letters in common with the leaf before */
  Small before, after; /* the leaves of the same node that start next to it in the text */
} Leaf;

typedef struct {
  Small n;
  Small longest;      /* of the substrings that have several copies */
  Leaf *leaf;         /* n of them, and one more that shares nothing */
  Small *by_start[2]; /* the leaves of a subtree in the text's order, for even and odd levels */
  Small *gaps;        /* for each size up to `longest`: twice the count, plus 1 if it is queued */
  Small *queue;       /* a heap of sizes */
} Tree;

/*
** These return false if memory ran out or the watch stopped. Call each at most once, in this order.
** The walk visits the substrings that have several copies, and the leaves give those that have one.
*/
INTERNAL bool tree_build(Tree *tree, Numbered text, Watch *watch);
INTERNAL bool tree_walk(const Tree *tree, Visitor *visitor, Watch *watch);
INTERNAL bool tree_walk_leaves(const Tree *tree, Visitor *visitor, Watch *watch);
INTERNAL void tree_free(Tree *tree); /* also after a failure */

#endif
