/*
** A strand is a text read from one of its ends. Everything that has a mirror image is written once,
** on strands: a suffix of a text is a prefix of its backward strand.
*/
#ifndef COVER_STRAND_H
#define COVER_STRAND_H

#include "text/base.h"

typedef struct {
  const uint8_t *origin; /* the first byte, or just past the last when reading backward */
  bool backward;         /* whether later letters lie at lower addresses */
} Strand;

static inline Strand strand_of(const uint8_t *text, Pos size, bool backward) {
  return (Strand){backward ? text + size : text, backward};
}

/* The rest of the strand, from letter x on. */
static inline Strand strand_from(Strand s, Pos x) {
  return (Strand){s.backward ? s.origin - x : s.origin + x, s.backward};
}

/* The letters before x, nearest first. */
static inline Strand strand_before(Strand s, Pos x) {
  return (Strand){strand_from(s, x).origin, !s.backward};
}

/* The lowest address of letters [x, x + size). */
static inline const uint8_t *strand_span(Strand s, Pos x, Pos size) {
  return s.backward ? s.origin - (x + size) : s.origin + x;
}

static inline uint8_t strand_letter(Strand s, Pos x) { return *strand_span(s, x, 1); }

/* Writes the first `size` letters, in the strand's order. */
static inline void strand_copy(Strand s, Pos size, uint8_t *to) {
  if (!s.backward) {
    memcpy(to, s.origin, (size_t)size);
    return;
  }
  Pos x = 0;
  for (; x + 8 <= size; x += 8) store64(to + x, reverse_bytes(load64(strand_span(s, x, 8))));
  for (; x < size; x++) to[x] = strand_letter(s, x);
}

#endif
