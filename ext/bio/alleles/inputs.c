/*
** Checks the rows of the inputs.
*/
#include "bio/alleles/inputs.h"
#include "bio/input/bases.h"
#include "bio/input/encoding.h"
#include "bio/input/motifs.h"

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
    Field motifs = {NULL, 0};
    for (int k = IN_MOTIFS; k <= IN_LAST_MOTIFS && !motifs.at; k++) motifs = column_field(input, k);
    if (!write_motifs(motifs, &input->bases)) return SQLITE_NOMEM;
    const Pos doubt = input_cell(input, IN_DOUBT, true).number;
    if (doubt == MAY_COUNT_FROM_1 || doubt == MAY_START_ELSEWHERE) region.doubt = (Doubt)doubt;
    region.name = (char *)catalog_keep(catalog, column_field(input, IN_NAME)).at;
    if (input->bases.count > 0)
      region.motifs = (char *)catalog_keep(catalog, bytes_field(&input->bases)).at;
    Chromosome *chromosome = catalog_enter(catalog, id);
    if (chromosome) (void)LIST_PUSH(chromosome->regions, region, input->watch);
  }
  return rc == SQLITE_DONE ? SQLITE_OK : rc;
}

/* A table with no column for the number of an ALT may list them all in one row, as a file does. */
static const char *add_calls(const Input *input, Catalog *catalog, Field chrom) {
  CallRow row = {{NOWHERE, 1, field_trim(column_field(input, IN_REF)),
                  .info = column_field(input, IN_INFO), .extra = column_field(input, IN_EXTRA)},
                 input->row,
                 field_trim(column_field(input, IN_FILTER)),
                 field_trim(column_field(input, IN_GT)),
                 {NULL, 0}};
  if (!field_has(row.genotype, '/')) row.phase_set = column_field(input, IN_PS);
  Variant *v = &row.variant;
  Field alts = column_field(input, IN_ALT);
  const char *fault = NULL;
  if (chrom.size == 0) return "chrom is empty";
  if (!alts.at) return "alt is NULL";
  if (!column_number(input, IN_POS, &v->pos) || v->pos < 0) return "pos must be a whole number";
  if (!column_number(input, IN_LINE, &row.line) || !column_number(input, IN_ALLELE, &v->allele))
    return "line and allele must be whole numbers";
  for (Field names = extra_value(v->extra, "contigs"); names.at;) {
    Chromosome *contig = catalog_enter(catalog, field_take(&names, ','));
    if (contig) contig->is_contig = true;
  }
  for (const bool is_blank = field_trim(alts).size == 0; alts.at && !fault; v->allele++) {
    v->alt = field_trim(field_take(&alts, ','));
    fault = !is_blank && v->alt.size == 0 ? "an ALT allele is empty"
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
  const bool has_allele = input->columns >> IN_ALLELE & 1;
  const Call *twice = has_allele ? NULL : catalog_find_twice(catalog);
  catalog->lines_are_records = input->columns >> IN_LINE & 1 || !has_allele;
  if (!twice) return SQLITE_OK;
  return fail(
      error, SQLITE_ERROR,
      "%s has two rows at %lld with one REF and one genotype; to say which ALT each is, give "
      "it the column allele",
      input->name, (long long)twice->span.from + 1);
}

/* Adds a column in upper case and without blanks. False if it has a character beyond ASCII. */
static bool copy_column(Input *input, int column) {
  Field rest = column_field(input, column);
  Bytes *bases = &input->bases;
  if (!bytes_reserve(bases, bases->count + rest.size)) watch_run_out(input->watch);
  if (watch_spend(input->watch, rest.size / 4)) return false;
  uint8_t *to = bases->at + bases->count;
  while (rest.size > 0 && (rest = copy_letters(rest, &to)).size > 0 && *rest.at < 0x80) {
    *to++ = *rest.at;
    rest = field_from(rest, 1);
  }
  bases->count = to - bases->at;
  return rest.size == 0;
}

/* A reader's sequence is used where it lies. */
static bool read_bases_of_row(Input *input, Sequence *s) {
  if (input->is_file) {
    s->own.to = s->bases.size;
    return true;
  }
  input->bases.count = 0;
  if (!copy_column(input, IN_BEFORE)) return false;
  s->own.from = input->bases.count;
  if (!copy_column(input, IN_SEQ)) return false;
  s->own.to = input->bases.count;
  if (!copy_column(input, IN_AFTER)) return false;
  s->bases = bytes_field(&input->bases);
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
