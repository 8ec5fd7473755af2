/*
** cover_runs(x): each run, in order of start, stop and period.
** cover_runs_at(x, i, j [, w]): those that overlap or adjoin i..j, or else w in the edited text.
**
** Bounds on any of the numeric columns narrow the search. Both functions look at a place: the runs
** that start by b and stop at a or later are those that touch the positions between.
*/
#include "repeats/places/touching.h"
#include "sqlite/rows/rows.h"

enum { RUN_START, RUN_STOP, RUN_PERIOD, RUN_LENGTH, RUN_COPIES, RUN_MOTIF, RUN_COLUMNS };

/* Most calls have no bound but on the period, and a division would be much of their time. */
static ALWAYS_INLINE RunLimits limits_of(const Bounds *given, Pos n) {
  Bounds b[RUN_MOTIF];
  UNROLL
  for (int column = 0; column < RUN_MOTIF; column++) {
    b[column] =
        (Bounds){clamp_pos(given[column].low, 1, n + 1), clamp_pos(given[column].high, 0, n)};
  }
  const Pos copies = max_pos(b[RUN_COPIES].low, 2), most = max_pos(b[RUN_COPIES].high, 1);
  const Pos length = max_pos(b[RUN_LENGTH].low, b[RUN_STOP].low - b[RUN_START].high + 1);
  const Pos span = min_pos(b[RUN_LENGTH].high, b[RUN_STOP].high - b[RUN_START].low + 1);
  return (RunLimits){
      .first = max_pos(b[RUN_START].low - 1, b[RUN_STOP].low - b[RUN_LENGTH].high),
      .last = min_pos(b[RUN_START].high - 1, b[RUN_STOP].high - length),
      .shortest = max_pos(b[RUN_PERIOD].low, length > most ? length / most : 1),
      .longest = min_pos(b[RUN_PERIOD].high, copies > 2 ? span / copies : span / 2),
      .length = length,
      .copies = copies,
      .reach = max_pos(b[RUN_STOP].low, b[RUN_START].low - 1 + length),
  };
}

/* The place that the limits name in a text with no edit. If they overlap, any one point will do. */
static EditSite site_within(const Text *text, const RunLimits *limits) {
  const Pos last = clamp_pos(limits->last, 0, text->length), first = min_pos(limits->reach, last);
  const Pos from = text_offset(text, first), to = max_pos(text_offset(text, last), from);
  return (EditSite){first, text->length - last, from, to,
                    .w = {text->bytes + from, to - from, last - first, NULL}};
}

static int run_rows_start(void *state, Request *request, char **error) {
  (void)error;
  const Text *text = &request->doc.index.text;
  const Change *change = &request->change;
  const Edit *edit = &request->edit;
  RunLimits limits = limits_of(request->bounds, change->length);
  if (request->has_place) {
    limits.reach = max_pos(limits.reach, change->before);
    limits.last = min_pos(limits.last, change->length - change->after);
  }
  const Pos added = change->length - change->before - change->after;
  const EditSite site = request->has_edit
                            ? (EditSite){change->before, change->after, edit->start, edit->stop,
                                         .w = {edit->w, edit->size, added, NULL}}
                            : site_within(text, &limits);
  touching_start(state, text, &site, &limits, &request->watch);
  return SQLITE_OK;
}

static int run_rows_step(void *state, Request *request) {
  (void)request;
  return touching_next(state) ? SQLITE_ROW : SQLITE_DONE;
}

static void run_rows_column(const void *state, const Request *request, int column,
                            sqlite3_context *context) {
  const Touching *t = state;
  (void)request;
  if (column == RUN_COPIES) {
    sqlite3_result_double(context, (double)t->length / (double)t->period);
  } else {
    const Pos values[] = {t->before + 1, t->before + t->length, t->period, t->length};
    sqlite3_result_int64(context, values[column]);
  }
}

static Flat run_rows_letters(void *state) {
  Touching *t = state;
  return (Flat){touching_motif(t), t->run.period, 0};
}

static Pos run_rows_rowid(const void *state) {
  const Touching *t = state;
  return clamp_pos(t->before + 1, 0, UINT32_MAX - 2) * ((Pos)1 << 31) + t->period;
}

static void run_rows_close(void *state) { touching_free(state); }

#define RUN_ROWS                                                                                   \
  .columns = "start INTEGER, stop INTEGER, period INTEGER, length INTEGER, copies REAL, motif",    \
  .column_count = RUN_COLUMNS, .can = {.bounded = (1 << RUN_MOTIF) - 1, .real = 1 << RUN_COPIES},  \
  .ascending = 1 << RUN_START, .state_size = sizeof(Touching), .start = run_rows_start,            \
  .step = run_rows_step, .column = run_rows_column, .spelled = 1 << RUN_MOTIF,                     \
  .letters = run_rows_letters, .rowid = run_rows_rowid, .close = run_rows_close

const RowSource *run_rows(void) {
  static const RowSource source = {RUN_ROWS, .cost = 2, .rows = 0.2};
  return &source;
}

const RowSource *run_at_rows(void) {
  static const RowSource source = {RUN_ROWS, .signature = TAKES_PLACE, .cost = 0.001,
                                   .rows = 0.000002};
  return &source;
}
