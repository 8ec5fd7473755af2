/*
** The letters of a sequence.
*/
#ifndef COVER_BASES_H
#define COVER_BASES_H

#include "bio/input/field.h"

/* In the same case; or 0 if this is not an IUPAC base. */
INTERNAL uint8_t complement(uint8_t byte);

/* Makes a field upper case if it is all IUPAC bases, and says whether it is. */
INTERNAL bool accept_bases(Field field);

/*
** Copies letters in upper case, with *, . and -, and drops blanks. Stops at anything else, and
** returns what is left from there on. *to may lie at or before the field.
*/
INTERNAL Field copy_letters(Field from, uint8_t **to);

#endif
