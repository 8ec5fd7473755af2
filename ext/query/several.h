/*
** What a text would be like after several edits at once. Lengths are in bytes.
**
** Edits that lie close together become one, which replaces their whole span. Far-apart edits of
** ordinary text are settled from the letters around each. Failing that, they too become one.
*/
#ifndef COVER_SEVERAL_H
#define COVER_SEVERAL_H

#include "query/query.h"

typedef struct {
  const Index *index;
  const Edit *edit; /* left to right; each stops by the start of the next */
  Pos count;        /* 1 or more */
  Pos size;         /* of the edited text */
} Several;

static inline Several one_edit(const Index *index, const Edit *edit) {
  return (Several){index, edit, 1, edited_size(index, edit)};
}

/* Writes the first `size` bytes of the edited text. */
INTERNAL void several_copy(const Several *several, Pos size, uint8_t *to);

/* The length in characters of the edited text's first `size` bytes. */
INTERNAL Pos several_chars(const Several *several, Pos size);

/* The longest border, or the shortest cover; or NO_MEMORY. */
INTERNAL Pos several_border(const Several *several, Watch *watch);
INTERNAL Pos several_cover(const Several *several, Watch *watch);

#endif
