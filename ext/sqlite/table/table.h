/*
** The cover virtual table: texts stored as their indexes, with the ones in use kept in memory.
**
**   CREATE VIRTUAL TABLE corpus USING cover(cache_mb=256);
**   INSERT INTO corpus(rowid, text) VALUES (1, 'abaabbba');
**   SELECT border, period, cover FROM corpus(1, 6, 6, 'a');
**
** table.c makes and drops the table, read.c is its cursor, write.c changes it, and integrity.c
** checks it. Below them, shadow.c has its SQL, and load.c fills the cache.
*/
#ifndef COVER_COVER_TABLE_H
#define COVER_COVER_TABLE_H

#include "sqlite/results.h"
#include "sqlite/entry.h"
#include "sqlite/table/shadow.h"

/* The columns. Those of a Measure come between the text and the hidden arguments. */
enum {
  COLUMN_TEXT,
  COLUMN_DOC = COVER + 1,
  COLUMN_I,
  COLUMN_J,
  COLUMN_W,
  COLUMN_INDEX,
  TABLE_COLUMNS
};

INTERNAL int add_cover_table(sqlite3 *db, const Offer *offer);

static inline int cover_table_report(CoverTable *table, int rc, char *error) {
  return error ? report_to_table(&table->base, table->name, rc, error) : rc;
}

INTERNAL int cover_table_best_index(sqlite3_vtab *base, sqlite3_index_info *info);
INTERNAL int cover_table_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out);
INTERNAL int cover_table_close(sqlite3_vtab_cursor *base);
INTERNAL int cover_table_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str,
                                int argc, sqlite3_value **argv);
INTERNAL int cover_table_next(sqlite3_vtab_cursor *base);
INTERNAL int cover_table_eof(sqlite3_vtab_cursor *base);
INTERNAL int cover_table_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column);
INTERNAL int cover_table_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid);
INTERNAL int cover_table_update(sqlite3_vtab *base, int argc, sqlite3_value **argv,
                                sqlite3_int64 *rowid);
INTERNAL int cover_table_integrity(sqlite3_vtab *base, const char *schema, const char *name,
                                   int quick, char **findings);

#endif
