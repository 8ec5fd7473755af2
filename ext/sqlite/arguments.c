/*
** Decodes the numbers among SQL arguments.
*/
#include "sqlite/arguments.h"

bool read_integer(sqlite3_value *value, sqlite3_int64 *integer) {
  const int type = sqlite3_value_numeric_type(value);
  if (type != SQLITE_INTEGER && type != SQLITE_FLOAT) return false;
  *integer = sqlite3_value_int64(value);
  if (type == SQLITE_INTEGER) return true;
  const double real = sqlite3_value_double(value);
  return real < 0x1p63 && real == (double)*integer;
}

int read_position(const char *name, sqlite3_value *value, sqlite3_int64 *position, char **error) {
  if (read_integer(value, position)) return SQLITE_OK;
  const bool is_real = sqlite3_value_type(value) == SQLITE_FLOAT;
  Content content;
  char shown[SHOWN_SIZE];
  if (read_content(value, &content) != SQLITE_OK) return SQLITE_NOMEM;
  return fail(error, SQLITE_ERROR, "%s must be a 64-bit integer, not %s", name,
              is_real ? (const char *)content.bytes : show_value(&content, shown));
}
