#include "load.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __EMSCRIPTEN__ /* the library is linked in, and there is no cover_bio */
#include "cover.h"
#define sqlite3_load_extension(db, path, entry, error)                                             \
  (strstr(path, "_bio") ? SQLITE_OK : sqlite3_cover_init(db, error, NULL))
#endif

sqlite3 *open_with(const char *library, const char *path) {
  sqlite3 *db;
  char *error = NULL;
  if (sqlite3_open_v2(path, &db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_URI,
                      NULL) != SQLITE_OK ||
      sqlite3_enable_load_extension(db, 1) != SQLITE_OK ||
      sqlite3_load_extension(db, library, NULL, &error) != SQLITE_OK) {
    fprintf(stderr, "%s, %s: %s\n", path, library, error ? error : sqlite3_errmsg(db));
    exit(EXIT_FAILURE);
  }
  return db;
}

void load_bio(sqlite3 *db, const char *library) {
  char path[512], *error = NULL;
  snprintf(path, sizeof path, "%.*s_bio", (int)(strrchr(library, '.') - library), library);
  if (sqlite3_load_extension(db, path, NULL, &error) == SQLITE_OK) return;
  fprintf(stderr, "%s: %s\n", path, error);
  exit(EXIT_FAILURE);
}

void must_run(sqlite3 *db, const char *sql) {
  if (sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK) return;
  fprintf(stderr, "%s: %s\n", sql, sqlite3_errmsg(db));
  exit(EXIT_FAILURE);
}
