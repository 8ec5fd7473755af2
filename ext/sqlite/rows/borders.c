/*
** cover_borders(x [, i, j, w]): each non-empty border, longest first.
**
** The cursor holds the O(log n) groups of borders and counts down through each.
*/
#include "sqlite/rows/rows.h"

enum { BORDERS_LENGTH, BORDERS_PERIOD, BORDERS_IS_COVER, BORDERS_COLUMNS };

/* Everything here counts characters. */
typedef struct {
  Borders borders;
  Pos longest_cover[MAX_GROUPS]; /* in each group, or 0 */
  int group;                     /* the current one, -1 at first */
  Pos border;                    /* the current one */
} BorderRows;

static int borders_start(void *state, Request *request, char **error) {
  (void)error;
  BorderRows *rows = state;
  const Index *index = &request->doc.index;
  const Edit *edit = &request->edit;
  Borders *borders = &rows->borders;
  const bool with_covers = request->columns & 1U << BORDERS_IS_COVER;
  if (with_covers) {
    Written written;
    if (!written_init(&written, index, edit)) return SQLITE_NOMEM;
    text_borders(written.text, written.size, borders, &request->watch);
    text_covers(written.text, written.size, borders, rows->longest_cover, &request->watch);
    written_free(&written);
  } else if (!borders_after(index, edit, borders, &request->watch)) {
    return SQLITE_NOMEM;
  }
  for (int i = 0; i < borders->count; i++) {
    const Group g = borders->group[i];
    borders->group[i] =
        (Group){edited_chars(index, edit, g.top), max_pos(edited_chars(index, edit, g.step), 1),
                edited_chars(index, edit, g.bottom)};
    rows->longest_cover[i] = with_covers ? edited_chars(index, edit, rows->longest_cover[i]) : 0;
  }
  rows->group = -1;
  return SQLITE_OK;
}

static int borders_step(void *state, Request *request) {
  BorderRows *rows = state;
  const Group *groups = rows->borders.group;
  if (rows->group >= 0 && rows->border > max_pos(groups[rows->group].bottom, 0)) {
    rows->border -= groups[rows->group].step;
    return SQLITE_ROW;
  }
  if (++rows->group == rows->borders.count) return SQLITE_DONE;
  rows->border = min_pos(groups[rows->group].top, request->change.length);
  return SQLITE_ROW;
}

static void borders_column(const void *state, const Request *request, int column,
                           sqlite3_context *context) {
  const BorderRows *rows = state;
  const Pos values[BORDERS_COLUMNS] = {rows->border, request->change.length - rows->border,
                                       rows->border <= rows->longest_cover[rows->group]};
  sqlite3_result_int64(context, values[column]);
}

const RowSource *border_rows(void) {
  static const RowSource source = {
      .columns = "length INTEGER, period INTEGER, is_cover INTEGER",
      .column_count = BORDERS_COLUMNS,
      .signature = TAKES_EDIT,
      .cost = 0.001,
      .rows = 0.00001,
      .state_size = sizeof(BorderRows),
      .start = borders_start,
      .step = borders_step,
      .column = borders_column,
  };
  return &source;
}
