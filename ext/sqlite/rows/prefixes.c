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
  Pos length;   /* of the current prefix, in characters */
  Pos last, to; /* the bytes of its last character */
} PrefixRows;

static int prefixes_start(void *state, Request *request, char **error) {
  (void)error;
  PrefixRows *rows = state;
  const Text *text = &request->doc.index.text;
  rows->length = clamp_pos(request->bounds[PREFIX_LENGTH].low, 1, text->length + 1) - 1;
  rows->to = text_offset(text, rows->length);
  return SQLITE_OK;
}

static int prefixes_step(void *state, Request *request) {
  PrefixRows *rows = state;
  const Text *text = &request->doc.index.text;
  if (rows->to == text->size || rows->length >= request->bounds[PREFIX_LENGTH].high) {
    return SQLITE_DONE;
  }
  rows->last = rows->to;
  rows->to = text_next(text, rows->to);
  rows->length++;
  return SQLITE_ROW;
}

static Pos prefixes_rowid(const void *state) { return ((const PrefixRows *)state)->length; }

/* Z in whole characters: two different ones may begin with the same bytes. */
static Pos whole_match(const Index *index, Pos x) {
  const Text *text = &index->text;
  const Pos z = index_match(index, false, x, text->size - x);
  return z > 0 && z < text->size && text_splits(text, z) ? text_previous(text, z) : z;
}

static void prefixes_column(const void *state, const Request *request, int column,
                            sqlite3_context *context) {
  static Pos (*const arrays[PREFIX_COLUMNS])(const Index *, Pos) = {
      NULL, prefix_border, prefix_group, whole_match, prefix_cover, prefix_range};
  const PrefixRows *rows = state;
  const Index *index = &request->doc.index;
  Pos size = rows->to;
  if (column != PREFIX_LENGTH) size = arrays[column](index, column == PREFIX_Z ? rows->last : size);
  sqlite3_result_int64(context, size == rows->to ? rows->length : text_chars(&index->text, size));
}

const RowSource *prefix_rows(void) {
  static const RowSource source = {
      .columns = "length INTEGER, border INTEGER, border_group INTEGER, z INTEGER, cover INTEGER, "
                 "cover_range INTEGER",
      .column_count = PREFIX_COLUMNS,
      .needs_tables = true,
      .can = {.bounded = 1 << PREFIX_LENGTH,
              .rowid = 1 << PREFIX_LENGTH,
              .seeks = 1 << PREFIX_LENGTH},
      .ascending = 1 << PREFIX_LENGTH,
      .cost = 10,
      .rows = 1,
      .state_size = sizeof(PrefixRows),
      .start = prefixes_start,
      .step = prefixes_step,
      .column = prefixes_column,
      .rowid = prefixes_rowid,
  };
  return &source;
}
