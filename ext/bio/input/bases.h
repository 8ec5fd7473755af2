/*
** The letters of a sequence.
*/
#ifndef COVER_BASES_H
#define COVER_BASES_H

#include "bio/input/field.h"

/* In the same case; or 0 if this is not an IUPAC base. */
INTERNAL uint8_t complement(uint8_t byte);

/* The bases that a letter may be, in either case: 1 for A, 2 for C, 4 for G and 8 for T or U. */
static inline uint8_t base_set(uint8_t byte) {
  /* clang-format off */
  /*                             A   B  C   D  E  F  G   H  I  J   K  L  M   N */
  static const uint8_t sets[] = {1, 14, 2, 13, 0, 0, 4, 11, 0, 0, 12, 0, 3, 15,
  /*                             O   P  Q   R  S  T  U   V  W  X   Y  Z */
                                 0,  0, 0,  5, 6, 8, 8,  7, 9, 0, 10, 0};
  /* clang-format on */
  const uint8_t letter = (uint8_t)((byte | 0x20) - 'a');
  return letter < sizeof sets ? sets[letter] : 0;
}

/* Makes a field upper case if it is all IUPAC bases, and says whether it is. */
INTERNAL bool accept_bases(Field field);

/*
** Copies letters in upper case, with *, . and -, and drops blanks. Stops at anything else, and
** returns what is left from there on. *to may lie at or before the field.
*/
INTERNAL Field copy_letters(Field from, uint8_t **to);

#endif
