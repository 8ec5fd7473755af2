/*
** read_variants(path [, sample]): a row for each ALT allele of a VCF file, or of a table with the
** columns chrom, pos, ref and alt. A VCF file is such a table, with a title of ## lines.
*/
#include "bio/input/bases.h"
#include "bio/readers/reader.h"

/* In the file. */
enum { CHROM, POS, REF, ALT, REQUIRED, ID = REQUIRED, FILTER, FORMAT, GENOTYPE, INFO, PHASE_SET };

/* In SQL. */
enum {
  VARIANT_LINE,
  VARIANT_CHROM,
  VARIANT_POS,
  VARIANT_ID,
  VARIANT_REF,
  VARIANT_ALT,
  VARIANT_FILTER,
  VARIANT_ALLELE,
  VARIANT_GENOTYPE,
  VARIANT_I,
  VARIANT_J,
  VARIANT_W,
  VARIANT_COLUMNS,
  VARIANT_INFO = VARIANT_COLUMNS,
  VARIANT_PHASE_SET
};

typedef struct {
  bool is_vcf;
  Pos sample; /* its place, or ABSENT */
  Pos line, pos;
  Field later; /* the alleles after this one; absent if there are none */
  Pos allele;
  Field alt;
  Pos i, j; /* the edit, */
  Field w;  /* unless this is absent */
} Variants;

static bool find_sample(Variants *v, const Row *header, File *file, Field wanted) {
  const Pos first = header->place[FORMAT] == ABSENT ? header->filled : header->place[FORMAT] + 1;
  for (v->sample = first; v->sample < header->filled; v->sample++) {
    const Field name = row_field(header, v->sample);
    if (!wanted.at ||
        (name.at && name.size == wanted.size && memcmp(name.at, wanted.at, (size_t)name.size) == 0))
      return true;
  }
  v->sample = ABSENT;
  if (!wanted.at) return true;
  if (first >= header->filled)
    return file_fail(file, "there is no sample '%.*s', nor any other", SHOW(wanted));
  return file_fail(file, "there is no sample '%.*s'; the first of %lld is '%.*s'", SHOW(wanted),
                   (long long)(header->filled - first), SHOW(row_field(header, first)));
}

static bool variants_start(Reading *reading) {
  static const char *const names[] = {"chrom",  "pos",      "ref",  "alt",       "id", "filter",
                                      "format", "genotype", "info", "phase_set", NULL};
  Variants *v = reading->state;
  Row *header = &reading->row;
  if (!file_next_line(reading->file) ||
      !table_start(header, reading->file, names, REQUIRED,
                   "VCF, or a table with the columns chrom, pos, ref and alt")) {
    return false;
  }
  v->is_vcf = header->is_literal && field_is(row_field(header, 7), "info");
  if (v->is_vcf) header->width = header->filled;
  return find_sample(v, header, reading->file, reading->sample);
}

/* FORMAT has a key for each part of a sample's field, which may stop early. */
static Field sample_value(const Variants *v, const Row *row, const char *key) {
  Field keys = row_named(row, FORMAT), values = row_field(row, v->sample);
  while (keys.at && values.at) {
    const Field value = field_take(&values, ':');
    if (field_is(field_take(&keys, ':'), key)) return value;
  }
  return (Field){NULL, 0};
}

static Field genotype_of(const Variants *v, const Row *row) {
  const Field genotype = sample_value(v, row, "GT");
  return genotype.at ? genotype : row_named(row, GENOTYPE);
}

/* From VCF 4.4 on, PSL may stand in place of PS. */
static Field phase_set_of(const Variants *v, const Row *row) {
  Field set = sample_value(v, row, "PS");
  if (set.size == 0 || field_is(set, ".")) {
    const Field list = sample_value(v, row, "PSL");
    set = list.at ? list : set;
  }
  return set.at ? set : row_named(row, PHASE_SET);
}

static void result_unless_empty(sqlite3_context *context, Field field) {
  if (field.size > 0) result_field(context, field);
}

