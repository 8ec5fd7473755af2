/*
** read_sequences(path): FASTA, FASTQ, or a table with the columns id and seq.
**
**   >id description      @id description      id,description,seq
**   ACGT                 ACGT
**   acgt                 +
**                        IIII
**
** Bases go straight from the file's chunks to the record, which SQLite then reads in place.
*/
#include "bio/input/bases.h"
#include "bio/readers/reading.h"
#include "sqlite/shared.h"

enum { TABLE_ID, TABLE_SEQ, TABLE_DESCRIPTION };

enum { HOLDERS = sizeof(Pos) }; /* the count of them lies before the bases of a record */

typedef struct {
  uint8_t mark;  /* what a header starts with: > or @; 0 in a table */
  bool has_next; /* whether the file's line is the header of the next record */
  Bytes names;   /* holds these two: */
  Field id, description;
  Bytes seq, last; /* SQLite holds the last until it reads this one, so they take turns */
  Pos seq_lines;   /* that are not blank */
} Sequences;

static Pos seq_size(const Sequences *s) { return s->seq.count - HOLDERS; }

static void release_record(Bytes *record) {
  if (record->at) shared_release(record->at + HOLDERS);
  *record = (Bytes){0};
}

/* Takes the room of the record before the last, unless SQLite still holds that. */
static bool start_record(Sequences *s, File *file) {
  bytes_swap(&s->seq, &s->last);
  if (s->seq.at && *shared_holders(s->seq.at + HOLDERS) > 1) release_record(&s->seq);
  if (!bytes_reserve(&s->seq, HOLDERS)) return file_fail_memory(file);
  *shared_holders(s->seq.at + HOLDERS) = 1;
  s->seq.count = HOLDERS;
  return true;
}

static bool keep_names(Sequences *s, File *file, Field id, Field description) {
  if (!bytes_reserve(&s->names, id.size + description.size)) return file_fail_memory(file);
  s->id = file->id = (Field){s->names.at, id.size};
  s->description = (Field){append_bytes(s->id.at, id.at, id.size), description.size};
  append_bytes(s->description.at, description.at, description.size);
  return true;
}

static bool read_header(Sequences *s, File *file) {
  const Field line = field_trim(bytes_field(&file->line));
  if (*line.at != s->mark) {
    return file_fail(file, "the quality is longer than the sequence, or the next @ is missing");
  }
  const Field rest = field_trim(field_from(line, 1));
  Field id = {rest.at, 0};
  while (id.size < rest.size && !blank_size(rest.at + id.size, rest.size - id.size)) id.size++;
  return keep_names(s, file, id, field_trim(field_from(rest, id.size)));
}

static bool reject_letter(File *file, Field rest) {
  char shown[16];
  return file_fail(file, "the sequence holds %s, which is not a base%s",
                   show_character(rest.at, rest.size, shown),
                   *rest.at == '>' ? "; a header must start its own line" : "");
}

/* Leaves in `part` what is not letters. */
static bool add_letters(Sequences *s, File *file, Field *part) {
  if (!bytes_reserve(&s->seq, s->seq.count + part->size)) return file_fail_memory(file);
  uint8_t *to = s->seq.at + s->seq.count;
  *part = copy_letters(*part, &to);
  s->seq.count = to - s->seq.at;
  return file_allows(file, seq_size(s), "record");
}

/* Puts `part` and the rest of its line in the file's line, as UTF-8, and leaves that in `part`. */
static bool take_rest_of_line(File *file, Field *part) {
  file->at = part->at;
  file->at_line_start = false;
  file->line.count = 0;
  if (!file_append_line(file)) return false;
  *part = bytes_field(&file->line);
  return true;
}

/* Reads lines of bases, up to one that starts with `end`, and leaves that as the file's line. */
static bool read_bases(Sequences *s, File *file, uint8_t end) {
  Pos before = HOLDERS; /* the end of the bases before this line */
  if (!start_record(s, file)) return false;
  s->seq_lines = 0;
  for (Field part; file_next_part(file, &part) && add_letters(s, file, &part);) {
    if (part.size > 0) { /* the end, a fault, or a blank that must be decoded first */
      if (!take_rest_of_line(file, &part) || !add_letters(s, file, &part)) return false;
      const bool is_comment =
          part.size > 0 && end == '>' && *part.at == ';' && s->seq.count == before;
      if (part.size > 0 && !is_comment)
        return (s->seq.count == before && *part.at == end) || reject_letter(file, part);
    }
    s->seq_lines += file->at_line_start && s->seq.count > before;
    if (file->at_line_start) before = s->seq.count;
  }
  return false;
}

