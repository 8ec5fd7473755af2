/*
** Decodes SQL arguments. This is where 1-based characters become 0-based bytes,
** and words and lines become letters.
** Each of these fails on a NULL, which callers tell from an error with any_null().
*/
#ifndef COVER_ARGUMENTS_H
#define COVER_ARGUMENTS_H

#include "repeats/motifs/align.h"
#include "sqlite/host.h"
#include "tokens/tokens.h"

/* The content of a value: a BLOB's bytes, or the UTF-8 of anything else. */
typedef struct {
  const uint8_t *bytes; /* never NULL */
  Pos size;
  bool chars; /* whether it is not a BLOB */
} Content;

/* A value as cover_index() takes it with no unit. */
static inline Source plain_source(const Content *content) {
  return (Source){content->bytes, content->size, content->chars ? UNIT_CHAR : UNIT_BYTE};
}

/* An edit that has been checked against a text. It counts characters, and finds its bytes later. */
typedef struct {
  Pos before, after; /* how many of the text's it keeps on each side */
  Pos length;        /* of the edited text */
  const uint8_t *w;
  Pos size; /* of w, in bytes */
} Change;

static inline Change no_change(const Index *index) {
  return (Change){index->text.length, 0, index->text.length, index->text.bytes, 0};
}

static ALWAYS_INLINE Edit change_edit(const Index *index, const Change *change) {
  const Text *text = &index->text;
  const Pos kept = text->length - change->after, removed = kept - change->before;
  if (text->length == text->size) return (Edit){change->before, kept, change->w, change->size};
  const Pos start = text_offset(text, change->before);
  if (removed > 1 || start == text->size) {
    return (Edit){start, max_pos(start, text_offset(text, kept)), change->w, change->size};
  }
  const Pos stop = min_pos(start + removed * lead_size(text->bytes[start]), text->size);
  return (Edit){start, stop, change->w, change->size};
}

static inline bool any_null(int argc, sqlite3_value **argv) {
  for (int i = 0; i < argc; i++) {
    if (sqlite3_value_type(argv[i]) == SQLITE_NULL) return true;
  }
  return false;
}

static ALWAYS_INLINE int read_content(sqlite3_value *value, Content *content) {
  content->chars = sqlite3_value_type(value) != SQLITE_BLOB;
  const void *bytes = content->chars ? sqlite3_value_text(value) : sqlite3_value_blob(value);
  content->size = sqlite3_value_bytes(value);
  content->bytes = bytes ? bytes : "";
  return !bytes && (content->chars || content->size > 0) ? SQLITE_NOMEM : SQLITE_OK;
}

/* A whole number in any of its forms: 12, 12.0, '12', ' 12.0 '. False for anything else. */
INTERNAL bool read_integer(sqlite3_value *value, sqlite3_int64 *integer);

/* The code and message for a status. `content` is the blob or the text that has it. */
INTERNAL int explain_status(IndexStatus status, const Content *content, char **error);

/* The same for what a check has found in an index that has opened. */
static inline int explain_index(IndexStatus status, const Index *index, char **error) {
  const Source blob = blob_of(index);
  return explain_status(status, &(Content){blob.bytes, blob.size, false}, error);
}

/* A query of a short row costs little more than a call, so from here to read_change() is inline. */

/* Shows the compiler that a call which only explains a failure does not return SQLITE_OK. */
static inline int as_failure(int rc) { return rc == SQLITE_OK ? SQLITE_ERROR : rc; }

/* The argument x: an index if it is a BLOB, or else a bare text. The tokens are room for it. */
static ALWAYS_INLINE int open_subject(const Content *x, Index *index, Tokens *tokens,
                                      char **error) {
  const IndexStatus status =
      x->chars ? index_wrap(index, x->bytes, x->size) : unit_open(index, tokens, x->bytes, x->size);
  return status == INDEX_OK ? SQLITE_OK : as_failure(explain_status(status, x, error));
}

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

static inline bool edit_fits(const Index *index, sqlite3_int64 i, sqlite3_int64 j) {
  return i >= 1 && j >= i - 1 && j <= index->text.length;
}

INTERNAL int reject_change(const Index *index, sqlite3_int64 i, sqlite3_int64 j, const Content *w,
                           char **error);

/* Checks an edit against a text, given the letters of w. The change points into those. */
static ALWAYS_INLINE int check_change(const Index *index, sqlite3_int64 i, sqlite3_int64 j,
                                      const Content *w, Change *change, char **error) {
  const Pos length = index->text.length;
  const Pos added = index->chars ? utf8_length(w->bytes, w->size) : w->size;
  if (!edit_fits(index, i, j) || added == NOWHERE)
    return as_failure(reject_change(index, i, j, w, error));
  *change = (Change){i - 1, length - j, length - (j - i + 1) + added, w->bytes, w->size};
  return SQLITE_OK;
}

INTERNAL int read_token_string(const Index *index, Content *string, char **error);

/* If the text is of words or lines, swaps a string for its letters. */
static ALWAYS_INLINE int as_letters(const Index *index, Content *string, char **error) {
  return index->tokens ? read_token_string(index, string, error) : SQLITE_OK;
}

/* The arguments after x: none; or i and j, which then stay as they are; or those and w. */
static ALWAYS_INLINE int read_change(const Index *index, int argc, sqlite3_value **argv,
                                     Change *change, char **error) {
  if (argc == 0) {
    *change = no_change(index);
    return SQLITE_OK;
  }
  sqlite3_int64 i = 0, j = 0;
  Content w;
  int rc = read_positions(argv, &i, &j, error);
  if (rc == SQLITE_OK && argc == 2) {
    rc = check_change(index, i, j, &(Content){index->text.bytes, 0, false}, change, error);
    change->length = index->text.length;
    return rc;
  }
  if (rc == SQLITE_OK) rc = read_content(argv[2], &w);
  if (rc == SQLITE_OK) rc = as_letters(index, &w, error);
  return rc == SQLITE_OK ? check_change(index, i, j, &w, change, error) : rc;
}

/* A motif, in the unit of the text. */
INTERNAL int read_motif(const Index *index, sqlite3_value *value, Text *motif, char **error);

/* The name of a unit, and the unit that has a name, in any case; or NO_UNIT. */
INTERNAL const char *unit_name(Unit unit);
INTERNAL Unit unit_named(const char *name, Pos size);

/* If a BLOB is a whole, undamaged index, sets *text to its text and unit. Otherwise leaves that. */
INTERNAL int read_source(const Content *given, Source *text, Watch *watch, char **error);

/* The arguments max_period and price. Each is NULL if it was not given. */
INTERNAL int read_max_period(sqlite3_value *value, Pos *max_period, char **error);
INTERNAL int read_price(sqlite3_value *value, Pos *price, char **error);

/* Fails if the text is too long for its suffixes to be sorted. */
INTERNAL int check_sortable(const Index *index, char **error);

/* The start of some bytes as an SQL literal, for a message: as text, if they can be. */
enum { SHOWN = 40, SHOWN_SIZE = 4 * SHOWN + 4 };
INTERNAL const char *show_bytes(const Content *content, char shown[SHOWN_SIZE]);

/* The code and message for the status of an alignment. */
INTERNAL int explain_alignment(AlignStatus status, char **error);

/* Indexes a text. As a value, the index must be within SQLITE_LIMIT_LENGTH. */
INTERNAL int build_index(const Source *text, bool as_value, Blob *blob, Watch *watch, char **error);

#endif
