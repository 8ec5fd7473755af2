/*
** Stretches of bytes, and the numbers in them.
*/
#ifndef COVER_FIELD_H
#define COVER_FIELD_H

#include "text/character.h"

/* A part of a line. It is absent, which is not the same as empty, if `at` is NULL. */
typedef struct {
  uint8_t *at;
  Pos size;
} Field;

static inline Field field_from(Field field, Pos x) { return (Field){field.at + x, field.size - x}; }

static inline uint8_t upper_case(uint8_t byte) {
  return byte >= 'a' && byte <= 'z' ? (uint8_t)(byte - 'a' + 'A') : byte;
}

/* Whether it starts with this word, or is this word, in any case. */
static inline bool field_starts(Field field, const char *word) {
  for (Pos x = 0; word[x]; x++) {
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a field with a size has bytes */
    if (x >= field.size || upper_case(field.at[x]) != upper_case((uint8_t)word[x])) return false;
  }
  return true;
}

static inline bool field_is(Field field, const char *word) {
  return field.size == (Pos)strlen(word) && field_starts(field, word);
}

/* Whether two are the same but for their case. */
static inline bool fields_alike(Field a, Field b) {
  Pos x = 0;
  while (x < min_pos(a.size, b.size) && upper_case(a.at[x]) == upper_case(b.at[x])) x++;
  return x == a.size && x == b.size;
}

static inline bool field_has(Field field, uint8_t byte) {
  return field.size > 0 && memchr(field.at, byte, (size_t)field.size);
}

/* As memcmp() orders them, with a prefix first. */
static inline int field_order(Field a, Field b) {
  const Pos shared = min_pos(a.size, b.size);
  const int order = shared > 0 ? memcmp(a.at, b.at, (size_t)shared) : 0;
  return order ? order : (a.size > b.size) - (a.size < b.size);
}

/* Takes off what comes before the next separator. After the last part, `rest` is absent. */
static inline Field field_take(Field *rest, uint8_t separator) {
  if (!rest->at) return (Field){NULL, 0};
  uint8_t *found = memchr(rest->at, separator, (size_t)rest->size);
  const Field part = {rest->at, found ? found - rest->at : rest->size};
  *rest = found ? field_from(*rest, part.size + 1) : (Field){NULL, 0};
  return part;
}

/* For "%.*s" in a message. */
#define SHOW(field) shown_size(field), (const char *)(field).at

static inline int shown_size(Field field) {
  int size = (int)min_pos(field.size, 60);
  while (size < field.size && utf8_continues(field.at[size]) && size > 0) size--;
  return size;
}

static inline bool is_digit(uint8_t byte) { return byte >= '0' && byte <= '9'; }

/* Whether it was meant for a number, right or wrong: it starts with a digit, or a sign and one. */
static inline bool looks_like_number(Field field) {
  const Pos x = field.size > 1 && (*field.at == '-' || *field.at == '+' || *field.at == '.');
  return field.size > 0 && is_digit(field.at[x]);
}

/* A whole number that is not negative, as 120, 120.0 or 1.2e+02. False for anything else. */
INTERNAL bool field_number(Field field, Pos *number);

/* One that may have a fraction, as 12 or 12.5. */
INTERNAL bool field_decimal(Field field, double *number);

#endif