/*
** A quality may be wrapped, and any line of it may start with @, so only its length says where it
** ends. One that is too short must not swallow the next record. So if the bases were on one line,
** a line with an @ counts only in a quality that is evenly wrapped, and that a header follows.
*/
static bool read_quality(Sequences *s, File *file) {
  Pos size = 0, width = 0, last = file->number;
  Pos sure = NOWHERE, sure_line = 0; /* where it stood before the first line that is in doubt */
  while (size < seq_size(s) && file_next_line(file)) {
    const Field line = field_trim(bytes_field(&file->line));
    const bool has_mark = size > 0 && *line.at == '@';
    if (size == 0) width = line.size;
    if (has_mark && s->seq_lines == 1 && sure == NOWHERE) sure = size, sure_line = last;
    if (has_mark && size + line.size > seq_size(s)) break;
    if (sure != NOWHERE && line.size != min_pos(width, seq_size(s) - size)) break;
    for (Pos x = 0; x < line.size; x++) {
      char shown[16];
      if (line.at[x] >= '!' && line.at[x] <= '~') continue;
      return file_fail(file, "the quality holds %s",
                       show_character(line.at + x, line.size - x, shown));
    }
    size += line.size;
    last = file->number;
  }
  if (size == seq_size(s) && sure != NOWHERE) s->has_next = file_next_line(file);
  if (size == seq_size(s) && (!s->has_next || *field_trim(bytes_field(&file->line)).at == '@'))
    return true;
  if (sure != NOWHERE) size = sure, last = sure_line;
  file->number = last;
  return file_fail(file, "the quality has %lld characters, and the sequence has %lld",
                   (long long)size, (long long)seq_size(s));
}

/* The line becomes the record, so that a long one is not held twice. */
static bool read_table_row(Sequences *s, Row *row, File *file) {
  if (!table_next(row, file) ||
      !keep_names(s, file, row_named(row, TABLE_ID), row_named(row, TABLE_DESCRIPTION))) {
    return false;
  }
  Field seq = row_named(row, TABLE_SEQ);
  const Pos from = seq.at - file->line.at;
  if (!bytes_reserve(&file->line, HOLDERS + seq.size)) return file_fail_memory(file);
  release_record(&s->seq);
  bytes_swap(&s->seq, &file->line);
  uint8_t *to = seq.at = memmove(s->seq.at + HOLDERS, s->seq.at + from, (size_t)seq.size);
  *shared_holders(to) = 1;
  const Field rest = copy_letters(seq, &to);
  s->seq.count = to - s->seq.at;
  return rest.size == 0 || reject_letter(file, rest);
}

static bool holds_sequence(const Row *row) {
  const Field seq = row_named(row, TABLE_SEQ);
  Pos bases = 0;
  while (bases < seq.size && strchr("ACGTUN", upper_case(seq.at[bases]))) bases++;
  return bases >= 8 || (bases >= 3 && bases == seq.size);
}

/* A line that starts with a semicolon is a comment, unless it is the header of a table. */
static bool sequences_start(Reading *reading) {
  static const char *const names[] = {"id", "seq", "description", NULL};
  static const Layout layout = {names, 2, holds_sequence,
                                "FASTA, FASTQ, or a table with the columns id and seq"};
  Sequences *s = reading->state;
  File *file = reading->file;
  uint8_t first;
  do {
    if (!file_next_line(file)) return false;
    first = *field_trim(bytes_field(&file->line)).at;
  } while (first == ';' && !table_has_header(&reading->row, file, &layout));
  s->has_next = true;
  s->mark = first == '>' || first == '@' ? first : 0;
  return s->mark || table_start(&reading->row, file, &layout);
}

static bool read_record(Reading *reading) {
  Sequences *s = reading->state;
  File *file = reading->file;
  if (!s->mark) return read_table_row(s, &reading->row, file);
  if (!(s->has_next || (s->mark == '@' && file_next_line(file))) || !read_header(s, file))
    return false;
  if (s->mark == '>') {
    s->has_next = read_bases(s, file, '>');
    return file->rc == SQLITE_OK;
  }
  s->has_next = false;
  return read_bases(s, file, '+') ? read_quality(s, file)
                                  : file_fail(file, "the file ends before the quality");
}

static bool sequences_step(Reading *reading) {
  Sequences *s = reading->state;
  if (!read_record(reading)) return false;
  s->seq.at[s->seq.count] = 0;
  return true;
}

static Cell sequences_cell(const Reading *reading, int column) {
  const Sequences *s = reading->state;
  if (column == SEQUENCE_SEQ)
    return (Cell){.text = field_from(bytes_field(&s->seq), HOLDERS), .is_shared = true};
  return text_cell(column == SEQUENCE_ID ? s->id : s->description);
}

static void sequences_finish(Reading *reading) {
  Sequences *s = reading->state;
  bytes_free(&s->names);
  release_record(&s->seq);
  release_record(&s->last);
}

const Format *sequence_format(void) {
  static const Format format = {
      .columns = "id TEXT, description TEXT, seq TEXT",
      .column_count = SEQUENCE_COLUMNS,
      .hidden = "",
      .state_size = sizeof(Sequences),
      .start = sequences_start,
      .step = sequences_step,
      .cell = sequences_cell,
      .finish = sequences_finish,
  };
  return &format;
}
