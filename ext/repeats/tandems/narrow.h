/*
** A byte for each character of a text, so that one search serves all of Unicode. ASCII is itself,
** and so in effect are the first 128 other characters. Any more share those bytes, and then what
** the search finds is read again on the characters themselves before it counts.
*/
#ifndef COVER_NARROW_H
#define COVER_NARROW_H

#include "repeats/tandems/candidate.h"

/* All zeros is an empty one. */
typedef struct {
  Text text;             /* with a map, if it is wide */
  Flat bytes;            /* the text itself, if it is not */
  uint8_t *heap;         /* of those two */
  bool is_shared;        /* whether a byte stands for more than one character */
  uint32_t letters[256]; /* the first character that each byte stood for, as in a wide Flat */
  Bytes stretch, motif;  /* room for wide letters */
  LIST(Flaw) flaws;
} Narrowed;

/* In each of these, the watch stops if memory runs out. */
INTERNAL void narrow_text(Narrowed *narrowed, const Text *text, Watch *watch);

/* The letters [start, stop), told apart: wide if need be. They last until the next call. */
INTERNAL Flat true_letters(Narrowed *narrowed, Pos start, Pos stop, Watch *watch);

/* Takes a candidate of the bytes to one of those letters. That lasts until the next call. */
INTERNAL void widen_candidate(Narrowed *narrowed, Candidate *c, Watch *watch);

/* Takes those letters to the text's own, which last until the next call of any of these. */
INTERNAL Flat own_letters(Narrowed *narrowed, Flat letters, Watch *watch);

INTERNAL void narrowed_free(Narrowed *narrowed);

#endif
