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
#include "bio/readers/reader.h"

enum { SEQUENCE_ID, SEQUENCE_SEQ, SEQUENCE_DESCRIPTION };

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
      if (part.size > 0)
        return (s->seq.size == before && *part.at == end) || reject_letter(file, part);
    }
    s->seq_lines += file->at_line_start && s->seq.size > before;
    if (file->at_line_start) before = s->seq.size;
  }
  return false;
}

/* A quality may be wrapped, and may start with @, so only its length says where it ends. */
static bool read_quality(const Sequences *s, File *file) {
  Pos size = 0, last = file->number;
  while (size < s->seq.size && file_next_line(file)) {
    const Field line = field_trim(buffer_field(&file->line));
    if (size > 0 && *line.at == '@' && (s->seq_lines == 1 || size + line.size > s->seq.size)) break;
    for (Pos x = 0; x < line.size; x++) {
      char shown[16];
      if (line.at[x] >= '!' && line.at[x] <= '~') continue;
      return file_fail(file, "the quality holds %s",
                       show_character(line.at + x, line.size - x, shown));
    }
    size += line.size;
    last = file->number;
  }
  if (size == s->seq.size) return true;
  file->number = last;
  return file_fail(file, "the quality has %lld characters, and the sequence has %lld",
                   (long long)size, (long long)s->seq.size);
}

/* The line becomes the record, so that a long one is not held twice. */
static bool read_table_row(Sequences *s, Row *row, File *file) {
  if (!table_next(row, file) ||
      !keep_names(s, file, row_named(row, SEQUENCE_ID), row_named(row, SEQUENCE_DESCRIPTION))) {
    return false;
  }
  buffer_swap(&s->seq, &file->line);
  uint8_t *to = s->seq.bytes;
  const Field rest = copy_letters(row_named(row, SEQUENCE_SEQ), &to);
  s->seq.size = to - s->seq.bytes;
  return rest.size == 0 || reject_letter(file, rest);
}

static bool sequences_start(Reading *reading) {
  static const char *const names[] = {"id", "seq", "description", NULL};
  Sequences *s = reading->state;
  File *file = reading->file;
  if (!file_next_line(file)) return false;
  const Field line = field_trim(buffer_field(&file->line));
  s->has_next = true;
  s->mark = *line.at == '>' || *line.at == '@' ? *line.at : 0;
  return s->mark || table_start(&reading->row, file, names, 2,
                                "FASTA, FASTQ, or a table with the columns id and seq");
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

/* SQLite would copy a text that it is given the size of, to put a NUL after it. */
static void sequences_column(const Reading *reading, int column, sqlite3_context *context) {
  enum { WORTH_SHARING = THRESHOLD(4096, 8) };
  const Sequences *s = reading->state;
  if (column < 2) {
    result_field(context, column == 0 ? s->id : s->description);
  } else if (s->seq.size < WORTH_SHARING) {
    sqlite3_result_text(context, (char *)s->seq.bytes, -1, SQLITE_TRANSIENT);
  } else {
    sqlite3_result_text(context, shared_hold(s->seq.bytes), -1, shared_release);
  }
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
      .column_count = 3,
      .hidden = "",
      .state_size = sizeof(Sequences),
      .start = sequences_start,
      .step = sequences_step,
      .column = sequences_column,
      .finish = sequences_finish,
  };
  return &format;
}
