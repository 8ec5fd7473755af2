/*
** A byte for each character of a text, so that one search serves all of Unicode. ASCII is itself,
** and so in effect are the first 128 other characters. Any more share those bytes, so what the
** search finds is read again on the characters themselves before it counts.
*/
#ifndef COVER_NARROW_H
#define COVER_NARROW_H

#include "repeats/tandems/candidate.h"

/* All zeros is an empty one. */
typedef struct {
  Text text;             /* with a map, if it is wide */
  Flat bytes;            /* the text itself, if it is not */
  uint8_t *heap;         /* of those two */
  uint32_t letters[256]; /* the first character that each byte stood for, as in a wide Flat */
  Bytes stretch, motif;  /* room for wide letters */
  LIST(Flaw) flaws;
} Narrowed;

/* In each of these, the watch stops if memory runs out. */
INTERNAL void narrow_text(Narrowed *narrowed, const Text *text, Watch *watch);

/* The letters [start, stop) of the text itself. They last until the next call. */
INTERNAL Flat true_letters(Narrowed *narrowed, Pos start, Pos stop, Watch *watch);

/* Takes a candidate of the bytes to one of the text. That lasts until the next call. */
INTERNAL void widen_candidate(Narrowed *narrowed, Candidate *c, Watch *watch);

INTERNAL void narrowed_free(Narrowed *narrowed);

#endif
