/*
** The cover virtual table: texts stored as their indexes, with the ones in use kept in memory.
**
**   CREATE VIRTUAL TABLE corpus USING cover(cache_mb=256);
**   INSERT INTO corpus(rowid, text) VALUES (1, 'abaabbba');
**   SELECT border, period, cover FROM corpus(1, 6, 6, 'a');
**
** corpus.c makes and drops the table, corpus_read.c is its cursor, and corpus_write.c changes it.
*/
#ifndef COVER_CORPUS_H
#define COVER_CORPUS_H

#include "sqlite/answers.h"
#include "sqlite/store.h"

/* The columns. Those of a Measure come between the text and the hidden arguments. */
enum { CORPUS_TEXT, CORPUS_DOC = COVER + 1, CORPUS_I, CORPUS_J, CORPUS_W, CORPUS_COLUMNS };

typedef struct {
  sqlite3_vtab base;
  Store store;
} Corpus;

INTERNAL int register_corpus(sqlite3 *db);

static inline int corpus_report(Corpus *corpus, int rc, char *error) {
  return report_to_table(&corpus->base, corpus->store.name, rc, error);
}

INTERNAL int corpus_best_index(sqlite3_vtab *base, sqlite3_index_info *info);
INTERNAL int corpus_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out);
INTERNAL int corpus_close(sqlite3_vtab_cursor *base);
INTERNAL int corpus_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                           sqlite3_value **argv);
INTERNAL int corpus_next(sqlite3_vtab_cursor *base);
INTERNAL int corpus_eof(sqlite3_vtab_cursor *base);
INTERNAL int corpus_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column);
INTERNAL int corpus_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid);
INTERNAL int corpus_update(sqlite3_vtab *base, int argc, sqlite3_value **argv,
                           sqlite3_int64 *rowid);

#endif
