/*
** Decodes SQL arguments. This is where 1-based characters become 0-based bytes.
** None of these takes a NULL: callers test any_null() first.
*/
#ifndef COVER_ARGUMENTS_H
#define COVER_ARGUMENTS_H

#include "query/query.h"
#include "sqlite/host.h"

/* The content of a value: a BLOB's bytes, or the UTF-8 of anything else. */
typedef struct {
  const uint8_t *bytes; /* never NULL */
  Pos size;
  bool chars; /* whether it is not a BLOB */
} Content;

/* An edit, and the length in characters of the text that it gives. */
typedef struct {
  Edit edit;
  Pos length;
} Change;

static inline Change no_change(const Index *index) {
  return (Change){no_edit(index), index->text.length};
}

static inline bool any_null(int argc, sqlite3_value **argv) {
  for (int i = 0; i < argc; i++) {
    if (sqlite3_value_type(argv[i]) == SQLITE_NULL) return true;
  }
  return false;
}

static inline int read_content(sqlite3_value *value, Content *content) {
  content->chars = sqlite3_value_type(value) != SQLITE_BLOB;
  const void *bytes = content->chars ? sqlite3_value_text(value) : sqlite3_value_blob(value);
  content->size = sqlite3_value_bytes(value);
  content->bytes = bytes ? bytes : "";
  return !bytes && (content->chars || content->size > 0) ? SQLITE_NOMEM : SQLITE_OK;
}

/* A whole number in any of its forms: 12, 12.0, '12', ' 12.0 '. False for anything else. */
INTERNAL bool read_integer(sqlite3_value *value, sqlite3_int64 *integer);

/* The argument x: an index if it is a BLOB, or else a bare text. */
INTERNAL int open_subject(const Content *x, Index *index, char **error);

/* The three arguments i, j and w. The change points into w. */
INTERNAL int read_change(sqlite3_value **argv, const Index *index, Change *change, char **error);

/* Arguments (x) or (x, i, j, w), given the content of x. */
INTERNAL int read_question(const Content *x, int argc, sqlite3_value **argv, Index *index,
                           Change *change, char **error);

/* The code and message for a status. `content` is the blob or the text that has it. */
INTERNAL int explain_status(IndexStatus status, const Content *content, char **error);

/* Indexes a text. With a connection, the index must fit in one of its values. */
INTERNAL int build_index(sqlite3 *db, const Content *text, Blob *blob, char **error);

#endif
