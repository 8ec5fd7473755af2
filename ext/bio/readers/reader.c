/*
** One eponymous virtual table module that serves every Stream. It opens files, so no view or
** trigger that is stored in a database may use it.
*/
#include "bio/readers/reader.h"
#include "sqlite/plan.h"

typedef struct {
  sqlite3_vtab base;
  const char *name;
  Stream stream;
  Given given; /* with no arguments */
  void *shared;
  Branches branches;
} ReaderTable;

typedef struct {
  sqlite3_vtab_cursor base;
  const Stream *stream;
  sqlite3_value *values[MOST_ARGUMENTS + 1]; /* copies of the arguments and the option; or NULL */
  Given given;
  Branch branch;
  sqlite3_int64 row; /* the number of the current one, from 1; 0 when there is none */
  Pos state[];       /* the stream's own */
} ReaderCursor;

static int reader_connect(sqlite3 *db, void *aux, int argc, const char *const *argv,
                          sqlite3_vtab **out, char **error) {
  (void)argc, (void)argv, (void)error;
  const Offer *offer = aux;
  const ReaderOffer *reader = offer->data;
  const Format *format = reader->format ? reader->format() : NULL;
  const Stream stream = reader->stream(format);
  char schema[512];
  sqlite3_snprintf(sizeof schema, schema, "CREATE TABLE x(%s, %s%s)", stream.columns,
                   stream.arguments, stream.hidden);
  const int rc = sqlite3_declare_vtab(db, schema);
  ReaderTable *table = rc == SQLITE_OK ? allocate_zeros(sizeof *table) : NULL;
  if (!table) return rc == SQLITE_OK ? SQLITE_NOMEM : rc;
  table->name = offer->name;
  table->stream = stream;
  table->given = (Given){.db = db, .format = format, .shared = &table->shared};
  *out = &table->base;
  return sqlite3_vtab_config(db, SQLITE_VTAB_DIRECTONLY);
}

/* A call reads a whole file, and so must be the outermost loop of a join if it can. */
static int reader_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  const Stream *stream = &((ReaderTable *)base)->stream;
  if (plan_arguments(info, stream->column_count, stream->argument_count))
    return plan_too_early(info);
  if (!(info->idxNum & GIVEN_SUBJECT)) return plan_incomplete(info);
  const int column = stream->column_count + stream->argument_count;
  if (stream->has_option && count_equalities(info, column) > 0) {
    const int option = find_equality(info, column);
    if (option < 0) return plan_too_early(info);
    info->aConstraintUsage[option].argvIndex = argument_count(info->idxNum) + 1;
    if (count_equalities(info, column) > 1) info->idxNum |= PLAN_LAST_RESORT;
  }
  return plan_call(info, &((ReaderTable *)base)->branches, (Estimate){.cost = 1e12, .rows = 100});
}

static int reader_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  const Stream *stream = &((ReaderTable *)base)->stream;
  ReaderCursor *cursor = allocate_zeros(sizeof *cursor + stream->state_size);
  if (!cursor) return SQLITE_NOMEM;
  cursor->stream = stream;
  ((ReaderTable *)base)->branches.opened = &cursor->branch;
  *out = &cursor->base;
  return SQLITE_OK;
}

static void reader_finish(ReaderCursor *cursor) {
  cursor->stream->finish(cursor->state);
  memset(cursor->state, 0, cursor->stream->state_size);
  for (int i = 0; i <= MOST_ARGUMENTS; i++) {
    sqlite3_value_free(cursor->values[i]);
    cursor->values[i] = NULL;
  }
  cursor->row = 0;
}

static int reader_close(sqlite3_vtab_cursor *base) {
  ReaderCursor *cursor = (ReaderCursor *)base;
  branch_close(&cursor->branch, &((ReaderTable *)base->pVtab)->branches);
  reader_finish(cursor);
  sqlite3_free(base);
  return SQLITE_OK;
}

static int reader_next(sqlite3_vtab_cursor *base) {
  ReaderCursor *cursor = (ReaderCursor *)base;
  char *error = NULL;
  const int rc = cursor->stream->step(cursor->state, &error);
  cursor->row = rc == SQLITE_ROW ? cursor->row + 1 : 0;
  if (rc == SQLITE_ROW || rc == SQLITE_DONE) return SQLITE_OK;
  return report_to_table(base->pVtab, ((ReaderTable *)base->pVtab)->name, rc, error);
}

static int reject_call(const ReaderTable *table, const char *cause, char **error) {
  return fail(error, SQLITE_ERROR, "%s; usage: %s(%s)", cause, table->name, table->stream.usage);
}

static int reader_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                         sqlite3_value **argv) {
  ReaderCursor *cursor = (ReaderCursor *)base;
  ReaderTable *table = (ReaderTable *)base->pVtab;
  const int count = table->stream.argument_count;
  char *error = NULL;
  reader_finish(cursor);
  cursor->given = table->given;
  branch_start(&cursor->branch, &table->branches, idx_str);
  int rc = idx_num & GIVEN_SUBJECT ? SQLITE_OK : reject_call(table, "missing argument", &error);
  for (int i = 0, next = 0; rc == SQLITE_OK && next < argc; i++) {
    if (i < count && !(idx_num >> i & 1)) continue;
    if (sqlite3_value_type(argv[next]) == SQLITE_NULL) return SQLITE_OK;
    sqlite3_value *value = cursor->values[i] = sqlite3_value_dup(argv[next++]);
    if (value && i == count) {
      cursor->given.option = value;
    } else if (!value || !(cursor->given.text[i] = (const char *)sqlite3_value_text(value))) {
      rc = SQLITE_NOMEM;
    } else if (strlen(cursor->given.text[i]) != (size_t)sqlite3_value_bytes(value)) {
      rc = reject_call(table, "an argument holds a NUL", &error);
    }
  }
  if (rc == SQLITE_OK) rc = table->stream.start(cursor->state, &cursor->given, &error);
  return rc == SQLITE_OK ? reader_next(base) : report_to_table(base->pVtab, table->name, rc, error);
}

static int reader_eof(sqlite3_vtab_cursor *base) { return ((ReaderCursor *)base)->row == 0; }

static int reader_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  const ReaderCursor *cursor = (ReaderCursor *)base;
  const Stream *stream = cursor->stream;
  const int given = column - stream->column_count,
            count = stream->argument_count + stream->has_option;
  if (given < 0 || given >= count) {
    stream->column(cursor->state, given < 0 ? column : column - count, context);
  } else if (cursor->values[given]) {
    sqlite3_result_value(context, cursor->values[given]);
  }
  return SQLITE_OK;
}

static int reader_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  ReaderCursor *cursor = (ReaderCursor *)base;
  const ReaderTable *table = (ReaderTable *)base->pVtab;
  char *error = NULL;
  *rowid = cursor->row;
  if (branch_needs_digest(&cursor->branch))
    branch_note(&cursor->branch, digest_values(MOST_ARGUMENTS + 1, cursor->values));
  if (!branch_is_merged(&cursor->branch)) return SQLITE_OK;
  const int rc = reject_call(table, "missing argument", &error);
  return report_to_table(base->pVtab, table->name, rc, error);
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
