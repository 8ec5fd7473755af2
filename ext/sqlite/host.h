/*
** SQLite's interface: errors, memory and interrupts.
**
** A function that can fail returns an SQLite code, and leaves a message in *error unless memory ran
** out or it was interrupted. The callback that SQLite called puts a name in front of the message,
** and hands it over.
*/
#ifndef COVER_HOST_H
#define COVER_HOST_H

#include "text/watch.h"

/* Apple's sqlite3.h defines this, and sqlite3ext.h would then bypass the host's table of calls. */
#include <sqlite3.h>
#ifndef SQLITE_CORE
#undef SQLITE_OMIT_LOAD_EXTENSION
#endif

#include <sqlite3ext.h>
SQLITE_EXTENSION_INIT3

/* Whether the host has a call that its build may have left out. */
#ifdef SQLITE_CORE
#define HOST_HAS(call) true
#else
#define HOST_HAS(call) (sqlite3_api->call != NULL)
#endif

/* Sets *error and returns code, or SQLITE_NOMEM. The format is that of sqlite3_mprintf(). */
INTERNAL int fail(char **error, int code, const char *format, ...);

/* These pass a failure on to SQLite, and free its message. */
INTERNAL void report_to_context(sqlite3_context *context, const char *name, int rc, char *error);
INTERNAL int report_to_table(sqlite3_vtab *table, const char *name, int rc, char *error);

/* Zeroed memory, or NULL. */
INTERNAL void *allocate_zeros(size_t size);

/* The xDisconnect of a virtual table that owns nothing. */
static inline int free_table(sqlite3_vtab *table) {
  sqlite3_free(table);
  return SQLITE_OK;
}

/* A watch that stops on an interrupt or a progress handler, with an SQLite code as its reason. */
static inline Watch watch_of(sqlite3 *db) { return (Watch){0, SQLITE_OK, db, NULL}; }

static inline void watch_close(Watch *watch) {
  if (watch->probe) sqlite3_finalize(watch->probe);
}

/* The outcome of work that gave rc: the reason that it was stopped, if it was. */
static inline int watch_outcome(const Watch *watch, int rc) {
  return watch->stopped == OUT_OF_MEMORY ? SQLITE_NOMEM : watch->stopped ? watch->stopped : rc;
}

#endif
