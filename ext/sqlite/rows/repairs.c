/*
** cover_repairs(x): each one-character edit that lengthens the longest border or shortens the
** shortest cover, in order of position.
*/
#include "query/repairs.h"
#include "sqlite/rows/rows.h"

enum { REPAIR_I, REPAIR_J, REPAIR_W, REPAIR_BORDER, REPAIR_PERIOD, REPAIR_COVER, REPAIR_COLUMNS };

static int repair_rows_start(void *state, Request *request, char **error) {
  (void)error;
  repairs_start(state, &request->doc.index);
  return SQLITE_OK;
}

static int repair_rows_step(void *state, Request *request) {
  return repairs_next(state, &request->watch) ? SQLITE_ROW : SQLITE_DONE;
}

static void repair_rows_column(const void *state, const Request *request, int column,
                               sqlite3_context *context) {
  const Repair *r = &((const Repairs *)state)->current;
  const Pos values[REPAIR_COLUMNS] = {r->before + 1, r->before + r->removed, 0,
                                      r->border,     r->length - r->border,  r->cover};
  (void)request;
  sqlite3_result_int64(context, values[column]);
}

static Flat repair_rows_letters(void *state) {
  const Edit *edit = &((const Repairs *)state)->current.edit;
  return (Flat){edit->w, edit->size, 0};
}

static void repair_rows_finish(void *state) {
  Suspects *suspects = &((Repairs *)state)->suspects;
  memory_free(suspects->list.at);
  suspects->list.at = NULL;
  suspects->list.capacity = 0;
}

const RowSource *repair_rows(void) {
  static const RowSource source = {
      .columns = "i INTEGER, j INTEGER, w, border INTEGER, period INTEGER, cover INTEGER",
      .column_count = REPAIR_COLUMNS,
      .needs_tables = true,
      .ascending = 1 << REPAIR_I,
      .cost = 10,
      .rows = 0.00001,
      .state_size = sizeof(Repairs),
      .start = repair_rows_start,
      .step = repair_rows_step,
      .column = repair_rows_column,
      .spelled = 1 << REPAIR_W,
      .letters = repair_rows_letters,
      .finish = repair_rows_finish,
  };
  return &source;
}
