/*
** A text of a few blocks, written out and edited on the stack. It has a margin on each side, so
** that a block can be read from anywhere in it. short_kernels.h finds its border and its cover.
**
** In a table every row has another edit, and a branch on it would be mispredicted. So the size of
** each copy here depends on the text alone.
*/
#ifndef COVER_SHORT_H
#define COVER_SHORT_H

#include "text/character.h"
#include "text/scan.h"

enum { SHORT_TEXT = THRESHOLD(8 * BLOCK, 6) }; /* the most bytes, before or after an edit */

typedef struct {
  uint8_t room[BLOCK + 2 * SHORT_TEXT + BLOCK]; /* zeros, the text, zeros, and room for a move */
  Pos size;                                     /* of the text */
} Short;

static inline const uint8_t *short_text(const Short *s) { return s->room + BLOCK; }

/* Returns the place for `size` bytes. */
static ALWAYS_INLINE uint8_t *short_open(Short *s, Pos size) {
  s->size = size;
  memset(s->room, 0, BLOCK);
  memset(s->room + BLOCK + size, 0, BLOCK);
  return s->room + BLOCK;
}

static ALWAYS_INLINE void short_copy(Short *s, const uint8_t *bytes, Pos size) {
  memcpy(short_open(s, size), bytes, (size_t)size);
}

/* Replaces the bytes [start, stop) with w, which with the text has up to SHORT_TEXT bytes. What is
** moved from beyond the margin is never read. */
static ALWAYS_INLINE void short_replace(Short *s, Pos start, Pos stop, const uint8_t *w, Pos size) {
  uint8_t *at = s->room + BLOCK + start, unused;
  memmove(at + size, at + (stop - start), (size_t)(s->size + BLOCK));
  s->size += size - (stop - start);
  if (size > 4) {
    memcpy(at, w, (size_t)size);
    return;
  }
  uint8_t *const places[] = {&unused, at}, *to = places[size > 0];
  const Pos last = max_pos(size - 1, 0), spread[] = {0, last / 2, size / 2, last};
  w = first_or_zero(w, size);
  UNROLL
  for (int i = 0; i < 4; i++) to[spread[i]] = w[spread[i]];
}

/* As text_offset(), for UTF-8. */
static ALWAYS_INLINE Pos short_offset(const Short *s, Pos chars) {
  return min_pos(kernels()->select(short_text(s), s->size + BLOCK, chars), s->size);
}

/* As text_chars(). */
static ALWAYS_INLINE Pos short_chars(const Short *s, Pos offset) {
  Pos chars = offset, x = 0;
  do {
    chars -= count_continuing(load64(short_text(s) + x) & bits_below(8 * (offset - x)));
  } while ((x += 8) < offset);
  return chars;
}

/* The longest border, up to limit. */
static inline Pos short_border(const Short *s, Pos limit) {
  return kernels()->border(short_text(s), s->size, min_pos(limit, s->size - 1));
}

static inline Pos short_cover(const Short *s) { return kernels()->cover(short_text(s), s->size); }

#endif
