/*
** What loose words and folds need to know of a character: its kind, and its simple case folding.
*/
#ifndef COVER_UNICODE_H
#define COVER_UNICODE_H

#include "text/character.h"

typedef enum {
  OTHER,
  APOSTROPHE, /* straight or curly */
  POINT,      /* a full stop or a comma */
  MARK,       /* Unicode's M */
  NUMBER,     /* its N. From here on, each starts a word */
  LETTER,     /* its L, or a byte that is not UTF-8 */
  UNSPACED    /* its L, in a script that has no spaces between words */
} Kind;

typedef struct {
  Kind kind;
  int32_t shift; /* what folding adds to the code point */
} Traits;

#include "tokens/unicode_tables.h"

typedef struct {
  Traits traits;
  uint32_t code;
  Pos size; /* in bytes */
} Character;

/* There is a byte at p. */
static ALWAYS_INLINE Character character_at(const uint8_t *p, Pos left) {
  const Pos size = character_size(p, left);
  if (size == 0) return (Character){{LETTER, 0}, *p, 1};
  const uint32_t c = utf8_decode(p, size);
  const size_t branch = unicode_trunk[c / UNICODE_LEAF / UNICODE_BRANCH];
  const size_t leaf = unicode_branches[branch * UNICODE_BRANCH + c / UNICODE_LEAF % UNICODE_BRANCH];
  return (Character){unicode_traits[unicode_leaves[leaf * UNICODE_LEAF + c % UNICODE_LEAF]], c,
                     size};
}

#endif
