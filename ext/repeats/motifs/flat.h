/*
** A text in which every letter has the same size, so that letter x is found by a multiplication.
** That is the text itself if each character is one byte. Otherwise each is padded to four.
*/
#ifndef COVER_FLAT_H
#define COVER_FLAT_H

#include "text/search.h"
#include "text/utf8.h"

typedef struct {
  const uint8_t *bytes;
  Pos n;     /* letters */
  int shift; /* a letter has 1 << shift bytes: 0 or 2 */
} Flat;

static inline const uint8_t *flat_at(Flat flat, Pos x) { return flat.bytes + (x << flat.shift); }
static inline Pos flat_size(Flat flat) { return flat.shift ? 4 * flat.n : flat.n; }
static inline Flat flat_part(Flat flat, Pos x, Pos n) {
  return (Flat){flat_at(flat, x), n, flat.shift};
}

static inline uint32_t flat_letter(Flat flat, Pos x) {
  return flat.shift ? load32(flat_at(flat, x)) : flat.bytes[x];
}

/* The character at this offset, as a wide Flat holds it. Moves on to the next. */
static inline uint32_t next_letter(const Text *text, Pos *offset) {
  uint32_t letter = 0;
  for (Pos next = min_pos(text_next(text, *offset), text->size), i = 0; *offset < next; i++)
    letter |= (uint32_t)text->bytes[(*offset)++] << 8 * i;
  return letter;
}

/* If it makes a copy, that is left in *heap for memory_free(). False if memory ran out. */
INTERNAL bool flatten(const Text *text, bool wide, Flat *flat, uint8_t **heap);

/* Writes the letters without their padding, and returns the end. */
INTERNAL uint8_t *unflatten(Flat flat, uint8_t *to);

/* The shortest period of n > 0 letters, if that is at most n / 2. Or else n. */
INTERNAL Pos flat_period(Flat flat, Watch *watch);

/* The shortest prefix of which the text is a whole number of copies. */
static inline Flat flat_root(Flat flat, Watch *watch) {
  const Pos period = flat_period(flat, watch);
  return flat.n % period ? flat : flat_part(flat, 0, period);
}

#endif
