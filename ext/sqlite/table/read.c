/*
** The cursor of a cover table. It visits one row or a range of them, with or without an edit, and
** loads a row's index only when a column or the edit needs it.
*/
#include "sqlite/table/table.h"

typedef struct {
  sqlite3_vtab_cursor base;
  CoverTable *table;
  Watch watch;
  uint64_t opened;    /* by the connection's clock */
  int plan;           /* the idxNum of the call */
  Branch branch;      /* whether it is being merged with others */
  Scan scan;          /* where the rows come from, unless there is just one */
  uint64_t scanned;   /* when that began */
  bool eof;           /* whether there is no current row */
  bool edited;        /* whether there is an edit: */
  sqlite3_int64 i, j; /* its positions */
  Content w;          /* and a copy of its replacement, */
  uint8_t room[32];   /* which is here if it fits */
  sqlite3_int64 id;   /* of the current row */
  int hidden_read;    /* a bit for each hidden column that was read from it */
  bool loaded;        /* whether the rest is set: */
  Entry *entry;       /* the row's index; NULL for a NULL text */
  Document *doc;      /* the same, as this cursor has it, */
  Document borrowed;  /* which may be here */
  Change change;      /* the edit, decoded against that index */
} TableCursor;

static bool has_part_of_edit(int idx_num) {
  return idx_num & GIVEN_EDIT && (idx_num & GIVEN_EDIT) != GIVEN_EDIT;
}

enum { TABLE_ROWS = 1000000, ROW_COST = 100, SEEK_COST = 10 }; /* as the planner is told */

static int plan_scan(sqlite3_index_info *info) {
  const unsigned doc = 1 << COLUMN_DOC;
  info->estimatedRows = TABLE_ROWS;
  const int rc = plan_bounds(info, (Boundable){.bounded = doc, .rowid = doc, .seeks = doc});
  info->estimatedCost = ROW_COST * (double)info->estimatedRows;
  if (info->nOrderBy > 0 &&
      (info->aOrderBy[0].iColumn < 0 || info->aOrderBy[0].iColumn == COLUMN_DOC)) {
    info->orderByConsumed = 1;
    info->idxNum |= info->aOrderBy[0].desc ? PLAN_DESCENDING : 0;
  }
  return rc;
}

/* `rowid = ?` stands in for the first argument. */
static int plan_rows(sqlite3_index_info *info) {
  const int by_rowid = find_equality(info, -1);
  if (!(info->idxNum & GIVEN_SUBJECT)) {
    if (by_rowid < 0) return plan_scan(info);
    for (int i = 0; i < info->nConstraint; i++) {
      info->aConstraintUsage[i].argvIndex += info->aConstraintUsage[i].argvIndex > 0;
    }
    info->aConstraintUsage[by_rowid].argvIndex = 1;
    info->idxNum |= GIVEN_SUBJECT;
  }
  info->estimatedCost = SEEK_COST;
  info->estimatedRows = 1;
  return SQLITE_OK;
}

/*
** With no edit, a rowid does tell the rows apart. So those plans may be merged, and SQLite can
** check the first argument later. A plan that has lost its edit may be a whole query, which then is
** a scan that gives NULLs for it.
*/
int cover_table_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  const int unknown = plan_arguments(info, COLUMN_DOC, 4);
  if (unknown && (unknown | info->idxNum) & GIVEN_EDIT) return plan_too_early(info);
  if (info->idxNum & PLAN_LOST_EDIT) info->idxNum = PLAN_LOST_EDIT;
  if (info->idxNum & PLAN_LOST_EDIT || has_part_of_edit(info->idxNum)) return plan_incomplete(info);
  const int rc = plan_rows(info);
  const double cost = (double)ROW_COST * TABLE_ROWS;
  if (rc != SQLITE_OK || !(info->idxNum & GIVEN_EDIT)) return rc;
  return plan_call(info, &((CoverTable *)base)->branches,
                   (Estimate){cost, TABLE_ROWS, cost / SEEK_COST, 1 << COLUMN_DOC});
}

int cover_table_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  TableCursor *cursor = allocate_zeros(sizeof *cursor);
  if (!cursor) return SQLITE_NOMEM;
  cursor->table = (CoverTable *)base;
  cursor->table->branches.opened = &cursor->branch;
  cursor->opened = ++cursor->table->connection->clock;
  cursor->watch = watch_of(cursor->table->db);
  document_start(&cursor->borrowed, &cursor->watch);
  *out = &cursor->base;
  return SQLITE_OK;
}

