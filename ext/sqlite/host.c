/*
** Memory and errors, both through SQLite, so that its heap limit holds.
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

int fail(char **error, int code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  *error = sqlite3_vmprintf(format, arguments);
  va_end(arguments);
  return *error ? code : SQLITE_NOMEM;
}

void report_to_context(sqlite3_context *context, const char *name, int rc, char *error) {
  char *message = error ? sqlite3_mprintf("%s: %z", name, error) : NULL;
  if (!message) {
    sqlite3_result_error_nomem(context);
    return;
  }
  sqlite3_result_error(context, message, -1);
  sqlite3_result_error_code(context, rc);
  sqlite3_free(message);
}

int report_to_table(sqlite3_vtab *table, const char *name, int rc, char *error) {
  if (!error) return rc;
  sqlite3_free(table->zErrMsg);
  return fail(&table->zErrMsg, rc, "%s: %z", name, error);
}
