/*
** One eponymous virtual table module that serves every RowSource.
*/
#include "sqlite/rows/rows.h"
#include "sqlite/plan.h"

enum { COLUMNS_SHIFT = 4 }; /* idxNum holds the columns that are read above the arguments given */

typedef struct {
  sqlite3_vtab base;
  sqlite3 *db;
  const RowSource *source;
} RowTable;

typedef struct {
  sqlite3_vtab_cursor base;
  const RowSource *source;
  sqlite3_int64 rowid; /* of the current row, from 1; 0 when there is none */
  Pos state[];         /* the source's own */
} RowCursor;

static int rows_connect(sqlite3 *db, void *aux, int argc, const char *const *argv,
                        sqlite3_vtab **out, char **error) {
  (void)argc;
  (void)argv;
  (void)error;
  const RowSource *source = aux;
  char schema[256];
  sqlite3_snprintf(sizeof schema, schema, "CREATE TABLE x(%s, cover_x HIDDEN%s)", source->columns,
                   source->takes_edit ? ", cover_i HIDDEN, cover_j HIDDEN, cover_w HIDDEN" : "");
  const int rc = sqlite3_declare_vtab(db, schema);
  if (rc != SQLITE_OK) return rc;
  RowTable *table = allocate_zeros(sizeof *table);
  if (!table) return SQLITE_NOMEM;
  table->db = db;
  table->source = source;
  *out = &table->base;
  return sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
}

static int rows_disconnect(sqlite3_vtab *table) {
  sqlite3_free(table);
  return SQLITE_OK;
}

static bool is_complete(int idx_num) {
  return (idx_num & GIVEN_ALL) == GIVEN_SUBJECT || (idx_num & GIVEN_ALL) == GIVEN_ALL;
}

/* A plan that lacks an argument is not refused: SQLite also tries such plans for parts of an OR. */
static int rows_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  const int count = ((RowTable *)base)->source->column_count;
  const int rc = plan_arguments(info, count);
  info->idxNum |= (int)(info->colUsed & ((1U << count) - 1)) << COLUMNS_SHIFT;
  info->estimatedCost = is_complete(info->idxNum) ? 100 : 1e30;
  info->estimatedRows = 25;
  return rc;
}

static int rows_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  const RowSource *source = ((RowTable *)base)->source;
  RowCursor *cursor = allocate_zeros(sizeof *cursor + source->state_size);
  if (!cursor) return SQLITE_NOMEM;
  cursor->source = source;
  *out = &cursor->base;
  return SQLITE_OK;
}

static void rows_finish(RowCursor *cursor) {
  if (cursor->source->finish) cursor->source->finish(cursor->state);
  cursor->rowid = 0;
}

static int rows_close(sqlite3_vtab_cursor *base) {
  rows_finish((RowCursor *)base);
  sqlite3_free(base);
  return SQLITE_OK;
}

static int rows_next(sqlite3_vtab_cursor *base) {
  RowCursor *cursor = (RowCursor *)base;
  const int rc = cursor->source->step(cursor->state, ((RowTable *)base->pVtab)->db);
  cursor->rowid = rc == SQLITE_ROW ? cursor->rowid + 1 : 0;
  return rc == SQLITE_ROW || rc == SQLITE_DONE ? SQLITE_OK : rc;
}

static int rows_start(RowCursor *cursor, int idx_num, int argc, sqlite3_value **argv,
                      char **error) {
  const RowSource *source = cursor->source;
  if (!is_complete(idx_num)) {
    return fail(error, SQLITE_ERROR, "missing argument; usage: %s(x%s), x being a text or an index",
                source->name, source->takes_edit ? " [, i, j, w]" : "");
  }
  if (any_null(argc, argv)) return SQLITE_OK;
  Content x;
  Change change;
  Request request;
  request.columns = (unsigned)idx_num >> COLUMNS_SHIFT;
  int rc = read_content(argv[0], &x);
  if (rc == SQLITE_OK) rc = read_question(&x, argc, argv, &request.index, &change, error);
  if (rc != SQLITE_OK) return rc;
  request.edit = change_edit(&request.index, &change);
  request.length = change.length;
  rc = source->start(cursor->state, &request, error);
  return rc == SQLITE_OK ? rows_next(&cursor->base) : rc;
}

static int rows_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                       sqlite3_value **argv) {
  (void)idx_str;
  RowCursor *cursor = (RowCursor *)base;
  char *error = NULL;
  rows_finish(cursor);
  const int rc = rows_start(cursor, idx_num, argc, argv, &error);
  return report_to_table(base->pVtab, cursor->source->name, rc, error);
}

static int rows_eof(sqlite3_vtab_cursor *base) { return ((RowCursor *)base)->rowid == 0; }

/* The hidden columns read as NULL: to echo x would mean copying it on every call. */
static int rows_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  const RowCursor *cursor = (RowCursor *)base;
  if (column < cursor->source->column_count) cursor->source->column(cursor->state, column, context);
  return SQLITE_OK;
}

static int rows_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  *rowid = ((RowCursor *)base)->rowid;
  return SQLITE_OK;
}

int register_rows(sqlite3 *db, const RowSource *source) {
  static const sqlite3_module module = {
      .xConnect = rows_connect,
      .xBestIndex = rows_best_index,
      .xDisconnect = rows_disconnect,
      .xOpen = rows_open,
      .xClose = rows_close,
      .xFilter = rows_filter,
      .xNext = rows_next,
      .xEof = rows_eof,
      .xColumn = rows_column,
      .xRowid = rows_rowid,
  };
  return sqlite3_create_module(db, source->name, &module, (void *)source);
}

int keep_index(KeptIndex *kept, const Index *given, char **error) {
  const Content text = {given->text.bytes, given->text.size, given->chars};
  if (given->blob) {
    kept->blob = (Blob){memory_resize(NULL, given->blob_size), given->blob_size};
    if (!kept->blob.bytes) return SQLITE_NOMEM;
    append_bytes(kept->blob.bytes, given->blob, given->blob_size);
  } else {
    const int rc = build_index(NULL, &text, &kept->blob, error);
    if (rc != SQLITE_OK) return rc;
  }
  return open_subject(&(Content){kept->blob.bytes, kept->blob.size, false}, &kept->index, error);
}

void release_index(void *state) {
  KeptIndex *kept = state;
  memory_free(kept->blob.bytes);
  kept->blob.bytes = NULL;
}
