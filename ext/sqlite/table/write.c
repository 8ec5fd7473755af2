/*
** INSERT, UPDATE and DELETE on a cover table. Every check comes before the first write, which is
** what lets SQLite carry out OR IGNORE and OR FAIL.
*/
#include "sqlite/table/table.h"

/* A column other than text that is given a value which the index does not have, or else 0. */
static int wrong_column(const Index *index, sqlite3_value **columns) {
  for (int column = LENGTH; column <= COVER; column++) {
    sqlite3_int64 given;
    if (sqlite3_value_type(columns[column]) == SQLITE_NULL) continue;
    if (!index || !read_integer(columns[column], &given)) return column;
    const Change none = no_change(index); /* which needs no memory */
    if (measure(index, &none, (Measure)column) != given) return column;
  }
  return 0;
}

/*
** A computed column may only be given its own value, as INSERT ... SELECT * does. Some forms of
** UPDATE pass along the values that the row had.
*/
static int check_computed(CoverTable *table, const Blob *blob, sqlite3_value **argv, char **error) {
  static const char *const names[] = {"text", "length", "border", "period", "cover"};
  Index index;
  const bool has_index = blob->bytes && index_open(&index, blob->bytes, blob->size) == INDEX_OK;
  const int wrong = wrong_column(has_index ? &index : NULL, argv + 2);
  if (!wrong) return SQLITE_OK;
  if (sqlite3_value_type(argv[0]) != SQLITE_NULL) {
    Row row;
    Entry *entry = NULL;
    int rc = shadow_find(table, sqlite3_value_int64(argv[0]), &row, error);
    if (rc == SQLITE_OK) rc = shadow_load(table, &row, &entry, error);
    const bool as_before = entry && !wrong_column(&entry->index, argv + 2);
    entry_release(entry);
    if (rc != SQLITE_OK || as_before) return rc;
  }
  return fail(error, SQLITE_ERROR, "%s is computed from text, and cannot be set", names[wrong]);
}

static int check_rowid_free(CoverTable *table, sqlite3_int64 id, char **error) {
  Row row;
  if (sqlite3_vtab_on_conflict(table->db) == SQLITE_REPLACE) return SQLITE_OK;
  const int rc = shadow_find(table, id, &row, error);
  if (rc != SQLITE_OK || row.state == ROW_ABSENT) return rc;
  return fail(error, SQLITE_CONSTRAINT_ROWID, "UNIQUE constraint failed: rowid %lld exists", id);
}

/* argv holds the old rowid or NULL, the new rowid or NULL, and then the columns. */
static int write_row(CoverTable *table, sqlite3_value **argv, sqlite3_int64 *id, char **error) {
  const bool insert = sqlite3_value_type(argv[0]) == SQLITE_NULL;
  const bool given = !insert || sqlite3_value_type(argv[1]) != SQLITE_NULL;
  const sqlite3_int64 old_id = sqlite3_value_int64(argv[0]);
  if (given && !read_integer(argv[1], id)) {
    return fail(error, SQLITE_MISMATCH, "a rowid must be an integer");
  }
  for (int column = COLUMN_DOC; insert && column < TABLE_COLUMNS; column++) {
    if (sqlite3_value_type(argv[2 + column]) == SQLITE_NULL) continue;
    return fail(error, SQLITE_ERROR, "the hidden columns are arguments, and cannot be set");
  }
  const bool moves = !insert && *id != old_id;
  int rc = moves || (insert && given) ? check_rowid_free(table, *id, error) : SQLITE_OK;

  Blob blob = {NULL, 0};
  if (rc == SQLITE_OK && sqlite3_value_type(argv[2 + COLUMN_TEXT]) != SQLITE_NULL) {
    Content text;
    rc = read_content(argv[2 + COLUMN_TEXT], &text);
    if (rc == SQLITE_OK) rc = build_index(table->db, &text, &blob, error);
  }
  if (rc == SQLITE_OK) rc = check_computed(table, &blob, argv, error);
  if (rc == SQLITE_OK) rc = shadow_write(table, id, given, &blob, error);
  if (rc == SQLITE_OK && moves) rc = shadow_delete(table, old_id, error);
  memory_free(blob.bytes);
  return rc;
}

int cover_table_update(sqlite3_vtab *base, int argc, sqlite3_value **argv, sqlite3_int64 *rowid) {
  CoverTable *table = (CoverTable *)base;
  char *error = NULL;
  const int rc = argc == 1 ? shadow_delete(table, sqlite3_value_int64(argv[0]), &error)
                           : write_row(table, argv, rowid, &error);
  return cover_table_report(table, rc, error);
}
