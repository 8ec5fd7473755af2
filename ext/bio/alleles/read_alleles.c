/*
** The virtual table. It opens files and runs statements, so no view or trigger that is stored in a
** database may use it.
**
** The hidden columns from cover_flank on serve the recipes, which cut the loci out in one step and
** apply the calls in another. With `WHERE cover_flank = 100`, each locus comes with its place and
** that many bases on each side; and a table with those columns may stand for the sequences.
*/
#include "bio/alleles/read_alleles.h"
#include "bio/alleles/flags.h"
#include "bio/alleles/inputs.h"
#include "bio/readers/reader.h"
#include "sqlite/plan.h"

static const char allele_schema[] =
    "CREATE TABLE x(locus INTEGER, name TEXT, chrom TEXT, start INTEGER, stop INTEGER, strand TEXT,"
    " haplotype TEXT, seq TEXT, flags TEXT, cover_sequences HIDDEN, cover_regions HIDDEN,"
    " cover_variants HIDDEN, cover_sample HIDDEN, partial TEXT HIDDEN, cover_flank HIDDEN,"
    " cover_id HIDDEN, cover_offset HIDDEN, cover_before HIDDEN, cover_after HIDDEN)";

enum {
  ALLELE_LOCUS,
  ALLELE_NAME,
  ALLELE_CHROM,
  ALLELE_START,
  ALLELE_STOP,
  ALLELE_STRAND,
  ALLELE_HAPLOTYPE,
  ALLELE_SEQ,
  ALLELE_FLAGS,
  ALLELE_ARGUMENTS, /* the three inputs, and the sample */
  ALLELE_PARTIAL = ALLELE_ARGUMENTS + INPUTS + 1,
  ALLELE_FLANK,
  ALLELE_ID,
  ALLELE_OFFSET,
  ALLELE_BEFORE,
  ALLELE_AFTER
};

enum { SAMPLE = INPUTS, FLANK, ALLELE_GIVENS };

typedef struct {
  sqlite3_vtab base;
  sqlite3 *db;
  const Stepping *innermost;
} AlleleTable;

typedef struct {
  sqlite3_vtab_cursor base;
  sqlite3_value *given[ALLELE_GIVENS]; /* copies; or NULL */
  Pos flank;
  Input inputs[INPUTS];
  Watch watch;
  Walk walk;
  sqlite3_int64 row; /* the number of the current one, from 1; 0 when there is none */
} AlleleCursor;

static int alleles_connect(sqlite3 *db, void *aux, int argc, const char *const *argv,
                           sqlite3_vtab **out, char **error) {
  (void)aux, (void)argc, (void)argv, (void)error;
  const int rc = sqlite3_declare_vtab(db, allele_schema);
  AlleleTable *table = rc == SQLITE_OK ? allocate_zeros(sizeof *table) : NULL;
  if (!table) return rc == SQLITE_OK ? SQLITE_NOMEM : rc;
  table->db = db;
  *out = &table->base;
  return sqlite3_vtab_config(db, SQLITE_VTAB_DIRECTONLY);
}

static int alleles_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  (void)base;
  const int rc = plan_reading(info, ALLELE_ARGUMENTS, INPUTS + 1);
  const int flank = find_equality(info, ALLELE_FLANK);
  if (rc == SQLITE_OK && flank >= 0 && info->idxNum & GIVEN_SUBJECT)
    info->aConstraintUsage[flank].argvIndex = argument_count(info->idxNum) + 1;
  return rc;
}

static int alleles_open(sqlite3_vtab *base, sqlite3_vtab_cursor **out) {
  AlleleCursor *cursor = allocate_zeros(sizeof *cursor);
  if (!cursor) return SQLITE_NOMEM;
  cursor->watch = watch_of(((AlleleTable *)base)->db);
  *out = &cursor->base;
  return SQLITE_OK;
}

static void alleles_finish(AlleleCursor *cursor) {
  walk_free(&cursor->walk);
  for (int i = 0; i < INPUTS; i++) input_close(&cursor->inputs[i]);
  for (int i = 0; i < ALLELE_GIVENS; i++) {
    sqlite3_value_free(cursor->given[i]);
    cursor->given[i] = NULL;
  }
  cursor->row = cursor->flank = 0;
}

static int alleles_close(sqlite3_vtab_cursor *base) {
  alleles_finish((AlleleCursor *)base);
  watch_close(&((AlleleCursor *)base)->watch);
  sqlite3_free(base);
  return SQLITE_OK;
}

static int alleles_report(AlleleCursor *cursor, int rc, char *error) {
  return report_to_table(cursor->base.pVtab, "read_alleles", watch_outcome(&cursor->watch, rc),
                         error);
}

