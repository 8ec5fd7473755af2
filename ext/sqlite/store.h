/*
** The shadow tables of a cover table, and the cache in front of them.
**
**   NAME_blobs(id INTEGER PRIMARY KEY, idx)      the index of each text
**   NAME_stamps(id INTEGER PRIMARY KEY, stamp)   the version of that index
**
** Both hold NULL for a NULL text. A read looks up the row's stamp, in the reader's own transaction,
** and uses a cached index only if it bears that stamp. So the cache needs no word of commits,
** rollbacks or other connections: SQLite rolls the stamps back with everything else.
*/
#ifndef COVER_STORE_H
#define COVER_STORE_H

#include "sqlite/cache.h"

typedef enum {
  READ_STAMP,
  PROBE_BLOB,
  WRITE_BLOB,
  WRITE_STAMP,
  DELETE_BLOB,
  DELETE_STAMP,
  LIST_IDS, /* prepared afresh for each cursor */
  STATEMENTS
} Statement;

typedef struct {
  sqlite3 *db;
  char *schema, *name;                 /* of the cover table */
  sqlite3_stmt *statement[STATEMENTS]; /* each prepared on first use */
  Cache cache;
} Store;

/* What the stamps table says of a row. */
typedef struct {
  sqlite3_int64 id;
  enum { ROW_ABSENT, ROW_NULL, ROW_STAMPED, ROW_DAMAGED } state;
  Stamp stamp;
} Row;

INTERNAL int store_open(Store *store, sqlite3 *db, const char *schema, const char *name);
INTERNAL void store_close(Store *store);
INTERNAL bool store_is_shadow(const char *suffix);

INTERNAL int store_create(Store *store, char **error);
INTERNAL int store_drop(Store *store, char **error);
INTERNAL int store_rename(Store *store, const char *name, char **error);

/* A new statement that lists the rowids in order; and one step of it. */
INTERNAL int store_list(Store *store, sqlite3_stmt **list, char **error);
INTERNAL int store_step(Store *store, sqlite3_stmt *statement, bool *has_row, char **error);

INTERNAL int store_find(Store *store, sqlite3_int64 id, Row *row, char **error);

/* The row's index, which the caller must release; or NULL if it has none. */
INTERNAL int store_load(Store *store, const Row *row, Entry **entry, char **error);

/* Adds or replaces a row. The blob of a NULL text has no bytes. Picks *id unless it is `given`. */
INTERNAL int store_write(Store *store, sqlite3_int64 *id, bool given, const Blob *blob,
                         char **error);
INTERNAL int store_delete(Store *store, sqlite3_int64 id, char **error);

#endif
