/*
** read_regions(path): BED, a table whose header names its columns, Picard's interval list, a
** caller's catalog of repeats, or its VCF.
**
** BED needs no header and may have a title, so what a line is has to be told from its shape. The
** first row settles the separator. A line is split once, and is then a region or an error.
*/
#include "bio/input/info.h"
#include "bio/input/motifs.h"
#include "bio/input/notations.h"
#include "bio/readers/bed.h"

typedef struct {
  RegionColumns columns;
  uint8_t separator; /* from the first row on; a tab stands for spaces too */
  Pos start, stop;
  bool has_sam_header; /* as SAM and an interval list have */
  bool is_vcf;
  Counting counting; /* of a file that has the shape of a catalog */
  Bytes motifs;      /* of this row */
  int titles;
  struct {
    Pos line;
    char id[32];
  } title[MOST_BED_TITLES]; /* so that one can be known for a bad row by the id of the first row */
} Regions;

static bool is_remark(Field line) {
  const Field word = first_word(line);
  return *line.at == '#' || field_starts(line, "\"#") || field_is(word, "track") ||
         field_is(word, "browser");
}

static bool is_sam_header(Field line) {
  return line.size > 4 && *line.at == '@' && line.at[3] == '\t' && field_has(line, ':');
}

static Field region_field(const Regions *r, const Row *row, int column) {
  return row_field(row, r->columns.place[column]);
}

static bool reject_line(File *file, Field line) {
  return file_fail(file,
                   "a line of BED needs an id, and a start and an end in plain digits: '%.*s'",
                   SHOW(line));
}

/* With blanks or tabs, a quote that does not enclose a field is part of a name. */
static bool split_at(Row *row, File *file, uint8_t separator) {
  row->separator = separator;
  row->is_literal = false;
  if (row_split(row, file) == SPLIT) return true;
  row->is_literal = separator <= ' ';
  return row->is_literal && row_split(row, file) == SPLIT;
}

static bool has_places(const Regions *r, const Row *row) {
  return looks_like_number(field_trim(region_field(r, row, REGION_START))) &&
         looks_like_number(field_trim(region_field(r, row, REGION_STOP)));
}

/* Up to the comma or semicolon before a quoted field, whose blanks part nothing. */
static Field before_quotes(Field line) {
  for (Pos x = 0, last = 0; x < line.size; x++) {
    if (line.at[x] == '"' && strchr(",;", line.at[last])) return (Field){line.at, last + 1};
    if (line.at[x] != ' ') last = x;
  }
  return line;
}

/* Before the first row. If no separator makes a region of the line, the one that it has. */
static uint8_t find_bed_separator(const Regions *r, Row *row, File *file) {
  const Field line = before_quotes(field_trim(bytes_field(&file->line))), word = first_word(line);
  uint8_t likeliest = ' ';
  if (r->columns.separator) return r->columns.separator;
  for (Pos x = 1; x < line.size; x++) {
    if (line.at[x] == '\t' && line.at[x - 1] != ',' && line.at[x - 1] != ';') return '\t';
  }
  for (const char *separator = " ;,"; *separator; separator++) {
    if (*separator == ' ' && strchr(",;", word.at[word.size - 1])) continue;
    split_at(row, file, (uint8_t)*separator); /* as far as it goes */
    if (has_places(r, row)) return (uint8_t)*separator;
    if (row->count > 1 && (*separator != ',' || likeliest != ';')) likeliest = (uint8_t)*separator;
  }
  return likeliest;
}

/* With commas or semicolons a row may go on inside quotes, but a title may not. */
static bool split_region(const Regions *r, Row *row, File *file, uint8_t separator) {
  if (separator <= ' ' && !r->columns.separator) separator = blanks_of(&file->line);
  return split_at(row, file, separator) ||
         (separator > ' ' && (r->columns.is_named || has_places(r, row)) &&
          row_split_lines(row, file));
}

static bool skip_title(Regions *r, const Row *row, File *file) {
  if (r->titles == MOST_BED_TITLES || is_bad_region(row)) return false;
  const Field id = field_trim(row_field(row, 0));
  r->title[r->titles].line = file->number;
  sqlite3_snprintf(sizeof r->title->id, r->title[r->titles++].id, "%.*s", SHOW(id));
  return true;
}

static bool start_rows(Regions *r, const Row *row, File *file) {
  for (int i = 0; i < r->titles; i++) {
    const Field id = {(uint8_t *)r->title[i].id, (Pos)strlen(r->title[i].id)};
    if (id.size == 0 || field_order(field_trim(region_field(r, row, REGION_ID)), id) != 0) continue;
    file->number = r->title[i].line;
    return reject_line(file, id);
  }
  if (r->has_sam_header) r->columns = interval_list_columns();
  return true;
}

/* Reads on from the first row to see how a catalog counts, and comes back to that row. */
static bool find_counting(Regions *r, Row *row, File *file) {
  Bytes saved = {0};
  Tally tally = {0};
  int lines = 0;
  do {
    if (is_remark(field_trim(bytes_field(&file->line)))) continue;
    if (split_region(r, row, file, r->separator) && has_places(r, row)) tally_row(&tally, row);
  } while (file_save_line(file, &saved) && tally.rows < TALLIED_ROWS &&
           ++lines < 10 * TALLIED_ROWS && file_next_line(file));
  file_unread(file, &saved);
  r->counting = counting_of(&tally);
  if (r->counting == FROM_1) r->columns.first = 1;
  return file_next_line(file) && split_region(r, row, file, r->separator);
}

