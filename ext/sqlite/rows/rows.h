/*
** The skeleton of the table-valued functions. Each supplies a RowSource and a state that starts out
** as zeros. The skeleton plans, decodes the arguments, numbers the rows and reports errors.
*/
#ifndef COVER_ROWS_H
#define COVER_ROWS_H

#include "sqlite/bounds.h"
#include "sqlite/entry.h"
#include "sqlite/results.h"
#include "sqlite/searches.h"

/* One call. It lasts, with all that it points to, until the next call or finish(). */
typedef struct {
  Document doc;                /* x */
  bool has_place, has_edit;    /* whether i and j were given; and w too */
  Change change;               /* with no w, only its sides and its length count */
  Edit edit;                   /* the same in bytes */
  Text motif;                  /* if one is taken */
  Pos max_period, price;       /* likewise */
  unsigned columns;            /* a bit for each column that the statement reads */
  Bounds bounds[MOST_BOUNDED]; /* of each column */
  Watch watch;                 /* if it stops, so does the statement */
} Request;

typedef enum { TAKES_X, TAKES_EDIT, TAKES_PLACE, TAKES_MOTIF, TAKES_LIMITS } Signature;

typedef struct {
  const char *columns; /* the visible ones, as in CREATE TABLE */
  int column_count;    /* how many they are */
  Signature signature; /* what may follow x */
  bool needs_tables;   /* whether a text must be indexed first */
  Boundable can;       /* the bounds that start() uses */
  unsigned ascending;  /* a bit for each column by which the rows are in order */
  double cost;         /* of a call, for each letter, in about the time of reading a row */
  double rows;         /* that a call is likely to give, for each letter */
  size_t state_size;

  int (*start)(void *state, Request *request, char **error); /* or NULL */
  int (*step)(void *state, Request *request); /* SQLITE_ROW, SQLITE_DONE or a failure */
  void (*column)(const void *state, const Request *request, int column, sqlite3_context *context);
  unsigned spelled; /* a bit for the column, if any, that is a string. This gives its letters: */
  Flat (*letters)(void *state);    /* padded, or else as their bytes; none if memory ran out */
  Pos (*rowid)(const void *state); /* needed with bounds, which must not change a row's rowid */
  void (*finish)(void *state); /* frees what start() took, and leaves a state that it can reuse */
  void (*close)(void *state); /* or else this frees it after the last call, and start() reuses it */
} RowSource;

typedef const RowSource *RowSourceOf(void);

/* The data of an Offer. */
typedef struct {
  RowSourceOf *source;
} RowFunction;

INTERNAL int add_rows(sqlite3 *db, const Offer *offer);

INTERNAL RowSourceOf border_rows, tile_rows, prefix_rows, repair_rows, indexed_rows;
INTERNAL RowSourceOf run_rows, run_at_rows, tandem_rows, interruption_rows;
INTERNAL RowSourceOf seed_rows, partial_rows, token_rows;

#endif
