/*
** Opens the inputs, and checks their rows.
*/
#include "bio/alleles/inputs.h"
#include "bio/input/bases.h"
#include "bio/input/encoding.h"

/* The columns of each statement. A table of loci that were cut out has the four after seq. */
enum { IN_ID, IN_SEQ, IN_OFFSET, IN_SKIPPED, IN_BEFORE, IN_AFTER };
enum { IN_START = 1, IN_STOP, IN_NAME, IN_STRAND };
enum { IN_POS = 1, IN_REF, IN_ALT, IN_LINE, IN_ALLELE, IN_FILTER, IN_GT, IN_INFO, IN_PS, IN_MOST };

static const struct {
  FormatOf *format;
  const char *reader;
  int required, in_file; /* how many of the first columns a table must have, and a file has */
  const char *columns[IN_MOST + 1];
  int cells[IN_MOST]; /* the reader's numbers for them */
} shapes[INPUTS] = {
    {sequence_format,
     "read_sequences",
     2,
     2,
     {"id", "seq", "cover_offset", "cover_skipped", "cover_before", "cover_after"},
     {SEQUENCE_ID, SEQUENCE_SEQ}},
    {region_format,
     "read_regions",
     3,
     5,
     {"id", "start", "stop", "name", "strand"},
     {REGION_ID, REGION_START, REGION_STOP, REGION_NAME, REGION_STRAND}},
    {variant_format,
     "read_variants",
     4,
     10,
     {"chrom", "pos", "ref", "alt", "line", "allele", "filter", "genotype", "info", "phase_set"},
     {VARIANT_CHROM, VARIANT_POS, VARIANT_REF, VARIANT_ALT, VARIANT_LINE, VARIANT_ALLELE,
      VARIANT_FILTER, VARIANT_GENOTYPE, VARIANT_INFO, VARIANT_PHASE_SET}},
};

/* Passes on the failure of a statement. */
static int input_failed(const Input *input, int rc, char **error) {
  if (rc == SQLITE_NOMEM || rc == SQLITE_INTERRUPT) return rc;
  return fail(error, rc, "%s: %s", input->name, sqlite3_errmsg(input->db));
}

static int prepare_input(Input *input, char *sql) {
  sqlite3_finalize(input->statement);
  input->statement = NULL;
  const int rc =
      sql ? sqlite3_prepare_v2(input->db, sql, -1, &input->statement, NULL) : SQLITE_NOMEM;
  sqlite3_free(sql);
  return rc;
}

/* A view that names a missing table fails with the same words, but with that table's name. */
static bool is_no_table(const Input *input) {
  static const char words[] = "no such table: ";
  const char *message = sqlite3_errmsg(input->db);
  return strncmp(message, words, sizeof words - 1) == 0 &&
         strcmp(message + sizeof words - 1, input->name) == 0;
}

static int find_columns(Input *input, InputKind kind, char **error) {
  const char *const *wanted = shapes[kind].columns;
  const int rc = prepare_input(input, sqlite3_mprintf("SELECT * FROM \"%w\"", input->name));
  input->is_file = rc == SQLITE_ERROR && is_no_table(input);
  if (input->is_file) {
    input->columns = (1U << shapes[kind].in_file) - 1;
    return SQLITE_OK;
  }
  if (rc != SQLITE_OK) return input_failed(input, rc, error);
  for (int k = 0; wanted[k]; k++) {
    for (int i = 0; i < sqlite3_column_count(input->statement); i++) {
      const char *name = sqlite3_column_name(input->statement, i);
      if (!name) return SQLITE_NOMEM;
      if (sqlite3_stricmp(name, wanted[k]) == 0) input->columns |= 1U << k;
    }
    if (k < shapes[kind].required && !(input->columns >> k & 1)) {
      return fail(error, SQLITE_ERROR, "%s has no column %s; it needs those of %s", input->name,
                  wanted[k], shapes[kind].reader);
    }
  }
  return SQLITE_OK;
}

static int check_nesting(const Input *input, char **error) {
  enum { DEEPEST = 20 };
  int depth = 0;
  for (const Stepping *outer = *input->innermost; outer; outer = outer->outer, depth++) {
    if (sqlite3_stricmp(outer->name, input->name) == 0)
      return fail(error, SQLITE_ERROR, "the view %s calls itself", input->name);
  }
  return depth < DEEPEST ? SQLITE_OK : fail(error, SQLITE_ERROR, "the views are nested too deeply");
}

