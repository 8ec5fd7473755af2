/*
** The life of a cover table: its options, and creating, connecting, renaming and dropping it.
*/
#include "sqlite/table/table.h"

enum { DEFAULT_CACHE_MB = 256, MOST_DIGITS = 9 };

static const char *skip_spaces(const char *p) { return p + strspn(p, " \t\r\n"); }

/* What follows the name and an equals sign, if the option has that name; or NULL. */
static const char *option_value(const char *option, const char *name) {
  if (sqlite3_strnicmp(option, name, (int)strlen(name)) != 0) return NULL;
  const char *p = skip_spaces(option + strlen(name));
  return *p == '=' ? skip_spaces(p + 1) : NULL;
}

/* The name may be in quotes, as it is in a call of cover_index(). */
static int read_table_unit(const char *p, Unit *unit, char **error) {
  const Pos size = (Pos)strlen(p), quotes = size > 1 && strchr("'\"", *p) && p[size - 1] == *p;
  *unit = unit_named((const uint8_t *)p + quotes, size - 2 * quotes);
  if (*unit != NO_UNIT && !unit_is_implied(*unit)) return SQLITE_OK;
  return fail(error, SQLITE_ERROR,
              "unit must be " NAMED_UNITS
              ", not %Q; with none, TEXT counts characters and a BLOB bytes",
              p);
}

static int read_budget(const char *p, Pos *budget, char **error) {
  const size_t digits = strspn(p, "0123456789");
  if (digits == 0 || digits > MOST_DIGITS || p[digits]) {
    return fail(error, SQLITE_ERROR, "cache_mb must be a whole number of megabytes, not %Q", p);
  }
  for (*budget = 0; *p; p++) *budget = *budget * 10 + ((Pos)(*p - '0') << 20);
  return SQLITE_OK;
}

static int read_option(const char *option, CoverTable *table, char **error) {
  const char *budget = option_value(option, "cache_mb"), *unit = option_value(option, "unit");
  if (budget) return read_budget(budget, &table->cache.budget, error);
  if (unit) return read_table_unit(unit, &table->unit, error);
  return fail(error, SQLITE_ERROR,
              "unknown option %Q; the options are cache_mb=N, and unit=" NAMED_UNITS, option);
}

static void release_connection(void *connection) {
  if (--((Connection *)connection)->holders == 0) sqlite3_free(connection);
}

static int cover_table_disconnect(sqlite3_vtab *base) {
  CoverTable *table = (CoverTable *)base, **link = &table->connection->tables;
  while (*link != table) link = &(*link)->next;
  *link = table->next;
  shadow_close(table);
  release_connection(table->connection);
  sqlite3_free(table);
  return SQLITE_OK;
}

/* argv holds the module's name, the schema, the table's name and then the options. */
static int attach_cover_table(sqlite3 *db, Connection *connection, int argc,
                              const char *const *argv, bool create, sqlite3_vtab **out,
                              char **message) {
  CoverTable *table = allocate_zeros(sizeof *table);
  if (!table) return SQLITE_NOMEM;
  table->db = db;
  table->connection = connection;
  table->next = connection->tables;
  connection->tables = table;
  connection->holders++;
  char *error = NULL;
  table->cache.budget = (Pos)DEFAULT_CACHE_MB << 20;
  table->unit = NO_UNIT;
  int rc = shadow_open(table, argv[1], argv[2]);
  for (int i = 3; rc == SQLITE_OK && i < argc; i++) {
    rc = read_option(argv[i], table, &error);
  }
  if (rc == SQLITE_OK) {
    rc = sqlite3_declare_vtab(
        db, "CREATE TABLE x(text, length INTEGER, border INTEGER, "
            "period INTEGER, cover INTEGER, cover_doc INTEGER HIDDEN, "
            "cover_i INTEGER HIDDEN, cover_j INTEGER HIDDEN, cover_w TEXT HIDDEN, "
            "cover_idx BLOB HIDDEN)");
  }
  if (rc == SQLITE_OK && create) rc = shadow_create(table, &error);
  if (rc != SQLITE_OK) {
    cover_table_disconnect(&table->base);
    return error ? fail(message, rc, "cover: %z", error) : rc;
  }
  sqlite3_vtab_config(db, SQLITE_VTAB_CONSTRAINT_SUPPORT, 1);
  sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
  *out = &table->base;
  return SQLITE_OK;
}

