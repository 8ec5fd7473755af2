/*
** A text of bytes or of characters, and stepping through it.
*/
#ifndef COVER_TEXT_H
#define COVER_TEXT_H

#include "text/character.h"

/*
** A text and, optionally, a map that converts positions without a scan: sample s is the offset of
** character 64 * s. A map is stored, and so not trusted.
*/
typedef struct {
  const uint8_t *bytes; /* never NULL */
  Pos size;             /* in bytes */
  Pos length;           /* in characters; equal to size when each byte counts as one */
  const uint8_t *map;   /* 32-bit samples, or NULL */
} Text;

/* Whether any of its characters has more than one byte. */
static inline bool is_wide(const Text *text) { return text->length < text->size; }

/* Whether an offset before the end lies inside a character. */
static inline bool text_splits(const Text *text, Pos offset) {
  return is_wide(text) && utf8_continues(text->bytes[offset]);
}

/* The offset of the character after the one at this offset. After the end, size + 1. */
static inline Pos text_next(const Text *text, Pos offset) {
  const Pos limit = text->length == text->size ? 0 : min_pos(offset + 4, text->size);
  do {
    offset++;
  } while (offset < limit && utf8_continues(text->bytes[offset]));
  return offset;
}

/* The offset of the character before offset > 0. */
static inline Pos text_previous(const Text *text, Pos offset) {
  const Pos limit = text->length == text->size ? offset : max_pos(offset - 4, 0);
  do {
    offset--;
  } while (offset > limit && utf8_continues(text->bytes[offset]));
  return offset;
}

#endif
