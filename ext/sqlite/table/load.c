/*
** Brings the index of a row into the cache, and checks it on the way.
*/
#include "sqlite/arguments.h"
#include "sqlite/table/shadow.h"

static int reject_row(const CoverTable *table, sqlite3_int64 id, const char *suffix, char **error) {
  return fail(error, SQLITE_CORRUPT_VTAB, "row %lld is missing or damaged in %s_%s", id,
              table->name, suffix);
}

static int select_blob(CoverTable *table, sqlite3_int64 id, Entry **entry, int *size,
                       char **error) {
  bool has_row;
  int rc = shadow_select(table, READ_BLOB, id, &has_row, error);
  if (!has_row) return rc == SQLITE_OK ? reject_row(table, id, "blobs", error) : rc;
  sqlite3_stmt *row = table->statement[READ_BLOB];
  const bool is_blob = sqlite3_column_type(row, 0) == SQLITE_BLOB; /* anything else is no index */
  const uint8_t *blob = is_blob ? sqlite3_column_blob(row, 0) : NULL;
  *size = is_blob ? sqlite3_column_bytes(row, 0) : 0;
  *entry = blob || *size == 0 ? cache_make_room(&table->cache, *size) : NULL;
  if (*entry) append_bytes((*entry)->blob, blob, *size);
  sqlite3_reset(row);
  return *entry ? SQLITE_OK : SQLITE_NOMEM;
}

/* Reads straight into the entry, if the host can. A SELECT holds a second copy meanwhile. */
static int read_blob(CoverTable *table, sqlite3_int64 id, Entry **entry, int *size, char **error) {
#ifndef SQLITE_OMIT_INCRBLOB
  if (HOST_HAS(blob_open)) {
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
    rc = shadow_relay(table, rc, error);
    sqlite3_blob_close(handle);
    return rc;
  }
#endif
  return select_blob(table, id, entry, size, error);
}

static int open_entry(const CoverTable *table, Entry *entry, int size, char **error) {
  const Content blob = {entry->blob, size, UNIT_BYTE};
  document_start(&entry->doc, NULL);
  IndexStatus status = document_open(&entry->doc, &blob);
  if (status == INDEX_OK) status = document_check(&entry->doc, CHECK_SUMS, NULL);
  if (status == INDEX_OK && table_holds(table, entry->doc.unit)) return SQLITE_OK;
  if (status != INDEX_NEWER) return reject_row(table, entry->id, "blobs", error);
  return blame_row(entry->id, explain_status(status, &blob, error), error);
}

static int load_entry(CoverTable *table, const Row *row, Entry **entry, char **error) {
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

int shadow_load(CoverTable *table, const Row *row, Entry **entry, char **error) {
  *entry = NULL;
  if (row->state == ROW_DAMAGED) return reject_row(table, row->id, "stamps", error);
  if (row->state != ROW_STAMPED) return SQLITE_OK;
  *entry = cache_find(&table->cache, row->id, &row->stamp);
  const int rc = *entry ? SQLITE_OK : load_entry(table, row, entry, error);
  if (*entry) (*entry)->checked = table->connection->clock;
  return rc;
}