static int open_file(Input *input, const char *sample, char **error) {
  if (!reading_open(&input->reading, shapes[input->kind].format(), input->db, input->name, sample))
    return SQLITE_NOMEM;
  if (!input->reading.file->source.is_missing) return SQLITE_OK;
  return fail(error, SQLITE_ERROR, "no such table, view or file: %s", input->name);
}

int input_open(Input *input, InputKind kind, const char *sample, char **error) {
  int rc = check_nesting(input, error);
  if (rc == SQLITE_OK) rc = find_columns(input, kind, error);
  if (rc != SQLITE_OK) return rc;
  input->kind = kind;
  if (input->is_file) return open_file(input, sample, error);
  if (sample) {
    return fail(error, SQLITE_ERROR, "%s is a table, which has no sample '%s'; name it in %s",
                input->name, sample, shapes[kind].reader);
  }
  sqlite3_str *sql = sqlite3_str_new(input->db);
  for (int k = 0; shapes[kind].columns[k]; k++) {
    sqlite3_str_appendf(sql, "%s %s", k ? "," : "SELECT",
                        input->columns >> k & 1 ? shapes[kind].columns[k] : "NULL");
  }
  sqlite3_str_appendf(sql, " FROM \"%w\"", input->name);
  rc = prepare_input(input, sqlite3_str_finish(sql));
  return rc == SQLITE_OK ? rc : input_failed(input, rc, error);
}

void input_close(Input *input) {
  sqlite3_finalize(input->statement);
  reading_close(&input->reading);
  buffer_free(&input->bases);
  input->statement = NULL;
}

static int step_input(Input *input, char **error) {
  if (watch_spend(input->watch, 256)) return watch_outcome(input->watch, SQLITE_OK);
  input->row++;
  if (input->is_file) return reading_step(&input->reading, error);
  const Stepping stepping = {input->name, *input->innermost};
  *input->innermost = &stepping;
  const int rc = sqlite3_step(input->statement);
  *input->innermost = stepping.outer;
  return rc == SQLITE_ROW || rc == SQLITE_DONE ? rc : input_failed(input, rc, error);
}

/* A number is given as one only if that is wanted. A text ends at its first NUL, as in most SQL. */
static Cell input_cell(const Input *input, int column, bool wants_number) {
  if (!(input->columns >> column & 1)) return (Cell){0};
  if (input->is_file)
    return input->reading.format->cell(&input->reading, shapes[input->kind].cells[column]);
  sqlite3_value *value = sqlite3_column_value(input->statement, column);
  const int type = sqlite3_value_type(value);
  if (type == SQLITE_NULL) return (Cell){0};
  if (type == SQLITE_INTEGER && wants_number) return number_cell(sqlite3_value_int64(value));
  uint8_t *text = (uint8_t *)sqlite3_value_text(value);
  if (!text) watch_run_out(input->watch);
  return text_cell((Field){text, text ? (Pos)strlen((char *)text) : 0});
}

static Field column_field(const Input *input, int column) {
  return input_cell(input, column, false).text;
}

/* Leaves the number as it is for a NULL. False if it is no whole number, or too far from 0. */
static bool column_number(const Input *input, int column, Pos *number) {
  const Cell cell = input_cell(input, column, true);
  if (!cell.is_number) return !cell.text.at || field_number(field_trim(cell.text), number);
  *number = cell.number;
  return *number > -ENDLESS / 2 && *number < ENDLESS / 2;
}

static int reject_row(const Input *input, Pos line, const char *fault, char **error) {
  if (watch_stopped(input->watch)) return watch_outcome(input->watch, SQLITE_OK);
  return fail(error, SQLITE_ERROR, "%s, %s %lld: %s", input->name, line ? "line" : "row",
              (long long)(line ? line : input->row), fault);
}

/* As an empty line of an imported file gives. */
static bool is_blank_row(const Input *input, Field id) {
  if (id.size > 0) return false;
  const Field second = column_field(input, 1);
  return !id.at ? second.size == 0 : second.at && second.size == 0;
}

int load_regions(Input *input, Catalog *catalog, char **error) {
  int rc;
  while ((rc = step_input(input, error)) == SQLITE_ROW) {
    const Field id = column_field(input, IN_ID), strand = column_field(input, IN_STRAND);
    Pos start = 1 - ENDLESS, stop = ENDLESS;
    if (is_blank_row(input, id)) continue;
    if (!id.at) return reject_row(input, 0, "id is NULL", error);
    if (!column_number(input, IN_START, &start) || !column_number(input, IN_STOP, &stop))
      return reject_row(input, 0, "start and stop must be whole numbers", error);
    Region region = {.span = {start - 1, stop}, .number = input->row};
    if (field_is(strand, "+") || field_is(strand, "-")) region.strand = (char)*strand.at;
    catalog_add_region(catalog, id, region, column_field(input, IN_NAME));
  }
  return rc == SQLITE_DONE ? SQLITE_OK : rc;
}

