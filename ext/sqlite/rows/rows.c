/*
** One eponymous virtual table module that serves every RowSource.
**
** A cursor reads its arguments in place, as json_each() does, since x may be a whole genome. SQLite
** leaves them alone until the next xFilter, unless it rechecks them; only then are they copied.
*/
#include "sqlite/rows/rows.h"

enum { GIVEN_MAX_PERIOD = GIVEN_SUBJECT << 1, GIVEN_PRICE = GIVEN_SUBJECT << 2 };
enum { GIVEN_W = GIVEN_SUBJECT << 3 };

#define EDIT_COLUMNS ", cover_i INTEGER HIDDEN, cover_j INTEGER HIDDEN, cover_w HIDDEN"

static const struct {
  const char *hidden; /* the columns after cover_x */
  int count;          /* of the arguments, with x */
  int optional;       /* a bit for each that may be left out, even where others are given */
  bool alone;         /* whether x alone will do */
  const char *usage;  /* what follows x */
} signatures[] = {
    [TAKES_X] = {"", 1, 0, true, ""},
    [TAKES_EDIT] = {EDIT_COLUMNS, 4, 0, true, " [, i, j, w]"},
    [TAKES_PLACE] = {EDIT_COLUMNS, 4, GIVEN_W, false, ", i, j [, w]"},
    [TAKES_MOTIF] = {", cover_motif HIDDEN", 2, 0, false, ", motif"},
    [TAKES_LIMITS] = {", cover_max_period INTEGER HIDDEN, cover_price INTEGER HIDDEN", 3,
                      GIVEN_MAX_PERIOD | GIVEN_PRICE, true, " [, max_period [, price]]"},
};

typedef struct {
  sqlite3_vtab base;
  sqlite3 *db;
  const char *name;
  const RowSource *source;
  Branches branches;
} RowTable;

typedef struct {
  sqlite3_vtab_cursor base;
  const RowSource *source;
  int plan;                    /* the idxNum of the call */
  sqlite3_value *arguments[4]; /* NULL where none was given */
  Blob built;                  /* the index of x, if that is a text and the source needs tables */
  int hidden_read;             /* a bit for each hidden column that was read from this row */
  sqlite3_int64 row;           /* the number of the current one, from 1; 0 when there is none */
  Branch branch;
  Request request;
  Pos state[]; /* the source's own */
} RowCursor;

static int rows_connect(sqlite3 *db, void *aux, int argc, const char *const *argv,
                        sqlite3_vtab **out, char **error) {
  (void)argc;
  (void)argv;
  (void)error;
  const Offer *offer = aux;
  const RowSource *source = ((const RowFunction *)offer->data)->source();
  char schema[256];
  sqlite3_snprintf(sizeof schema, schema, "CREATE TABLE x(%s, cover_x HIDDEN%s)", source->columns,
                   signatures[source->signature].hidden);
  const int rc = sqlite3_declare_vtab(db, schema);
  if (rc != SQLITE_OK) return rc;
  RowTable *table = allocate_zeros(sizeof *table);
  if (!table) return SQLITE_NOMEM;
  table->db = db;
  table->name = offer->name;
  table->source = source;
  *out = &table->base;
  return sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
}

static bool is_complete(const RowSource *source, int idx_num) {
  const int given = idx_num & GIVEN_ALL;
  return (given | signatures[source->signature].optional) ==
             (1 << signatures[source->signature].count) - 1 ||
         (given == GIVEN_SUBJECT && signatures[source->signature].alone);
}

/* SQLite does not show a w that is inside an OR, or from a later table of a CROSS JOIN. It would
** compare that with the NULL of the form that has no w, and drop every row. */
static bool has_lost_w(const RowSource *source, const sqlite3_index_info *info) {
  return source->signature == TAKES_PLACE &&
         info->colUsed >> source->column_count & GIVEN_W & ~(unsigned)info->idxNum;
}

/*
** The planner cannot see x, so this assumes a long one: a call that is cheap loses little by being
** the outer loop, and one that is costly loses much by being rerun.
*/
static int rows_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  const double letters = 1e6, cost_of_a_seek = 60;
  const RowSource *source = ((RowTable *)base)->source;
  if (plan_arguments(info, source->column_count, signatures[source->signature].count)) {
    return plan_too_early(info);
  }
  if (has_lost_w(source, info)) info->idxNum = 0;
  if (!is_complete(source, info->idxNum)) return plan_incomplete(info);
  const int rc = plan_bounds(info, source->can);
  const double cost = source->cost * letters;
  const Estimate estimate = {cost, source->rows * letters, cost / cost_of_a_seek,
                             source->can.seeks};
  const int order = info->nOrderBy == 1 && !info->aOrderBy[0].desc ? info->aOrderBy[0].iColumn : -1;
  info->orderByConsumed = order >= 0 && source->ascending >> order & 1;
  return rc == SQLITE_OK ? plan_call(info, &((RowTable *)base)->branches, estimate) : rc;
}

