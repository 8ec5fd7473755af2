/*
** Opens a database and loads a build of the library into it, as a user would.
*/
#ifndef TESTS_LOAD_H
#define TESTS_LOAD_H

#include <sqlite3.h>

/* Both exit on failure. */
sqlite3 *open_with(const char *library, const char *path);
void must_run(sqlite3 *db, const char *sql);

#endif
