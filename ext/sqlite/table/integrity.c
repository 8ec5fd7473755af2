/*
** What PRAGMA integrity_check and PRAGMA quick_check find in a cover table, from SQLite 3.44 on.
*/
#include "sqlite/table/table.h"

enum { MOST_FINDINGS = 100 };

/* The quick check is that of a read: the row is whole, and its checksums match. */
static int check_row(CoverTable *table, sqlite3_int64 id, bool quick, Watch *watch, char **error) {
  Row row;
  Entry *entry = NULL;
  cache_forget(&table->cache, id);
  int rc = shadow_find(table, id, &row, error);
  if (rc == SQLITE_OK) rc = shadow_load(table, &row, &entry, error);
  if (entry && !quick)
    rc = blame_row(id, check_document(&entry->doc, CHECK_ALL, watch, error), error);
  entry_release(entry);
  return watch_outcome(watch, rc);
}

/* Makes a finding of a failure that is the table's fault. */
static int add_finding(const CoverTable *table, int rc, char *error, char **findings) {
  if (rc != SQLITE_ERROR && rc != SQLITE_CORRUPT_VTAB) {
    sqlite3_free(error);
    return rc;
  }
  return fail(findings, SQLITE_OK, "%z%s%s.%s: %z", *findings, *findings ? "\n" : "", table->schema,
              table->name, error);
}

int cover_table_integrity(sqlite3_vtab *base, const char *schema, const char *name, int quick,
                          char **findings) {
  (void)schema;
  (void)name;
  CoverTable *table = (CoverTable *)base;
  Watch watch = watch_of(table->db);
  Scan scan;
  char *error = NULL;
  int rc = scan_start(table, &scan, (Bounds){INT64_MIN, INT64_MAX}, false, &error);
  for (int found = 0; rc == SQLITE_OK && found < MOST_FINDINGS;) {
    rc = scan_step(table, &scan, &error);
    if (scan.row.state == ROW_ABSENT) break;
    char *fault = NULL;
    rc = check_row(table, scan.row.id, quick, &watch, &fault);
    found += rc != SQLITE_OK;
    rc = add_finding(table, rc, fault, findings);
  }
  scan_stop(table, &scan);
  watch_close(&watch);
  return error ? add_finding(table, rc, error, findings) : rc;
}
