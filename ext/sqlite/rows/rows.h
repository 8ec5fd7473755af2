/*
** The skeleton of the table-valued functions. Each supplies a RowSource and a state that starts out
** as zeros. The skeleton plans, decodes the arguments, numbers the rows and reports errors.
*/
#ifndef COVER_ROWS_H
#define COVER_ROWS_H

#include "sqlite/arguments.h"

/* The arguments of one call. They last only until start() returns. */
typedef struct {
  Index index;
  Edit edit;        /* an empty one, if none was given */
  Pos length;       /* of the edited text, in characters */
  unsigned columns; /* a bit for each column that the statement reads */
} Request;

typedef struct {
  const char *name;
  const char *columns; /* the visible ones, as in CREATE TABLE */
  int column_count;    /* how many they are */
  bool takes_edit;     /* whether i, j and w may follow x */
  size_t state_size;

  int (*start)(void *state, const Request *request, char **error);
  int (*step)(void *state, sqlite3 *db); /* SQLITE_ROW, SQLITE_DONE or a failure */
  void (*column)(const void *state, int column, sqlite3_context *context);
  void (*finish)(void *state); /* frees what start() took, and leaves a state that it can reuse */
} RowSource;

INTERNAL int register_rows(sqlite3 *db, const RowSource *source);

/* An index that outlives the request, and has tables unless it is small. */
typedef struct {
  Blob blob;
  Index index;
} KeptIndex;

INTERNAL int keep_index(KeptIndex *kept, const Index *given, char **error);

/* A finish() for any state that begins with a KeptIndex. */
INTERNAL void release_index(void *state);

INTERNAL int register_borders(sqlite3 *db);
INTERNAL int register_tiles(sqlite3 *db);
INTERNAL int register_prefixes(sqlite3 *db);
INTERNAL int register_repairs(sqlite3 *db);

#endif
