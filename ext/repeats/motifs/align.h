/*
** The fewest one-letter edits that turn a text into a perfect repeat of a motif of length p.
**
** On diagonal k, letter x of the text faces letter (x + k) mod p of the motif. Row d holds, for
** each diagonal, the furthest x that d edits can reach on it. For CAGCATCGCAG and the motif CAG:
**
**   k        0   1   2
**   d = 0    5   0   0      CAGCA matches
**   d = 1    7   5   6      the T made a G, a G inserted before it, or the T deleted
**   d = 2    8  11   8      from 7, an A inserted; and the rest matches
**
** An edit takes one step and the matches after it go by at vector speed, so a text that is nearly a
** repeat costs O(n + dp).
*/
#ifndef COVER_ALIGN_H
#define COVER_ALIGN_H

#include "repeats/motifs/flat.h"

/* A step is an entry of a row, or a block of letters that match. */
enum { MOST_ALIGNMENT_STEPS = THRESHOLD(1 << 28, 1 << 24) };

typedef enum {
  ALIGN_OK,
  ALIGN_TOO_FAR,    /* it needs more edits than were allowed, or the watch stopped */
  ALIGN_TOO_COSTLY, /* it needs more than MOST_ALIGNMENT_STEPS */
  ALIGN_NO_MEMORY
} AlignStatus;

/* What is done to the text, in order of preference. */
typedef enum { SUBSTITUTE, DELETE, INSERT, MOVES } Move;

typedef struct {
  Flat text;
  Pos p;
  Flat tape;      /* the motif repeated, so that p letters or a block follow any of the first p */
  uint8_t *heap;  /* the tape's */
  Pos distance;   /* the number of edits */
  uint8_t *moves; /* a Move for each, if they were asked for */

  /* A walk along the edits, left to right. It starts at the text's first letter. */
  Pos done;  /* the edits that it has passed */
  Pos x;     /* where it is in the text */
  Pos phase; /* and in the motif */
} Alignment;

enum {
  TRACED = 1,     /* the walk works only with this */
  AT_ANY_COST = 2 /* never ALIGN_TOO_COSTLY */
};

/*
** The motif is not empty, and its letters have the size of the text's. Whatever the status, call
** alignment_free().
*/
INTERNAL AlignStatus align(Alignment *a, Flat text, Flat motif, Pos most, int options,
                           Watch *watch);
INTERNAL void alignment_free(Alignment *a);

/* Walks on to the next edit, and then past it. */
INTERNAL Move alignment_seek(Alignment *a);
INTERNAL void alignment_pass(Alignment *a);

/* The same as align(), for any number of edits, from UTF-8. It keeps what it has to copy. */
typedef struct {
  Alignment alignment;
  uint8_t *heap;
} TextAlignment;

INTERNAL AlignStatus align_texts(TextAlignment *a, const Text *text, const Text *motif, bool trace,
                                 Watch *watch);
INTERNAL void text_alignment_free(TextAlignment *a);

#endif
