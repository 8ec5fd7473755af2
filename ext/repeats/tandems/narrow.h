/*
** A byte for each character of a text, so that one search serves all of Unicode. ASCII is itself,
** and so in effect are the first 128 other characters. Any more share those bytes, which can only
** make the search miss: a row is measured on the characters themselves.
*/
#ifndef COVER_NARROW_H
#define COVER_NARROW_H

#include "text/text.h"
#include "text/watch.h"

typedef struct {
  uint8_t *bytes;        /* for memory_free() */
  uint32_t letters[256]; /* the first character that each byte stood for, as in a wide Flat */
} Narrowed;

/* The watch stops if memory runs out. */
INTERNAL void narrow_text(const Text *text, Narrowed *narrowed, Watch *watch);

#endif
