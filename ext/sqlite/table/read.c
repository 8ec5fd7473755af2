/*
** The cursor of a cover table. It visits one row or all, with or without an edit, and loads a row's
** index only when a column or the edit needs it.
*/
#include "sqlite/table/table.h"
#include "sqlite/plan.h"

typedef struct {
  sqlite3_vtab_cursor base;
  CoverTable *table;
  sqlite3_stmt *list; /* of all rowids; prepared for the first scan */
  bool scanning;      /* whether the rows come from that list */
  bool eof;           /* whether there is no current row */
  bool edited;        /* whether there is an edit: */
  sqlite3_int64 i, j; /* its positions */
  Content w;          /* and a copy of its replacement, */
  uint8_t room[32];   /* which is here if it fits */
  sqlite3_int64 id;   /* of the current row */
  bool loaded;        /* whether the rest is set: */
  Entry *entry;       /* the row's index; NULL for a NULL text */
  Change change;      /* the edit, decoded against that index */
} TableCursor;

/* `rowid = ?` stands in for the first argument, if there are none. */
int cover_table_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  (void)base;
  const int rc = plan_arguments(info, COLUMN_DOC), by_rowid = find_equality(info, -1);
  if (!(info->idxNum & GIVEN_SUBJECT) && by_rowid >= 0) {
    for (int i = 0; i < info->nConstraint; i++) {
      info->aConstraintUsage[i].argvIndex += info->aConstraintUsage[i].argvIndex > 0;
    }
    info->aConstraintUsage[by_rowid].argvIndex = 1;
    info->idxNum |= GIVEN_SUBJECT;
  }
  const bool one_row = info->idxNum & GIVEN_SUBJECT;
  info->estimatedCost = one_row ? 10 : 1e8;
  info->estimatedRows = one_row ? 1 : 1000000;
  return rc;
}

int cover_table_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  TableCursor *cursor = allocate_zeros(sizeof *cursor);
  if (!cursor) return SQLITE_NOMEM;
  cursor->table = (CoverTable *)base;
  *out = &cursor->base;
  return SQLITE_OK;
}

static void leave_row(TableCursor *cursor) {
  entry_release(cursor->entry);
  cursor->entry = NULL;
  cursor->loaded = false;
  cursor->eof = true;
}

static void rewind_cursor(TableCursor *cursor) {
  leave_row(cursor);
  if (cursor->scanning) sqlite3_reset(cursor->list);
  cursor->scanning = false;
  if (cursor->edited && cursor->w.bytes != cursor->room) memory_free((void *)cursor->w.bytes);
  cursor->edited = false;
}

int cover_table_close(sqlite3_vtab_cursor *base) {
  TableCursor *cursor = (TableCursor *)base;
  rewind_cursor(cursor);
  sqlite3_finalize(cursor->list);
  sqlite3_free(cursor);
  return SQLITE_OK;
}

static int load_found_row(TableCursor *cursor, const Row *row, char **error) {
  int rc = shadow_load(cursor->table, row, &cursor->entry, error);
  if (cursor->entry) {
    cursor->change = no_change(&cursor->entry->index);
    if (cursor->edited) {
      rc = check_change(&cursor->entry->index, cursor->i, cursor->j, &cursor->w, &cursor->change,
                        error);
    }
  }
  cursor->loaded = rc == SQLITE_OK;
  return rc;
}

static int load_row(TableCursor *cursor, char **error) {
  Row row;
  const int rc = shadow_find(cursor->table, cursor->id, &row, error);
  return rc == SQLITE_OK ? load_found_row(cursor, &row, error) : rc;
}

/* A bad edit is an error even if no column is read, so an edit loads its row at once. */
static int step_scan(TableCursor *cursor, char **error) {
  bool has_row;
  const int rc = shadow_step(cursor->table, cursor->list, &has_row, error);
  if (!has_row) return rc;
  cursor->eof = false;
  cursor->id = sqlite3_column_int64(cursor->list, 0);
  return cursor->edited ? load_row(cursor, error) : SQLITE_OK;
}