/* A table with no column for the number of an ALT may list them all in one row, as a file does. */
static const char *add_calls(const Input *input, Catalog *catalog, Field chrom) {
  CallRow row = {.line = input->row,
                 .pos = NOWHERE,
                 .allele = 1,
                 .ref = field_trim(column_field(input, IN_REF)),
                 .filter = field_trim(column_field(input, IN_FILTER)),
                 .genotype = field_trim(column_field(input, IN_GT)),
                 .info = column_field(input, IN_INFO),
                 .phase_set = column_field(input, IN_PS)};
  Field alts = column_field(input, IN_ALT);
  const char *fault = NULL;
  if (chrom.size == 0) return "chrom is empty";
  if (!alts.at) return "alt is NULL";
  if (!column_number(input, IN_POS, &row.pos) || row.pos < 0) return "pos must be a whole number";
  if (!column_number(input, IN_LINE, &row.line) || !column_number(input, IN_ALLELE, &row.allele))
    return "line and allele must be whole numbers";
  for (const bool is_list = field_has(alts, ','); alts.at && !fault; row.allele++) {
    row.alt = field_trim(field_take(&alts, ','));
    fault = is_list && row.alt.size == 0 ? "an ALT allele is empty"
                                         : catalog_add_call(catalog, chrom, &row);
  }
  return fault;
}

int load_calls(Input *input, Catalog *catalog, char **error) {
  int rc;
  while ((rc = step_input(input, error)) == SQLITE_ROW) {
    const Field chrom = column_field(input, IN_ID);
    const char *fault = is_blank_row(input, chrom) ? NULL : add_calls(input, catalog, chrom);
    if (fault) {
      const Pos line = input->is_file ? input->reading.file->number : 0;
      return reject_row(input, line, fault, error);
    }
  }
  if (rc != SQLITE_DONE) return rc;
  catalog->lines_are_records = input->columns >> IN_LINE & 1 || !(input->columns >> IN_ALLELE & 1);
  return SQLITE_OK;
}

/* Adds a column in upper case and without blanks. False if it has a character beyond ASCII. */
static bool copy_column(Input *input, int column) {
  Field rest = column_field(input, column);
  Buffer *bases = &input->bases;
  if (!buffer_reserve(bases, bases->size + rest.size)) watch_run_out(input->watch);
  if (watch_spend(input->watch, rest.size / 4)) return false;
  uint8_t *to = bases->bytes + bases->size;
  while (rest.size > 0 && (rest = copy_letters(rest, &to)).size > 0 && *rest.at < 0x80) {
    *to++ = *rest.at;
    rest = field_from(rest, 1);
  }
  bases->size = to - bases->bytes;
  return rest.size == 0;
}

/* A reader's sequence is used where it lies. */
static bool read_bases_of_row(Input *input, Sequence *s) {
  if (input->is_file) {
    s->own.to = s->bases.size;
    return true;
  }
  input->bases.size = 0;
  if (!copy_column(input, IN_BEFORE)) return false;
  s->own.from = input->bases.size;
  if (!copy_column(input, IN_SEQ)) return false;
  s->own.to = input->bases.size;
  if (!copy_column(input, IN_AFTER)) return false;
  s->bases = buffer_field(&input->bases);
  return true;
}

int next_sequence(Input *input, Pos flank, Sequence *s, char **error) {
  int rc;
  Field bases;
  do {
    if ((rc = step_input(input, error)) != SQLITE_ROW) return rc;
  } while (!(bases = column_field(input, IN_SEQ)).at);
  *s = (Sequence){.number = input->row, .id = column_field(input, IN_ID), .bases = bases};
  if (!s->id.at) return reject_row(input, 0, "id is NULL", error);
  if (!read_bases_of_row(input, s)) return reject_row(input, 0, "seq must be ASCII", error);
  s->origin = origin_of(s->id, s->bases.size);
  s->is_cut = input->columns >> IN_SKIPPED & 1;
  s->ends = !s->is_cut || s->bases.size - s->own.to < flank;
  if (!column_number(input, IN_OFFSET, &s->origin.offset) ||
      !column_number(input, IN_SKIPPED, &s->skipped)) {
    return reject_row(input, 0, "cover_offset and cover_skipped must be whole numbers", error);
  }
  return SQLITE_ROW;
}
