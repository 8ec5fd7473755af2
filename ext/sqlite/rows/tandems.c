/*
** cover_repeats(x [, max_period [, price]]): the tandem repeats, pure or not, from left to right.
*/
#include "repeats/tandems/tandems.h"
#include "sqlite/rows/rows.h"

enum {
  TANDEM_START,
  TANDEM_STOP,
  TANDEM_LENGTH,
  TANDEM_MOTIF,
  TANDEM_PERIOD,
  TANDEM_DISTANCE,
  TANDEM_COPIES,
  TANDEM_PURITY,
  TANDEM_SAVING,
  TANDEM_COLUMNS
};

static int tandem_rows_start(void *state, Request *request, char **error) {
  (void)error;
  tandems_start(state, &request->doc.index.text, request->max_period, request->price,
                &request->watch);
  return SQLITE_OK;
}

static int tandem_rows_step(void *state, Request *request) {
  (void)request;
  return tandems_next(state) ? SQLITE_ROW : SQLITE_DONE;
}

static void tandem_rows_column(const void *state, const Request *request, int column,
                               sqlite3_context *context) {
  (void)request;
  const Tandem *row = &((const Tandems *)state)->row;
  const Pos length = row->stop - row->start, period = row->motif.n;
  const Pos numbers[] = {[TANDEM_START] = row->start + 1,
                         [TANDEM_STOP] = row->stop,
                         [TANDEM_LENGTH] = length,
                         [TANDEM_PERIOD] = period,
                         [TANDEM_DISTANCE] = row->distance,
                         [TANDEM_SAVING] = length - period - EDIT_COST * row->distance};
  if (column == TANDEM_COPIES) {
    sqlite3_result_double(context, (double)length / (double)period);
  } else if (column == TANDEM_PURITY) {
    sqlite3_result_double(context, 1 - (double)row->distance / (double)length);
  } else {
    sqlite3_result_int64(context, numbers[column]);
  }
}

static Flat tandem_rows_letters(void *state) { return ((const Tandems *)state)->row.motif; }

static void tandem_rows_finish(void *state) { tandems_free(state); }

const RowSource *tandem_rows(void) {
  static const RowSource source = {
      .columns = "start INTEGER, stop INTEGER, length INTEGER, motif, period INTEGER, "
                 "distance INTEGER, copies REAL, purity REAL, saving INTEGER",
      .column_count = TANDEM_COLUMNS,
      .signature = TAKES_LIMITS,
      .ascending = 1 << TANDEM_START | 1 << TANDEM_STOP,
      .cost = 5,
      .rows = 0.002,
      .state_size = sizeof(Tandems),
      .start = tandem_rows_start,
      .step = tandem_rows_step,
      .column = tandem_rows_column,
      .spelled = 1 << TANDEM_MOTIF,
      .letters = tandem_rows_letters,
      .finish = tandem_rows_finish,
  };
  return &source;
}
