/*
** Reads and writes the shadow tables. What they hold is untrusted.
*/
#include "sqlite/table/shadow.h"
#include "sqlite/arguments.h"

/* Each format takes the schema and the name, twice over. */
static const char *const statement_sql[STATEMENTS] = {
    [READ_STAMP] = "SELECT stamp FROM \"%w\".\"%w_stamps\" WHERE id = ?1",
    [PROBE_BLOB] = "SELECT typeof(idx) = 'null' FROM \"%w\".\"%w_blobs\" WHERE id = ?1",
    [WRITE_BLOB] = "REPLACE INTO \"%w\".\"%w_blobs\"(id, idx) VALUES (?1, ?2)",
    [WRITE_STAMP] = "REPLACE INTO \"%w\".\"%w_stamps\"(id, stamp) VALUES (?1, ?2)",
    [DELETE_BLOB] = "DELETE FROM \"%w\".\"%w_blobs\" WHERE id = ?1",
    [DELETE_STAMP] = "DELETE FROM \"%w\".\"%w_stamps\" WHERE id = ?1",
    [LIST_IDS] = ("SELECT id FROM \"%w\".\"%w_stamps\" UNION "
                  "SELECT id FROM \"%w\".\"%w_blobs\" ORDER BY 1"),
};

bool shadow_has_suffix(const char *suffix) {
  return sqlite3_stricmp(suffix, "blobs") == 0 || sqlite3_stricmp(suffix, "stamps") == 0;
}

