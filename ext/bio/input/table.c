/*
** Splits lines as RFC 4180 does, with any of three separators, and finds a table's header.
*/
#include "bio/input/table.h"

enum {
  MOST_FIELDS = 1 << 22,   /* in a header: a VCF has one for each sample */
  LONGEST_TITLE = 1 << 16, /* bytes of one that are looked at */
  MOST_TITLES = 50         /* lines above it, other than those that start with # */
};

static bool separates(const Row *row, uint8_t byte) {
  return byte == row->separator || (row->separator == ' ' && byte == '\t');
}

static Field skip_padding(const Row *row, Field rest) {
  for (Pos size; (size = blank_size(rest.at, rest.size)); rest = field_from(rest, size)) {
    if (*rest.at == row->separator && row->separator != ' ') break;
  }
  return rest;
}

/* `rest` starts with the opening quote. */
static Split take_quoted(const Row *row, Field *rest, Field *field) {
  uint8_t *start = rest->at + 1;
  do {
    *rest = field_from(*rest, 1);
    field_take(rest, '"');
    if (!rest->at) return SPLIT_IN_QUOTES;
  } while (rest->size > 0 && *rest->at == '"');
  *field = (Field){start, rest->at - 1 - start};
  if (row->separator != ' ') *rest = skip_padding(row, *rest);
  if (rest->size > 0 && !separates(row, *rest->at)) return SPLIT_AFTER_QUOTE;
  *rest = rest->size > 0 ? field_from(*rest, 1) : (Field){NULL, 0};
  return SPLIT;
}

static Field take_plain(const Row *row, Field *rest) {
  Pos size = 0;
  while (row->separator == ' ' && size < rest->size && !separates(row, rest->at[size])) size++;
  return field_take(rest, size > 0 && size < rest->size ? rest->at[size] : row->separator);
}

Split row_split(Row *row, File *file) {
  row->count = row->filled = 0;
  Pos place = 0;
  for (Field rest = bytes_field(&file->line), field; rest.at; place++) {
    rest = skip_padding(row, rest);
    if (!row->is_literal && rest.size > 0 && *rest.at == '"') {
      const Split split = take_quoted(row, &rest, &field);
      if (split != SPLIT) return split;
    } else {
      field = take_plain(row, &rest);
    }
    if (field_trim(field).size > 0) row->filled = place + 1;
    if (place >= (row->width ? row->width : MOST_FIELDS)) continue;
    if (!bytes_reserve(&row->fields, (place + 1) * (Pos)sizeof field)) {
      file_fail_memory(file);
      return SPLIT_FAILED;
    }
    ((Field *)(void *)row->fields.at)[row->count++] = field;
  }
  return SPLIT;
}

void row_unquote(Row *row, const File *file) {
  Field *fields = (void *)row->fields.at;
  for (Field *f = fields; f < fields + row->count; f++) {
    if (!row->is_literal && f->at > file->line.at && f->at[-1] == '"') {
      Pos size = 0;
      for (Pos x = 0; x < f->size; x += 1 + (f->at[size++] == '"')) f->at[size] = f->at[x];
      f->size = size;
    }
    *f = field_trim(*f);
  }
}

Field header_name(Field field) {
  field = field_trim(field);
  return field_starts(field, "#") ? field_trim(field_from(field, 1)) : field;
}

/* Which of the names this is, or ABSENT. */
static int name_of(const Row *row, Field field) {
  field = header_name(field);
  for (int name = 0; row->layout->names[name]; name++) {
    if (field_is(field, row->layout->names[name])) return name;
  }
  return ABSENT;
}

/* What follows a column called "format" is the names of samples, which may be anything. */
static bool is_header(Row *row, File *file) {
  int twice = ABSENT;
  if (row_split(row, file) != SPLIT) return false;
  for (int name = 0; name < MOST_NAMES; name++) row->place[name] = ABSENT;
  for (Pos place = 0; place < row->count; place++) {
    const int name = name_of(row, row_field(row, place));
    if (name == ABSENT) continue;
    if (row->place[name] != ABSENT) twice = name;
    row->place[name] = place;
    if (strcmp(row->layout->names[name], "format") == 0 && row->place[0] != ABSENT) break;
  }
  for (int name = 0; name < row->layout->required; name++) {
    if (row->place[name] == ABSENT) return false;
  }
  return twice == ABSENT || file_fail(file, "two columns are called %s", row->layout->names[twice]);
}

/* In a VCF, a line with ## may quote anything, such as a command with a list of columns. */
bool table_has_header(Row *row, File *file, const Layout *layout) {
  const Field line = field_trim(bytes_field(&file->line));
  row->layout = layout;
  row->is_literal = line.size > 7 && memcmp(line.at, "#CHROM\t", 7) == 0;
  if (field_starts(line, "##") || field_starts(line, "\"##")) return false;
  for (const char *separator = "\t,;"; *separator; separator++) {
    row->separator = (uint8_t)*separator;
    if (is_header(row, file)) return true;
  }
  return false;
}

