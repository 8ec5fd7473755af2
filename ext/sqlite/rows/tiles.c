/*
** cover_tiles(x [, i, j, w]): each occurrence of the shortest cover, left to right.
**
** The cursor holds the edited text, and searches it for one more copy of the cover per row.
*/
#include "sqlite/rows/rows.h"

typedef struct {
  uint8_t *text; /* the edited text */
  bool chars;    /* whether to count characters */
  Needle cover;  /* the shortest cover */
  Pos length;    /* its length in characters */
  Pos offset;    /* of the current tile, in bytes; NOWHERE at first */
  Pos before;    /* the characters before that tile */
} TileRows;

static int tiles_start(void *state, const Request *request, char **error) {
  (void)error;
  TileRows *rows = state;
  const Edit *edit = &request->edit;
  const Pos n = edited_size(&request->index, edit), cover = cover_after(&request->index, edit);
  if (cover == NO_MEMORY) return SQLITE_NOMEM;
  rows->text = memory_resize(NULL, n);
  if (!rows->text) return SQLITE_NOMEM;
  edited_copy(&request->index, edit, n, rows->text);
  const Strand text = {rows->text, false};
  needle_init(&rows->cover, text, cover, text, n);
  rows->chars = request->index.chars;
  rows->length = rows->chars ? utf8_count(rows->text, cover) : cover;
  rows->offset = NOWHERE;
  rows->before = 0;
  return SQLITE_OK;
}

/* A superprimitive string is not periodic, so its copies are over half its length apart. */
static int tiles_step(void *state, sqlite3 *db) {
  (void)db;
  TileRows *rows = state;
  const Pos x = rows->offset, size = rows->cover.size;
  if (x == NOWHERE) {
    rows->offset = 0;
    return size > 0 ? SQLITE_ROW : SQLITE_DONE;
  }
  rows->offset = needle_next(&rows->cover, x + size / 2 + 1, x + size);
  if (rows->offset == NOWHERE) return SQLITE_DONE;
  rows->before += rows->chars ? utf8_count(rows->text + x, rows->offset - x) : rows->offset - x;
  return SQLITE_ROW;
}

static void tiles_column(const void *state, int column, sqlite3_context *context) {
  const TileRows *rows = state;
  sqlite3_result_int64(context, rows->before + (column == 0 ? 1 : rows->length));
}

static void tiles_finish(void *state) {
  TileRows *rows = state;
  memory_free(rows->text);
  rows->text = NULL;
}

int register_tiles(sqlite3 *db) {
  static const RowSource source = {
      .name = "cover_tiles",
      .columns = "start INTEGER, stop INTEGER",
      .column_count = 2,
      .takes_edit = true,
      .state_size = sizeof(TileRows),
      .start = tiles_start,
      .step = tiles_step,
      .column = tiles_column,
      .finish = tiles_finish,
  };
  return register_rows(db, &source);
}
