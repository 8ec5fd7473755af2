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
  sqlite3_value *arguments[2]; /* copies of the path and the sample; or NULL */
  sqlite3_int64 row;           /* the number of the current one, from 1; 0 when there is none */
  Reading reading;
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

int plan_reading(sqlite3_index_info *info, int first, int count) {
  if (plan_arguments(info, first, count)) return SQLITE_CONSTRAINT;
  if (!(info->idxNum & GIVEN_SUBJECT)) return plan_incomplete(info);
  info->estimatedCost = 1e12;
  info->estimatedRows = 100;
  return SQLITE_OK;
}

static int reader_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  const Format *format = ((ReaderTable *)base)->format;
  return plan_reading(info, format->column_count, 1 + format->takes_sample);
}

static int reader_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  (void)base;
  *out = allocate_zeros(sizeof(ReaderCursor));
  return *out ? SQLITE_OK : SQLITE_NOMEM;
}

static void reader_finish(ReaderCursor *cursor) {
  reading_close(&cursor->reading);
  for (int i = 0; i < 2; i++) {
    sqlite3_value_free(cursor->arguments[i]);
    cursor->arguments[i] = NULL;
  }
  cursor->row = 0;
}

static int reader_close(sqlite3_vtab_cursor *base) {
  reader_finish((ReaderCursor *)base);
  sqlite3_free(base);
  return SQLITE_OK;
}

static int reader_next(sqlite3_vtab_cursor *base) {
  ReaderCursor *cursor = (ReaderCursor *)base;
  char *error;
  const int rc = reading_step(&cursor->reading, &error);
  cursor->row = rc == SQLITE_ROW ? cursor->row + 1 : 0;
  if (rc == SQLITE_ROW || rc == SQLITE_DONE) return SQLITE_OK;
  return report_to_table(base->pVtab, ((ReaderTable *)base->pVtab)->name, rc, error);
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
  const char *given[2] = {NULL, NULL};
  reader_finish(cursor);
  if (!(idx_num & GIVEN_SUBJECT)) return reject_call(table, "missing argument");
  for (int i = 0; i < argc && i < 2; i++) {
    if (sqlite3_value_type(argv[i]) == SQLITE_NULL) return SQLITE_OK;
    cursor->arguments[i] = sqlite3_value_dup(argv[i]);
    if (!(given[i] = (const char *)sqlite3_value_text(cursor->arguments[i]))) return SQLITE_NOMEM;
    if (strlen(given[i]) != (size_t)sqlite3_value_bytes(cursor->arguments[i]))
      return reject_call(table, "an argument holds a NUL");
  }
  if (!reading_open(&cursor->reading, table->format, table->db, given[0], given[1]))
    return SQLITE_NOMEM;
  return reader_next(base);
}

static int reader_eof(sqlite3_vtab_cursor *base) { return ((ReaderCursor *)base)->row == 0; }

/* SQLite would copy a text that it is given the size of, to put a NUL after it. */
static void result_cell(sqlite3_context *context, Cell cell) {
  enum { WORTH_SHARING = THRESHOLD(4096, 8) };
  if (cell.is_number) {
    sqlite3_result_int64(context, cell.number);
  } else if (!cell.is_buffer) {
    result_field(context, cell.text);
  } else if (cell.text.size < WORTH_SHARING) {
    sqlite3_result_text(context, (char *)cell.text.at, -1, SQLITE_TRANSIENT);
  } else {
    sqlite3_result_text(context, shared_hold(cell.text.at), -1, shared_release);
  }
}

static int reader_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  const ReaderCursor *cursor = (ReaderCursor *)base;
  const Format *format = ((ReaderTable *)base->pVtab)->format;
  const int argument = column - format->column_count, arguments = 1 + format->takes_sample;
  if (argument < 0 || argument >= arguments) {
    result_cell(context,
                format->cell(&cursor->reading, argument < 0 ? column : column - arguments));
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
