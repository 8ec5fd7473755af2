/*
** The skeleton of the scalar functions. A body returns an SQLite code, and fails if an argument is
** NULL. The skeleton turns that into a NULL result, and anything else into an error.
*/
#ifndef COVER_SCALARS_H
#define COVER_SCALARS_H

#include "sqlite/results.h"
#include "sqlite/entry.h"

typedef struct {
  sqlite3_context *context;
  int argc;
  sqlite3_value **argv;
  Watch watch;   /* if it stops, so does the statement, whatever result was set */
  char *error;   /* the message of a failure */
  Blob *built;   /* the index of a constant x, which SQLite gets once the call is over; or NULL */
  Document *doc; /* x, once it has been read */
} Call;

typedef int ScalarBody(Call *call);

/* The data of an Offer. */
typedef struct {
  ScalarBody *body;
} Scalar;

INTERNAL int add_scalar(sqlite3 *db, const Offer *offer);
INTERNAL int add_cover_edits(sqlite3 *db, const Offer *offer);

/* Swaps a constant text for its index, which lasts as long as the statement runs. */
INTERNAL int index_if_constant(Call *call, Content *x);

/* Opens x, the first argument. If that will be worth it, a constant text is indexed. */
static ALWAYS_INLINE int read_subject(Call *call, bool worth_indexing) {
  Content x;
  int rc = read_content(call->argv[0], &x);
  if (rc == SQLITE_OK && x.unit == UNIT_CHAR && x.size > SMALL_TEXT && worth_indexing) {
    rc = index_if_constant(call, &x);
  }
  return rc == SQLITE_OK ? open_subject(&x, call->doc, &call->error) : rc;
}

static inline int read_checked_subject(Call *call, Thoroughness how) {
  const int rc = read_subject(call, false);
  return rc == SQLITE_OK ? check_document(call->doc, how, &call->watch, &call->error) : rc;
}

/* Whatever copies the whole text checks it first, so that damage never passes for data. */
static inline int read_whole_subject(Call *call) {
  return read_checked_subject(call, CHECK_LETTERS);
}

/* The first `size` bytes of the edited letters, unless that is NO_MEMORY. */
INTERNAL int result_prefix(Call *call, const Several *edits, Pos size);

/* Gives the outcome of a check as the result: 'ok', or the message. */
INTERNAL int result_finding(Call *call, int rc);

INTERNAL ScalarBody sql_border, sql_period, sql_cover, sql_border_text, sql_cover_text;
INTERNAL ScalarBody sql_check_edit;
INTERNAL ScalarBody sql_set_border, sql_set_period, sql_set_cover, sql_set_border_text;
INTERNAL ScalarBody sql_set_cover_text, sql_set_edit, sql_set_check;
INTERNAL ScalarBody sql_slice, sql_least_rotation, sql_distance, sql_motif, sql_shortest_seed;
INTERNAL ScalarBody sql_fold;
INTERNAL ScalarBody sql_cover_index, sql_cover_edit, sql_cover_source;
INTERNAL ScalarBody sql_cover_info, sql_cover_check, sql_cover_version, sql_error;

#endif
