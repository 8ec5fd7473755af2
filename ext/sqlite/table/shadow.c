/*
** Reads and writes the shadow tables. What they hold is untrusted.
*/
#include "sqlite/table/shadow.h"

#define LIST_ROWS                                                                                  \
  "SELECT id, stamp FROM \"%w\".\"%w_stamps\" WHERE id BETWEEN ?1 AND ?2 UNION ALL "               \
  "SELECT id, NULL FROM \"%w\".\"%w_blobs\" WHERE id BETWEEN ?1 AND ?2 ORDER BY 1"

/* Each format takes the schema and the name, twice over. */
static const char *const statement_sql[STATEMENTS] = {
    [READ_STAMP] = "SELECT stamp FROM \"%w\".\"%w_stamps\" WHERE id = ?1",
    [PROBE_BLOB] = "SELECT typeof(idx) = 'null' FROM \"%w\".\"%w_blobs\" WHERE id = ?1",
    [READ_BLOB] = "SELECT idx FROM \"%w\".\"%w_blobs\" WHERE id = ?1",
    [WRITE_BLOB] = "REPLACE INTO \"%w\".\"%w_blobs\"(id, idx) VALUES (?1, ?2)",
    [WRITE_STAMP] = "REPLACE INTO \"%w\".\"%w_stamps\"(id, stamp) VALUES (?1, ?2)",
    [DELETE_BLOB] = "DELETE FROM \"%w\".\"%w_blobs\" WHERE id = ?1",
    [DELETE_STAMP] = "DELETE FROM \"%w\".\"%w_stamps\" WHERE id = ?1",
    [LIST_UP] = (LIST_ROWS),
    [LIST_DOWN] = (LIST_ROWS " DESC"),
};

bool shadow_has_suffix(const char *suffix) {
  return sqlite3_stricmp(suffix, "blobs") == 0 || sqlite3_stricmp(suffix, "stamps") == 0;
}

int shadow_open(CoverTable *table, const char *schema, const char *name) {
  table->schema = sqlite3_mprintf("%s", schema);
  table->name = sqlite3_mprintf("%s", name);
  return table->schema && table->name ? SQLITE_OK : SQLITE_NOMEM;
}

static void finalize_statements(CoverTable *table) {
  for (int i = 0; i < STATEMENTS; i++) {
    sqlite3_finalize(table->statement[i]);
    table->statement[i] = NULL;
  }
}

void shadow_close(CoverTable *table) {
  finalize_statements(table);
  cache_clear(&table->cache);
  sqlite3_free(table->schema);
  sqlite3_free(table->name);
}

int shadow_relay(const CoverTable *table, int rc, char **error) {
  if (rc == SQLITE_OK || rc == SQLITE_NOMEM) return rc;
  return fail(error, rc, "%s", sqlite3_errmsg(table->db));
}

/* Runs and frees a script from sqlite3_mprintf(). */
static int run_script(CoverTable *table, char *sql, char **error) {
  finalize_statements(table);
  const int rc = sql ? sqlite3_exec(table->db, sql, NULL, NULL, NULL) : SQLITE_NOMEM;
  sqlite3_free(sql);
  return shadow_relay(table, rc, error);
}

static char *name_tables(const CoverTable *table, const char *format) {
  return sqlite3_mprintf(format, table->schema, table->name, table->schema, table->name);
}

int shadow_create(CoverTable *table, char **error) {
  const char *format = "CREATE TABLE \"%w\".\"%w_blobs\"(id INTEGER PRIMARY KEY, idx BLOB);"
                       "CREATE TABLE \"%w\".\"%w_stamps\"(id INTEGER PRIMARY KEY, stamp BLOB)";
  return run_script(table, name_tables(table, format), error);
}

int shadow_drop(CoverTable *table, char **error) {
  const char *format = "DROP TABLE IF EXISTS \"%w\".\"%w_blobs\";"
                       "DROP TABLE IF EXISTS \"%w\".\"%w_stamps\"";
  return run_script(table, name_tables(table, format), error);
}

static bool is_twin(const CoverTable *a, const CoverTable *b) {
  return a != b && sqlite3_stricmp(a->schema, b->schema) == 0 &&
         sqlite3_stricmp(a->name, b->name) == 0;
}

static int take_name(CoverTable *table, const char *name) {
  char *copy = sqlite3_mprintf("%s", name);
  if (!copy) return SQLITE_NOMEM;
  finalize_statements(table);
  sqlite3_free(table->name);
  table->name = copy;
  table->renames++;
  return SQLITE_OK;
}

