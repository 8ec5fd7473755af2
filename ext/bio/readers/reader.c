/*
** One eponymous virtual table module that serves every Format. It opens files, so no view or
** trigger that is stored in a database may use it.
*/
#include "bio/readers/reader.h"
#include "sqlite/plan.h"

typedef struct {
  sqlite3_vtab base;
  sqlite3 *db;
  const char *name;
  const Format *format;
} ReaderTable;

typedef struct {
  sqlite3_vtab_cursor base;
  const Format *format;
  sqlite3_value *arguments[2]; /* copies of the path and the sample; or NULL */
  sqlite3_int64 row;           /* the number of the current one, from 1; 0 when there is none */
  Reading reading;
  Pos state[];
} ReaderCursor;

static int reader_connect(sqlite3 *db, void *aux, int argc, const char *const *argv,
                          sqlite3_vtab **out, char **error) {
  (void)argc, (void)argv, (void)error;
  const Offer *offer = aux;
  const Format *format = ((const ReaderOffer *)offer->data)->format();
  char schema[320];
  sqlite3_snprintf(sizeof schema, schema, "CREATE TABLE x(%s, cover_path HIDDEN%s%s)",
                   format->columns, format->takes_sample ? ", cover_sample HIDDEN" : "",
                   format->hidden);
  const int rc = sqlite3_declare_vtab(db, schema);
  ReaderTable *table = rc == SQLITE_OK ? allocate_zeros(sizeof *table) : NULL;
  if (!table) return rc == SQLITE_OK ? SQLITE_NOMEM : rc;
  *table = (ReaderTable){.db = db, .name = offer->name, .format = format};
  *out = &table->base;
  return sqlite3_vtab_config(db, SQLITE_VTAB_DIRECTONLY);
}

static int reader_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  const Format *format = ((ReaderTable *)base)->format;
  return plan_reading(info, format->column_count, 1 + format->takes_sample);
}

static int reader_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  const Format *format = ((ReaderTable *)base)->format;
  ReaderCursor *cursor = allocate_zeros(sizeof *cursor + format->state_size);
  if (!cursor) return SQLITE_NOMEM;
  cursor->format = format;
  cursor->reading.state = cursor->state;
  *out = &cursor->base;
  return SQLITE_OK;
}

static void reader_finish(ReaderCursor *cursor) {
  if (cursor->format->finish) cursor->format->finish(&cursor->reading);
  file_close(cursor->reading.file);
  buffer_free(&cursor->reading.row.fields);
  for (int i = 0; i < 2; i++) {
    sqlite3_value_free(cursor->arguments[i]);
    cursor->arguments[i] = NULL;
  }
  memset(cursor->state, 0, cursor->format->state_size);
  cursor->reading = (Reading){.state = cursor->state};
  cursor->row = 0;
}

static int reader_close(sqlite3_vtab_cursor *base) {
  reader_finish((ReaderCursor *)base);
  sqlite3_free(base);
  return SQLITE_OK;
}

static int reader_next(sqlite3_vtab_cursor *base) {
  ReaderCursor *cursor = (ReaderCursor *)base;
  File *file = cursor->reading.file;
  file->unused = 0;
  cursor->row =
      file->rc == SQLITE_OK && cursor->format->step(&cursor->reading) ? cursor->row + 1 : 0;
  char *error = file->error;
  file->error = NULL;
  return report_to_table(base->pVtab, ((ReaderTable *)base->pVtab)->name, file->rc, error);
}

static int reject_call(ReaderTable *table, const char *cause) {
  char *error = NULL;
  const int rc = fail(&error, SQLITE_ERROR, "%s; usage: %s(path%s)", cause, table->name,
                      table->format->takes_sample ? " [, sample]" : "");
  return report_to_table(&table->base, table->name, rc, error);
}

static int reader_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                         sqlite3_value **argv) {
  (void)idx_str;
  ReaderCursor *cursor = (ReaderCursor *)base;
  ReaderTable *table = (ReaderTable *)base->pVtab;
  Field given[2] = {{NULL, 0}, {NULL, 0}};
  reader_finish(cursor);
  if (!(idx_num & GIVEN_SUBJECT)) return reject_call(table, "missing argument");
  for (int i = 0; i < argc && i < 2; i++) {
    if (sqlite3_value_type(argv[i]) == SQLITE_NULL) return SQLITE_OK;
    cursor->arguments[i] = sqlite3_value_dup(argv[i]);
    given[i].at = (uint8_t *)sqlite3_value_text(cursor->arguments[i]);
    if (!given[i].at) return SQLITE_NOMEM;
    given[i].size = sqlite3_value_bytes(cursor->arguments[i]);
    if (memchr(given[i].at, 0, (size_t)given[i].size))
      return reject_call(table, "an argument holds a NUL");
  }
  Reading *reading = &cursor->reading;
  reading->sample = given[1];
  reading->file = file_open(table->db, (char *)given[0].at);
  if (!reading->file) return SQLITE_NOMEM;
  if (cursor->format->start && !cursor->format->start(reading))
    file_fail(reading->file, "the file is empty");
  return reader_next(base);
}

static int reader_eof(sqlite3_vtab_cursor *base) { return ((ReaderCursor *)base)->row == 0; }

static int reader_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  const ReaderCursor *cursor = (ReaderCursor *)base;
  const int argument = column - cursor->format->column_count;
  const int arguments = 1 + cursor->format->takes_sample;
  if (argument < 0 || argument >= arguments) {
    cursor->format->column(&cursor->reading, argument < 0 ? column : column - arguments, context);
  } else if (cursor->arguments[argument]) {
    sqlite3_result_value(context, cursor->arguments[argument]);
  }
  return SQLITE_OK;
}

static int reader_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  *rowid = ((ReaderCursor *)base)->row;
  return SQLITE_OK;
}

int add_reader(sqlite3 *db, const Offer *offer) {
  static const sqlite3_module module = {
      .xConnect = reader_connect,
      .xBestIndex = reader_best_index,
      .xDisconnect = free_table,
      .xOpen = reader_open,
      .xClose = reader_close,
      .xFilter = reader_filter,
      .xNext = reader_next,
      .xEof = reader_eof,
      .xColumn = reader_column,
      .xRowid = reader_rowid,
  };
  return sqlite3_create_module(db, offer->name, &module, (void *)offer);
}
