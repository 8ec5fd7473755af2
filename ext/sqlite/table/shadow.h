/*
** The shadow tables of a cover table, and the cache in front of them.
**
**   NAME_blobs(id INTEGER PRIMARY KEY, idx)      the index of each text
**   NAME_stamps(id INTEGER PRIMARY KEY, stamp)   the version of that index
**
** Both hold NULL for a NULL text. A read looks up the row's stamp, in the reader's own transaction,
** and uses a cached index only if it bears that stamp. So the cache needs no word of commits or of
** other connections, and SQLite rolls the stamps back with everything else.
*/
#ifndef COVER_SHADOW_H
#define COVER_SHADOW_H

#include "sqlite/bounds.h"
#include "sqlite/table/cache.h"

typedef enum {
  READ_STAMP,
  PROBE_BLOB,
  READ_BLOB,
  WRITE_BLOB,
  WRITE_STAMP,
  DELETE_BLOB,
  DELETE_STAMP,
  LIST_UP,
  LIST_DOWN,
  STATEMENTS
} Statement;

typedef struct CoverTable CoverTable;

/*
** What the cover tables of a connection share. After a change of schema SQLite connects to a table
** again, while statements that are running keep the old CoverTable: so one table may have several.
**
** While a cursor is open, its transaction hides other connections' writes. So a stamp that was read
** after the cursor opened, and after this connection last wrote or rolled back, is still true.
*/
typedef struct {
  int holders;        /* the module and the tables */
  CoverTable *tables; /* a list */
  uint64_t clock;     /* ticks when a cursor opens, and at each write or rollback */
  uint64_t changed;   /* the time of the last write or rollback */
} Connection;

struct CoverTable {
  sqlite3_vtab base;
  Branches branches;
  sqlite3 *db;
  Connection *connection;
  CoverTable *next;                    /* in the connection's list */
  char *schema, *name;                 /* of the cover table */
  int renames;                         /* how often that name has changed */
  sqlite3_stmt *statement[STATEMENTS]; /* each prepared on first use */
  Cache cache;
  Unit unit; /* of every text. Or else NO_UNIT, and each has the one that its type implies */
};

static inline bool table_holds(const CoverTable *table, Unit unit) {
  return table->unit == NO_UNIT ? unit_is_implied(unit) : unit == table->unit;
}

static inline void connection_changed(Connection *c) { c->changed = ++c->clock; }

/* What the stamps table says of a row. */
typedef struct {
  sqlite3_int64 id;
  enum { ROW_ABSENT, ROW_NULL, ROW_STAMPED, ROW_DAMAGED } state;
  Stamp stamp;
} Row;

/* Says which row a failure is about. */
static inline int blame_row(sqlite3_int64 id, int rc, char **error) {
  return *error ? fail(error, rc, "%z (rowid %lld)", *error, id) : rc;
}

INTERNAL int shadow_open(CoverTable *table, const char *schema, const char *name);
INTERNAL void shadow_close(CoverTable *table);
INTERNAL bool shadow_has_suffix(const char *suffix);

INTERNAL int shadow_create(CoverTable *table, char **error);
INTERNAL int shadow_drop(CoverTable *table, char **error);
INTERNAL int shadow_rename(CoverTable *table, const char *name, char **error);

/* Passes on a failure of SQLite's own. */
INTERNAL int shadow_relay(const CoverTable *table, int rc, char **error);

/* Runs a kept statement with a rowid for ?1. If it gives a row, the caller must reset it. */
INTERNAL int shadow_select(CoverTable *table, Statement which, sqlite3_int64 id, bool *has_row,
                           char **error);

INTERNAL int shadow_find(CoverTable *table, sqlite3_int64 id, Row *row, char **error);

/* A walk over the rowids that are in either shadow table. */
typedef struct {
  sqlite3_stmt *statement; /* borrowed from the table, or NULL */
  Statement which;         /* LIST_UP or LIST_DOWN */
  int renames;             /* the table's count when it was borrowed */
  Row row; /* the current one. ROW_DAMAGED may also be a NULL text; ROW_ABSENT is none */
} Scan;

INTERNAL int scan_start(CoverTable *table, Scan *scan, Bounds ids, bool descending, char **error);
INTERNAL int scan_step(CoverTable *table, Scan *scan, char **error);
INTERNAL void scan_stop(CoverTable *table, Scan *scan);

/* The row's index, which the caller must release; or NULL if it has none. */
INTERNAL int shadow_load(CoverTable *table, const Row *row, Entry **entry, char **error);

/*
** Adds or replaces the row that shadow_find() described. If `numbered` is false, it picks row->id.
** The blob of a NULL text has no bytes. A failure changes nothing.
*/
INTERNAL int shadow_write(CoverTable *table, Row *row, bool numbered, const Blob *blob,
                          char **error);
INTERNAL int shadow_delete(CoverTable *table, sqlite3_int64 id, char **error);

#endif
