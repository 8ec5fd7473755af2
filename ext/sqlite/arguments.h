/*
** Decodes SQL arguments. This is where positions that start at 1 become counts of letters.
** Each of these fails on a NULL, which callers tell from an error with any_null().
**
** A query of a short row costs little more than a call, so most of this is inline.
*/
#ifndef COVER_ARGUMENTS_H
#define COVER_ARGUMENTS_H

#include "sqlite/errors.h"

static inline bool any_null(int argc, sqlite3_value **argv) {
  for (int i = 0; i < argc; i++) {
    if (sqlite3_value_type(argv[i]) == SQLITE_NULL) return true;
  }
  return false;
}

/* A BLOB's bytes, or the characters of anything else. */
static ALWAYS_INLINE int read_content(sqlite3_value *value, Content *content) {
  const bool chars = sqlite3_value_type(value) != SQLITE_BLOB;
  const void *bytes = chars ? sqlite3_value_text(value) : sqlite3_value_blob(value);
  *content =
      (Content){bytes ? bytes : "", sqlite3_value_bytes(value), chars ? UNIT_CHAR : UNIT_BYTE};
  return !bytes && (chars || content->size > 0) ? SQLITE_NOMEM : SQLITE_OK;
}

/* The argument x: an index if it is a BLOB, or else a bare text. */
static ALWAYS_INLINE int open_subject(const Content *x, Document *doc, char **error) {
  const IndexStatus status = document_open(doc, x);
  return status == INDEX_OK ? SQLITE_OK : as_failure(explain_status(status, x, error));
}

/* A whole number in any of its forms: 12, 12.0, '12', ' 12.0 '. False for anything else. */
INTERNAL bool read_integer(sqlite3_value *value, sqlite3_int64 *integer);

/* An argument that must be a whole number. */
INTERNAL int read_position(const char *name, sqlite3_value *value, sqlite3_int64 *position,
                           char **error);

/* The two arguments i and j. */
static ALWAYS_INLINE int read_positions(sqlite3_value **argv, sqlite3_int64 *i, sqlite3_int64 *j,
                                        char **error) {
  if (sqlite3_value_type(argv[0]) == SQLITE_INTEGER &&
      sqlite3_value_type(argv[1]) == SQLITE_INTEGER) {
    *i = sqlite3_value_int64(argv[0]);
    *j = sqlite3_value_int64(argv[1]);
    return SQLITE_OK;
  }
  const int rc = read_position("i", argv[0], i, error);
  return rc == SQLITE_OK ? read_position("j", argv[1], j, error) : rc;
}

/* Sets how many letters lie on each side of positions i to j, which must be in the text. */
static ALWAYS_INLINE int check_span(const Document *doc, sqlite3_int64 i, sqlite3_int64 j,
                                    GivenEdit *r, char **error) {
  if (i < 1 || j < i - 1 || j > document_length(doc))
    return as_failure(reject_span(doc, i, j, error));
  r->before = i - 1;
  r->after = document_length(doc) - j;
  return SQLITE_OK;
}

/* The arguments i and j; and w, unless there are only those two. */
static ALWAYS_INLINE int read_replacement(const Document *doc, int argc, sqlite3_value **argv,
                                          GivenEdit *r, char **error) {
  sqlite3_int64 i = 0, j = 0;
  int rc = read_positions(argv, &i, &j, error);
  if (rc == SQLITE_OK && argc > 2) rc = read_content(argv[2], &r->w);
  return rc == SQLITE_OK ? check_span(doc, i, j, r, error) : rc;
}

static ALWAYS_INLINE int make_change(Document *doc, const GivenEdit *r, Change *change,
                                     char **error) {
  const IndexStatus status = document_change(doc, r, change);
  return status == INDEX_OK ? SQLITE_OK : as_failure(explain_w(status, &r->w, error));
}

/* The arguments i, j and w. */
static ALWAYS_INLINE int read_change(Document *doc, sqlite3_value **argv, Change *change,
                                     char **error) {
  GivenEdit r;
  const int rc = read_replacement(doc, 3, argv, &r, error);
  return rc == SQLITE_OK ? make_change(doc, &r, change, error) : rc;
}

#endif