/* Running statements need the new name. Later ones reconnect, even if this is rolled back. */
int shadow_rename(CoverTable *table, const char *name, char **error) {
  char *sql = sqlite3_mprintf("ALTER TABLE \"%w\".\"%w_blobs\" RENAME TO \"%w_blobs\";"
                              "ALTER TABLE \"%w\".\"%w_stamps\" RENAME TO \"%w_stamps\"",
                              table->schema, table->name, name, table->schema, table->name, name);
  int rc = run_script(table, sql, error);
  for (CoverTable *twin = table->connection->tables; twin && rc == SQLITE_OK; twin = twin->next) {
    if (is_twin(twin, table)) rc = take_name(twin, name);
  }
  return rc == SQLITE_OK ? take_name(table, name) : rc;
}

/* NO_VTAB keeps a view or trigger that was planted on a shadow table from calling back in. */
static int prepare(CoverTable *table, Statement which, char **error) {
  if (table->statement[which]) return SQLITE_OK;
  char *sql = name_tables(table, statement_sql[which]);
  if (!sql) return SQLITE_NOMEM;
  const unsigned flags = SQLITE_PREPARE_PERSISTENT | SQLITE_PREPARE_NO_VTAB;
  const int rc = sqlite3_prepare_v3(table->db, sql, -1, flags, &table->statement[which], NULL);
  sqlite3_free(sql);
  return shadow_relay(table, rc, error);
}

static int step(CoverTable *table, sqlite3_stmt *statement, bool *has_row, char **error) {
  *has_row = sqlite3_step(statement) == SQLITE_ROW;
  return *has_row ? SQLITE_OK : shadow_relay(table, sqlite3_reset(statement), error);
}

int shadow_select(CoverTable *table, Statement which, sqlite3_int64 id, bool *has_row,
                  char **error) {
  const int rc = prepare(table, which, error);
  *has_row = false;
  if (rc != SQLITE_OK) return rc;
  sqlite3_bind_int64(table->statement[which], 1, id);
  return step(table, table->statement[which], has_row, error);
}

/* Makes the row stamped, if the column is a stamp. Returns its type. */
static int read_stamp(sqlite3_stmt *statement, int column, Row *row) {
  const int type = sqlite3_column_type(statement, column);
  const void *stamp = type == SQLITE_BLOB ? sqlite3_column_blob(statement, column) : NULL;
  const bool is_stamp = stamp && sqlite3_column_bytes(statement, column) == sizeof row->stamp;
  if (is_stamp) memcpy(&row->stamp, stamp, sizeof row->stamp);
  row->state = is_stamp ? ROW_STAMPED : ROW_DAMAGED;
  return type;
}

int shadow_find(CoverTable *table, sqlite3_int64 id, Row *row, char **error) {
  bool listed, stored, null_stamp = false;
  row->id = id;
  row->state = ROW_DAMAGED;
  int rc = shadow_select(table, READ_STAMP, id, &listed, error);
  if (listed) {
    null_stamp = read_stamp(table->statement[READ_STAMP], 0, row) == SQLITE_NULL;
    sqlite3_reset(table->statement[READ_STAMP]);
  }
  if (rc != SQLITE_OK || row->state == ROW_STAMPED) return rc;
  rc = shadow_select(table, PROBE_BLOB, id, &stored, error);
  if (!listed && !stored) row->state = ROW_ABSENT;
  if (null_stamp && stored && sqlite3_column_int(table->statement[PROBE_BLOB], 0))
    row->state = ROW_NULL;
  sqlite3_reset(table->statement[PROBE_BLOB]);
  return rc;
}

int scan_start(CoverTable *table, Scan *scan, Bounds ids, bool descending, char **error) {
  const Statement which = descending ? LIST_DOWN : LIST_UP;
  const int rc = prepare(table, which, error);
  *scan = (Scan){table->statement[which], which, table->renames, {.state = ROW_ABSENT}};
  if (rc != SQLITE_OK) return rc;
  table->statement[which] = NULL;
  sqlite3_bind_int64(scan->statement, 1, ids.low);
  sqlite3_bind_int64(scan->statement, 2, ids.high);
  return SQLITE_OK;
}

/* A whole row is listed twice, first with its stamp. */
int scan_step(CoverTable *table, Scan *scan, char **error) {
  for (;;) {
    bool has_row;
    const int rc = step(table, scan->statement, &has_row, error);
    if (!has_row) {
      scan->row.state = ROW_ABSENT;
      return rc;
    }
    const sqlite3_int64 id = sqlite3_column_int64(scan->statement, 0);
    if (scan->row.state != ROW_ABSENT && id == scan->row.id) continue;
    scan->row.id = id;
    read_stamp(scan->statement, 1, &scan->row);
    return SQLITE_OK;
  }
}

