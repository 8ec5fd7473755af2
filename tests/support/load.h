/*
** Opens a database and loads a build of the library into it, as a user would.
*/
#ifndef TESTS_LOAD_H
#define TESTS_LOAD_H

#include <sqlite3.h>

/* Each exits on failure. */
sqlite3 *open_with(const char *library, const char *path);
void load_bio(sqlite3 *db, const char *library); /* the cover_bio that lies beside it */
void must_run(sqlite3 *db, const char *sql);

#endif
