/*
** Finds loose words, and gives the key of a loose word or line. docs/sql.md has the rules.
**
**   text   "[So]... [don’t] [PAY] [1,000.5][円]-[no]
**   keys     so      don't   pay   1,000.5  円    no
*/
#ifndef COVER_LOOSE_H
#define COVER_LOOSE_H

#include "tokens/ascii.h"
#include "tokens/unicode.h"

/* The first character from x on that starts a word; failing that, size or more. */
static ALWAYS_INLINE Pos loose_word_start(const uint8_t *bytes, Pos size, Pos x, Pacer *pacer) {
  while (scan_goes_on(pacer, x, size)) {
    const uint64_t word = load_within(bytes, size, x);
    const uint64_t starts = alphanumerics_in(word) | (word & TOP_BITS);
    x += bytes_before(starts);
    if (!starts) continue;
    if (bytes[x] < 0x80) return x;
    const Character c = character_at(bytes + x, size - x);
    if (c.traits.kind >= NUMBER) return x;
    x += c.size;
  }
  return size;
}

/* The end of a word that starts at `start` and has got to x, by its characters. */
INTERNAL Pos loose_word_rest(const uint8_t *bytes, Pos size, Pos start, Pos x, Pacer *pacer);

/* Most words are ASCII, and are followed by a byte that can join nothing to them. */
static ALWAYS_INLINE Pos loose_word_end(const uint8_t *bytes, Pos size, Pos start, Pacer *pacer) {
  Pos x = start;
  for (uint64_t stops = 0; !stops && scan_goes_on(pacer, x, size); x += bytes_before(stops))
    stops = ~alphanumerics_in(load_within(bytes, size, x)) & TOP_BITS;
  if (x == size) return x;
  const uint8_t next = bytes[x];
  const bool may_join =
      (next >= 0x80) | (next == '\'') | (((next | 2) == '.') & is_digit(bytes[x - (x > start)]));
  return may_join ? loose_word_rest(bytes, size, start, x, pacer) : x;
}

/* Room for the keys of so many bytes, and 16 more. Folding may make two bytes three. */
static inline Pos key_room(Pos size) { return size + size / 2 + 16; }

/* Each writes a key, and returns its size. `room` >= size bytes may be read at the token. */
INTERNAL Pos fold_characters(const uint8_t *word, Pos size, uint8_t *key, Watch *watch);
INTERNAL Pos loose_line_key(const uint8_t *line, Pos size, uint8_t *key, Watch *watch);

static ALWAYS_INLINE Pos loose_word_key(const uint8_t *word, Pos size, Pos room, uint8_t *key,
                                        Watch *watch) {
  if (size > 16 || room < 16) return fold_characters(word, size, key, watch);
  const uint64_t head = load64(word) & bits_below(8 * size);
  const uint64_t tail = load64(word + 8) & bits_below(8 * size - 64);
  if ((head | tail) & TOP_BITS) return fold_characters(word, size, key, watch);
  store64(key, in_lower_case(head));
  store64(key + 8, in_lower_case(tail));
  return size;
}

#endif
