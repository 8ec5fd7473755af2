/*
** Memory, errors and interrupts, all through SQLite, so that its heap limit and its handlers hold.
*/
#include "sqlite/host.h"

#include <stdarg.h>

void *memory_resize(void *block, Pos size) {
  return sqlite3_realloc64(block, (sqlite3_uint64)max_pos(size, 1));
}

void memory_free(void *block) { sqlite3_free(block); }

void *allocate_zeros(size_t size) {
  void *block = sqlite3_malloc64(size);
  return block ? memset(block, 0, size) : NULL;
}

/*
** No call runs the progress handler, and before 3.41 none asks about an interrupt. But a statement
** does both. The handler waits for a number of instructions, so this one has many that cost little:
** about a million go by in a second of work, and take under 1% of it.
*/
void watch_poll(Watch *watch) {
  enum { COLUMNS = 100, RUNS = THRESHOLD(50, 1) };
  sqlite3 *db = watch->host;
  sqlite3_stmt *probe = watch->probe;
  int rc = watch->stopped;
  if (rc == SQLITE_OK && !probe) {
    char sql[2 * COLUMNS + 8] = "SELECT ", *end = sql + strlen(sql);
    for (Pos i = min_pos(COLUMNS, sqlite3_limit(db, SQLITE_LIMIT_COLUMN, -1)); i > 0; i--) {
      *end++ = '0';
      *end++ = i > 1 ? ',' : '\0';
    }
    rc = sqlite3_prepare_v2(db, sql, -1, &probe, NULL);
    watch->probe = probe;
  }
  for (int run = 0; rc == SQLITE_OK && run < RUNS; run++) {
    while (sqlite3_step(probe) == SQLITE_ROW) continue;
    rc = sqlite3_reset(probe);
  }
  if (rc == SQLITE_INTERRUPT || rc == SQLITE_NOMEM)
    watch->stopped = rc; /* not an authorizer's no */
  watch->work = 0;
}

int fail(char **error, int code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  *error = sqlite3_vmprintf(format, arguments);
  va_end(arguments);
  return *error ? code : SQLITE_NOMEM;
}

void report_to_context(sqlite3_context *context, const char *name, int rc, char *error) {
  char *message = error ? sqlite3_mprintf("%s: %z", name, error) : NULL;
  if (!message && rc != SQLITE_INTERRUPT) {
    sqlite3_result_error_nomem(context);
    return;
  }
  sqlite3_result_error(context, message ? message : sqlite3_errstr(rc), -1);
  sqlite3_result_error_code(context, rc);
  sqlite3_free(message);
}

int report_to_table(sqlite3_vtab *table, const char *name, int rc, char *error) {
  if (!error) return rc;
  sqlite3_free(table->zErrMsg);
  return fail(&table->zErrMsg, rc, "%s: %z", name, error);
}
