/*
** SQLite's interface, and errors.
**
** A function that can fail returns an SQLite code, and leaves a message in *error unless memory ran
** out. The callback that SQLite called puts a name in front of the message and hands it over.
*/
#ifndef COVER_HOST_H
#define COVER_HOST_H

#include "text/base.h"

#include <sqlite3ext.h>
SQLITE_EXTENSION_INIT3

/* Sets *error and returns code, or SQLITE_NOMEM. The format is that of sqlite3_mprintf(). */
INTERNAL int fail(char **error, int code, const char *format, ...);

/* These pass a failure on to SQLite, and free its message. */
INTERNAL void report_to_context(sqlite3_context *context, const char *name, int rc, char *error);
INTERNAL int report_to_table(sqlite3_vtab *table, const char *name, int rc, char *error);

/* Zeroed memory, or NULL. */
INTERNAL void *allocate_zeros(size_t size);

#endif
