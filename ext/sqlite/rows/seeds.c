/*
** cover_seeds(x): the seeds, as ranges of lengths at each start, in order of the shortest.
*/
#include "repeats/seeds/seeds.h"
#include "sqlite/rows/rows.h"

enum { SEED_START, SEED_SHORTEST, SEED_LONGEST, SEED_COLUMNS };

static int seed_rows_start(void *state, Request *request, char **error) {
  const int rc = check_sortable(&request->doc.index.text, error);
  if (rc != SQLITE_OK) return rc;
  return seeds_find(state, &request->doc.index.text, &request->watch) ? SQLITE_OK : SQLITE_NOMEM;
}

static int seed_rows_step(void *state, Request *request) {
  (void)request;
  return seeds_next(state) ? SQLITE_ROW : SQLITE_DONE;
}

static void seed_rows_column(const void *state, const Request *request, int column,
                             sqlite3_context *context) {
  (void)request;
  const Seeds *seeds = state;
  const Small values[SEED_COLUMNS] = {seeds->start + 1, seeds->shortest, seeds->longest};
  sqlite3_result_int(context, values[column]);
}

static void seed_rows_finish(void *state) { seeds_free(state); }

const RowSource *seed_rows(void) {
  static const RowSource source = {
      .columns = "start INTEGER, shortest INTEGER, longest INTEGER",
      .column_count = SEED_COLUMNS,
      .ascending = 1 << SEED_SHORTEST,
      .cost = 5,
      .rows = 0.01,
      .state_size = sizeof(Seeds),
      .start = seed_rows_start,
      .step = seed_rows_step,
      .column = seed_rows_column,
      .finish = seed_rows_finish,
  };
  return &source;
}
