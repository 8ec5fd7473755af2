/*
** usage: query LIBRARY < SQL
**
** Stands in for the sqlite3 shell on another CPU or system. It loads the library and the cover_bio
** beside it, runs the SQL, and prints the rows as the shell does.
*/
#include "../support/load.h"

#include <stdio.h>

static int print_row(void *unused, int count, char **values, char **names) {
  for (int i = 0; i < count; i++) {
    printf("%s%c", values[i] ? values[i] : "", i + 1 < count ? '|' : '\n');
  }
  return SQLITE_OK;
}

int main(int argc, char **argv) {
  static char sql[1 << 16];
  if (argc != 2 || fread(sql, 1, sizeof sql, stdin) == sizeof sql) return 2;
  sqlite3 *db = open_with(argv[1], ":memory:");
  load_bio(db, argv[1]);
  const int rc = sqlite3_exec(db, sql, print_row, NULL, NULL);
  if (rc != SQLITE_OK) fprintf(stderr, "%s\n", sqlite3_errmsg(db));
  sqlite3_close(db);
  return rc != SQLITE_OK;
}
