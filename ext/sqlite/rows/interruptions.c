/*
** cover_interruptions(x, motif): the fewest edits that make a perfect repeat, left to right.
*/
#include "sqlite/rows/rows.h"

enum { INTERRUPTION_I, INTERRUPTION_J, INTERRUPTION_W, INTERRUPTION_COLUMNS };

typedef struct {
  TextAlignment aligned;
  Pos i, j;
  Flat w;
} InterruptionRows;

static int interruption_rows_start(void *state, Request *request, char **error) {
  InterruptionRows *rows = state;
  return explain_alignment(
      align_texts(&rows->aligned, &request->doc.index.text, &request->motif, true, &request->watch),
      error);
}

static int interruption_rows_step(void *state, Request *request) {
  (void)request;
  InterruptionRows *rows = state;
  Alignment *a = &rows->aligned.alignment;
  if (a->done == a->distance) return SQLITE_DONE;
  const Move move = alignment_seek(a);
  rows->i = a->x + 1;
  rows->j = a->x + (move != INSERT);
  rows->w = flat_part(a->tape, a->phase, 0);
  do { /* fewer than p letters are inserted at one place, so they lie together on the tape */
    rows->w.n += move != DELETE;
    alignment_pass(a);
  } while (move == INSERT && a->done < a->distance && alignment_seek(a) == INSERT &&
           a->x == rows->j);
  return SQLITE_ROW;
}

static void interruption_rows_column(const void *state, const Request *request, int column,
                                     sqlite3_context *context) {
  const InterruptionRows *rows = state;
  (void)request;
  sqlite3_result_int64(context, column == INTERRUPTION_I ? rows->i : rows->j);
}

static Flat interruption_rows_letters(void *state) { return ((const InterruptionRows *)state)->w; }

static void interruption_rows_finish(void *state) {
  text_alignment_free(&((InterruptionRows *)state)->aligned);
}

const RowSource *interruption_rows(void) {
  static const RowSource source = {
      .columns = "i INTEGER, j INTEGER, w",
      .column_count = INTERRUPTION_COLUMNS,
      .signature = TAKES_MOTIF,
      .ascending = 1 << INTERRUPTION_I,
      .cost = 5,
      .rows = 0.02,
      .state_size = sizeof(InterruptionRows),
      .start = interruption_rows_start,
      .step = interruption_rows_step,
      .column = interruption_rows_column,
      .spelled = 1 << INTERRUPTION_W,
      .letters = interruption_rows_letters,
      .finish = interruption_rows_finish,
  };
  return &source;
}
