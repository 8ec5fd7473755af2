/*
** Checks the host, and registers a library.
*/
#include "sqlite/entry.h"

SQLITE_EXTENSION_INIT1

enum { OLDEST_SQLITE = 3031000 }; /* the first with SQLITE_INNOCUOUS */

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

static int withdraw(sqlite3 *db, const Offer *offer) {
  if (offer->arguments == MODULE) return sqlite3_create_module(db, offer->name, NULL, NULL);
  return sqlite3_create_function(db, offer->name, offer->arguments, SQLITE_UTF8, NULL, NULL, NULL,
                                 NULL);
}

/*
** SQLite unloads a library whose entry point fails, so nothing may be left that points into it.
** While a statement runs, no function can be replaced or removed. So the names are cleared first,
** which finds that out in time. If memory then runs out in such a statement, the library stays.
*/
static int add_offers(const char *library, const Offer *offers, sqlite3 *db, char **error) {
  const Offer *offer = offers;
  for (; offer->name; offer++) {
    if (offer->arguments == MODULE || withdraw(db, offer) != SQLITE_BUSY) continue;
    return fail(error, SQLITE_BUSY,
                "%s: the function %s exists, and cannot be replaced while a statement runs",
                library, offer->name);
  }
  int rc = SQLITE_OK;
  for (offer = offers; offer->name && (rc = offer->add(db, offer)) == SQLITE_OK;) offer++;
  if (rc == SQLITE_OK) return rc;
  while (offer > offers) {
    if (withdraw(db, --offer) != SQLITE_OK) return SQLITE_OK_LOAD_PERMANENTLY;
  }
  return fail(error, rc, "%s: %s", library, sqlite3_errstr(rc));
}

static int check_host(const char *library, const sqlite3_api_routines *api, char **error) {
#ifdef SQLITE_CORE
  (void)api;
#else
  if (!adopt_api(api)) {
    *error = api->mprintf("%s: another copy of SQLite in this process has loaded this file; "
                          "load a copy of the file instead",
                          library);
    return SQLITE_ERROR;
  }
#endif
  if (sqlite3_libversion_number() < OLDEST_SQLITE) {
    return fail(error, SQLITE_ERROR, "%s: needs SQLite 3.31.0 or later, and this is %s", library,
                sqlite3_libversion());
  }
  if (HOST_HAS(create_module)) return SQLITE_OK;
  return fail(error, SQLITE_ERROR, "%s: this SQLite was built without virtual tables", library);
}

int enter_library(const char *library, const Offer *offers, sqlite3 *db, char **error,
                  const sqlite3_api_routines *api) {
  char *message = NULL;
  int rc = check_host(library, api, &message);
  if (rc == SQLITE_OK) rc = add_offers(library, offers, db, &message);
  if (error) {
    *error = message;
  } else {
    sqlite3_free(message);
  }
  return rc;
}
