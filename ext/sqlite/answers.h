/*
** The results that the scalar functions and the cover table share.
*/
#ifndef COVER_ANSWERS_H
#define COVER_ANSWERS_H

#include "query/several.h"
#include "sqlite/arguments.h"

/* In the order of the cover table's columns. */
typedef enum { LENGTH = 1, BORDER, PERIOD, COVER } Measure;

/* The longest border or the shortest cover of a short text after an edit. Its positions are found
** in the copy, where a whole block can always be read. */
static ALWAYS_INLINE Pos short_measure(const Text *text, const Change *change, bool cover) {
  Short s;
  Pos start = change->before, stop = text->length - change->after;
  short_copy(&s, text->bytes, text->size);
  if (text->length < text->size) {
    start = short_offset(&s, start);
    stop = short_offset(&s, stop);
  }
  short_replace(&s, start, stop, change->w, change->size);
  const Pos size = cover ? short_cover(&s) : short_border(&s, s.size);
  if (s.size == change->length) return size;
  return size == s.size ? change->length : short_chars(&s, size);
}

static ALWAYS_INLINE Pos long_measure(const Index *index, const Change *change, bool cover,
                                      Watch *watch) {
  const Edit edit = change_edit(index, change);
  const Pos size = cover ? cover_after(index, &edit, watch) : border_after(index, &edit, watch);
  if (size == NO_MEMORY) return NO_MEMORY;
  return size < edited_size(index, &edit) ? edited_chars(index, &edit, size) : change->length;
}

/* One measure of the edited text, in characters; or NO_MEMORY. */
static ALWAYS_INLINE Pos measure(const Index *index, const Change *change, Measure what,
                                 Watch *watch) {
  if (what == LENGTH) return change->length;
  const Pos added = change->length - change->before - change->after;
  Pos chars = change->length;
  if (edit_is_quiet(index, change->before, added, change->after)) {
    if (what != COVER) chars = text_chars(&index->text, own_border(index, index->text.size));
  } else if (edit_is_short(index, change->size)) {
    chars = short_measure(&index->text, change, what == COVER);
  } else if ((chars = long_measure(index, change, what == COVER, watch)) == NO_MEMORY) {
    return NO_MEMORY;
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

/* A part of a text in some unit. Words and lines are TEXT if they are UTF-8, and else a BLOB. */
INTERNAL void result_source(sqlite3_context *context, const Source *source,
                            void (*release)(void *));

/* Fails if a value of this size would pass SQLITE_LIMIT_LENGTH. */
INTERNAL int check_fit(sqlite3_context *context, Pos size, char **error);

/* Letters of the text or of an edit, as what they stand for. It releases them, whatever happens. */
INTERNAL int result_letters(sqlite3_context *context, const Index *index, const uint8_t *letters,
                            Pos size, void (*release)(void *), char **error);
INTERNAL int result_flat(sqlite3_context *context, const Index *index, Flat letters, char **error);

static inline Several one_edit(const Index *index, const Edit *edit) {
  return (Several){index, edit, 1, edited_size(index, edit)};
}

/* The first `size` bytes of the edited letters. */
INTERNAL int result_prefix(sqlite3_context *context, const Several *edits, Pos size, char **error);

/* The whole of the edited text, or else its index. */
INTERNAL int result_edited(sqlite3_context *context, const Several *edits, bool as_index,
                           Watch *watch, char **error);

/* The index of a text. */
INTERNAL int result_built(sqlite3_context *context, const Source *text, Watch *watch, char **error);

#endif
