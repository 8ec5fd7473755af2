/*
** read_sequences, read_variants and read_regions in SQL: the cells of a Format are the columns.
*/
#include "bio/readers/reader.h"
#include "sqlite/shared.h"

static int file_stream_start(void *state, const Given *given, char **error) {
  (void)error;
  const bool is_open =
      reading_open(state, given->format, given->db, given->text[0], given->text[1]);
  return is_open ? SQLITE_OK : SQLITE_NOMEM;
}

static int file_stream_step(void *state, char **error) { return reading_step(state, error); }
static void file_stream_finish(void *state) { reading_close(state); }

/* SQLite would copy a text that it is given the size of, to put a NUL after it. */
static void file_stream_column(const void *state, int column, sqlite3_context *context) {
  enum { WORTH_SHARING = THRESHOLD(4096, 8) };
  const Cell cell = ((const Reading *)state)->format->cell(state, column);
  if (cell.is_number) {
    sqlite3_result_int64(context, cell.number);
  } else if (!cell.is_shared) {
    result_field(context, cell.text);
  } else if (cell.text.size < WORTH_SHARING) {
    sqlite3_result_text(context, (char *)cell.text.at, -1, SQLITE_TRANSIENT);
  } else {
    sqlite3_result_text(context, shared_hold(cell.text.at), -1, shared_release);
  }
}

Stream file_stream(const Format *format) {
  const bool sample = format->takes_sample;
  return (Stream){.columns = format->columns,
                  .arguments =
                      sample ? "cover_path HIDDEN, cover_sample HIDDEN" : "cover_path HIDDEN",
                  .hidden = format->hidden,
                  .column_count = format->column_count,
                  .argument_count = 1 + sample,
                  .usage = sample ? "path [, sample]" : "path",
                  .state_size = sizeof(Reading),
                  .start = file_stream_start,
                  .step = file_stream_step,
                  .column = file_stream_column,
                  .finish = file_stream_finish};
}