static void leave_row(TableCursor *cursor) {
  entry_release(cursor->entry);
  cursor->entry = NULL;
  cursor->hidden_read = 0;
  cursor->loaded = false;
  cursor->eof = true;
}

static void rewind_cursor(TableCursor *cursor) {
  leave_row(cursor);
  scan_stop(cursor->table, &cursor->scan);
  if (cursor->edited && cursor->w.bytes != cursor->room) memory_free((void *)cursor->w.bytes);
  cursor->edited = false;
}

int cover_table_close(sqlite3_vtab_cursor *base) {
  TableCursor *cursor = (TableCursor *)base;
  branch_close(&cursor->branch, &cursor->table->branches);
  rewind_cursor(cursor);
  document_free(&cursor->borrowed);
  watch_close(&cursor->watch);
  sqlite3_free(cursor);
  return SQLITE_OK;
}

/* Takes the row's entry, and checks the edit against it. */
static int accept_entry(TableCursor *cursor, char **error) {
  Document *doc = cursor->doc = document_borrow(&cursor->entry->doc, &cursor->borrowed);
  int rc = SQLITE_OK;
  cursor->change = no_change(&doc->index);
  if (cursor->edited) {
    GivenEdit r = {.w = cursor->w};
    rc = check_span(doc, cursor->i, cursor->j, &r, error);
    if (rc == SQLITE_OK) rc = make_change(doc, &r, &cursor->change, error);
  }
  cursor->loaded = rc == SQLITE_OK;
  return cursor->loaded ? rc : blame_row(cursor->id, rc, error);
}

static int load_found_row(TableCursor *cursor, const Row *row, char **error) {
  const int rc = shadow_load(cursor->table, row, &cursor->entry, error);
  cursor->loaded = rc == SQLITE_OK;
  return cursor->entry ? accept_entry(cursor, error) : rc;
}

/* A scan has already read the stamp, which will do unless something has been written since. */
static int load_row(TableCursor *cursor, char **error) {
  Row row = cursor->scan.row;
  const bool known = cursor->scan.statement && row.state == ROW_STAMPED &&
                     cursor->scanned >= cursor->table->connection->changed;
  const int rc = known ? SQLITE_OK : shadow_find(cursor->table, cursor->id, &row, error);
  return rc == SQLITE_OK ? load_found_row(cursor, &row, error) : rc;
}

/* A bad edit is an error even if no column is read, so an edit loads its row at once. */
static int step_scan(TableCursor *cursor, char **error) {
  const int rc = scan_step(cursor->table, &cursor->scan, error);
  if (cursor->scan.row.state == ROW_ABSENT) return rc;
  cursor->eof = false;
  cursor->id = cursor->scan.row.id;
  return cursor->edited ? load_row(cursor, error) : SQLITE_OK;
}

static int seek_row(TableCursor *cursor, char **error) {
  CoverTable *table = cursor->table;
  const uint64_t changed = table->connection->changed;
  cursor->entry =
      cache_recall(&table->cache, cursor->id, changed > cursor->opened ? changed : cursor->opened);
  cursor->eof = !cursor->entry;
  if (cursor->entry) return accept_entry(cursor, error);
  Row row;
  const int rc = shadow_find(table, cursor->id, &row, error);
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

static int reject_call(const CoverTable *table, char **error) {
  return fail(error, SQLITE_ERROR, "missing argument; usage: %s(rowid [, i, j, w])", table->name);
}

static int start_scan(TableCursor *cursor, const char *list, sqlite3_value **values, char **error) {
  Bounds bounds[MOST_BOUNDED];
  int rc = read_bounds(list, values, bounds);
  cursor->scanned = cursor->table->connection->clock;
  if (rc == SQLITE_OK) {
    rc = scan_start(cursor->table, &cursor->scan, bounds[COLUMN_DOC],
                    cursor->plan & PLAN_DESCENDING, error);
  }
  return rc == SQLITE_OK ? step_scan(cursor, error) : rc;
}

/* As in the scalar functions, only a failure needs to look for a NULL. */
static int start_cursor(TableCursor *cursor, const char *list, sqlite3_value **argv, char **error) {
  const bool one_row = cursor->plan & GIVEN_SUBJECT, has_edit = cursor->plan & GIVEN_EDIT;
  if (has_part_of_edit(cursor->plan)) return reject_call(cursor->table, error);
  const bool has_id = one_row && read_integer(argv[0], &cursor->id);
  const int rc = has_edit ? keep_edit(cursor, argv + one_row, error) : SQLITE_OK;
  if (rc != SQLITE_OK && any_null(one_row + 3, argv)) {
    sqlite3_free(*error);
    *error = NULL;
    return SQLITE_OK;
  }
  if (rc != SQLITE_OK) return has_id ? blame_row(cursor->id, rc, error) : rc;
  if (one_row) return has_id ? seek_row(cursor, error) : SQLITE_OK;
  return start_scan(cursor, list, has_edit ? argv + 3 : argv, error);
}

int cover_table_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                       sqlite3_value **argv) {
  (void)argc;
  TableCursor *cursor = (TableCursor *)base;
  char *error = NULL;
  rewind_cursor(cursor);
  cursor->plan = idx_num;
  const bool is_call = (idx_num & GIVEN_EDIT) == GIVEN_EDIT;
  branch_start(&cursor->branch, &cursor->table->branches, is_call ? idx_str : NULL);
  const int rc = start_cursor(cursor, is_call ? idx_str + SERIAL_SIZE : idx_str, argv, &error);
  return cover_table_report(cursor->table, rc, error);
}

