/*
** cover_repairs(x): each one-character edit that lengthens the longest border or shortens the
** shortest cover, in order of position.
*/
#include "query/repairs.h"
#include "sqlite/rows/rows.h"

enum { REPAIR_I, REPAIR_J, REPAIR_W, REPAIR_BORDER, REPAIR_PERIOD, REPAIR_COVER, REPAIR_COLUMNS };

typedef struct {
  int current; /* among the repairs found at the last position */
  Repairs repairs;
} RepairRows;

static int repair_rows_start(void *state, Request *request, char **error) {
  (void)error;
  RepairRows *rows = state;
  rows->current = 0;
  repairs_start(&rows->repairs, &request->index);
  return SQLITE_OK;
}

static int repair_rows_step(void *state, Request *request) {
  RepairRows *rows = state;
  for (rows->current++; rows->current >= rows->repairs.count; rows->current = 0) {
    if (repairs_done(&rows->repairs)) return SQLITE_DONE;
    repairs_step(&rows->repairs);
    if (watch_spend(&request->watch, 16 + 128 * rows->repairs.tried)) return SQLITE_DONE;
  }
  return SQLITE_ROW;
}

static void repair_rows_column(const void *state, const Request *request, int column,
                               sqlite3_context *context) {
  const RepairRows *rows = state;
  const Repair *r = &rows->repairs.found[rows->current];
  const Pos values[REPAIR_COLUMNS] = {r->before + 1, r->before + r->removed, 0,
                                      r->border,     r->length - r->border,  r->cover};
  if (column != REPAIR_W) {
    sqlite3_result_int64(context, values[column]);
  } else {
    const Content w = {r->edit.w, r->edit.size, request->index.chars};
    result_content(context, &w, SQLITE_TRANSIENT);
  }
}

const RowSource *repair_rows(void) {
  static const RowSource source = {
      .columns = "i INTEGER, j INTEGER, w, border INTEGER, period INTEGER, cover INTEGER",
      .column_count = REPAIR_COLUMNS,
      .needs_tables = true,
      .ascending = 1 << REPAIR_I,
      .cost = 10,
      .rows = 0.00001,
      .state_size = sizeof(RepairRows),
      .start = repair_rows_start,
      .step = repair_rows_step,
      .column = repair_rows_column,
  };
  return &source;
}
