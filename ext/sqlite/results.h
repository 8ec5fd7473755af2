/*
** The results that are strings or indexes, which every kind of function shares.
*/
#ifndef COVER_RESULTS_H
#define COVER_RESULTS_H

#include "repeats/motifs/flat.h"
#include "sqlite/arguments.h"

static inline Pos length_limit(sqlite3_context *context) {
  return sqlite3_limit(sqlite3_context_db_handle(context), SQLITE_LIMIT_LENGTH, -1);
}

/* Fails if a value of this size would pass that. */
INTERNAL int check_fit(sqlite3_context *context, Pos size, char **error);

/* As TEXT or as a BLOB. */
INTERNAL void result_content(sqlite3_context *context, const Content *content,
                             void (*release)(void *));

/* A string that a document has made, or else why it could not. */
INTERNAL int result_made(sqlite3_context *context, IndexStatus status, const Made *made,
                         char **error);

/* Letters of the text or of an edit, as what they stand for. */
INTERNAL int result_letters(sqlite3_context *context, const Document *doc, Made letters,
                            char **error);
INTERNAL int result_flat(sqlite3_context *context, const Document *doc, Flat letters, char **error);

/* The whole of the edited text, or else its index. */
INTERNAL int result_edited(sqlite3_context *context, const Document *doc, const Several *edits,
                           bool as_index, Watch *watch, char **error);

/* Indexes a text. As a value, the index must be within SQLITE_LIMIT_LENGTH. */
INTERNAL int build_index(const Content *text, bool as_value, Blob *blob, Watch *watch,
                         char **error);
INTERNAL int result_built(sqlite3_context *context, const Content *text, Watch *watch,
                          char **error);

#endif
