/*
** Cuts each loop of a document down to its first copy, or writes it by a template. A loop is the
** whole copies of a run, from its start.
**
** It goes in rounds, on the letters alone. With a template, each loop becomes one new letter:
**
**   round 1   a a a b a a a b c        the loop aaa, twice
**   round 2   A b A b c                the loop Ab Ab
**   round 3   B c                      none, so the result is ((a)3b)2c
**
** Each loop is kept with its place among the document's own letters, and the text is written once.
**
**   choose.c   the loops of one round
**   rounds.c   the letters of the next round, and the way back from those
**   names.c    a letter for each different loop
**   write.c    the result
*/
#ifndef COVER_FOLD_H
#define COVER_FOLD_H

#include "tokens/document.h"

typedef struct {
  Pos copies;              /* the fewest that make a loop, or 0 for the usual rule */
  const Content *template; /* or NULL */
  Pos limit;               /* on the size of the result */
} Folding;

INTERNAL IndexStatus fold_document(const Document *doc, const Folding *how, Made *out);

/* ---- Between the files here. The watch stops if memory runs out. ---- */

/* In the letters of one round. */
typedef struct {
  uint32_t start, period, copies;
  uint32_t from, size; /* its first copy, in bytes */
  uint32_t letter;     /* its own rank, if there is a template */
} Loop;

typedef LIST(Loop) Loops;

/* Lists those that a round folds, from left to right. */
INTERNAL void choose_loops(const Document *doc, const Folding *how, const Text *letters,
                           Loops *loops);

/* All zeros is an empty one. */
typedef struct {
  LIST(uint64_t) used; /* a bit for each rank that is a letter of the document */
  Pos count;           /* of those, and of the different loops */
  Pos next;            /* no lower rank is free */
  Bytes known; /* each different loop: its rank, its size, and then its copies and letters */
  Pos known_count;
} Names;

/* Sets the letter of each loop. False if there are too many. */
INTERNAL bool name_loops(Names *names, const Text *letters, Loops *loops, Watch *watch);

/* A loop among the document's own letters. Its first copy is [start, middle). */
typedef struct {
  uint32_t start, middle, end;
  uint32_t copies;
} Fold;

typedef LIST(Fold) Folds;

/* They may be in any order. */
INTERNAL IndexStatus write_folded(const Document *doc, const Folding *how, Folds *folds, Made *out);

#endif
