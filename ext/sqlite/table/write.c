/*
** INSERT, UPDATE and DELETE on a cover table. Every check comes before the first write, which is
** what lets SQLite carry out OR IGNORE and OR FAIL.
*/
#include "sqlite/table/table.h"

/* One INSERT or UPDATE. */
typedef struct {
  CoverTable *table;
  sqlite3_value **columns;
  bool is_update;
  sqlite3_int64 old_id; /* of the row that is updated */
  Entry *old;           /* its index, if that was needed and there is one */
  Blob blob;            /* the new index; no bytes for a NULL text */
  Watch watch;
  Document borrowed; /* room for either index */
} Write;

#define HOW_TO_EDIT "; to apply an edit, write SET text = cover_edit(cover_idx, i, j, w)"

static int load_old(Write *write, char **error) {
  Row row;
  if (!write->is_update || write->old) return SQLITE_OK;
  const int rc = shadow_find(write->table, write->old_id, &row, error);
  return rc == SQLITE_OK ? shadow_load(write->table, &row, &write->old, error) : rc;
}

/* Whether an UPDATE says which columns it sets. UPDATE ... FROM does not. */
static bool says_what_it_sets(const Write *write) {
  bool says = false;
  for (int column = 0; column < TABLE_COLUMNS; column++)
    says |= sqlite3_value_nochange(write->columns[column]);
  return says;
}

/* Whether an UPDATE is just passing along the bytes that the row has. A damaged row has none. */
static int is_old_text(Write *write, const Content *text, bool *is_old, char **error) {
  const int rc = load_old(write, error);
  const Content old = write->old ? document_text(&write->old->doc) : (Content){.unit = UNIT_CHAR};
  *is_old = old.unit != UNIT_CHAR && same_bytes(text, &old);
  if (rc != SQLITE_CORRUPT_VTAB && rc != SQLITE_ERROR) return rc;
  sqlite3_free(*error);
  *error = NULL;
  return SQLITE_OK;
}

static int store_copy(Write *write, Content blob) {
  write->blob = (Blob){memory_resize(NULL, blob.size), blob.size};
  if (!write->blob.bytes) return SQLITE_NOMEM;
  append_bytes(write->blob.bytes, blob.bytes, blob.size);
  return SQLITE_OK;
}

/* Indexes a text in the table's unit. A file may first have to be read. */
static int store_text(Write *write, Content given, bool is_file, char **error) {
  Made text = {given, false};
  if (write->table->unit != NO_UNIT) text.content.unit = write->table->unit;
  int rc =
      is_file ? explain_status(read_saved_file(&text, &write->watch), &given, error) : SQLITE_OK;
  if (rc == SQLITE_OK) rc = build_index(&text.content, true, &write->blob, &write->watch, error);
  made_free(&text);
  return rc;
}

/* A whole index stands for its text, and if it has the right unit it is the blob to store. */
static int index_given_text(Write *write, char **error) {
  Content given, inner = {.unit = NO_UNIT};
  bool is_old = false;
  int rc = read_content(write->columns[COLUMN_TEXT], &given);
  if (rc != SQLITE_OK) return rc;
  if (given.unit == UNIT_CHAR) return store_text(write, given, false, error);
  rc = explain_status(find_indexed_text(given.bytes, given.size, &inner, &write->watch), &given,
                      error);
  if (rc == SQLITE_OK && (inner.unit != NO_UNIT || !says_what_it_sets(write)))
    rc = is_old_text(write, &given, &is_old, error);
  if (rc != SQLITE_OK) return rc;
  if (is_old || inner.unit == NO_UNIT) return store_text(write, given, !is_old, error);
  if (table_holds(write->table, inner.unit)) return store_copy(write, given);
  if (write->table->unit != NO_UNIT) return store_text(write, inner, false, error);
  return fail(error, SQLITE_ERROR,
              "the index has the unit %s; store it in a table that was made with cover(unit=%s)",
              unit_name(inner.unit), unit_name(inner.unit));
}

/* The index to store: none for a NULL, and the row's own if an UPDATE leaves the text alone. */
static int index_text_column(Write *write, char **error) {
  sqlite3_value *text = write->columns[COLUMN_TEXT];
  if (!sqlite3_value_nochange(text))
    return sqlite3_value_type(text) == SQLITE_NULL ? SQLITE_OK : index_given_text(write, error);
  const int rc = load_old(write, error);
  return rc == SQLITE_OK && write->old ? store_copy(write, document_blob(&write->old->doc)) : rc;
}

static bool has_value(const Document *doc, int column, sqlite3_value *value) {
  const Index *index = &doc->index;
  if (column == COLUMN_INDEX) {
    Content given, blob = document_blob(doc);
    return read_content(value, &given) == SQLITE_OK && given.unit == UNIT_BYTE &&
           same_bytes(&given, &blob);
  }
  sqlite3_int64 given;
  const Change none = no_change(index); /* which needs no memory */
  return read_integer(value, &given) && measure(index, &none, (Measure)column, NULL) == given;
}

/* The name of a computed column that is given a value which the index does not have, or NULL. */
static const char *wrong_column(const Document *doc, sqlite3_value **columns) {
  static const char *const names[TABLE_COLUMNS] = {[LENGTH] = "length",
                                                   [BORDER] = "border",
                                                   [PERIOD] = "period",
                                                   [COVER] = "cover",
                                                   [COLUMN_INDEX] = "cover_idx"};
  for (int column = 0; column < TABLE_COLUMNS; column++) {
    if (!names[column] || sqlite3_value_type(columns[column]) == SQLITE_NULL) continue;
    if (!doc || !has_value(doc, column, columns[column])) return names[column];
  }
  return NULL;
}

