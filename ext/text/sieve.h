/*
** Rules out the starts of a long pattern without reading most of the text.
**
** A gram is two words of 8 letters, a fixed distance apart. A copy that starts in [x, x + stride)
** holds the gram at x + stride - 1, which is then one of the pattern's first `stride` grams. The
** sieve has a bit set for each of those, so a gram whose bit is clear dismisses all those starts.
** A bit that is set proves nothing: there the letters are compared.
*/
#ifndef COVER_SIEVE_H
#define COVER_SIEVE_H

#include "text/strand.h"

enum { SIEVE_BITS = 16, SHORTEST_GRAM = 16, LONGEST_STRIDE = 128 };

typedef struct {
  Pos stride;                          /* the starts that one gram speaks for */
  Pos span;                            /* from a gram's first letter to just past its last */
  uint8_t bits[1 << (SIEVE_BITS - 3)]; /* one for each gram of the patterns */
} Sieve;

static ALWAYS_INLINE uint64_t gram_bit(const uint8_t *gram, Pos span) {
  const uint64_t both = load64(gram) + 9 * load64(gram + span - 8);
  return both * MIXER >> (64 - SIEVE_BITS);
}

/* Makes an empty sieve for patterns of one size > SHORTEST_GRAM, with up to this stride. */
static inline void sieve_clear(Sieve *sieve, Pos size, Pos stride) {
  stride = min_pos(size - SHORTEST_GRAM + 1, stride);
  *sieve = (Sieve){stride, size - stride + 1, {0}};
}

/* The same, unless the patterns or the search are too short for it. */
static inline bool sieve_init(Sieve *sieve, Pos size, Pos starts) {
  if (size <= SHORTEST_GRAM || starts < THRESHOLD(1 << 13, 1)) return false;
  sieve_clear(sieve, size, LONGEST_STRIDE);
  return true;
}

static inline void sieve_add(Sieve *sieve, Strand pattern) {
  for (Pos x = 0; x < sieve->stride; x++) {
    const uint64_t bit = gram_bit(strand_span(pattern, x, sieve->span), sieve->span);
    sieve->bits[bit / 8] |= (uint8_t)(1 << bit % 8);
  }
}

/* Skips starts that cannot be copies, and stops by `last`, where a pattern must still fit. */
static inline Pos sieve_skip(const Sieve *sieve, Strand text, Pos from, Pos last) {
  const Pos stride = sieve->stride, span = sieve->span, step = text.backward ? -stride : stride;
  for (; from + 4 * stride <= last; from += 4 * stride) {
    const uint8_t *gram = strand_span(text, from + stride - 1, span);
    COUNT(bytes, (Pos)4 * SHORTEST_GRAM);
    UNROLL
    for (Pos i = 0; i < 4; i++) {
      const uint64_t bit = gram_bit(gram + i * step, span);
      const uint8_t byte = sieve->bits[bit / 8]; /* nearly always 0, which is quicker to see */
      if (byte && byte >> bit % 8 & 1) return from + i * stride;
    }
  }
  return from;
}

#endif
