/*
** cover_tiles(x [, i, j, w]): each occurrence of the shortest cover, left to right.
**
** The cursor holds the edited text, and searches it for one more copy of the cover per row.
*/
#include "sqlite/rows/rows.h"

typedef struct {
  Written text; /* the edited text */
  Needle cover; /* the shortest cover */
  Pos length;   /* its length in characters */
  Pos offset;   /* of the current tile, in bytes; NOWHERE at first */
  Pos before;   /* the characters before that tile */
} TileRows;

static Pos tile_chars(const TileRows *rows, const Request *request, Pos x, Pos size) {
  return request->doc.index.chars ? utf8_count(rows->text.text.origin + x, size) : size;
}

static int tiles_start(void *state, Request *request, char **error) {
  (void)error;
  TileRows *rows = state;
  const Pos cover = cover_after(&request->doc.index, &request->edit, &request->watch);
  if (cover == NO_MEMORY || !written_init(&rows->text, &request->doc.index, &request->edit)) {
    return SQLITE_NOMEM;
  }
  const Strand text = rows->text.text;
  needle_init(&rows->cover, text, cover, text, rows->text.size, &request->watch);
  rows->length = tile_chars(rows, request, 0, cover);
  rows->offset = NOWHERE;
  rows->before = 0;
  return SQLITE_OK;
}

/* A superprimitive string is not periodic, so its copies are over half its length apart. */
static int tiles_step(void *state, Request *request) {
  TileRows *rows = state;
  const Pos x = rows->offset, size = rows->cover.size;
  if (x == NOWHERE) {
    rows->offset = 0;
    return size > 0 ? SQLITE_ROW : SQLITE_DONE;
  }
  rows->offset = needle_next(&rows->cover, x + size / 2 + 1, x + size);
  if (rows->offset == NOWHERE) return SQLITE_DONE;
  rows->before += tile_chars(rows, request, x, rows->offset - x);
  return SQLITE_ROW;
}

static void tiles_column(const void *state, const Request *request, int column,
                         sqlite3_context *context) {
  (void)request;
  const TileRows *rows = state;
  sqlite3_result_int64(context, rows->before + (column == 0 ? 1 : rows->length));
}

static void tiles_finish(void *state) {
  TileRows *rows = state;
  written_free(&rows->text);
  rows->text.heap = NULL;
}

const RowSource *tile_rows(void) {
  static const RowSource source = {
      .columns = "start INTEGER, stop INTEGER",
      .column_count = 2,
      .signature = TAKES_EDIT,
      .ascending = 1 | 2,
      .cost = 0.01,
      .rows = 0.001,
      .state_size = sizeof(TileRows),
      .start = tiles_start,
      .step = tiles_step,
      .column = tiles_column,
      .finish = tiles_finish,
  };
  return &source;
}