static bool read_variant(Variants *v, Row *row, File *file) {
  if (!table_next(row, file)) return false;
  const Field id = row_named(row, ID), ref = row_named(row, REF);
  if (id.size > 0 && !field_is(id, ".")) file->id = id;
  if (v->is_vcf && row->filled < row->width) {
    return file_fail(file, "the row has %lld fields, and the header has %lld",
                     (long long)row->filled, (long long)row->width);
  }
  if (row_named(row, CHROM).size == 0) return file_fail(file, "CHROM is empty");
  if (!field_number(row_named(row, POS), &v->pos)) {
    return file_fail(file, "POS must be a whole number in plain digits, not '%.*s'",
                     SHOW(row_named(row, POS)));
  }
  if (ref.size == 0 || !accept_bases(ref)) {
    return file_fail(file, "REF must be bases, not '%.*s'%s", SHOW(ref),
                     field_is(ref, "-") ? "; an insertion needs the base before it" : "");
  }
  v->line = file->number;
  v->later = row_named(row, ALT);
  if (v->later.size > 1 && *v->later.at == '"') { /* as a spreadsheet saves a list */
    v->later = (Field){v->later.at + 1, v->later.size - 2};
  }
  v->allele = 0;
  return true;
}

/* Drops what REF and ALT share, from the right first: TCACA to TCA deletes the first CA. */
static void find_edit(Variants *v, Field ref) {
  v->w = field_is(v->alt, "-") ? (Field){v->alt.at, 0} : v->alt;
  const bool is_bases = accept_bases(v->w);
  while (min_pos(ref.size, v->w.size) > 0 && ref.at[ref.size - 1] == v->w.at[v->w.size - 1]) {
    ref.size--, v->w.size--;
  }
  Pos shared = 0;
  while (shared < min_pos(ref.size, v->w.size) && ref.at[shared] == v->w.at[shared]) shared++;
  v->i = v->pos + shared;
  v->j = v->pos + ref.size - 1;
  v->w = is_bases && v->i > 0 ? field_from(v->w, shared) : (Field){NULL, 0};
}

static bool variants_step(Reading *reading) {
  Variants *v = reading->state;
  if (!v->later.at && !read_variant(v, &reading->row, reading->file)) return false;
  v->alt = field_trim(field_take(&v->later, ','));
  v->allele++;
  if (v->alt.size == 0 && (v->is_vcf || v->allele > 1 || v->later.at)) {
    return file_fail(reading->file, "an ALT allele is empty");
  }
  find_edit(v, row_named(&reading->row, REF));
  return true;
}

static void variants_column(const Reading *reading, int column, sqlite3_context *context) {
  const Variants *v = reading->state;
  const Row *row = &reading->row;
  const Pos numbers[VARIANT_COLUMNS] = {[VARIANT_LINE] = v->line,
                                        [VARIANT_POS] = v->pos,
                                        [VARIANT_ALLELE] = v->allele,
                                        [VARIANT_I] = v->i,
                                        [VARIANT_J] = v->j};
  switch (column) {
  case VARIANT_CHROM:
    result_field(context, row_named(row, CHROM));
    break;
  case VARIANT_ID:
    result_field(context, row_named(row, ID));
    break;
  case VARIANT_REF:
    result_field(context, row_named(row, REF));
    break;
  case VARIANT_FILTER:
    result_field(context, row_named(row, FILTER));
    break;
  case VARIANT_ALT:
    result_field(context, v->alt);
    break;
  case VARIANT_W:
    result_field(context, v->w);
    break;
  case VARIANT_GENOTYPE:
    result_unless_empty(context, genotype_of(v, row));
    break;
  case VARIANT_INFO:
    result_unless_empty(context, row_named(row, INFO));
    break;
  case VARIANT_PHASE_SET:
    result_unless_empty(context, phase_set_of(v, row));
    break;
  default:
    if (column < VARIANT_I || v->w.at) sqlite3_result_int64(context, numbers[column]);
  }
}

const Format *variant_format(void) {
  static const Format format = {
      .columns = "line INTEGER, chrom TEXT, pos INTEGER, id TEXT, ref TEXT, alt TEXT, filter TEXT, "
                 "allele INTEGER, genotype TEXT, i INTEGER, j INTEGER, w TEXT",
      .column_count = VARIANT_COLUMNS,
      .takes_sample = true,
      .hidden = ", info TEXT HIDDEN, phase_set TEXT HIDDEN",
      .state_size = sizeof(Variants),
      .start = variants_start,
      .step = variants_step,
      .column = variants_column,
  };
  return &format;
}