/* Leaves the next line that is meant for a region in the row. */
static bool next_region_line(Regions *r, Row *row, File *file) {
  while (file_next_line(file)) {
    const Field line = field_trim(bytes_field(&file->line));
    const bool is_first = !r->separator;
    if (is_first && is_sam_header(line)) r->has_sam_header = true;
    r->is_vcf = is_first && (field_starts(line, "##fileformat=VCF") ||
                             field_starts(line, "#CHROM\tPOS\tID\tREF"));
    if (r->is_vcf || (is_first && refuse_by_first_lines(file, line))) return false;
    if (is_remark(line) || (r->has_sam_header && is_sam_header(line))) {
      if (*line.at != '@') read_region_header(&r->columns, row, file);
      continue;
    }
    const uint8_t separator = is_first ? find_bed_separator(r, row, file) : r->separator;
    const bool is_split = split_region(r, row, file, separator);
    if (file->rc != SQLITE_OK) return false;
    if (is_split && row->filled == 0) continue;
    if (is_first && !r->columns.is_named && refuse_by_first_row(file, row, r->has_sam_header))
      return false;
    if (is_split && has_places(r, row)) {
      r->separator = separator;
      if (!is_first) return true;
      return start_rows(r, row, file) &&
             (r->columns.separator || r->columns.first == 1 || find_counting(r, row, file));
    }
    if (read_region_header(&r->columns, row, file)) continue;
    split_region(r, row, file, separator);
    if (!is_first || r->columns.is_named || r->has_sam_header || !skip_title(r, row, file))
      return reject_line(file, bytes_field(&file->line));
  }
  return r->titles > 0 && !r->separator && !r->columns.is_named &&
         file_fail(file, "this is not BED");
}

static bool regions_start(Reading *reading) {
  ((Regions *)reading->state)->columns = bed_columns();
  reading->row.width = MOST_BED_FIELDS;
  return true;
}

static bool go_over_to_vcf(Reading *reading) {
  Bytes saved = {0};
  file_save_line(reading->file, &saved);
  file_unread(reading->file, &saved);
  reading_finish(reading);
  reading_start(reading, stretch_format());
  return reading_next(reading);
}

/* TRGT's are in what BED takes for the name. */
static Field motifs_of(const Regions *r, const Row *row) {
  if (r->columns.place[REGION_MOTIFS] != ABSENT) return region_field(r, row, REGION_MOTIFS);
  const Field motif = r->columns.separator ? (Field){NULL, 0} : gangstr_motif(row);
  return motif.at ? motif : info_value(region_field(r, row, REGION_NAME), "MOTIFS");
}

static bool regions_step(Reading *reading) {
  Regions *r = reading->state;
  Row *row = &reading->row;
  File *file = reading->file;
  file->id = (Field){NULL, 0};
  if (!next_region_line(r, row, file)) return r->is_vcf && go_over_to_vcf(reading);
  if (!field_number(field_trim(region_field(r, row, REGION_START)), &r->start) ||
      !field_number(field_trim(region_field(r, row, REGION_STOP)), &r->stop)) {
    return reject_line(file, bytes_field(&file->line));
  }
  row_unquote(row, file);
  file->id = region_field(r, row, REGION_ID);
  if (file->id.size == 0) return file_fail(file, "the id is empty");
  if (r->columns.separator && row->filled > r->columns.count) {
    return file_fail(file, "the row has %lld fields, and the header has %lld",
                     (long long)row->filled, (long long)r->columns.count);
  }
  if (!write_motifs(motifs_of(r, row), &r->motifs)) return file_fail_memory(file);
  if (r->start < r->columns.first) return file_fail(file, "the start is 0, but counts from 1 here");
  return r->start - r->columns.first <= r->stop ||
         file_fail(file, "the start, %lld, is after the end, %lld", (long long)r->start,
                   (long long)r->stop);
}

static Cell regions_cell(const Reading *reading, int column) {
  const Regions *r = reading->state;
  if (column == REGION_START) return number_cell(r->start + 1 - r->columns.first);
  if (column == REGION_STOP) return number_cell(r->stop);
  if (column == REGION_MOTIFS) return filled_cell(bytes_field(&r->motifs));
  if (column == REGION_DOUBT)
    return r->counting == PERHAPS_FROM_1 ? number_cell(MAY_COUNT_FROM_1) : (Cell){0};
  if (column == REGION_ID || r->counting != FROM_1 || r->columns.is_named)
    return filled_cell(region_field(r, &reading->row, column));
  /* A catalog has no strand. HipSTR's has a name, where BED has that. */
  const bool has_name = column == REGION_NAME && !gangstr_motif(&reading->row).at;
  return has_name ? filled_cell(region_field(r, &reading->row, REGION_STRAND)) : (Cell){0};
}

static void regions_finish(Reading *reading) { bytes_free(&((Regions *)reading->state)->motifs); }

const Format *region_format(void) {
  static const Format format = {
      .columns = "id TEXT, start INTEGER, stop INTEGER, name TEXT",
      .column_count = REGION_STRAND,
      .hidden = ", strand TEXT HIDDEN, locus_motifs TEXT HIDDEN, cover_doubt INTEGER HIDDEN",
      .state_size = sizeof(Regions),
      .start = regions_start,
      .step = regions_step,
      .cell = regions_cell,
      .finish = regions_finish,
  };
  return &format;
}