int shadow_open(CoverTable *table, sqlite3 *db, const char *schema, const char *name) {
  table->db = db;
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

/* Passes on a failure of SQLite's own. */
static int relay(const CoverTable *table, int rc, char **error) {
  if (rc == SQLITE_OK || rc == SQLITE_NOMEM) return rc;
  return fail(error, rc, "%s", sqlite3_errmsg(table->db));
}

/* Runs and frees a script from sqlite3_mprintf(). */
static int run_script(CoverTable *table, char *sql, char **error) {
  finalize_statements(table);
  const int rc = sql ? sqlite3_exec(table->db, sql, NULL, NULL, NULL) : SQLITE_NOMEM;
  sqlite3_free(sql);
  return relay(table, rc, error);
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

/* SQLite reconnects afterwards, under whichever name the table then has. */
int shadow_rename(CoverTable *table, const char *name, char **error) {
  char *sql = sqlite3_mprintf("ALTER TABLE \"%w\".\"%w_blobs\" RENAME TO \"%w_blobs\";"
                              "ALTER TABLE \"%w\".\"%w_stamps\" RENAME TO \"%w_stamps\"",
                              table->schema, table->name, name, table->schema, table->name, name);
  return run_script(table, sql, error);
}

/* NO_VTAB keeps a view or trigger that was planted on a shadow table from calling back in. */
static int prepare(CoverTable *table, Statement which, sqlite3_stmt **statement, char **error) {
  char *sql = name_tables(table, statement_sql[which]);
  if (!sql) return SQLITE_NOMEM;
  const unsigned flags = SQLITE_PREPARE_PERSISTENT | SQLITE_PREPARE_NO_VTAB;
  const int rc = sqlite3_prepare_v3(table->db, sql, -1, flags, statement, NULL);
  sqlite3_free(sql);
  return relay(table, rc, error);
}

/* A kept statement, with a rowid bound to ?1. */
static int statement_for(CoverTable *table, Statement which, sqlite3_int64 id,
                         sqlite3_stmt **statement, char **error) {
  sqlite3_stmt **kept = &table->statement[which];
  const int rc = *kept ? SQLITE_OK : prepare(table, which, kept, error);
  *statement = *kept;
  return rc == SQLITE_OK ? sqlite3_bind_int64(*kept, 1, id) : rc;
}

int shadow_list(CoverTable *table, sqlite3_stmt **list, char **error) {
  return prepare(table, LIST_IDS, list, error);
}

int shadow_step(CoverTable *table, sqlite3_stmt *statement, bool *has_row, char **error) {
  *has_row = sqlite3_step(statement) == SQLITE_ROW;
  return *has_row ? SQLITE_OK : relay(table, sqlite3_reset(statement), error);
}

/* Whether the blobs table has the row, and whether its index is NULL. */
static int probe_blob(CoverTable *table, sqlite3_int64 id, bool *found, bool *is_null,
                      char **error) {
  sqlite3_stmt *probe;
  *found = false;
  int rc = statement_for(table, PROBE_BLOB, id, &probe, error);
  if (rc == SQLITE_OK) rc = shadow_step(table, probe, found, error);
  *is_null = *found && sqlite3_column_int(probe, 0);
  sqlite3_reset(probe);
  return rc;
}

int shadow_find(CoverTable *table, sqlite3_int64 id, Row *row, char **error) {
  sqlite3_stmt *read;
  bool listed = false, null_stamp = false, stored, null_index;
  row->id = id;
  row->state = ROW_DAMAGED;
  int rc = statement_for(table, READ_STAMP, id, &read, error);
  if (rc == SQLITE_OK) rc = shadow_step(table, read, &listed, error);
  if (listed) {
    sqlite3_value *value = sqlite3_column_value(read, 0);
    const int type = sqlite3_value_type(value);
    const void *stamp = type == SQLITE_BLOB ? sqlite3_value_blob(value) : NULL;
    if (stamp && sqlite3_value_bytes(value) == sizeof row->stamp) {
      memcpy(&row->stamp, stamp, sizeof row->stamp);
      row->state = ROW_STAMPED;
    }
    null_stamp = type == SQLITE_NULL;
    sqlite3_reset(read);
  }
  if (rc != SQLITE_OK || row->state == ROW_STAMPED) return rc;
  rc = probe_blob(table, id, &stored, &null_index, error);
  if (!listed && !stored) row->state = ROW_ABSENT;
  if (null_stamp && null_index) row->state = ROW_NULL;
  return rc;
}

static int reject_row(const CoverTable *table, sqlite3_int64 id, const char *suffix, char **error) {
  return fail(error, SQLITE_CORRUPT_VTAB, "row %lld is missing or damaged in %s_%s", id,
              table->name, suffix);
}

/* Reads straight into the entry. A SELECT would hold a second copy of the index meanwhile. */
static int read_blob(CoverTable *table, sqlite3_int64 id, Entry **entry, int *size, char **error) {
  sqlite3_blob *handle = NULL;
  char *blobs = sqlite3_mprintf("%s_blobs", table->name);
  if (!blobs) return SQLITE_NOMEM;
  int rc = sqlite3_blob_open(table->db, table->schema, blobs, "idx", id, 0, &handle);
  sqlite3_free(blobs);
  if (rc == SQLITE_ERROR) return reject_row(table, id, "blobs", error);
  if (rc == SQLITE_OK) {
    *size = sqlite3_blob_bytes(handle);
    *entry = cache_make_room(&table->cache, *size);
    rc = *entry ? sqlite3_blob_read(handle, (*entry)->blob, *size, 0) : SQLITE_NOMEM;
  }
  rc = relay(table, rc, error);
  sqlite3_blob_close(handle);
  return rc;
}

static int open_entry(const CoverTable *table, Entry *entry, int size, char **error) {
  IndexStatus status = index_open(&entry->index, entry->blob, size);
  if (status == INDEX_OK) status = index_check_sums(&entry->index);
  if (status == INDEX_OK) return SQLITE_OK;
  if (status != INDEX_NEWER) return reject_row(table, entry->id, "blobs", error);
  return explain_status(status, &(Content){entry->blob, size, false}, error);
}

int shadow_load(CoverTable *table, const Row *row, Entry **entry, char **error) {
  *entry = NULL;
  if (row->state == ROW_DAMAGED) return reject_row(table, row->id, "stamps", error);
  if (row->state != ROW_STAMPED) return SQLITE_OK;
  *entry = cache_find(&table->cache, row->id, &row->stamp);
  if (*entry) return SQLITE_OK;

  Entry *fresh = NULL;
  int size = 0, rc = read_blob(table, row->id, &fresh, &size, error);
  if (rc == SQLITE_OK && fresh) {
    fresh->id = row->id;
    fresh->stamp = row->stamp;
    rc = open_entry(table, fresh, size, error);
    if (rc == SQLITE_OK) cache_add(&table->cache, *entry = fresh);
  }
  if (rc != SQLITE_OK) entry_release(fresh);
  return rc;
}

/* Runs a statement that changes one row. With no id, ?1 is NULL; with bytes, they are ?2. */
static int change_row(CoverTable *table, Statement which, const sqlite3_int64 *id,
                      const void *bytes, Pos size, char **error) {
  sqlite3_stmt *statement;
  bool has_row;
  int rc = statement_for(table, which, id ? *id : 0, &statement, error);
  if (rc != SQLITE_OK) return rc;
  if (!id) sqlite3_bind_null(statement, 1);
  if (bytes) rc = sqlite3_bind_blob(statement, 2, bytes, (int)size, SQLITE_STATIC);
  if (rc == SQLITE_OK) rc = shadow_step(table, statement, &has_row, error);
  sqlite3_reset(statement);
  sqlite3_clear_bindings(statement);
  return rc;
}

/* The blob goes first: it is the write that can be refused, and then nothing has changed. */
int shadow_write(CoverTable *table, sqlite3_int64 *id, bool given, const Blob *blob, char **error) {
  const sqlite3_int64 users_last_rowid = sqlite3_last_insert_rowid(table->db);
  Stamp stamp;
  sqlite3_randomness(sizeof stamp, &stamp);
  int rc = change_row(table, WRITE_BLOB, given ? id : NULL, blob->bytes, blob->size, error);
  if (rc == SQLITE_OK) {
    if (!given) *id = sqlite3_last_insert_rowid(table->db);
    cache_forget(&table->cache, *id);
    rc = change_row(table, WRITE_STAMP, id, blob->bytes ? &stamp : NULL, sizeof stamp, error);
  }
  sqlite3_set_last_insert_rowid(table->db, users_last_rowid);
  return rc;
}

int shadow_delete(CoverTable *table, sqlite3_int64 id, char **error) {
  cache_forget(&table->cache, id);
  const int rc = change_row(table, DELETE_STAMP, &id, NULL, 0, error);
  return rc == SQLITE_OK ? change_row(table, DELETE_BLOB, &id, NULL, 0, error) : rc;
}
