/*
** The results that the scalar functions and the cover table share.
*/
#ifndef COVER_ANSWERS_H
#define COVER_ANSWERS_H

#include "sqlite/arguments.h"

/* In the order of the cover table's columns. */
typedef enum { LENGTH = 1, BORDER, PERIOD, COVER } Measure;

/* One measure of the edited text, in characters; or NO_MEMORY. */
static ALWAYS_INLINE Pos measure(const Index *index, const Change *change, Measure what,
                                 Watch *watch) {
  if (what == LENGTH) return change->length;
  const Pos added = change->length - change->before - change->after;
  Pos chars = change->length;
  if (!edit_is_quiet(index, change->before, added, change->after)) {
    const Edit edit = change_edit(index, change);
    const Pos size =
        what == COVER ? cover_after(index, &edit, watch) : border_after(index, &edit, watch);
    if (size == NO_MEMORY) return NO_MEMORY;
    if (size < edited_size(index, &edit)) chars = edited_chars(index, &edit, size);
  } else if (what != COVER) {
    chars = text_chars(&index->text, own_border(index, index->text.size));
  }
  return max_pos(what == PERIOD ? change->length - chars : chars, 0);
}

static ALWAYS_INLINE int result_measure(sqlite3_context *context, const Index *index,
                                        const Change *change, Measure what, Watch *watch) {
  const Pos value = measure(index, change, what, watch);
  if (value == NO_MEMORY) return SQLITE_NOMEM;
  sqlite3_result_int64(context, value);
  return SQLITE_OK;
}

/* As TEXT or as a BLOB. */
INTERNAL void result_content(sqlite3_context *context, const Content *content,
                             void (*release)(void *));

/* Letters that are a part of a value, and so fit in one. */
INTERNAL int result_flat(sqlite3_context *context, Flat letters, bool chars);

/* Fails if a value of this size would pass SQLITE_LIMIT_LENGTH. */
INTERNAL int check_fit(sqlite3_context *context, Pos size, char **error);

/* The first `size` bytes of the edited text, as TEXT or as a BLOB. */
INTERNAL int result_prefix(sqlite3_context *context, const Index *index, const Edit *edit, Pos size,
                           char **error);

/* The index of the edited text. */
INTERNAL int result_index(sqlite3_context *context, const Index *index, const Edit *edit,
                          Watch *watch, char **error);

/* The index of a text. */
INTERNAL int result_built(sqlite3_context *context, const Content *text, Watch *watch,
                          char **error);

#endif
