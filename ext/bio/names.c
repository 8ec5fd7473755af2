/*
**   region_chrom('22:101-200')         22
**   region_offset('22:101-200', 100)   100, the bases before the sequence
**   genotype_alleles('0|1')            [0,1]
*/
#include "bio/functions.h"

static Field field_argument(sqlite3_context *context, sqlite3_value *value) {
  uint8_t *text = (uint8_t *)text_argument(context, value);
  return (Field){text, sqlite3_value_bytes(value)};
}

/* If the id ends with :START-STOP, cuts that off. */
static bool take_region(Field *id, Pos *start, Pos *stop) {
  Pos colon = id->size - 1;
  while (colon > 0 && id->at[colon] != ':') colon--;
  if (colon <= 0) return false;
  Field last = field_from(*id, colon + 1);
  const Field first = field_take(&last, '-');
  if (!field_number(first, start) || !field_number(last, stop) || *stop < *start) return false;
  id->size = colon;
  return true;
}

void sql_region_chrom(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  Field id = field_argument(context, argv[0]);
  Pos start, stop;
  if (!id.at) return;
  take_region(&id, &start, &stop);
  result_field(context, id);
}

/* samtools counts START from 1, and bedtools from 0. The length tells them apart. */
void sql_region_offset(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  Field id = field_argument(context, argv[0]);
  Pos start, stop, offset = 0;
  if (!id.at || sqlite3_value_type(argv[1]) == SQLITE_NULL) return;
  if (take_region(&id, &start, &stop)) {
    offset = stop - start == sqlite3_value_int64(argv[1]) ? start : max_pos(start - 1, 0);
  }
  sqlite3_result_int64(context, offset);
}

static bool joins_alleles(uint8_t byte) { return byte == '/' || byte == '|'; }

/* From VCF 4.4 on, the first allele may have a separator before it too. */
static bool write_alleles(Field genotype, sqlite3_str *json) {
  const char *before = "[";
  for (Pos x = genotype.size > 0 && joins_alleles(*genotype.at); x <= genotype.size; before = ",") {
    Field allele = {genotype.at + x, 0};
    while (x < genotype.size && !joins_alleles(genotype.at[x])) x++, allele.size++;
    Pos number = 0;
    if (!field_is(allele, ".") && !field_number(allele, &number)) return false;
    if (*allele.at == '.') sqlite3_str_appendf(json, "%snull", before);
    if (*allele.at != '.') sqlite3_str_appendf(json, "%s%lld", before, (long long)number);
    x++;
  }
  sqlite3_str_appendall(json, "]");
  return true;
}

void sql_genotype_alleles(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const Field genotype = field_argument(context, argv[0]);
  if (!genotype.at) return;
  sqlite3_str *json = sqlite3_str_new(sqlite3_context_db_handle(context));
  const bool is_valid = write_alleles(genotype, json);
  int rc = sqlite3_str_errcode(json);
  char *text = sqlite3_str_finish(json), *error = NULL;
  if (!is_valid)
    rc = fail(&error, SQLITE_ERROR, "'%.*s' is not a genotype, such as 0|1", SHOW(genotype));
  if (rc == SQLITE_OK) sqlite3_result_text(context, text, -1, SQLITE_TRANSIENT);
  if (rc != SQLITE_OK) report_to_context(context, "genotype_alleles", rc, error);
  sqlite3_free(text);
}
