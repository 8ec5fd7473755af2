/*
** cover_prefixes(x): one row for each prefix, with the paper's arrays B, BG, Z, C and R.
**
** No array is built. Each value is looked up in the index when its column is read.
*/
#include "query/prefixes.h"
#include "sqlite/rows/rows.h"

enum {
  PREFIX_LENGTH,
  PREFIX_BORDER,
  PREFIX_GROUP,
  PREFIX_Z,
  PREFIX_COVER,
  PREFIX_RANGE,
  PREFIX_COLUMNS
};

typedef struct {
  KeptIndex kept;
  Pos length;   /* of the current prefix, in characters */
  Pos last, to; /* the bytes of its last character */
} PrefixRows;

static int prefixes_start(void *state, const Request *request, char **error) {
  PrefixRows *rows = state;
  rows->length = rows->to = 0;
  return keep_index(&rows->kept, &request->index, error);
}

static int prefixes_step(void *state, sqlite3 *db) {
  (void)db;
  PrefixRows *rows = state;
  const Text *text = &rows->kept.index.text;
  if (rows->to == text->size) return SQLITE_DONE;
  rows->last = rows->to;
  rows->to = text_next(text, rows->to);
  rows->length++;
  return SQLITE_ROW;
}

/* Z in whole characters: two different ones may begin with the same bytes. */
static Pos whole_match(const Index *index, Pos x) {
  const Pos z = prefix_match(index, x);
  const bool split = index->chars && z < index->text.size && utf8_continues(index->text.bytes[z]);
  return z > 0 && split ? text_previous(&index->text, z) : z;
}

static void prefixes_column(const void *state, int column, sqlite3_context *context) {
  static Pos (*const arrays[PREFIX_COLUMNS])(const Index *, Pos) = {
      NULL, prefix_border, prefix_group, whole_match, prefix_cover, prefix_range};
  const PrefixRows *rows = state;
  const Index *index = &rows->kept.index;
  Pos size = rows->to;
  if (column != PREFIX_LENGTH) size = arrays[column](index, column == PREFIX_Z ? rows->last : size);
  sqlite3_result_int64(context, size == rows->to ? rows->length : text_chars(&index->text, size));
}

int register_prefixes(sqlite3 *db) {
  static const RowSource source = {
      .name = "cover_prefixes",
      .columns = "length INTEGER, border INTEGER, border_group INTEGER, z INTEGER, cover INTEGER, "
                 "cover_range INTEGER",
      .column_count = PREFIX_COLUMNS,
      .state_size = sizeof(PrefixRows),
      .start = prefixes_start,
      .step = prefixes_step,
      .column = prefixes_column,
      .finish = release_index,
  };
  return register_rows(db, &source);
}
