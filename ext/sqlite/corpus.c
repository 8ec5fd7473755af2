/*
** The life of a cover table: its options, and creating, connecting, renaming and dropping it.
*/
#include "sqlite/corpus.h"

enum { DEFAULT_CACHE_MB = 256, MOST_DIGITS = 9 };

static const char *skip_spaces(const char *p) { return p + strspn(p, " \t\r\n"); }

static int read_option(const char *option, Pos *budget, char **error) {
  static const char name[] = "cache_mb";
  const bool named = sqlite3_strnicmp(option, name, sizeof name - 1) == 0;
  const char *p = named ? skip_spaces(option + sizeof name - 1) : "";
  if (*p != '=') {
    return fail(error, SQLITE_ERROR, "unknown option %Q; the only one is cache_mb=N", option);
  }
  p = skip_spaces(p + 1);
  const size_t digits = strspn(p, "0123456789");
  if (digits == 0 || digits > MOST_DIGITS || p[digits]) {
    return fail(error, SQLITE_ERROR, "cache_mb must be a whole number of megabytes, not %Q", p);
  }
  for (*budget = 0; *p; p++) *budget = *budget * 10 + ((Pos)(*p - '0') << 20);
  return SQLITE_OK;
}

static int corpus_disconnect(sqlite3_vtab *base) {
  store_close(&((Corpus *)base)->store);
  sqlite3_free(base);
  return SQLITE_OK;
}

/* argv holds the module's name, the schema, the table's name and then the options. */
static int attach_corpus(sqlite3 *db, int argc, const char *const *argv, bool create,
                         sqlite3_vtab **out, char **message) {
  Corpus *corpus = allocate_zeros(sizeof *corpus);
  if (!corpus) return SQLITE_NOMEM;
  Store *store = &corpus->store;
  char *error = NULL;
  store->cache.budget = (Pos)DEFAULT_CACHE_MB << 20;
  int rc = store_open(store, db, argv[1], argv[2]);
  for (int i = 3; rc == SQLITE_OK && i < argc; i++) {
    rc = read_option(argv[i], &store->cache.budget, &error);
  }
  if (rc == SQLITE_OK) {
    rc = sqlite3_declare_vtab(
        db, "CREATE TABLE x(text, length INTEGER, border INTEGER, "
            "period INTEGER, cover INTEGER, cover_doc INTEGER HIDDEN, "
            "cover_i INTEGER HIDDEN, cover_j INTEGER HIDDEN, cover_w TEXT HIDDEN)");
  }
  if (rc == SQLITE_OK && create) rc = store_create(store, &error);
  if (rc != SQLITE_OK) {
    corpus_disconnect(&corpus->base);
    return error ? fail(message, rc, "cover: %z", error) : rc;
  }
  sqlite3_vtab_config(db, SQLITE_VTAB_CONSTRAINT_SUPPORT, 1);
  sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
  *out = &corpus->base;
  return SQLITE_OK;
}

static int corpus_create(sqlite3 *db, void *aux, int argc, const char *const *argv,
                         sqlite3_vtab **out, char **message) {
  (void)aux;
  return attach_corpus(db, argc, argv, true, out, message);
}

static int corpus_connect(sqlite3 *db, void *aux, int argc, const char *const *argv,
                          sqlite3_vtab **out, char **message) {
  (void)aux;
  return attach_corpus(db, argc, argv, false, out, message);
}

/* SQLite neither shows nor frees a message from this one method. */
static int corpus_destroy(sqlite3_vtab *base) {
  char *error = NULL;
  const int rc = store_drop(&((Corpus *)base)->store, &error);
  sqlite3_free(error);
  return rc == SQLITE_OK ? corpus_disconnect(base) : rc;
}

static int corpus_rename(sqlite3_vtab *base, const char *name) {
  char *error = NULL;
  const int rc = store_rename(&((Corpus *)base)->store, name, &error);
  return corpus_report((Corpus *)base, rc, error);
}

static int corpus_shadow_name(const char *suffix) { return store_is_shadow(suffix); }

int register_corpus(sqlite3 *db) {
  static const sqlite3_module module = {
      .iVersion = 3,
      .xCreate = corpus_create,
      .xConnect = corpus_connect,
      .xBestIndex = corpus_best_index,
      .xDisconnect = corpus_disconnect,
      .xDestroy = corpus_destroy,
      .xOpen = corpus_open,
      .xClose = corpus_close,
      .xFilter = corpus_filter,
      .xNext = corpus_next,
      .xEof = corpus_eof,
      .xColumn = corpus_column,
      .xRowid = corpus_rowid,
      .xUpdate = corpus_update,
      .xRename = corpus_rename,
      .xShadowName = corpus_shadow_name,
  };
  return sqlite3_create_module(db, "cover", &module, NULL);
}