void scan_stop(CoverTable *table, Scan *scan) {
  if (!scan->statement) return;
  if (table->statement[scan->which] || table->renames != scan->renames) {
    sqlite3_finalize(scan->statement);
  } else {
    sqlite3_reset(table->statement[scan->which] = scan->statement);
  }
  scan->statement = NULL;
}

/*
** Runs a statement that changes one row. With no id, ?1 is NULL; with bytes, they are ?2. A refusal
** is never passed on as a conflict, which OR IGNORE and OR FAIL would leave half done.
*/
static int change_row(CoverTable *table, Statement which, const sqlite3_int64 *id,
                      const void *bytes, Pos size, char **error) {
  bool has_row;
  int rc = prepare(table, which, error);
  if (rc != SQLITE_OK) return rc;
  sqlite3_stmt *statement = table->statement[which];
  const int changes = sqlite3_total_changes(table->db);
  connection_changed(table->connection);
  if (id) sqlite3_bind_int64(statement, 1, *id);
  if (bytes) rc = sqlite3_bind_blob(statement, 2, bytes, (int)size, SQLITE_STATIC);
  if (rc == SQLITE_OK) rc = step(table, statement, &has_row, error);
  sqlite3_reset(statement);
  sqlite3_clear_bindings(statement);
  if (rc == SQLITE_OK && which <= WRITE_STAMP && sqlite3_total_changes(table->db) == changes) {
    return fail(error, SQLITE_ERROR, "a write to a shadow table was ignored");
  }
  return (rc & 0xff) == SQLITE_CONSTRAINT ? SQLITE_ERROR : rc;
}

/*
** Takes back the first half of a write. SQLite does that for UPDATE and DELETE, but keeps no
** journal for an INSERT of one row. Four codes make it roll back the transaction instead: for those
** there is nothing to do, and one of them is the last resort.
*/
static int undo_write(CoverTable *table, const Row *row, int rc, char **error) {
  const int code = rc & 0xff;
  if (code == SQLITE_NOMEM || code == SQLITE_IOERR || code == SQLITE_FULL ||
      code == SQLITE_INTERRUPT) {
    return rc;
  }
  char *ignored = NULL;
  const int undone =
      row->state == ROW_ABSENT
          ? change_row(table, DELETE_BLOB, &row->id, NULL, 0, &ignored)
          : change_row(table, WRITE_STAMP, &row->id, row->state == ROW_NULL ? NULL : &row->stamp,
                       row->state == ROW_STAMPED ? sizeof row->stamp : 1, &ignored);
  sqlite3_free(ignored);
  if (undone == SQLITE_OK) return rc;
  return fail(error, SQLITE_IOERR,
              "%z; that could not be undone, so the transaction is rolled back", *error);
}

/* The half that is easy to take back goes first: a new row's blob, or an old row's stamp. */
int shadow_write(CoverTable *table, Row *row, bool numbered, const Blob *blob, char **error) {
  const sqlite3_int64 users_last_rowid = sqlite3_last_insert_rowid(table->db);
  const bool is_new = row->state == ROW_ABSENT;
  Stamp stamp;
  sqlite3_randomness(sizeof stamp, &stamp);
  int rc = SQLITE_OK;
  for (int half = 0; half < 2 && rc == SQLITE_OK; half++) {
    if (half == is_new) {
      rc = change_row(table, WRITE_STAMP, &row->id, blob->bytes ? &stamp : NULL, sizeof stamp,
                      error);
    } else {
      rc =
          change_row(table, WRITE_BLOB, numbered ? &row->id : NULL, blob->bytes, blob->size, error);
      if (!numbered) row->id = sqlite3_last_insert_rowid(table->db);
    }
    if (rc != SQLITE_OK && half > 0) rc = undo_write(table, row, rc, error);
  }
  cache_forget(&table->cache, row->id);
  sqlite3_set_last_insert_rowid(table->db, users_last_rowid);
  return rc;
}

int shadow_delete(CoverTable *table, sqlite3_int64 id, char **error) {
  cache_forget(&table->cache, id);
  const int rc = change_row(table, DELETE_STAMP, &id, NULL, 0, error);
  return rc == SQLITE_OK ? change_row(table, DELETE_BLOB, &id, NULL, 0, error) : rc;
}
