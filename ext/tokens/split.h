/*
** Splits bytes into words or lines. They need not be UTF-8: any other byte belongs to a token.
**
**   words   _ _[o n]_[o f f]_        between Unicode's White_Space and byte-order marks
**   lines   [BOM o n CR LF][LF][o f f]      three, of which the second is empty
*/
#ifndef COVER_SPLIT_H
#define COVER_SPLIT_H

#include "tokens/unit.h"

/* A line takes up its marks and its line end too. A word takes up only its own bytes. */
typedef struct {
  Pos start, stop; /* what it takes up */
  Pos from, to;    /* its own bytes */
} Token;

static inline bool starts_with_mark(const uint8_t *p, Pos left) {
  return left >= 3 && p[0] == 0xef && p[1] == 0xbb && p[2] == 0xbf;
}

/* The size of the white space character or byte-order mark at p; or 0. There is a byte at p. */
static ALWAYS_INLINE Pos space_size(const uint8_t *p, Pos left) {
  if (p[0] < 0x80) return p[0] == ' ' || (p[0] >= '\t' && p[0] <= '\r');
  if (p[0] == 0xc2) return left >= 2 && (p[1] == 0x85 || p[1] == 0xa0) ? 2 : 0;
  if (left < 3 || (p[0] & 0xf0) != 0xe0 || (p[1] & 0xc0) != 0x80 || (p[2] & 0xc0) != 0x80) return 0;
  const int c = (p[0] & 0x0f) << 12 | (p[1] & 0x3f) << 6 | (p[2] & 0x3f);
  const bool is_space = c == 0x1680 || (c >= 0x2000 && c <= 0x200a) || c == 0x2028 || c == 0x2029 ||
                        c == 0x202f || c == 0x205f || c == 0x3000 || c == 0xfeff;
  return is_space ? 3 : 0;
}

/* The top bit of each byte that is under `bound` <= 128. */
static inline uint64_t bytes_under(uint64_t word, uint64_t bound) {
  return ~(((word & EACH_BYTE(0x7f)) + EACH_BYTE(0x80 - bound)) | word) & EACH_BYTE(0x80);
}

/*
** Where the token that goes on at x ends. It skips eight bytes at a time, to one that may end it: a
** low one, or the first of a longer space. Past the end it sees zeros, which are low.
*/
static ALWAYS_INLINE Pos token_end(const uint8_t *bytes, Pos size, Pos x, bool is_word) {
  for (; x < size; x++) {
    for (uint64_t stops = 0; !stops && x < size && size >= 8;) {
      const Pos at = min_pos(x, size - 8);
      const uint64_t word = load64(bytes + at) >> 8 * (x - at);
      const uint64_t leads = word & word << 1 & ~(word << 3) & EACH_BYTE(0x80); /* Cx and Ex */
      stops = is_word ? bytes_under(word, ' ' + 1) | leads : bytes_under(word, '\r' + 1);
      x += stops ? low_zeros(stops) / 8 : 8;
    }
    if (x == size) break;
    if (is_word ? space_size(bytes + x, size - x) > 0 : bytes[x] == '\n' || bytes[x] == '\r') break;
  }
  return x;
}

/* Moves on to the first token that starts at t->stop or later. False if there is none. */
static ALWAYS_INLINE bool next_token(const Content *text, Token *t) {
  const uint8_t *bytes = text->bytes;
  const Pos size = text->size;
  Pos x = t->stop;
  if (text->unit == UNIT_WORD) {
    for (Pos space; x < size && (space = space_size(bytes + x, size - x)) > 0;) x += space;
    if (x >= size) return false;
    t->start = t->from = x;
    t->stop = t->to = token_end(bytes, size, x, true);
    return true;
  }
  if (x >= size) return false;
  for (t->start = x; starts_with_mark(bytes + x, size - x);) x += 3;
  t->from = x;
  t->to = x = token_end(bytes, size, x, false);
  t->stop = x + (x < size) + (x + 1 < size && bytes[x] == '\r' && bytes[x + 1] == '\n');
  return true;
}

#endif
