/*
** The motif that a text is best described as a repeat of. Its cost is its length plus EDIT_COST
** times its distance. This is a search, in whole numbers only, and it may miss the best.
**
** guesses.c proposes substrings of the text. trials.c improves each by the votes of its
** alignment, and keeps the best. motif.c checks that against the whole text.
*/
#ifndef COVER_MOTIF_H
#define COVER_MOTIF_H

#include "repeats/motifs/consensus.h"

enum { PIECES = 4 };

typedef struct {
  Flat letters;  /* none if no motif costs less than the text's length */
  uint8_t *heap; /* for memory_free(), whatever the status */
} Motif;

/* The motif starts as the text does, if there is one. */
INTERNAL AlignStatus find_motif(const Text *text, Pos max_period, Motif *motif, Watch *watch);

/* ---- Between the three files ---- */

enum { REMEMBERED = 64 };

typedef struct {
  Flat piece[PIECES]; /* the sample: the whole text, or evenly spread parts of a long one */
  int pieces;
  Pos n, sampled; /* the letters in the text, and in the sample */
  Pos longest;    /* that a motif may be */
  Watch *watch;
  AlignStatus status; /* ALIGN_OK until the search cannot go on */

  Flat best;                  /* the best motif so far; none at first */
  Pos cost;                   /* its cost, judged from the sample; at first the cost to beat */
  uint8_t *room;              /* for three motifs: the best, and two drafts */
  uint64_t tried[REMEMBERED]; /* fingerprints of the latest motifs, so as not to try them again */
  int tries;

  Ballot ballot; /* from the last motif that was tried */
} MotifSearch;

/* Each calls try_motif(). */
INTERNAL void guess_short_motifs(MotifSearch *search);
INTERNAL void guess_from_echoes(MotifSearch *search);
INTERNAL void guess_from_best(MotifSearch *search);

/* Improves a motif for as long as that works, and keeps it if it is the best. */
INTERNAL void try_motif(MotifSearch *search, Flat motif);

/* Tries the changes to the best motif that nearly won their vote, one at a time. */
INTERNAL void polish_motif(MotifSearch *search);

#endif
