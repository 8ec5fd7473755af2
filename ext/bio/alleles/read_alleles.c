/*
** read_alleles in SQL. The hidden columns from cover_id on serve the recipes, which cut the loci
** out in one step and apply the calls in another. With `WHERE cover_flank = 100`, each locus comes
** with its place and that many bases on each side; and a table with those columns may stand for the
** sequences.
*/
#include "bio/alleles/read_alleles.h"
#include "bio/alleles/flags.h"
#include "bio/alleles/inputs.h"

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
  ALLELE_PARTIAL, /* the first that is hidden */
  ALLELE_MOTIFS,
  ALLELE_ID,
  ALLELE_OFFSET,
  ALLELE_BEFORE,
  ALLELE_AFTER
};

static const char allele_usage[] = "sequences [, regions [, variants [, sample]]]";

typedef struct {
  Pos flank;
  Input inputs[INPUTS];
  Watch watch;
  Walk walk;
} Alleles;

/* Every input is found before any is read. */
static int alleles_start(void *state, const Given *given, char **error) {
  Alleles *a = state;
  Walk *walk = &a->walk;
  Input *regions = &a->inputs[REGIONS], *variants = &a->inputs[VARIANTS];
  const char *sample = given->text[INPUTS];
  if (sample && !(given->text[VARIANTS] && *given->text[VARIANTS]))
    return fail(error, SQLITE_ERROR, "a sample needs variants; usage: read_alleles(%s)",
                allele_usage);
  a->watch = watch_of(given->db);
  a->flank = given->option ? clamp_pos(sqlite3_value_int64(given->option), 0, INT32_MAX) : 0;
  int rc = SQLITE_OK;
  for (InputKind kind = 0; kind < INPUTS && rc == SQLITE_OK; kind++) {
    Input *input = &a->inputs[kind];
    *input = (Input){given->db, given->shared, &a->watch, .name = given->text[kind]};
    if (kind == SEQUENCES || (input->name && *input->name))
      rc = input_open(input, kind, kind == VARIANTS ? sample : NULL, error);
  }
  walk->catalog.watch = &a->watch;
  walk->locus.limit = sqlite3_limit(given->db, SQLITE_LIMIT_LENGTH, -1);
  walk->has_regions = regions->columns;
  walk->kind = NO_ROW_YET;
  if (rc == SQLITE_OK && regions->columns) rc = load_regions(regions, &walk->catalog, error);
  if (rc == SQLITE_OK && variants->columns) rc = load_calls(variants, &walk->catalog, error);
  if (rc == SQLITE_OK) catalog_sort(&walk->catalog);
  return watch_outcome(&a->watch, rc);
}

static int alleles_step(void *state, char **error) {
  Alleles *a = state;
  while (!walk_next(&a->walk)) {
    if (a->walk.kind == UNPLACED_ROW || watch_stopped(&a->watch))
      return watch_outcome(&a->watch, SQLITE_DONE);
    Sequence sequence;
    const int rc = next_sequence(&a->inputs[SEQUENCES], a->flank, &sequence, error);
    if (rc != SQLITE_ROW && rc != SQLITE_DONE) return watch_outcome(&a->watch, rc);
    if (rc == SQLITE_ROW) walk_sequence(&a->walk, &sequence);
    if (rc == SQLITE_DONE) walk_unplaced(&a->walk);
  }
  return SQLITE_ROW;
}

static void alleles_finish(void *state) {
  Alleles *a = state;
  walk_free(&a->walk);
  for (int i = 0; i < INPUTS; i++) input_close(&a->inputs[i]);
  watch_close(&a->watch);
}

static void result_span(sqlite3_context *context, const Walk *walk, Span span) {
  const Field bases = walk->sequence.bases;
  span = span_within(span, (Span){0, bases.size});
  result_field(context, (Field){bases.at + span.from, span_size(span)});
}

static void result_allele(sqlite3_context *context, const Walk *walk, bool is_partial) {
  const Haplotype *h = walk->haplotype;
  if (walk->kind == REFERENCE_ROW) {
    result_span(context, walk, walk->placed.span);
  } else if (walk->kind < MISNAMED_ROW && (is_partial ? h->is_built : h->is_known)) {
    result_field(context, (Field){h->allele.at, h->allele.count});
  }
}

/* Even a constant is copied. SQLITE_STATIC would free the buffer that the next column needs. */
static void result_haplotype(sqlite3_context *context, const Walk *walk) {
  char label[48] = "reference";
  if (walk->kind == HAPLOTYPE_ROW && walk->number < 10) {
    label[0] = (char)('0' + walk->number);
    label[1] = 0;
  } else if (walk->kind == HAPLOTYPE_ROW) {
    sqlite3_snprintf(sizeof label, label, "%d", walk->number);
  } else if (walk->kind == LONE_CALL_ROW) {
    const Call *call = walk->lone->call;
    sqlite3_snprintf(sizeof label, label, call->allele > 1 ? "line %lld, ALT %d" : "line %lld",
                     (long long)call->line, call->allele);
  }
  sqlite3_result_text(context, walk->kind == MISNAMED_ROW ? "unknown" : label, -1,
                      SQLITE_TRANSIENT);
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

static void result_recipe_column(sqlite3_context *context, const Alleles *a, int column) {
  const Walk *walk = &a->walk;
  const Span span = walk->placed.span, wide = span_widened(span, a->flank);
  if (walk->kind == UNPLACED_ROW) return;
  if (column == ALLELE_ID) result_field(context, walk->sequence.id);
  if (column == ALLELE_OFFSET) sqlite3_result_int64(context, walk->sequence.origin.offset);
  if (column == ALLELE_BEFORE) result_span(context, walk, (Span){wide.from, span.from});
  if (column == ALLELE_AFTER) result_span(context, walk, (Span){span.to, wide.to});
}

static void alleles_column(const void *state, int column, sqlite3_context *context) {
  const Walk *walk = &((const Alleles *)state)->walk;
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
  case ALLELE_MOTIFS:
    if (region) sqlite3_result_text(context, region->motifs, -1, SQLITE_TRANSIENT);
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
    result_recipe_column(context, state, column);
  }
}

Stream allele_stream(const Format *format) {
  (void)format;
  return (Stream){
      .columns = "locus INTEGER, name TEXT, chrom TEXT, start INTEGER, stop INTEGER, strand TEXT, "
                 "haplotype TEXT, seq TEXT, flags TEXT",
      .arguments = "cover_sequences HIDDEN, cover_regions HIDDEN, cover_variants HIDDEN, "
                   "cover_sample HIDDEN",
      .hidden = ", cover_flank HIDDEN, partial TEXT HIDDEN, locus_motifs TEXT HIDDEN, "
                "cover_id HIDDEN, cover_offset HIDDEN, cover_before HIDDEN, cover_after HIDDEN",
      .column_count = ALLELE_PARTIAL,
      .argument_count = INPUTS + 1,
      .has_option = true,
      .usage = allele_usage,
      .state_size = sizeof(Alleles),
      .start = alleles_start,
      .step = alleles_step,
      .column = alleles_column,
      .finish = alleles_finish};
}
