/*
** read_regions(path): BED. It needs no header, so each line is tried with each separator.
*/
#include "bio/readers/reader.h"

enum { REGION_ID, REGION_START, REGION_STOP, REGION_NAME, REGION_COLUMNS, BED_STRAND = 5 };

typedef struct {
  Pos start, stop;
  Pos rows, titles; /* so far */
} Regions;

static bool is_remark(Field line) {
  Field word = {line.at, 0};
  while (word.size < line.size && !blank_size(line.at + word.size, 1)) word.size++;
  return *line.at == '#' || field_is(word, "track") || field_is(word, "browser");
}

static bool starts_with_digit(Field field) {
  field = field_trim(field);
  return field.size > 0 && *field.at >= '0' && *field.at <= '9';
}

/* How like a region the line is: 3 with both numbers, or else how many start with a digit. */
static int likeness(Regions *r, Row *row, File *file, uint8_t separator) {
  row->separator = separator;
  row->is_literal = false;
  row->is_literal = row_split(row, file) != SPLIT; /* a name may hold any quotes */
  if (row->is_literal) row_split(row, file);
  const Field start = row_field(row, REGION_START), stop = row_field(row, REGION_STOP);
  if (field_number(field_trim(start), &r->start) && field_number(field_trim(stop), &r->stop))
    return 3;
  return starts_with_digit(start) + starts_with_digit(stop);
}

typedef enum { REGION, NOTHING, TITLE, FAULT } LineKind;

/* One number is enough to make it a bad region and not a title, unless it reads as prose. */
static LineKind classify_line(Regions *r, Row *row, File *file) {
  LineKind kind = TITLE;
  if (is_remark(field_trim(buffer_field(&file->line)))) return NOTHING;
  for (const char *separator = "\t ,;"; *separator; separator++) {
    const int like = likeness(r, row, file, (uint8_t)*separator);
    if (like == 3) return REGION;
    if (row->filled == 0 && row->count > 1) return NOTHING;
    const bool is_prose = *separator == ' ' || (*separator != '\t' && row->count < 3);
    if (like > is_prose) kind = FAULT;
  }
  return kind;
}

static bool reject_line(File *file) {
  return file_fail(file,
                   "a line of BED needs an id, and a start and an end in plain digits: '%.*s'",
                   SHOW(buffer_field(&file->line)));
}

static bool regions_step(Reading *reading) {
  enum { MOST_TITLES = 5 };
  Regions *r = reading->state;
  Row *row = &reading->row;
  File *file = reading->file;
  row->width = BED_STRAND + 1;
  file->id = (Field){NULL, 0};
  for (LineKind kind = NOTHING; kind != REGION;) {
    if (!file_next_line(file))
      return r->titles > 0 && r->rows == 0 && file_fail(file, "this is not BED");
    kind = classify_line(r, row, file);
    if (file->rc != SQLITE_OK) return false;
    if (kind == FAULT || (kind == TITLE && (r->rows > 0 || ++r->titles > MOST_TITLES)))
      return reject_line(file);
  }
  row_unquote(row, file);
  file->id = row_field(row, REGION_ID);
  r->rows++;
  if (file->id.size == 0) return file_fail(file, "the id is empty");
  return r->start <= r->stop || file_fail(file, "the start, %lld, is after the end, %lld",
                                          (long long)r->start, (long long)r->stop);
}

static void regions_column(const Reading *reading, int column, sqlite3_context *context) {
  const Regions *r = reading->state;
  const Field field = row_field(&reading->row, column < REGION_COLUMNS ? column : BED_STRAND);
  if (column == REGION_START || column == REGION_STOP) {
    sqlite3_result_int64(context, column == REGION_START ? r->start + 1 : r->stop);
  } else if (field.size > 0) {
    result_field(context, field);
  }
}

const Format *region_format(void) {
  static const Format format = {
      .columns = "id TEXT, start INTEGER, stop INTEGER, name TEXT",
      .column_count = REGION_COLUMNS,
      .hidden = ", strand TEXT HIDDEN",
      .state_size = sizeof(Regions),
      .step = regions_step,
      .column = regions_column,
  };
  return &format;
}