static int rows_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  RowTable *table = (RowTable *)base;
  RowCursor *cursor = allocate_zeros(sizeof *cursor + table->source->state_size);
  if (!cursor) return SQLITE_NOMEM;
  cursor->source = table->source;
  table->branches.opened = &cursor->branch;
  cursor->request.watch = watch_of(table->db);
  document_start(&cursor->request.doc, &cursor->request.watch);
  *out = &cursor->base;
  return SQLITE_OK;
}

static void rows_finish(RowCursor *cursor) {
  if (cursor->source->finish) cursor->source->finish(cursor->state);
  for (int i = 0; cursor->plan & PLAN_RECHECKED && i < 4; i++)
    sqlite3_value_free(cursor->arguments[i]);
  memset(cursor->arguments, 0, sizeof cursor->arguments);
  cursor->row = cursor->hidden_read = 0;
}

static int rows_close(sqlite3_vtab_cursor *base) {
  RowCursor *cursor = (RowCursor *)base;
  branch_close(&cursor->branch, &((RowTable *)base->pVtab)->branches);
  rows_finish(cursor);
  if (cursor->source->close) cursor->source->close(cursor->state);
  memory_free(cursor->built.bytes);
  document_free(&cursor->request.doc);
  watch_close(&cursor->request.watch);
  sqlite3_free(cursor);
  return SQLITE_OK;
}

static int reject_usage(const RowCursor *cursor) {
  RowTable *table = (RowTable *)cursor->base.pVtab;
  char *error = NULL;
  const int rc =
      fail(&error, SQLITE_ERROR, "missing argument; usage: %s(x%s), x being a text or an index",
           table->name, signatures[table->source->signature].usage);
  return report_to_table(&table->base, table->name, rc, error);
}

static int rows_next(sqlite3_vtab_cursor *base) {
  RowCursor *cursor = (RowCursor *)base;
  if (edit_was_lost(cursor->plan, cursor->hidden_read)) return reject_usage(cursor);
  int rc = cursor->source->step(cursor->state, &cursor->request);
  rc = watch_outcome(&cursor->request.watch, rc);
  cursor->hidden_read = 0;
  cursor->row = rc == SQLITE_ROW ? cursor->row + 1 : 0;
  return rc == SQLITE_ROW || rc == SQLITE_DONE ? SQLITE_OK : rc;
}

/* Swaps a text for its index. A join may pass the same text many times, so the last one is kept. */
static int index_text(RowCursor *cursor, Content *x, char **error) {
  Blob *built = &cursor->built;
  if (!built->bytes || load32(built->bytes + HEADER_BYTES) != x->size ||
      memcmp(built->bytes + HEADER_SIZE, x->bytes, (size_t)x->size) != 0) {
    memory_free(built->bytes);
    const int rc = build_index(x, false, built, &cursor->request.watch, error);
    if (rc != SQLITE_OK) return rc;
  }
  *x = (Content){built->bytes, built->size, UNIT_BYTE};
  return SQLITE_OK;
}

/* Notes the arguments, and copies them if they must be. */
static ALWAYS_INLINE int keep_arguments(RowCursor *cursor, sqlite3_value **argv,
                                        sqlite3_value *given[4]) {
  UNROLL
  for (int i = 0; i < 4; i++) given[i] = cursor->plan >> i & 1 ? *argv++ : NULL;
  if (!(cursor->plan & PLAN_RECHECKED)) {
    UNROLL
    for (int i = 0; i < 4; i++) cursor->arguments[i] = given[i];
    return SQLITE_OK;
  }
  for (int i = 0; i < 4; i++) {
    if (given[i] && !(cursor->arguments[i] = sqlite3_value_dup(given[i]))) return SQLITE_NOMEM;
  }
  return SQLITE_OK;
}

