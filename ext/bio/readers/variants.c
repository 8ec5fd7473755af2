/*
** read_variants(path [, sample]): a row for each ALT allele of a VCF file, or of a table with the
** columns chrom, pos, ref and alt. A VCF file is such a table, with a title of ## lines.
**
** The hidden column cover_extra has the rest of what read_alleles needs: some of the sample's
** fields, what the other samples show, TRGT's version, and on the first row the header's contigs.
**
**   FT=LowGQ DP=0 AL=30,36 RL=30 trgtVersion=0.9.0 contigs=chr1,chr2
*/
#include "bio/input/bases.h"
#include "bio/input/callers.h"
#include "bio/input/notations.h"
#include "bio/readers/reading.h"

/* In the file. */
enum {
  CHROM,
  POS,
  REF,
  ALT,
  REQUIRED,
  ID = REQUIRED,
  FILTER,
  FORMAT,
  GENOTYPE,
  INFO,
  PHASE_SET,
  EXTRA
};
enum { FIXED_FIELDS = 8 };

typedef struct {
  bool is_vcf;
  Pos sample; /* its place, or ABSENT */
  Pos line, pos;
  bool has_ref; /* whether it is bases. In a VCF, a record that is not fit to use is still a row */
  Field later;  /* the alleles after this one; absent if there are none */
  Pos allele;
  Field alt;
  Pos i, j;               /* the edit, */
  Field w;                /* unless this is absent */
  Bytes version, contigs; /* as cover_extra has them */
  char cohort[32];        /* likewise, what the samples show of this record */
  Bytes extra;            /* room for that */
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

static bool holds_variant(const Row *row) {
  const Field pos = row_named(row, POS), ref = row_named(row, REF);
  return row_named(row, ALT).size > 0 && ref.size > 0 &&
         (looks_like_number(pos) || (ref.size == 1 && complement(*ref.at)));
}

static bool note_header_line(Variants *v, Field line) {
  static const char contig[] = "##contig=<", version[] = "##trgtVersion=";
  static uint8_t comma[] = ",", key[] = " contigs=";
  if (field_starts(line, version)) {
    v->version.count = 0; /* trgt merge adds its own line, and pads the records to suit it */
    *++line.at = ' ';     /* in place of the second # */
    return bytes_append(&v->version, (Field){line.at, line.size - 1});
  }
  if (!field_starts(line, contig)) return true;
  Field entries = field_from(line, sizeof contig - 1);
  const Field id = keyed_value(field_take(&entries, '>'), ',', "ID");
  const Field before = v->contigs.count > 0 ? (Field){comma, 1} : (Field){key, sizeof key - 1};
  return bytes_append(&v->contigs, before) && bytes_append(&v->contigs, id);
}

static bool variants_start(Reading *reading) {
  static const char *const names[] = {"chrom", "pos",       "ref",         "alt",
                                      "id",    "filter",    "format",      "genotype",
                                      "info",  "phase_set", "cover_extra", NULL};
  static const Layout layout = {names, REQUIRED, holds_variant,
                                "VCF, or a table with the columns chrom, pos, ref and alt"};
  Variants *v = reading->state;
  Row *header = &reading->row;
  File *file = reading->file;
  if (!file_next_line(file)) return false;
  const Pos first = file->number;
  for (Field line; field_starts(line = field_trim(bytes_field(&file->line)), "##");) {
    if (!note_header_line(v, line)) return file_fail_memory(file);
    if (file_next_line(file)) continue;
    file->number = first;
    return file_fail(file, "this is not %s", layout.expected);
  }
  if (!table_start(header, file, &layout)) return false;
  v->is_vcf = header->is_literal && field_is(row_field(header, FIXED_FIELDS - 1), "info");
  if (v->is_vcf) header->width = header->filled;
  return find_sample(v, header, file, reading->sample);
}

/* VCF has no quotes, but a spreadsheet puts them around a field that holds a comma. */
static Field unquoted(Field field) {
  const bool is_quoted = field.size > 1 && *field.at == '"' && field.at[field.size - 1] == '"';
  return is_quoted ? (Field){field.at + 1, field.size - 2} : field;
}

/* FORMAT has a key for each part of a sample's field, which may stop early. */
static Field sample_value(const Row *row, Pos sample, const char *key) {
  Field keys = row_named(row, FORMAT), values = unquoted(row_field(row, sample));
  while (keys.at && values.at) {
    const Field value = field_take(&values, ':');
    if (field_is(field_take(&keys, ':'), key)) return value;
  }
  return (Field){NULL, 0};
}

static Field genotype_of(const Variants *v, const Row *row) {
  const Field genotype = sample_value(row, v->sample, "GT");
  return genotype.at ? genotype : row_named(row, GENOTYPE);
}

/* From VCF 4.4 on, PSL may stand in place of PS. */
static Field phase_set_of(const Variants *v, const Row *row) {
  Field set = sample_value(row, v->sample, "PS");
  if (set.size == 0 || field_is(set, ".")) {
    const Field list = sample_value(row, v->sample, "PSL");
    set = list.at ? list : set;
  }
  return set.at ? set : row_named(row, PHASE_SET);
}

/* The place of the first sample with an allele of this number or more; or ABSENT. */
static Pos first_to_carry(const Row *row, Pos least) {
  for (Pos sample = row->place[FORMAT] + 1, allele; sample < row->count; sample++) {
    for (Field rest = sample_value(row, sample, "GT"); rest.at && take_allele(&rest, &allele);) {
      if (allele >= least) return sample;
    }
  }
  return ABSENT;
}

/* Whether one is a dot, or only padding. */
static bool has_bare_alt(Field alts) {
  while (alts.at) {
    if (field_take(&alts, ',').size == 1) return true;
  }
  return false;
}

/*
** Any sample's AL gives the size of TRGT's locus. A 0/0 beside an ALT may be what splitting left of
** another ALT, so it is heard only where a version does not tell: every TRGT pads an empty allele.
** Straglr writes its sizes in INFO, and bcftools merge keeps those of the first sample with any.
*/
static void ask_cohort(Variants *v, const Row *row) {
  const Variant record = {v->pos, 1, row_named(row, REF), v->later,
                          .info = unquoted(row_named(row, INFO))};
  if (keyed_value(row_named(row, FORMAT), ':', "AL").at && info_value(record.info, "TRID").at) {
    Pos witness = field_is(record.alt, ".") ? ABSENT : first_to_carry(row, 1);
    if (witness == ABSENT && (has_bare_alt(record.alt) || v->version.count == 0))
      witness = first_to_carry(row, 0);
    const Pos size = size_by_lengths(&record, sample_value(row, witness, "GT"),
                                     sample_value(row, witness, "AL"));
    if (size != NOWHERE) sqlite3_snprintf(sizeof v->cohort, v->cohort, " RL=%lld", (long long)size);
  } else if (field_has(record.alt, '<') && is_from_straglr(record.info)) {
    const Pos first = first_to_carry(row, 1);
    if (first != ABSENT && first < v->sample)
      sqlite3_snprintf(sizeof v->cohort, v->cohort, " borrowed");
  }
}

static bool is_extra(Field key) {
  return field_is(key, "FT") || field_is(key, "DP") || field_is(key, "MIN_DP") ||
         field_is(key, "LEN") || field_is(key, "AL") || field_is(key, "GB") ||
         field_is(key, "REPCN");
}

/* A table may have the column itself. */
static Field extra_of(const Variants *v, const Row *row) {
  Field keys = row_named(row, FORMAT), values = unquoted(row_field(row, v->sample));
  uint8_t *to = v->extra.at;
  if (row_named(row, EXTRA).at) return row_named(row, EXTRA);
  while (keys.at && values.at) {
    const Field key = field_take(&keys, ':'), value = field_take(&values, ':');
    if (!is_extra(key)) continue;
    *to++ = ' ';
    *(to = append_bytes(to, key.at, key.size)) = '=';
    to = append_bytes(to + 1, value.at, value.size);
  }
  for (const char *at = v->cohort; *at; at++) *to++ = (uint8_t)*at;
  to = append_bytes(to, v->version.at, v->version.count);
  to = append_bytes(to, v->contigs.at, v->contigs.count);
  return field_trim((Field){v->extra.at, to - v->extra.at});
}

static bool read_variant(Variants *v, Row *row, File *file) {
  if (!table_next(row, file)) return false;
  const Field id = row_named(row, ID), ref = row_named(row, REF);
  if (id.size > 0 && !field_is(id, ".")) file->id = id;
  /* From VCF 4.5 on, a sample's field may be empty. Straglr may leave FORMAT so too. */
  if (v->is_vcf && (row->count < row->width || row->filled < FIXED_FIELDS)) {
    return file_fail(file, "the row has %lld fields, and the header has %lld",
                     (long long)row->filled, (long long)row->width);
  }
  if (row_named(row, CHROM).size == 0) return file_fail(file, "CHROM is empty");
  if (!field_number(row_named(row, POS), &v->pos)) {
    return file_fail(file, "POS must be a whole number in plain digits, not '%.*s'",
                     SHOW(row_named(row, POS)));
  }
  v->has_ref = ref.size > 0 && accept_bases(ref);
  if (!v->has_ref && !v->is_vcf) {
    return file_fail(file, "REF must be bases, not '%.*s'%s", SHOW(ref),
                     field_is(ref, "-") ? "; an insertion needs the base before it" : "");
  }
  v->line = file->number;
  v->later = unquoted(row_named(row, ALT));
  v->allele = 0;
  *v->cohort = 0;
  if (row_named(row, INFO).size > 1) ask_cohort(v, row);
  const Pos extra =
      row_named(row, FORMAT).size + row_field(row, v->sample).size + 2 + (Pos)sizeof v->cohort;
  return bytes_reserve(&v->extra, extra + v->version.count + v->contigs.count) ||
         file_fail_memory(file);
}

/* Drops what REF and ALT share, from the right first: TCACA to TCA deletes the first CA. */
static void find_edit(Variants *v, Field ref) {
  v->w = field_is(v->alt, "-") ? (Field){v->alt.at, 0} : v->alt;
  const bool is_bases = accept_bases(v->w) && v->has_ref;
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
  static uint8_t dot[] = ".";
  Variants *v = reading->state;
  if (v->allele > 0) v->contigs.count = 0;
  if (!v->later.at && !read_variant(v, &reading->row, reading->file)) return false;
  v->alt = field_trim(field_take(&v->later, ','));
  v->allele++;
  if (v->alt.size == 0 && v->is_vcf) v->alt = (Field){dot, 1}; /* as Straglr means it */
  if (v->alt.size == 0 && (v->allele > 1 || v->later.at))
    return file_fail(reading->file, "an ALT allele is empty");
  find_edit(v, row_named(&reading->row, REF));
  return true;
}

static Cell variants_cell(const Reading *reading, int column) {
  const Variants *v = reading->state;
  const Row *row = &reading->row;
  switch (column) {
  case VARIANT_LINE:
    return number_cell(v->line);
  case VARIANT_CHROM:
    return text_cell(row_named(row, CHROM));
  case VARIANT_POS:
    return number_cell(v->pos);
  case VARIANT_ID:
    return text_cell(row_named(row, ID));
  case VARIANT_REF:
    return text_cell(row_named(row, REF));
  case VARIANT_ALT:
    return text_cell(v->alt);
  case VARIANT_FILTER:
    return text_cell(unquoted(row_named(row, FILTER)));
  case VARIANT_ALLELE:
    return number_cell(v->allele);
  case VARIANT_GENOTYPE:
    return filled_cell(genotype_of(v, row));
  case VARIANT_W:
    return text_cell(v->w);
  case VARIANT_INFO:
    return filled_cell(unquoted(row_named(row, INFO)));
  case VARIANT_PHASE_SET:
    return filled_cell(phase_set_of(v, row));
  case VARIANT_EXTRA:
    return filled_cell(extra_of(v, row));
  default:
    return v->w.at ? number_cell(column == VARIANT_I ? v->i : v->j) : (Cell){0};
  }
}

static void variants_finish(Reading *reading) {
  Variants *v = reading->state;
  bytes_free(&v->version);
  bytes_free(&v->contigs);
  bytes_free(&v->extra);
}

const Format *variant_format(void) {
  static const Format format = {
      .columns = "line INTEGER, chrom TEXT, pos INTEGER, id TEXT, ref TEXT, alt TEXT, filter TEXT, "
                 "allele INTEGER, genotype TEXT, i INTEGER, j INTEGER, w TEXT",
      .column_count = VARIANT_INFO,
      .takes_sample = true,
      .hidden = ", info TEXT HIDDEN, phase_set TEXT HIDDEN, cover_extra TEXT HIDDEN",
      .state_size = sizeof(Variants),
      .start = variants_start,
      .step = variants_step,
      .cell = variants_cell,
      .finish = variants_finish,
  };
  return &format;
}
