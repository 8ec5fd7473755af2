/*
** What a position counts, and bytes that are read in such a unit.
*/
#ifndef COVER_UNIT_H
#define COVER_UNIT_H

#include "text/utf8.h"

/* These are the numbers in an index's header. */
typedef enum {
  UNIT_BYTE,
  UNIT_CHAR,
  UNIT_WORD,
  UNIT_LINE,
  UNIT_LOOSE_WORD,
  UNIT_LOOSE_LINE,
  UNITS,
  NO_UNIT = UNITS
} Unit;

/* For messages: all the names, and those that must be given. */
#define UNIT_NAMES "'char', 'byte', 'word', 'line', 'loose_word' or 'loose_line'"
#define NAMED_UNITS "word, line, loose_word or loose_line"

static inline const char *unit_name(Unit unit) {
  static const char *const names[UNITS] = {"byte", "char",       "word",
                                           "line", "loose_word", "loose_line"};
  return names[unit];
}

/* The unit that has a name, in any case; or NO_UNIT. */
INTERNAL Unit unit_named(const uint8_t *name, Pos size);

static inline bool is_of_tokens(Unit unit) { return unit > UNIT_CHAR; }
static inline bool is_of_lines(Unit unit) { return unit == UNIT_LINE || unit == UNIT_LOOSE_LINE; }
static inline bool is_loose(Unit unit) { return unit >= UNIT_LOOSE_WORD; }

/* Whether a value's type implies it, as a BLOB does bytes. Any other must be named. */
static inline bool unit_is_implied(Unit unit) { return !is_of_tokens(unit); }

/* Someone else's bytes, with their unit. A Text has counted its letters, and a Blob is owned. */
typedef struct {
  const uint8_t *bytes; /* never NULL */
  Pos size;
  Unit unit;
} Content;

/* Whether it is TEXT, or else a BLOB. Words and lines are TEXT if they are UTF-8. */
static inline bool content_is_text(const Content *content) {
  return is_of_tokens(content->unit) ? utf8_length(content->bytes, content->size) != NOWHERE
                                     : content->unit == UNIT_CHAR;
}

static inline bool same_bytes(const Content *a, const Content *b) {
  return a->size == b->size && memcmp(a->bytes, b->bytes, (size_t)a->size) == 0;
}

#endif