/* The arguments after x. A copy belongs to no connection, and 3.53 cannot make a number of one. */
static ALWAYS_INLINE int read_rest(RowCursor *cursor, sqlite3_value *const given[4], char **error) {
  Request *request = &cursor->request;
  sqlite3_value *edit[] = {given[1], given[2], cursor->arguments[3]};
  const Signature signature = cursor->source->signature;
  const Index *index = &request->doc.index;
  int rc = SQLITE_OK;
  request->has_edit = given[3];
  request->has_place = given[3] || signature == TAKES_PLACE;
  request->change = no_change(index);
  request->edit = no_edit(index);
  if (request->has_edit) {
    rc = read_change(&request->doc, edit, &request->change, error);
    if (rc == SQLITE_OK) request->edit = change_edit(index, &request->change);
  } else if (request->has_place) {
    GivenEdit r = {0};
    rc = read_replacement(&request->doc, 2, edit, &r, error);
    request->change.before = r.before;
    request->change.after = r.after;
  }
  if (signature == TAKES_MOTIF)
    return read_motif(&request->doc, cursor->arguments[1], &request->motif, error);
  if (signature != TAKES_LIMITS) return rc;
  rc = read_max_period(given[1], &request->max_period, error);
  return rc == SQLITE_OK ? read_price(given[2], &request->price, error) : rc;
}

static ALWAYS_INLINE int read_request(RowCursor *cursor, sqlite3_value **argv, char **error) {
  Request *request = &cursor->request;
  sqlite3_value *given[4];
  Content x;
  request->columns = (unsigned)cursor->plan >> PLAN_COLUMNS_SHIFT;
  int rc = keep_arguments(cursor, argv, given);
  if (rc == SQLITE_OK) rc = read_content(cursor->arguments[0], &x);
  if (rc == SQLITE_OK && x.unit == UNIT_CHAR && cursor->source->needs_tables)
    rc = index_text(cursor, &x, error);
  if (rc == SQLITE_OK) rc = open_subject(&x, &request->doc, error);
  return rc == SQLITE_OK ? read_rest(cursor, given, error) : rc;
}

/* As in the scalar functions, only a failure needs to look for a NULL. */
static int rows_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                       sqlite3_value **argv) {
  RowCursor *cursor = (RowCursor *)base;
  Request *request = &cursor->request;
  char *error = NULL;
  rows_finish(cursor);
  cursor->plan = idx_num;
  branch_start(&cursor->branch, &((RowTable *)base->pVtab)->branches, idx_str);
  if (!is_complete(cursor->source, idx_num)) return reject_usage(cursor);
  argc = argument_count(idx_num);
  int rc = read_request(cursor, argv, &error);
  if (rc != SQLITE_OK && !request->watch.stopped && any_null(argc, argv)) {
    sqlite3_free(error);
    return SQLITE_OK;
  }
  if (rc == SQLITE_OK && cursor->source->can.bounded)
    rc = read_bounds(idx_str + SERIAL_SIZE, argv + argc, request->bounds);
  if (rc == SQLITE_OK && cursor->source->start)
    rc = cursor->source->start(cursor->state, request, &error);
  rc = watch_outcome(&request->watch, rc);
  if (rc == SQLITE_OK) return rows_next(base);
  return report_to_table(base->pVtab, ((RowTable *)base->pVtab)->name, rc, error);
}

static int rows_eof(sqlite3_vtab_cursor *base) { return ((RowCursor *)base)->row == 0; }

static int spell_column(RowCursor *cursor, sqlite3_context *context) {
  const Flat letters = cursor->source->letters(cursor->state);
  char *error = NULL;
  if (!letters.bytes) return SQLITE_NOMEM;
  const int rc = result_flat(context, &cursor->request.doc, letters, &error);
  return report_to_table(cursor->base.pVtab, ((RowTable *)cursor->base.pVtab)->name, rc, error);
}

static int rows_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  RowCursor *cursor = (RowCursor *)base;
  const int argument = column - cursor->source->column_count;
  if (cursor->source->spelled >> column & 1) return spell_column(cursor, context);
  if (argument < 0) {
    cursor->source->column(cursor->state, &cursor->request, column, context);
    return SQLITE_OK;
  }
  cursor->hidden_read |= 1 << argument;
  if (cursor->arguments[argument]) sqlite3_result_value(context, cursor->arguments[argument]);
  return SQLITE_OK;
}

static int rows_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  RowCursor *cursor = (RowCursor *)base;
  if (branch_needs_digest(&cursor->branch))
    branch_note(&cursor->branch, digest_values(4, cursor->arguments));
  if (branch_is_merged(&cursor->branch)) return reject_usage(cursor);
  *rowid = cursor->source->rowid ? cursor->source->rowid(cursor->state) : cursor->row;
  return SQLITE_OK;
}

int add_rows(sqlite3 *db, const Offer *offer) {
  static const sqlite3_module module = {
      .xConnect = rows_connect,
      .xBestIndex = rows_best_index,
      .xDisconnect = free_table,
      .xOpen = rows_open,
      .xClose = rows_close,
      .xFilter = rows_filter,
      .xNext = rows_next,
      .xEof = rows_eof,
      .xColumn = rows_column,
      .xRowid = rows_rowid,
  };
  return sqlite3_create_module(db, offer->name, &module, (void *)offer);
}