static int seek_row(TableCursor *cursor, sqlite3_value *doc, char **error) {
  Row row;
  if (!read_integer(doc, &cursor->id)) return SQLITE_OK;
  const int rc = shadow_find(cursor->table, cursor->id, &row, error);
  if (rc != SQLITE_OK || row.state == ROW_ABSENT) return rc;
  cursor->eof = false;
  return cursor->edited ? load_found_row(cursor, &row, error) : SQLITE_OK;
}

static int keep_edit(TableCursor *cursor, sqlite3_value **argv, char **error) {
  Content *w = &cursor->w;
  int rc = read_positions(argv, &cursor->i, &cursor->j, error);
  if (rc == SQLITE_OK) rc = read_content(argv[2], w);
  if (rc != SQLITE_OK) return rc;
  uint8_t *copy = w->size <= (Pos)sizeof cursor->room ? cursor->room : memory_resize(NULL, w->size);
  if (!copy) return SQLITE_NOMEM;
  append_bytes(copy, w->bytes, w->size);
  w->bytes = copy;
  cursor->edited = true;
  return SQLITE_OK;
}

static int start_cursor(TableCursor *cursor, int given, int argc, sqlite3_value **argv,
                        char **error) {
  CoverTable *table = cursor->table;
  if (given & GIVEN_EDIT && (given & GIVEN_EDIT) != GIVEN_EDIT) {
    return fail(error, SQLITE_ERROR, "missing argument; usage: %s(rowid [, i, j, w])", table->name);
  }
  if (any_null(argc, argv)) return SQLITE_OK;
  int rc = given & GIVEN_EDIT ? keep_edit(cursor, argv + argc - 3, error) : SQLITE_OK;
  if (rc != SQLITE_OK) return rc;
  if (given & GIVEN_SUBJECT) return seek_row(cursor, argv[0], error);
  if (!cursor->list) rc = shadow_list(table, &cursor->list, error);
  cursor->scanning = rc == SQLITE_OK;
  return cursor->scanning ? step_scan(cursor, error) : rc;
}

int cover_table_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                       sqlite3_value **argv) {
  (void)idx_str;
  TableCursor *cursor = (TableCursor *)base;
  char *error = NULL;
  rewind_cursor(cursor);
  const int rc = start_cursor(cursor, idx_num, argc, argv, &error);
  return cover_table_report(cursor->table, rc, error);
}

int cover_table_next(sqlite3_vtab_cursor *base) {
  TableCursor *cursor = (TableCursor *)base;
  char *error = NULL;
  leave_row(cursor);
  const int rc = cursor->scanning ? step_scan(cursor, &error) : SQLITE_OK;
  return cover_table_report(cursor->table, rc, error);
}

int cover_table_eof(sqlite3_vtab_cursor *base) { return ((TableCursor *)base)->eof; }

int cover_table_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  *rowid = ((TableCursor *)base)->id;
  return SQLITE_OK;
}

static int result_visible(TableCursor *cursor, sqlite3_context *context, int column, char **error) {
  const int rc = cursor->loaded ? SQLITE_OK : load_row(cursor, error);
  if (rc != SQLITE_OK || !cursor->entry) return rc;
  const Index *index = &cursor->entry->index;
  if (column != COLUMN_TEXT) {
    return result_measure(context, index, &cursor->change, (Measure)column);
  }
  const Edit edit = change_edit(index, &cursor->change);
  return result_prefix(context, index, &edit, edited_size(index, &edit), error);
}

int cover_table_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  TableCursor *cursor = (TableCursor *)base;
  if (column != COLUMN_TEXT && sqlite3_vtab_nochange(context)) return SQLITE_OK;
  if (column < COLUMN_DOC) {
    char *error = NULL;
    const int rc = result_visible(cursor, context, column, &error);
    return cover_table_report(cursor->table, rc, error);
  }
  if (column == COLUMN_DOC) {
    sqlite3_result_int64(context, cursor->id);
  } else if (cursor->edited && column == COLUMN_W) {
    result_content(context, &cursor->w, SQLITE_TRANSIENT);
  } else if (cursor->edited) {
    sqlite3_result_int64(context, column == COLUMN_I ? cursor->i : cursor->j);
  }
  return SQLITE_OK;
}
