/*
** A term is what equal tokens have in common: their bytes, or in a loose unit their key. Terms are
** numbered in the order of those, and a term's letter is the character with that number, not
** counting the surrogates. So a text of tokens becomes a text of characters, with the same repeats
** and the same order.
**
**   text      on off on on off jam
**   terms     jam off on
**   letters   2  1   2  2  1   0
*/
#ifndef COVER_TERMS_H
#define COVER_TERMS_H

#include "text/character.h"
#include "text/list.h"

enum { MOST_TERMS = 1000000 }; /* Unicode has a few more characters */

typedef struct {
  const uint8_t *bytes;
  uint64_t head; /* its first 8 bytes, the first on top, and zeros after its end */
  uint32_t size;
  uint32_t number; /* the caller's, by which rank_terms() reports */
} Term;

/* `room` bytes may be read there, which is at least `size` or 8. */
static ALWAYS_INLINE Term term_of(const uint8_t *bytes, Pos size, Pos room, Pos number) {
  uint64_t word = 0;
  if (room >= 8) word = load64(bytes) & bits_below(8 * min_pos(size, 8));
  for (Pos i = 0; room < 8 && i < size; i++) word |= (uint64_t)bytes[i] << 8 * i;
  return (Term){bytes, reverse_bytes(word), (uint32_t)size, (uint32_t)number};
}

/* As for qsort(). A term comes before those that start with it. */
static ALWAYS_INLINE int compare_terms(const Term *a, const Term *b) {
  if (a->head != b->head) return a->head < b->head ? -1 : 1;
  for (Pos x = 8, size = min_pos(a->size, b->size); x < size; x += 8) {
    const Pos at = min_pos(x, size - 8);
    const uint64_t ours = load64(a->bytes + at), theirs = load64(b->bytes + at);
    if (ours != theirs) return reverse_bytes(ours) < reverse_bytes(theirs) ? -1 : 1;
  }
  return order_of(a->size, b->size);
}

/*
** Sorts terms and keeps the first of those that are equal. Returns how many are left. The place of
** each, from `first` on, goes to ranks[its number]. The watch stops if memory runs out.
*/
INTERNAL Pos rank_terms(Term *terms, Pos count, Pos first, uint32_t *ranks, Watch *watch);

enum { FIRST_SURROGATE = 0xd800, SURROGATES = 0x800 };

/* Writes the letter of a rank in UTF-8, and returns the end. It may change all four bytes there. */
static inline uint8_t *write_letter(uint8_t *to, uint32_t rank) {
  static const uint32_t marks[] = {0, 0xc080, 0xe08080, 0xf0808080};
  const uint32_t c = rank + (rank >= FIRST_SURROGATE ? SURROGATES : 0);
  const int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
  const uint32_t sixes =
      (c & 0x3f) | (c << 2 & 0x3f00) | (c << 4 & 0x3f0000) | (c << 6 & 0x7000000);
  store32(to, (Pos)(reverse_bytes((more ? sixes : c) | marks[more]) >> (56 - 8 * more)));
  return to + 1 + more;
}

/* The rank of the letter at *x, which is moved past it. Damaged letters give some number. */
static inline Pos read_letter(const uint8_t *letters, Pos size, Pos *x) {
  const Pos bytes = lead_size(letters[*x]), end = min_pos(*x + bytes, size);
  Pos c = letters[(*x)++] & (bytes > 1 ? 0x7f >> bytes : 0x7f);
  while (*x < end) c = c << 6 | (letters[(*x)++] & 0x3f);
  return c - (c >= FIRST_SURROGATE ? SURROGATES : 0);
}

#endif
