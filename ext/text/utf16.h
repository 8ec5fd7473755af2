/*
** UTF-16, which both libraries read as UTF-8.
*/
#ifndef COVER_UTF16_H
#define COVER_UTF16_H

#include "text/character.h"

enum { HALF_A_PAIR = -1, BROKEN_PAIR = -2 };

static inline uint32_t utf16_unit(const uint8_t *p, bool big_endian) {
  return (uint32_t)p[!big_endian] << 8 | p[big_endian];
}

/* The code point that a unit completes, or one of those two. *pending is the first half of a
** surrogate pair, or else 0. */
static inline int32_t utf16_take(uint32_t unit, uint32_t *pending) {
  const bool is_first = unit >> 10 == 0xd800 >> 10, is_second = unit >> 10 == 0xdc00 >> 10;
  const uint32_t first = *pending;
  *pending = is_first && !first ? unit : 0;
  if (is_second != (first != 0)) return BROKEN_PAIR;
  if (is_first) return HALF_A_PAIR;
  return (int32_t)(is_second ? 0x10000 + ((first & 0x3ff) << 10 | (unit & 0x3ff)) : unit);
}

#endif