int cover_table_next(sqlite3_vtab_cursor *base) {
  TableCursor *cursor = (TableCursor *)base;
  char *error = NULL;
  int rc = edit_was_lost(cursor->plan, cursor->hidden_read) ? reject_call(cursor->table, &error)
                                                            : SQLITE_OK;
  leave_row(cursor);
  if (rc == SQLITE_OK && cursor->scan.statement) rc = step_scan(cursor, &error);
  return cover_table_report(cursor->table, rc, error);
}

int cover_table_eof(sqlite3_vtab_cursor *base) { return ((TableCursor *)base)->eof; }

int cover_table_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  TableCursor *cursor = (TableCursor *)base;
  char *error = NULL;
  if (branch_needs_digest(&cursor->branch)) {
    const uint64_t span = ((uint64_t)cursor->i << 32) + (uint64_t)cursor->j;
    branch_note(&cursor->branch, digest_bytes(span, cursor->w.bytes, cursor->w.size));
  }
  const int rc = branch_is_merged(&cursor->branch) ? reject_call(cursor->table, &error) : SQLITE_OK;
  *rowid = cursor->id;
  return cover_table_report(cursor->table, rc, error);
}

static int result_loaded(const TableCursor *cursor, sqlite3_context *context, int column,
                         Watch *watch, char **error) {
  Entry *entry = cursor->entry;
  const Index *index = &cursor->doc->index;
  if (column != COLUMN_TEXT && column != COLUMN_INDEX) {
    const Pos value = measure(index, &cursor->change, (Measure)column, watch);
    sqlite3_result_int64(context, value);
    return value == NO_MEMORY ? SQLITE_NOMEM : SQLITE_OK;
  }
  if (column == COLUMN_INDEX && !cursor->edited) {
    entry->holders++;
    sqlite3_result_blob(context, entry->blob, (int)document_blob(cursor->doc).size,
                        entry_release_blob);
    return SQLITE_OK;
  }
  const Edit edit = change_edit(index, &cursor->change);
  const Several edits = one_edit(index, &edit);
  const int rc = result_edited(context, cursor->doc, &edits, column == COLUMN_INDEX, watch, error);
  return blame_row(cursor->id, rc, error);
}

static int result_stored(TableCursor *cursor, sqlite3_context *context, int column) {
  char *error = NULL;
  int rc = cursor->loaded ? SQLITE_OK : load_row(cursor, &error);
  if (rc == SQLITE_OK && cursor->entry)
    rc = result_loaded(cursor, context, column, &cursor->watch, &error);
  return cover_table_report(cursor->table, watch_outcome(&cursor->watch, rc), error);
}

int cover_table_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  TableCursor *cursor = (TableCursor *)base;
  const bool passes_edit = column == COLUMN_TEXT && cursor->edited;
  if (!passes_edit && sqlite3_vtab_nochange(context)) return SQLITE_OK;
  if (column < COLUMN_DOC || column == COLUMN_INDEX) return result_stored(cursor, context, column);
  cursor->hidden_read |= 1 << (column - COLUMN_DOC);
  if (column == COLUMN_DOC) {
    sqlite3_result_int64(context, cursor->id);
  } else if (cursor->edited && column == COLUMN_W) {
    result_content(context, &cursor->w, SQLITE_TRANSIENT);
  } else if (cursor->edited) {
    sqlite3_result_int64(context, column == COLUMN_I ? cursor->i : cursor->j);
  }
  return SQLITE_OK;
}
