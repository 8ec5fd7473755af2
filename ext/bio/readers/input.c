/*
** Finds what an input is and which columns it has, and steps through it.
*/
#include "bio/readers/input.h"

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
     7,
     {"id", "start", "stop", "name", "strand", "cover_doubt", "locus_motifs", "motifs", "motif"},
     {REGION_ID, REGION_START, REGION_STOP, REGION_NAME, REGION_STRAND, REGION_DOUBT,
      REGION_MOTIFS}},
    {variant_format,
     "read_variants",
     4,
     11,
     {"chrom", "pos", "ref", "alt", "line", "allele", "filter", "genotype", "info", "phase_set",
      "cover_extra"},
     {VARIANT_CHROM, VARIANT_POS, VARIANT_REF, VARIANT_ALT, VARIANT_LINE, VARIANT_ALLELE,
      VARIANT_FILTER, VARIANT_GENOTYPE, VARIANT_INFO, VARIANT_PHASE_SET, VARIANT_EXTRA}},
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
  bytes_free(&input->bases);
}

int step_input(Input *input, char **error) {
  if (watch_spend(input->watch, 256)) return watch_outcome(input->watch, SQLITE_OK);
  input->row++;
  if (input->is_file) return reading_step(&input->reading, error);
  Stepping stepping = {input->name, *input->innermost};
  *input->innermost = &stepping;
  const int rc = sqlite3_step(input->statement);
  *input->innermost = stepping.outer;
  return rc == SQLITE_ROW || rc == SQLITE_DONE ? rc : input_failed(input, rc, error);
}

Cell input_cell(const Input *input, int column, bool wants_number) {
  if (!(input->columns >> column & 1)) return (Cell){0};
  if (input->is_file)
    return input->reading.format->cell(&input->reading, shapes[input->kind].cells[column]);
  sqlite3_stmt *row = input->statement;
  const int type = sqlite3_column_type(row, column);
  if (type == SQLITE_NULL) return (Cell){0};
  if (type == SQLITE_INTEGER && wants_number) return number_cell(sqlite3_column_int64(row, column));
  uint8_t *text = (uint8_t *)sqlite3_column_text(row, column);
  if (!text) watch_run_out(input->watch);
  return text_cell((Field){text, text ? (Pos)strlen((char *)text) : 0});
}