static int alleles_next(sqlite3_vtab_cursor *base) {
  AlleleCursor *cursor = (AlleleCursor *)base;
  Walk *walk = &cursor->walk;
  const sqlite3_int64 row = cursor->row;
  cursor->row = 0;
  while (!walk_next(walk)) {
    Sequence sequence;
    char *error = NULL;
    if (walk->kind == UNPLACED_ROW || watch_stopped(&cursor->watch))
      return alleles_report(cursor, SQLITE_OK, NULL);
    const int rc = next_sequence(&cursor->inputs[SEQUENCES], cursor->flank, &sequence, &error);
    if (rc != SQLITE_ROW && rc != SQLITE_DONE) return alleles_report(cursor, rc, error);
    if (rc == SQLITE_ROW) walk_sequence(walk, &sequence);
    if (rc == SQLITE_DONE) walk_unplaced(walk);
  }
  cursor->row = row + 1;
  return SQLITE_OK;
}

static int reject_arguments(const char *cause, char **error) {
  return fail(error, SQLITE_ERROR,
              "%s; usage: read_alleles(sequences [, regions [, variants [, sample]]])", cause);
}

/* Every input is found before any is read. */
static int open_inputs(AlleleCursor *cursor, char **error) {
  AlleleTable *table = (AlleleTable *)cursor->base.pVtab;
  const char *texts[FLANK] = {0};
  for (int i = 0; i < FLANK; i++) {
    if (!cursor->given[i]) continue;
    if (!(texts[i] = (const char *)sqlite3_value_text(cursor->given[i]))) return SQLITE_NOMEM;
    if (strlen(texts[i]) != (size_t)sqlite3_value_bytes(cursor->given[i]))
      return reject_arguments("an argument holds a NUL", error);
  }
  if (texts[SAMPLE] && !(texts[VARIANTS] && *texts[VARIANTS]))
    return reject_arguments("a sample needs variants", error);
  int rc = SQLITE_OK;
  for (InputKind kind = 0; kind < INPUTS && rc == SQLITE_OK; kind++) {
    Input *input = &cursor->inputs[kind];
    *input = (Input){table->db, &table->innermost, &cursor->watch, .name = texts[kind]};
    if (kind == SEQUENCES || (input->name && *input->name))
      rc = input_open(input, kind, kind == VARIANTS ? texts[SAMPLE] : NULL, error);
  }
  return rc;
}

static int load_catalog(AlleleCursor *cursor, char **error) {
  Walk *walk = &cursor->walk;
  Input *regions = &cursor->inputs[REGIONS], *variants = &cursor->inputs[VARIANTS];
  walk->catalog.watch = &cursor->watch;
  walk->locus.limit = sqlite3_limit(regions->db, SQLITE_LIMIT_LENGTH, -1);
  walk->has_regions = regions->columns;
  walk->kind = NO_ROW_YET;
  int rc = regions->columns ? load_regions(regions, &walk->catalog, error) : SQLITE_OK;
  if (rc == SQLITE_OK && variants->columns) rc = load_calls(variants, &walk->catalog, error);
  if (rc == SQLITE_OK) catalog_sort(&walk->catalog);
  return rc;
}

static int alleles_filter(sqlite3_vtab_cursor *base, int idx_num, const char *idx_str, int argc,
                          sqlite3_value **argv) {
  (void)idx_str;
  AlleleCursor *cursor = (AlleleCursor *)base;
  char *error = NULL;
  alleles_finish(cursor);
  int rc = idx_num & GIVEN_SUBJECT ? SQLITE_OK : reject_arguments("missing argument", &error);
  for (int i = 0, next = 0; rc == SQLITE_OK && next < argc; i++) {
    if (i < FLANK && !(idx_num >> i & 1)) continue;
    if (sqlite3_value_type(argv[next]) == SQLITE_NULL) return SQLITE_OK;
    if (i == FLANK) cursor->flank = clamp_pos(sqlite3_value_int64(argv[next]), 0, INT32_MAX);
    if (!(cursor->given[i] = sqlite3_value_dup(argv[next++]))) return SQLITE_NOMEM;
  }
  if (rc == SQLITE_OK) rc = open_inputs(cursor, &error);
  if (rc == SQLITE_OK) rc = load_catalog(cursor, &error);
  return rc == SQLITE_OK ? alleles_next(base) : alleles_report(cursor, rc, error);
}

static int alleles_eof(sqlite3_vtab_cursor *base) { return ((AlleleCursor *)base)->row == 0; }

static void result_span(sqlite3_context *context, const Walk *walk, Span span) {
  const Field bases = walk->sequence.bases;
  span = span_within(span, (Span){0, bases.size});
  result_field(context, (Field){bases.at + span.from, span_size(span)});
}

static void result_allele(sqlite3_context *context, const Walk *walk, bool is_partial) {
  const Haplotype *h = &walk->haplotype;
  if (walk->kind == REFERENCE_ROW) {
    result_span(context, walk, walk->placed.span);
  } else if (walk->kind < MISNAMED_ROW && (is_partial ? h->is_built : h->is_known)) {
    result_field(context, (Field){h->allele.at, h->allele.count});
  }
}

