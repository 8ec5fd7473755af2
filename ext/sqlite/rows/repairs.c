/*
** cover_repairs(x): each one-character edit that lengthens the longest border or shortens the
** shortest cover, in order of position.
*/
#include "query/repairs.h"
#include "sqlite/answers.h"
#include "sqlite/rows/rows.h"

enum { REPAIR_I, REPAIR_J, REPAIR_W, REPAIR_BORDER, REPAIR_PERIOD, REPAIR_COVER, REPAIR_COLUMNS };

enum { POSITIONS_PER_POLL = 16384 };

typedef struct {
  KeptIndex kept;
  int current; /* among the repairs found at the last position */
  Repairs repairs;
} RepairRows;

/*
** SQLite looks for an interrupt between rows, and rows can be far apart here. Before 3.41 it has no
** call that asks, but in every version a statement started after sqlite3_interrupt() fails.
*/
static int poll_interrupt(sqlite3 *db) { return sqlite3_exec(db, "VALUES(1)", NULL, NULL, NULL); }

static int repair_rows_start(void *state, const Request *request, char **error) {
  RepairRows *rows = state;
  const int rc = keep_index(&rows->kept, &request->index, error);
  if (rc != SQLITE_OK) return rc;
  rows->current = 0;
  repairs_start(&rows->repairs, &rows->kept.index);
  return SQLITE_OK;
}

static int repair_rows_step(void *state, sqlite3 *db) {
  RepairRows *rows = state;
  for (rows->current++; rows->current >= rows->repairs.count; rows->current = 0) {
    if (repairs_done(&rows->repairs)) return SQLITE_DONE;
    repairs_step(&rows->repairs);
    const int rc = rows->repairs.before % POSITIONS_PER_POLL ? SQLITE_OK : poll_interrupt(db);
    if (rc == SQLITE_INTERRUPT || rc == SQLITE_NOMEM) return rc; /* not an authorizer's refusal */
  }
  return SQLITE_ROW;
}

static void repair_rows_column(const void *state, int column, sqlite3_context *context) {
  const RepairRows *rows = state;
  const Repair *r = &rows->repairs.found[rows->current];
  const Pos values[REPAIR_COLUMNS] = {r->before + 1, r->before + r->removed, 0,
                                      r->border,     r->length - r->border,  r->cover};
  if (column != REPAIR_W) {
    sqlite3_result_int64(context, values[column]);
  } else {
    const Content w = {r->edit.w, r->edit.size, rows->kept.index.chars};
    result_content(context, &w, SQLITE_TRANSIENT);
  }
}

int register_repairs(sqlite3 *db) {
  static const RowSource source = {
      .name = "cover_repairs",
      .columns = "i INTEGER, j INTEGER, w, border INTEGER, period INTEGER, cover INTEGER",
      .column_count = REPAIR_COLUMNS,
      .state_size = sizeof(RepairRows),
      .start = repair_rows_start,
      .step = repair_rows_step,
      .column = repair_rows_column,
      .finish = release_index,
  };
  return register_rows(db, &source);
}
