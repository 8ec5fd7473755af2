/*
** One character of UTF-8 as RFC 3629 has it: not overlong, no surrogate, not past U+10FFFF.
*/
#ifndef COVER_CHARACTER_H
#define COVER_CHARACTER_H

#include "text/base.h"

static inline bool utf8_continues(uint8_t byte) { return (byte & 0xc0) == 0x80; }

/* How many of these 8 bytes do. */
static inline Pos count_continuing(uint64_t word) {
  return (Pos)((word >> 7 & ~word >> 6 & EACH_BYTE(1)) * EACH_BYTE(1) >> 56);
}

/* The size of a character that starts with this byte. */
static inline Pos lead_size(uint8_t lead) {
  return 1 + (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
}

/* The size of the character at p, or 0 if there is none. */
static inline Pos character_size(const uint8_t *p, Pos available) {
  if (p[0] < 0x80) return 1;
  const Pos size = lead_size(p[0]);
  const uint8_t least = p[0] == 0xe0 ? 0xa0 : p[0] == 0xf0 ? 0x90 : 0x80;
  const uint8_t most = p[0] == 0xed ? 0x9f : p[0] == 0xf4 ? 0x8f : 0xbf;
  if (p[0] < 0xc2 || p[0] > 0xf4 || size > available || p[1] < least || p[1] > most) return 0;
  for (Pos i = 2; i < size; i++) {
    if (!utf8_continues(p[i])) return 0;
  }
  return size;
}

/* The code point of a character of this size. */
static inline uint32_t utf8_decode(const uint8_t *p, Pos size) {
  uint32_t c = p[0] & (size > 1 ? 0x7fU >> size : 0x7f);
  for (Pos i = 1; i < size; i++) c = c << 6 | (p[i] & 0x3f);
  return c;
}

static inline int utf8_size(uint32_t c) { return 1 + (c >= 0x80) + (c >= 0x800) + (c >= 0x10000); }

/* Returns the end. */
static inline uint8_t *utf8_encode(uint8_t *to, uint32_t c) {
  const int size = utf8_size(c);
  for (int i = size - 1; i > 0; i--, c >>= 6) to[i] = (uint8_t)(0x80 | (c & 0x3f));
  to[0] = (uint8_t)(size > 1 ? 0xf00U >> size | c : c);
  return to + size;
}

#endif
