/*
** The entry point, and the table of what it registers. docs/sql.md is the reference.
*/
#include "cover.h"
#include "sqlite/table/table.h"
#include "sqlite/rows/rows.h"
#include "sqlite/scalars/scalars.h"

SQLITE_EXTENSION_INIT1

enum { OLDEST_SQLITE = 3031000 }; /* the first with SQLITE_INNOCUOUS */

static const Scalar scalars[] = {
    {"cover_index", 1, sql_cover_index},
    {"lbae", 4, sql_border},
    {"scae", 4, sql_cover},
    {"spae", 4, sql_period},
    {"lbae_text", 4, sql_border_text},
    {"scae_text", 4, sql_cover_text},
    {"longest_border", 1, sql_border},
    {"shortest_cover", 1, sql_cover},
    {"shortest_period", 1, sql_period},
    {"cover_edit", 4, sql_cover_edit},
    {"cover_source", 1, sql_cover_source},
    {"cover_info", 1, sql_cover_info},
    {"cover_check", 1, sql_cover_check},
    {"cover_version", 0, sql_cover_version},
};

static int (*const modules[])(sqlite3 *) = {register_borders, register_tiles, register_prefixes,
                                            register_repairs, register_cover_table};

#ifndef SQLITE_CORE
/* Threads may load at once. One copy of this library can serve only one copy of SQLite. */
static bool adopt_api(const sqlite3_api_routines *api) {
#ifdef __GNUC__
  const sqlite3_api_routines *seen = __atomic_load_n(&sqlite3_api, __ATOMIC_ACQUIRE);
  if (!seen) {
    __atomic_compare_exchange_n(&sqlite3_api, &seen, api, false, __ATOMIC_ACQ_REL,
                                __ATOMIC_ACQUIRE);
  }
#else
  const sqlite3_api_routines *seen = sqlite3_api;
  if (!seen) sqlite3_api = api;
#endif
  return !seen || seen->libversion == api->libversion;
}
#endif

int sqlite3_cover_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
#ifdef SQLITE_CORE
  (void)api;
#else
  if (!adopt_api(api)) {
    *error = api->mprintf("cover: another copy of SQLite in this process has loaded this file; "
                          "load a copy of the file instead");
    return SQLITE_ERROR;
  }
#endif
  if (sqlite3_libversion_number() < OLDEST_SQLITE) {
    if (!error) return SQLITE_ERROR;
    return fail(error, SQLITE_ERROR, "cover: needs SQLite 3.31.0 or later, and this is %s",
                sqlite3_libversion());
  }
  int rc = SQLITE_OK;
  for (size_t i = 0; rc == SQLITE_OK && i < sizeof scalars / sizeof *scalars; i++) {
    rc = register_scalar(db, &scalars[i]);
  }
  for (size_t i = 0; rc == SQLITE_OK && i < sizeof modules / sizeof *modules; i++) {
    rc = modules[i](db);
  }
  return rc;
}