static void result_haplotype(sqlite3_context *context, const Walk *walk) {
  char label[48];
  if (walk->kind == HAPLOTYPE_ROW && walk->number < 10) {
    label[0] = (char)('0' + walk->number);
    label[1] = 0;
  } else if (walk->kind == HAPLOTYPE_ROW) {
    sqlite3_snprintf(sizeof label, label, "%d", walk->number);
  } else if (walk->kind == LONE_CALL_ROW) {
    const Call *call = walk->lone->call;
    sqlite3_snprintf(sizeof label, label, call->allele > 1 ? "line %lld, ALT %d" : "line %lld",
                     (long long)call->line, call->allele);
  } else {
    sqlite3_result_text(context, walk->kind == MISNAMED_ROW ? "unknown" : "reference", -1,
                        SQLITE_STATIC);
    return;
  }
  sqlite3_result_text(context, label, -1, SQLITE_TRANSIENT);
}

static void result_written(sqlite3_context *context, sqlite3_str *text) {
  const int rc = sqlite3_str_errcode(text);
  sqlite3_result_text(context, sqlite3_str_finish(text), -1, sqlite3_free);
  if (rc == SQLITE_TOOBIG) sqlite3_result_error_toobig(context);
  if (rc == SQLITE_NOMEM) sqlite3_result_error_nomem(context);
}

static void result_name(sqlite3_context *context, const Walk *walk) {
  const Region *region = walk->placed.region;
  if (region && region->name) {
    sqlite3_result_text(context, region->name, -1, SQLITE_TRANSIENT);
  } else if (!region || (walk->placed.chrom->name.size == 0 && walk->kind != UNPLACED_ROW)) {
    result_field(context, walk->sequence.id);
  } else if (span_size(region->span) < ENDLESS / 2) {
    sqlite3_str *text = sqlite3_str_new(sqlite3_context_db_handle(context));
    sqlite3_str_appendf(text, "%s:%lld-%lld", walk->placed.chrom->name.at,
                        (long long)region->span.from + 1, (long long)region->span.to);
    result_written(context, text);
  }
}

static void result_recipe_column(sqlite3_context *context, const AlleleCursor *cursor, int column) {
  const Walk *walk = &cursor->walk;
  const Span span = walk->placed.span, wide = span_widened(span, cursor->flank);
  if (walk->kind == UNPLACED_ROW) return;
  if (column == ALLELE_ID) result_field(context, walk->sequence.id);
  if (column == ALLELE_OFFSET) sqlite3_result_int64(context, walk->sequence.origin.offset);
  if (column == ALLELE_BEFORE) result_span(context, walk, (Span){wide.from, span.from});
  if (column == ALLELE_AFTER) result_span(context, walk, (Span){span.to, wide.to});
}

static int alleles_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  const AlleleCursor *cursor = (AlleleCursor *)base;
  const Walk *walk = &cursor->walk;
  const Sequence *sequence = &walk->sequence;
  const Region *region = walk->placed.region;
  const bool is_placed = walk->kind != UNPLACED_ROW;
  const Span span =
      span_moved(walk->placed.span, is_placed ? sequence->origin.offset + sequence->skipped : 0);
  switch (column) {
  case ALLELE_LOCUS:
    sqlite3_result_int64(context, region ? region->number : sequence->number);
    break;
  case ALLELE_NAME:
    result_name(context, walk);
    break;
  case ALLELE_CHROM:
    result_field(context, is_placed ? sequence->origin.chrom : walk->placed.chrom->name);
    break;
  case ALLELE_START:
    if (span.from != -ENDLESS) sqlite3_result_int64(context, span.from + 1);
    break;
  case ALLELE_STOP:
    if (span.to != ENDLESS) sqlite3_result_int64(context, span.to);
    break;
  case ALLELE_STRAND:
    if (region && region->strand)
      sqlite3_result_text(context, &region->strand, 1, SQLITE_TRANSIENT);
    break;
  case ALLELE_HAPLOTYPE:
    result_haplotype(context, walk);
    break;
  case ALLELE_SEQ:
  case ALLELE_PARTIAL:
    result_allele(context, walk, column == ALLELE_PARTIAL);
    break;
  case ALLELE_FLAGS:
    if (has_flags(walk)) {
      sqlite3_str *text = sqlite3_str_new(sqlite3_context_db_handle(context));
      write_flags(walk, text);
      result_written(context, text);
    }
    break;
  default:
    if (column > ALLELE_FLANK) {
      result_recipe_column(context, cursor, column);
    } else {
      sqlite3_value *given =
          cursor->given[column == ALLELE_FLANK ? FLANK : column - ALLELE_ARGUMENTS];
      if (given) sqlite3_result_value(context, given);
    }
  }
  return SQLITE_OK;
}

static int alleles_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  *rowid = ((AlleleCursor *)base)->row;
  return SQLITE_OK;
}

int add_read_alleles(sqlite3 *db, const Offer *offer) {
  static const sqlite3_module module = {
      .xConnect = alleles_connect,
      .xBestIndex = alleles_best_index,
      .xDisconnect = free_table,
      .xOpen = alleles_open,
      .xClose = alleles_close,
      .xFilter = alleles_filter,
      .xNext = alleles_next,
      .xEof = alleles_eof,
      .xColumn = alleles_column,
      .xRowid = alleles_rowid,
  };
  return sqlite3_create_module(db, offer->name, &module, NULL);
}
