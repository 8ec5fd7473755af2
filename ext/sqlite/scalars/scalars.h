/*
** The scalar functions. Each returns an SQLite code, and fails if an argument is NULL.
*/
#ifndef COVER_SCALARS_H
#define COVER_SCALARS_H

#include "sqlite/host.h"

typedef int ScalarBody(sqlite3_context *context, int argc, sqlite3_value **argv, char **error);

typedef struct {
  const char *name;
  int arguments;
  ScalarBody *body;
} Scalar;

/* The Scalar must outlive the connection. */
INTERNAL int register_scalar(sqlite3 *db, const Scalar *scalar);

INTERNAL ScalarBody sql_border, sql_period, sql_cover; /* (x) or (x, i, j, w) */
INTERNAL ScalarBody sql_border_text, sql_cover_text;
INTERNAL ScalarBody sql_cover_index, sql_cover_edit, sql_cover_source;
INTERNAL ScalarBody sql_cover_info, sql_cover_check, sql_cover_version;

#endif
