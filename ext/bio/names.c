/*
**   region_chrom('22:101-200')         22
**   region_offset('22:101-200', 100)   100, the bases before the sequence
**   genotype_alleles('0|1')            [0,1]
*/
#include "bio/functions.h"
#include "bio/input/notations.h"

void sql_region_chrom(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const Field id = field_argument(context, argv[0]);
  if (id.at) result_field(context, origin_of(id, 0).chrom);
}

void sql_region_offset(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const Field id = field_argument(context, argv[0]);
  if (!id.at || sqlite3_value_type(argv[1]) == SQLITE_NULL) return;
  sqlite3_result_int64(context, origin_of(id, sqlite3_value_int64(argv[1])).offset);
}

static bool write_alleles(Field genotype, sqlite3_str *json) {
  for (const char *before = "["; genotype.at; before = ",") {
    Pos number;
    if (!take_allele(&genotype, &number)) return false;
    if (number == NOWHERE) sqlite3_str_appendf(json, "%snull", before);
    if (number != NOWHERE) sqlite3_str_appendf(json, "%s%lld", before, (long long)number);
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