/*
** A computed column may only be given its own value, as INSERT ... SELECT * does. Some forms of
** UPDATE pass along the values that the row had.
*/
static int check_computed(Write *write, char **error) {
  const Content blob = {write->blob.bytes, write->blob.size, UNIT_BYTE};
  const bool has_index = blob.bytes && document_open(&write->borrowed, &blob) == INDEX_OK;
  const char *wrong = wrong_column(has_index ? &write->borrowed : NULL, write->columns);
  if (!wrong) return SQLITE_OK;
  const int rc = load_old(write, error);
  if (rc != SQLITE_OK || (write->old && !wrong_column(&write->old->doc, write->columns))) return rc;
  return fail(error, SQLITE_ERROR, "%s is computed from text, and cannot be set%s", wrong,
              write->is_update ? HOW_TO_EDIT : "");
}

/*
** UPDATE ... FROM does not say which columns it sets, and passes along an edit that its WHERE
** clause gave. Then the text has that edit, or was set too. Otherwise the edit would be lost.
*/
static int is_edit_passed_along(Write *write, bool *is_passed, char **error) {
  *is_passed = false;
  if (says_what_it_sets(write) || any_null(3, write->columns + COLUMN_I)) return SQLITE_OK;
  int rc = load_old(write, error);
  if (rc != SQLITE_OK || !write->old) return rc;
  Document *old = document_borrow(&write->old->doc, &write->borrowed);
  Change change;
  if ((rc = read_change(old, write->columns + COLUMN_I, &change, error)) != SQLITE_OK) return rc;
  const Edit edit = change_edit(&old->index, &change);
  const Several edits = one_edit(&old->index, &edit);
  const Content text = document_text(&write->old->doc), kept = document_blob(old);
  Made edited;
  rc = explain_status(document_edit(old, &edits, INT64_MAX, &edited), &text, error);
  if (rc != SQLITE_OK) return rc;
  *is_passed = !same_bytes(&kept, &(Content){write->blob.bytes, write->blob.size, UNIT_BYTE}) ||
               same_bytes(&edited.content, &text);
  made_free(&edited);
  return SQLITE_OK;
}

static int check_arguments(Write *write, char **error) {
  sqlite3_value *doc = write->columns[COLUMN_DOC];
  sqlite3_int64 id;
  bool has_edit = false, is_passed = false;
  for (int column = COLUMN_I; column <= COLUMN_W; column++)
    has_edit |= sqlite3_value_type(write->columns[column]) != SQLITE_NULL;
  const bool has_doc = sqlite3_value_type(doc) != SQLITE_NULL &&
                       !(write->is_update && read_integer(doc, &id) && id == write->old_id);
  const int rc =
      has_edit && write->is_update ? is_edit_passed_along(write, &is_passed, error) : SQLITE_OK;
  if (rc != SQLITE_OK || (!has_doc && has_edit == is_passed)) return rc;
  return fail(error, SQLITE_ERROR, "the hidden columns are arguments, and cannot be set%s",
              write->is_update ? HOW_TO_EDIT : "");
}

static int check_values(Write *write, char **error) {
  int rc = index_text_column(write, error);
  if (rc == SQLITE_OK) rc = check_arguments(write, error);
  return rc == SQLITE_OK ? check_computed(write, error) : rc;
}

static int write_row(Write *write, sqlite3_value *new_id, Row *row, char **error) {
  CoverTable *table = write->table;
  const bool numbered = write->is_update || sqlite3_value_type(new_id) != SQLITE_NULL;
  if (numbered && !read_integer(new_id, &row->id)) {
    return fail(error, SQLITE_MISMATCH, "a rowid must be an integer");
  }
  const bool stays = write->is_update && row->id == write->old_id;
  int rc = numbered ? shadow_find(table, row->id, row, error) : SQLITE_OK;
  if (rc != SQLITE_OK) return rc;
  if (row->state != ROW_ABSENT && !stays && sqlite3_vtab_on_conflict(table->db) != SQLITE_REPLACE) {
    return fail(error, SQLITE_CONSTRAINT_ROWID, "UNIQUE constraint failed: rowid %lld exists",
                row->id);
  }
  rc = check_values(write, error);
  if (rc == SQLITE_OK) rc = shadow_write(table, row, numbered, &write->blob, error);
  if (rc == SQLITE_OK && write->is_update && !stays)
    rc = shadow_delete(table, write->old_id, error);
  return numbered ? blame_row(write->is_update ? write->old_id : row->id, rc, error) : rc;
}

/* argv holds the old rowid or NULL, the new rowid or NULL, and then the columns. */
int cover_table_update(sqlite3_vtab *base, int argc, sqlite3_value **argv, sqlite3_int64 *rowid) {
  CoverTable *table = (CoverTable *)base;
  const sqlite3_int64 old_id = sqlite3_value_int64(argv[0]);
  char *error = NULL;
  if (argc == 1) {
    const int rc = blame_row(old_id, shadow_delete(table, old_id, &error), &error);
    return cover_table_report(table, rc, error);
  }
  const bool is_update = sqlite3_value_type(argv[0]) != SQLITE_NULL;
  Write write = {table, argv + 2, is_update, old_id, .watch = watch_of(table->db)};
  document_start(&write.borrowed, &write.watch);
  Row row = {.state = ROW_ABSENT};
  const int rc = write_row(&write, argv[1], &row, &error);
  *rowid = row.id;
  entry_release(write.old);
  memory_free(write.blob.bytes);
  document_free(&write.borrowed);
  watch_close(&write.watch);
  return cover_table_report(table, watch_outcome(&write.watch, rc), error);
}