/* The lines above the header, until it says how to read them. */
typedef struct {
  int count;
  Pos number[MOST_TITLES];
  Bytes line[MOST_TITLES];
} Titles;

static bool find_header(Row *row, File *file, const Layout *layout, Titles *titles) {
  while (!table_has_header(row, file, layout)) {
    if (!memchr(file->line.at, '#', (size_t)min_pos(file->line.count, 2))) {
      if (titles->count == MOST_TITLES) return false;
      titles->number[titles->count] = file->number;
      file->line.count = min_pos(file->line.count, LONGEST_TITLE);
      Bytes *kept = &titles->line[titles->count++];
      if (!bytes_reserve(kept, file->line.count)) return file_fail_memory(file);
      kept->count = append_bytes(kept->at, file->line.at, file->line.count) - kept->at;
    }
    if (!file_next_line(file)) return false;
  }
  return true;
}

static void check_title(Row *row, File *file, Bytes *title, Pos number) {
  bytes_swap(&file->line, title);
  if (row_split(row, file) == SPLIT) {
    row_unquote(row, file);
    if (row->layout->looks_like_data(row)) {
      file->number = number;
      file_fail(file, "this row of data comes before the header");
    }
  }
  bytes_swap(&file->line, title);
}

static bool keep_header(Row *row, File *file) {
  if (!bytes_reserve(&row->header, file->line.count + 1)) return file_fail_memory(file);
  uint8_t *to = row->header.at;
  for (Pos place = 0; place < min_pos(row->filled, row->count); place++, *to++ = 0) {
    const Field name = header_name(row_field(row, place));
    to = append_bytes(to, name.at, name.size);
  }
  row->header.count = to - row->header.at;
  return true;
}

bool table_start(Row *row, File *file, const Layout *layout) {
  const Pos first = file->number;
  Titles titles = {0};
  const bool is_found = find_header(row, file, layout, &titles);
  for (int i = 0; i < titles.count; i++) {
    if (is_found && file->rc == SQLITE_OK)
      check_title(row, file, &titles.line[i], titles.number[i]);
    bytes_free(&titles.line[i]);
  }
  if (!is_found && file->rc == SQLITE_OK) file->number = first;
  if (!is_found) return file_fail(file, "this is not %s", layout->expected);
  if (file->rc != SQLITE_OK || row_split(row, file) != SPLIT) return false;
  row->width = row->count;
  row_unquote(row, file);
  return keep_header(row, file);
}

/* Adds lines up to the first with an odd number of quotes, which may close a field. */
static bool read_rest_of_quotes(File *file) {
  Bytes *line = &file->line;
  const Pos first = file->number;
  for (bool closed = false; !closed;) {
    if (!bytes_reserve(line, line->count + 1)) return file_fail_memory(file);
    line->at[line->count++] = '\n';
    const Pos start = line->count;
    if (!file_append_line(file)) {
      file->number = first;
      return file_fail(file, "a quote is never closed");
    }
    for (Pos x = start; x < line->count; x++) closed ^= line->at[x] == '"';
  }
  return true;
}

bool row_split_lines(Row *row, File *file) {
  Split split = row_split(row, file);
  for (Pos tries = 0; split == SPLIT_IN_QUOTES && tries < row->width; tries++) {
    if (!read_rest_of_quotes(file)) return false;
    split = row_split(row, file);
  }
  return split == SPLIT ||
         file_fail(file, "a quote is out of place; inside quotes, write it twice");
}

/* As it does where two files were joined. The rows below another header would be misread. */
static bool repeats_header(const Row *row, File *file) {
  for (int name = 0; name < row->layout->required; name++) {
    if (!field_is(header_name(row_named(row, name)), row->layout->names[name])) return false;
  }
  const char *name = (char *)row->header.at, *end = name + row->header.count;
  Pos place = 0;
  while (name < end && field_is(header_name(row_field(row, place)), name))
    name += strlen(name) + 1, place++;
  return (name == end && place == row->filled) ||
         file_fail(file, "this header differs from the first");
}

bool table_next(Row *row, File *file) {
  file->id = (Field){NULL, 0};
  do {
    if (!file_next_line(file) || !row_split_lines(row, file)) return false;
    row_unquote(row, file);
  } while (row->filled == 0 || repeats_header(row, file));
  if (file->rc != SQLITE_OK) return false;
  file->id = row_named(row, 0);
  if (row->filled > row->width) {
    return file_fail(
        file,
        "the row has %lld fields, and the header has %lld; quote a field that holds the separator",
        (long long)row->filled, (long long)row->width);
  }
  for (int name = 0; name < row->layout->required; name++) {
    if (!row_named(row, name).at)
      return file_fail(file, "the row has no field for %s", row->layout->names[name]);
  }
  return true;
}
