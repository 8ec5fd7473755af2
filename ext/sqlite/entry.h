/*
** What an entry point does: it checks the host, and registers all of a library or none of it.
*/
#ifndef COVER_ENTRY_H
#define COVER_ENTRY_H

#include "sqlite/host.h"

/* A function or a module. */
typedef struct Offer Offer;
struct Offer {
  const char *name;
  int arguments;                               /* of a function, or else MODULE */
  int (*add)(sqlite3 *db, const Offer *offer); /* registers it */
  const void *data;                            /* for add() */
};

enum { MODULE = -2, PURE_FUNCTION = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS };

/* The offers end with one that has no name, and outlive the connection. */
INTERNAL int enter_library(const char *library, const Offer *offers, sqlite3 *db, char **error,
                           const sqlite3_api_routines *api);

#endif
