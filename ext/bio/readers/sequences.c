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

enum { TABLE_ID, TABLE_SEQ, TABLE_DESCRIPTION };

typedef struct {
  uint8_t mark;  /* what a header starts with: > or @; 0 in a table */
  bool has_next; /* whether the file's line is the header of the next record */
  Buffer names;  /* holds these two: */
  Field id, description;
  Buffer seq, last; /* SQLite holds the last until it reads this one, so they take turns */
  Pos seq_lines;    /* that are not blank */
} Sequences;

static bool keep_names(Sequences *s, File *file, Field id, Field description) {
  if (!buffer_reserve(&s->names, id.size + description.size)) return file_fail_memory(file);
  s->id = file->id = (Field){s->names.bytes, id.size};
  s->description = (Field){append_bytes(s->id.at, id.at, id.size), description.size};
  append_bytes(s->description.at, description.at, description.size);
  return true;
}

static bool read_header(Sequences *s, File *file) {
  const Field line = field_trim(buffer_field(&file->line));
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
  if (!buffer_reserve(&s->seq, s->seq.size + part->size)) return file_fail_memory(file);
  uint8_t *to = s->seq.bytes + s->seq.size;
  *part = copy_letters(*part, &to);
  s->seq.size = to - s->seq.bytes;
  return file_allows(file, s->seq.size, "record");
}

/* Puts `part` and the rest of its line in the file's line, as UTF-8, and leaves that in `part`. */
static bool take_rest_of_line(File *file, Field *part) {
  file->at = part->at;
  file->at_line_start = false;
  buffer_clear(&file->line);
  if (!file_append_line(file)) return false;
  *part = buffer_field(&file->line);
  return true;
}

/* Reads lines of bases, up to one that starts with `end`, and leaves that as the file's line. */
static bool read_bases(Sequences *s, File *file, uint8_t end) {
  Pos before = 0; /* the bases before this line */
  buffer_swap(&s->seq, &s->last);
  buffer_clear(&s->seq);
  s->seq_lines = 0;
  for (Field part; file_next_part(file, &part) && add_letters(s, file, &part);) {
    if (part.size > 0) { /* the end, a fault, or a blank that must be decoded first */
      if (!take_rest_of_line(file, &part) || !add_letters(s, file, &part)) return false;
      const bool is_comment =
          part.size > 0 && end == '>' && *part.at == ';' && s->seq.size == before;
      if (part.size > 0 && !is_comment)
        return (s->seq.size == before && *part.at == end) || reject_letter(file, part);
    }
    s->seq_lines += file->at_line_start && s->seq.size > before;
    if (file->at_line_start) before = s->seq.size;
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
  while (size < s->seq.size && file_next_line(file)) {
    const Field line = field_trim(buffer_field(&file->line));
    const bool has_mark = size > 0 && *line.at == '@';
    if (size == 0) width = line.size;
    if (has_mark && s->seq_lines == 1 && sure == NOWHERE) sure = size, sure_line = last;
    if (has_mark && size + line.size > s->seq.size) break;
    if (sure != NOWHERE && line.size != min_pos(width, s->seq.size - size)) break;
    for (Pos x = 0; x < line.size; x++) {
      char shown[16];
      if (line.at[x] >= '!' && line.at[x] <= '~') continue;
      return file_fail(file, "the quality holds %s",
                       show_character(line.at + x, line.size - x, shown));
    }
    size += line.size;
    last = file->number;
  }
  if (size == s->seq.size && sure != NOWHERE) s->has_next = file_next_line(file);
  if (size == s->seq.size && (!s->has_next || *field_trim(buffer_field(&file->line)).at == '@'))
    return true;
  if (sure != NOWHERE) size = sure, last = sure_line;
  file->number = last;
  return file_fail(file, "the quality has %lld characters, and the sequence has %lld",
                   (long long)size, (long long)s->seq.size);
}

/* The line becomes the record, so that a long one is not held twice. */
static bool read_table_row(Sequences *s, Row *row, File *file) {
  if (!table_next(row, file) ||
      !keep_names(s, file, row_named(row, TABLE_ID), row_named(row, TABLE_DESCRIPTION))) {
    return false;
  }
  buffer_swap(&s->seq, &file->line);
  uint8_t *to = s->seq.bytes;
  const Field rest = copy_letters(row_named(row, TABLE_SEQ), &to);
  s->seq.size = to - s->seq.bytes;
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
    first = *field_trim(buffer_field(&file->line)).at;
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
  if (!buffer_reserve(&s->seq, s->seq.size)) return file_fail_memory(reading->file);
  s->seq.bytes[s->seq.size] = 0;
  return true;
}

static Cell sequences_cell(const Reading *reading, int column) {
  const Sequences *s = reading->state;
  if (column == SEQUENCE_SEQ) return (Cell){.text = buffer_field(&s->seq), .is_buffer = true};
  return text_cell(column == SEQUENCE_ID ? s->id : s->description);
}

static void sequences_finish(Reading *reading) {
  Sequences *s = reading->state;
  buffer_free(&s->names);
  buffer_free(&s->seq);
  buffer_free(&s->last);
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
