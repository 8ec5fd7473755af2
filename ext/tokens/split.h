/*
** Splits bytes into words or lines. They need not be UTF-8: any other byte belongs to a token.
**
**   words   _ _[o n]_[o f f]_        between Unicode's White_Space and byte-order marks
**   lines   [BOM o n CR LF][LF][o f f]      three, of which the second is empty
**
** Loose lines are split as lines are, and loose.h finds loose words.
*/
#ifndef COVER_SPLIT_H
#define COVER_SPLIT_H

#include "tokens/loose.h"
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

/* The top bit of each byte that may start a space of several bytes: Cx and Ex. */
static ALWAYS_INLINE uint64_t may_start_space(uint64_t word) {
  return word & word << 1 & ~(word << 3) & TOP_BITS;
}

/*
** Where the token that goes on at x ends. It skips eight bytes at a time, to one that may end it: a
** low one, or the first of a longer space. Past the end it sees zeros, which are low.
*/
static ALWAYS_INLINE Pos token_end(const uint8_t *bytes, Pos size, Pos x, bool is_word,
                                   Pacer *pacer) {
  while (scan_goes_on(pacer, x, size)) {
    const uint64_t word = load_within(bytes, size, x);
    const uint64_t stops =
        is_word ? bytes_under(word, ' ' + 1) | may_start_space(word) : bytes_under(word, '\r' + 1);
    x += bytes_before(stops);
    if (!stops || x == size) continue;
    if (is_word ? space_size(bytes + x, size - x) > 0 : bytes[x] == '\n' || bytes[x] == '\r') break;
    x++;
  }
  return x;
}

/* Moves on to the first token that starts at t->stop or later. False if there is none. Once the
** watch has stopped, a long token may be cut short. */
static ALWAYS_INLINE bool next_token(const Content *text, Token *t, Watch *watch) {
  const uint8_t *bytes = text->bytes;
  const Pos size = text->size;
  Pos x = t->stop;
  Pacer pacer = pacer_from(x, watch);
  if (text->unit == UNIT_LOOSE_WORD) {
    x = loose_word_start(bytes, size, x, &pacer);
  } else if (text->unit == UNIT_WORD) {
    for (Pos space; scan_goes_on(&pacer, x, size) && (space = space_size(bytes + x, size - x)) > 0;)
      x += space;
  }
  if (!scan_goes_on(&pacer, x, size)) return false;
  t->start = t->from = x;
  if (!is_of_lines(text->unit)) {
    t->stop = t->to = text->unit == UNIT_WORD ? token_end(bytes, size, x, true, &pacer)
                                              : loose_word_end(bytes, size, x, &pacer);
    return true;
  }
  while (starts_with_mark(bytes + x, size - x) && scan_goes_on(&pacer, x, size)) x += 3;
  t->from = x;
  t->to = x = token_end(bytes, size, x, false, &pacer);
  t->stop = x + (x < size) + (x + 1 < size && bytes[x] == '\r' && bytes[x + 1] == '\n');
  return true;
}

/* Writes the key of a loose token, given key_room(), and returns its size. */
static ALWAYS_INLINE Pos write_key(const Content *text, const Token *t, uint8_t *key,
                                   Watch *watch) {
  const uint8_t *token = text->bytes + t->from;
  return text->unit == UNIT_LOOSE_WORD
             ? loose_word_key(token, t->to - t->from, text->size - t->from, key, watch)
             : loose_line_key(token, t->to - t->from, key, watch);
}

#endif
