/*
** cover_runs(x): each run, in order of start, stop and period.
**
** Bounds on any of the numeric columns narrow the search.
*/
#include "repeats/runs/runs.h"
#include "sqlite/rows/rows.h"

enum { RUN_START, RUN_STOP, RUN_PERIOD, RUN_LENGTH, RUN_COPIES, RUN_MOTIF, RUN_COLUMNS };

static RunLimits limits_of(const Bounds *given, Pos n) {
  Bounds b[RUN_MOTIF];
  for (int column = 0; column < RUN_MOTIF; column++) {
    b[column] =
        (Bounds){clamp_pos(given[column].low, 1, n + 1), clamp_pos(given[column].high, 0, n)};
  }
  const Pos copies = max_pos(b[RUN_COPIES].low, 2);
  const Pos length = max_pos(b[RUN_LENGTH].low, b[RUN_STOP].low - b[RUN_START].high + 1);
  return (RunLimits){
      .first = max_pos(b[RUN_START].low - 1, b[RUN_STOP].low - b[RUN_LENGTH].high),
      .last = min_pos(b[RUN_START].high - 1, b[RUN_STOP].high - length),
      .shortest = max_pos(b[RUN_PERIOD].low, length / max_pos(b[RUN_COPIES].high, 1)),
      .longest =
          min_pos(b[RUN_PERIOD].high,
                  min_pos(b[RUN_LENGTH].high, b[RUN_STOP].high - b[RUN_START].low + 1) / copies),
      .length = length,
      .copies = copies,
  };
}

static int run_rows_start(void *state, Request *request, char **error) {
  (void)error;
  const Text *text = &request->index.text;
  runs_start(state, text, limits_of(request->bounds, text->length), &request->watch);
  return SQLITE_OK;
}

static int run_rows_step(void *state, Request *request) {
  (void)request;
  Runs *runs = state;
  return runs_next(runs) ? SQLITE_ROW : runs->failed ? SQLITE_NOMEM : SQLITE_DONE;
}

static void run_rows_column(const void *state, const Request *request, int column,
                            sqlite3_context *context) {
  const Runs *runs = state;
  (void)request;
  if (column == RUN_COPIES) {
    sqlite3_result_double(context, (double)runs->length / (double)runs->period);
  } else {
    const Pos values[] = {runs->before + 1, runs->before + runs->length, runs->period,
                          runs->length};
    sqlite3_result_int64(context, values[column]);
  }
}

static Flat run_rows_letters(const void *state) {
  const Runs *runs = state;
  return (Flat){runs->text.bytes + runs->run.start, runs->run.period, 0};
}

static Pos run_rows_rowid(const void *state) {
  const Runs *runs = state;
  return (runs->before + 1) * ((Pos)1 << 31) + runs->period;
}

static void run_rows_finish(void *state) { runs_free(state); }

const RowSource *run_rows(void) {
  static const RowSource source = {
      .columns = "start INTEGER, stop INTEGER, period INTEGER, length INTEGER, copies REAL, motif",
      .column_count = RUN_COLUMNS,
      .can = {.bounded = (1 << RUN_MOTIF) - 1, .real = 1 << RUN_COPIES},
      .ascending = 1 << RUN_START,
      .cost = 2,
      .rows = 0.2,
      .state_size = sizeof(Runs),
      .start = run_rows_start,
      .step = run_rows_step,
      .column = run_rows_column,
      .spelled = 1 << RUN_MOTIF,
      .letters = run_rows_letters,
      .rowid = run_rows_rowid,
      .finish = run_rows_finish,
  };
  return &source;
}