static int cover_table_create(sqlite3 *db, void *aux, int argc, const char *const *argv,
                              sqlite3_vtab **out, char **message) {
  return attach_cover_table(db, aux, argc, argv, true, out, message);
}

static int cover_table_connect(sqlite3 *db, void *aux, int argc, const char *const *argv,
                               sqlite3_vtab **out, char **message) {
  return attach_cover_table(db, aux, argc, argv, false, out, message);
}

/* SQLite neither shows nor frees a message from this one method. */
static int cover_table_destroy(sqlite3_vtab *base) {
  char *error = NULL;
  const int rc = shadow_drop((CoverTable *)base, &error);
  sqlite3_free(error);
  return rc == SQLITE_OK ? cover_table_disconnect(base) : rc;
}

static int cover_table_rename(sqlite3_vtab *base, const char *name) {
  char *error = NULL;
  const int rc = shadow_rename((CoverTable *)base, name, &error);
  return cover_table_report((CoverTable *)base, rc, error);
}

static int cover_table_shadow_name(const char *suffix) { return shadow_has_suffix(suffix); }

/* A table is told of rollbacks only if it also listens for transactions and savepoints. */
static int cover_table_moved(sqlite3_vtab *base) {
  connection_changed(((CoverTable *)base)->connection);
  return SQLITE_OK;
}

static int cover_table_moved_to(sqlite3_vtab *base, int savepoint) {
  (void)savepoint;
  return cover_table_moved(base);
}

/* SQLite 3.44 added xIntegrity at the end of a module. The headers may be older than the host. */
typedef struct {
  sqlite3_module base;
#if SQLITE_VERSION_NUMBER < 3044000
  int (*xIntegrity)(sqlite3_vtab *, const char *, const char *, int, char **);
#define X_INTEGRITY xIntegrity
#else
#define X_INTEGRITY base.xIntegrity
#endif
} CheckedModule;

_Static_assert(offsetof(CheckedModule, X_INTEGRITY) ==
                   offsetof(sqlite3_module, xShadowName) + sizeof(void (*)(void)),
               "the host looks for xIntegrity just after xShadowName");

int add_cover_table(sqlite3 *db, const Offer *offer) {
  static const CheckedModule module = {
      .base.iVersion = 4,
      .base.xCreate = cover_table_create,
      .base.xConnect = cover_table_connect,
      .base.xBestIndex = cover_table_best_index,
      .base.xDisconnect = cover_table_disconnect,
      .base.xDestroy = cover_table_destroy,
      .base.xOpen = cover_table_open,
      .base.xClose = cover_table_close,
      .base.xFilter = cover_table_filter,
      .base.xNext = cover_table_next,
      .base.xEof = cover_table_eof,
      .base.xColumn = cover_table_column,
      .base.xRowid = cover_table_rowid,
      .base.xUpdate = cover_table_update,
      .base.xBegin = cover_table_moved,
      .base.xRollback = cover_table_moved,
      .base.xRename = cover_table_rename,
      .base.xSavepoint = cover_table_moved_to,
      .base.xRollbackTo = cover_table_moved_to,
      .base.xShadowName = cover_table_shadow_name,
      .X_INTEGRITY = cover_table_integrity,
  };
  Connection *connection = allocate_zeros(sizeof *connection);
  if (!connection) return SQLITE_NOMEM;
  connection->holders = 1;
  return sqlite3_create_module_v2(db, offer->name, &module.base, connection, release_connection);
}
