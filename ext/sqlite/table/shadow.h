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
#ifndef COVER_SHADOW_H
#define COVER_SHADOW_H

#include "sqlite/table/cache.h"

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
  sqlite3_vtab base;
  sqlite3 *db;
  char *schema, *name;                 /* of the cover table */
  sqlite3_stmt *statement[STATEMENTS]; /* each prepared on first use */
  Cache cache;
} CoverTable;

/* What the stamps table says of a row. */
typedef struct {
  sqlite3_int64 id;
  enum { ROW_ABSENT, ROW_NULL, ROW_STAMPED, ROW_DAMAGED } state;
  Stamp stamp;
} Row;

INTERNAL int shadow_open(CoverTable *table, sqlite3 *db, const char *schema, const char *name);
INTERNAL void shadow_close(CoverTable *table);
INTERNAL bool shadow_has_suffix(const char *suffix);

INTERNAL int shadow_create(CoverTable *table, char **error);
INTERNAL int shadow_drop(CoverTable *table, char **error);
INTERNAL int shadow_rename(CoverTable *table, const char *name, char **error);

/* A new statement that lists the rowids in order; and one step of it. */
INTERNAL int shadow_list(CoverTable *table, sqlite3_stmt **list, char **error);
INTERNAL int shadow_step(CoverTable *table, sqlite3_stmt *statement, bool *has_row, char **error);

INTERNAL int shadow_find(CoverTable *table, sqlite3_int64 id, Row *row, char **error);

/* The row's index, which the caller must release; or NULL if it has none. */
INTERNAL int shadow_load(CoverTable *table, const Row *row, Entry **entry, char **error);

/* Adds or replaces a row. The blob of a NULL text has no bytes. Picks *id unless it is `given`. */
INTERNAL int shadow_write(CoverTable *table, sqlite3_int64 *id, bool given, const Blob *blob,
                          char **error);
INTERNAL int shadow_delete(CoverTable *table, sqlite3_int64 id, char **error);

#endif
