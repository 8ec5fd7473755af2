/*
** cover_indexed(x): one row, with the index of x and its length. The tables that are joined after
** it read that index with no copy.
*/
#include "sqlite/rows/rows.h"
#include "sqlite/shared.h"

enum { INDEXED_IDX, INDEXED_LENGTH, INDEXED_COLUMNS };

typedef struct {
  uint8_t *blob; /* shared; NULL until the row is made */
} IndexedRow;

static int indexed_row_step(void *state, Request *request) {
  IndexedRow *row = state;
  if (row->blob) return SQLITE_DONE;
  const Content blob = document_blob(&request->doc);
  row->blob = shared_resize(NULL, blob.size);
  if (!row->blob) return SQLITE_NOMEM;
  append_bytes(row->blob, blob.bytes, blob.size);
  return SQLITE_ROW;
}

static void indexed_row_column(const void *state, const Request *request, int column,
                               sqlite3_context *context) {
  const IndexedRow *row = state;
  if (column == INDEXED_LENGTH) {
    sqlite3_result_int64(context, request->change.length);
  } else {
    sqlite3_result_blob(context, shared_hold(row->blob), (int)document_blob(&request->doc).size,
                        shared_release);
  }
}

static void indexed_row_finish(void *state) {
  IndexedRow *row = state;
  shared_release(row->blob);
  row->blob = NULL;
}

const RowSource *indexed_rows(void) {
  static const RowSource source = {
      .columns = "idx BLOB, length INTEGER",
      .column_count = INDEXED_COLUMNS,
      .needs_tables = true,
      .cost = 1,
      .rows = 0.000001,
      .state_size = sizeof(IndexedRow),
      .step = indexed_row_step,
      .column = indexed_row_column,
      .finish = indexed_row_finish,
  };
  return &source;
}
