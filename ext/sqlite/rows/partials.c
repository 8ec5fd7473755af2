/*
** cover_partials(x): each substring that covers more positions than any shorter one does.
*/
#include "repeats/seeds/partials.h"
#include "sqlite/rows/rows.h"

enum { PARTIAL_START, PARTIAL_LENGTH, PARTIAL_COVERED, PARTIAL_COLUMNS };

static int partial_rows_start(void *state, Request *request, char **error) {
  const int rc = check_sortable(&request->doc.index.text, error);
  if (rc != SQLITE_OK) return rc;
  return partials_find(state, &request->doc.index.text, &request->watch) ? SQLITE_OK : SQLITE_NOMEM;
}

static int partial_rows_step(void *state, Request *request) {
  return partials_next(state, &request->watch) ? SQLITE_ROW : SQLITE_DONE;
}

static void partial_rows_column(const void *state, const Request *request, int column,
                                sqlite3_context *context) {
  (void)request;
  const Partials *p = state;
  const Small values[PARTIAL_COLUMNS] = {p->start + 1, p->length, p->covered};
  sqlite3_result_int(context, values[column]);
}

static void partial_rows_finish(void *state) { partials_free(state); }

const RowSource *partial_rows(void) {
  static const RowSource source = {
      .columns = "start INTEGER, length INTEGER, covered INTEGER",
      .column_count = PARTIAL_COLUMNS,
      .ascending = 1 << PARTIAL_LENGTH | 1 << PARTIAL_COVERED,
      .cost = 5,
      .rows = 0.7,
      .state_size = sizeof(Partials),
      .start = partial_rows_start,
      .step = partial_rows_step,
      .column = partial_rows_column,
      .finish = partial_rows_finish,
  };
  return &source;
}
