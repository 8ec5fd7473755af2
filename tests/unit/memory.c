/*
** Fails each allocation in turn. The result is SQLITE_NOMEM, or the usual one if SQLite could do
** without; nothing leaks; and the connection goes on working.
*/
#include "../support/faults.h"
#include "test.h"

/* What is made before a statement, and a query that shows its state. */
typedef struct {
  const char *setup, *state;
} Stage;

#define TEXTS                                                                                      \
  "CREATE TABLE t AS SELECT s, cover_index(s) AS idx, rep('ab', 400) AS w FROM "                   \
  "(SELECT replace(family(4, 900), 'b', 'я') AS s UNION ALL SELECT 'abaab');"

static const Stage bare = {"", "SELECT shortest_cover('abaaba')"};
static const Stage texts = {TEXTS, "SELECT shortest_cover(idx) FROM t"};
static const Stage table = {TEXTS "CREATE VIRTUAL TABLE c USING cover;"
                                  "INSERT INTO c(text) SELECT s FROM t UNION ALL VALUES (NULL)",
                            "SELECT rowid, cover FROM c"};

static void fail_each_allocation(Stage stage, const char *sql, bool lasting) {
  char *rows = NULL, *before = NULL, *after = NULL;
  for (int successes = -1, fired = 1; fired; successes++) {
    const sqlite3_int64 used = sqlite3_memory_used();
    sqlite3 *connection = open_with(library, ":memory:");
    load_bio(connection, library);
    add_test_functions(connection);
    must_run(connection, stage.setup);
    if (successes < 0) { /* once with no failure, to learn what the statement does */
      before = rows_of(connection, stage.state);
      rows = rows_of(connection, sql);
      after = rows_of(connection, stage.state);
    } else {
      faults_arm(successes, lasting);
      char *result = rows_of(connection, sql);
      fired = faults_disarm();
      const bool failed = fired && strncmp(result, "error 7:", 8) == 0;
      /* If SQLite cannot copy an error's message, it keeps the code. */
      const bool same_error = fired && *rows == 'e' && strncmp(result, rows, 8) == 0;
      if (!failed && !same_error) assert_string_equal(result, rows);
      free(result);
      result = rows_of(connection, stage.state);
      if (!failed || strcmp(result, before) != 0) assert_string_equal(result, after);
      free(result);
    }
    assert_int_equal(sqlite3_close(connection), SQLITE_OK);
    assert_int_equal(sqlite3_memory_used(), used);
  }
  free(rows);
  free(before);
  free(after);
}

static void try_statements(Stage stage, const char *const *statements) {
  for (; *statements; statements++) {
    fail_each_allocation(stage, *statements, false);
    fail_each_allocation(stage, *statements, true);
  }
}

static void in_scalar_functions(void **state) {
  try_statements(
      texts,
      (const char *[]){
          ("SELECT length(cover_index(s)), length(cover_index(zeroblob(5000))), cover_version() "
           "FROM t"),
          "SELECT length(cover_index(family(8, 9000))), cover_info(s), cover_check(idx) FROM t",
          "SELECT lbae(idx, 2, 2, w), scae(idx, 2, 2, w), spae(s, '2', 2, 12) FROM t",
          "SELECT lbae_text(idx, 2, 2, w), scae_text(s, 2, 2, w), cover_source(idx) FROM t",
          "SELECT cover_slice(s, 2, '9'), least_rotation(idx) FROM t",
          "SELECT shortest_seed(s), shortest_seed('abcdefgh' || hex(s) || 'a') FROM t",
          "SELECT cover_motif(s), cover_distance(idx, 'aяb') FROM t",
          ("SELECT lbae(idx, e), scae_text(s, e), length(cover_edit(idx, e)) FROM t, "
           "(SELECT cover_edits(rowid, rowid, w) AS e FROM t)"),
          ("SELECT scae(cover_index(family(10, 4000)), cover_edits(rowid * 1100, rowid * 1100, "
           "'a')) "
           "FROM t"),
          "SELECT cover_edits(1, 1, s) FROM t", "SELECT length(cover_edit(idx, 2, 2, w)) FROM t",
          "SELECT longest_border(12), shortest_cover(s), shortest_period(idx) FROM t",
          "SELECT scae(family(4, 900), a.rowid, 2, '') FROM t a, t b",
          "SELECT cover_check(idx, 2, 2, w), cover_check(s, 0, 0, w) FROM t",
          "SELECT cover_check(x'00'), lbae('a', 1.5, 1, '')", "SELECT lbae('a', 5, 1, zeroblob(9))",
          "SELECT lbae('a', 1, 1, zeroblob(99))", NULL});
}

static void in_table_valued_functions(void **state) {
  try_statements(
      texts,
      (const char *[]){
          "SELECT length FROM t, cover_borders(idx, 2, 2, w)",
          "SELECT is_cover FROM t, cover_borders(s, 2, 2, w)",
          "SELECT count(*) FROM t, cover_tiles(idx, 2, 2, w)",
          ("SELECT max(a.z) FROM t, cover_prefixes(idx) a UNION ALL SELECT "
           "max(z) FROM t, cover_prefixes(s)"),
          ("SELECT max(w) FROM cover_repairs(1213) UNION ALL SELECT "
           "count(*) FROM cover_repairs(rep('a', 300) || 'b')"),
          "SELECT * FROM cover_tiles('a', 1)",
          "SELECT sum(longest) FROM t, cover_seeds(s)",
          "SELECT sum(covered) FROM t, cover_partials(idx)",
          "SELECT sum(saving), max(motif) FROM t, cover_repeats(s)",
          "SELECT sum(saving), max(motif) FROM cover_repeats(family(9, 900) || family(7, 300), 70)",
          "SELECT sum(saving), max(motif) FROM cover_repeats('я' || family(9, 900), 70, 0)",
          ("WITH n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k < 599) SELECT max(motif) "
           "FROM "
           "cover_repeats((SELECT group_concat(char(999 + k % 150 + (k = 333)), '') FROM n))"),
          "SELECT shortest_cover(v.idx) FROM t, cover_indexed(s) v",
          "SELECT count(w) FROM cover_interruptions('яaяяaaя', 'aя')",
          "SELECT i FROM cover_interruptions(rep('z', 600), family(4, 1100)) LIMIT 1",
          "SELECT sum(length), max(motif) FROM t, cover_runs(s) WHERE period IN (1, 2, 3, 233)",
          "SELECT sum(length), max(motif) FROM t, cover_runs_at(s, 3, 3, 'я')",
          "SELECT sum(length), max(motif) FROM t, cover_runs_at(idx, 3, 3, s) WHERE copies > 3",
          "SELECT max(motif) FROM cover_runs_at(rep('яb', 600), 601, 600, 'я')",
          "SELECT max(motif) FROM t, cover_runs(s) WHERE stop >= 500 AND start <= 550",
          "SELECT count(*) FROM cover_runs(rep('ab', 3500) || 'a' || rep('ab', 3500))",
          NULL});
}

static void in_the_readers(void **state) {
  try_statements(
      bare,
      (const char *[]){
          "SELECT * FROM read_sequences('tests/shell/cases/htt.fa')",
          "SELECT * FROM read_sequences('tests/shell/cases/reads.fq')",
          "SELECT * FROM read_sequences('tests/shell/cases/seqs_space.csv')",
          "SELECT * FROM read_sequences('tests/shell/cases/legacy.csv.gz')",
          "SELECT * FROM read_variants('tests/shell/cases/phased.vcf', 's1')",
          "SELECT * FROM read_regions('tests/shell/cases/two.bed')", "SELECT * FROM read_regions",
          "SELECT locus_motifs FROM read_regions('tests/shell/cases/callers/gangstr.bed')",
          "SELECT locus_motifs FROM read_regions('tests/shell/cases/callers/neighbours.vcf')",
          "SELECT cover_extra FROM read_variants('tests/shell/cases/callers/old_trgt.vcf')",
          "SELECT * FROM read_regions('tests/shell/cases/files/name_of_two_lines.csv')",
          "SELECT motif_count('CAG', 'CAG'), motif_streak(1, 'A')",
          ("SELECT reverse_complement('ACGT'), region_chrom(12), "
           "genotype_alleles(1), cover_error(5)"),
          "SELECT reverse_complement(7)", "SELECT genotype_alleles('x')", NULL});
}

#define ALLELES(vcf)                                                                               \
  "SELECT * FROM read_alleles('tests/shell/cases/alleles/locus.fa', "                              \
  "'tests/shell/cases/alleles/locus.bed', 'tests/shell/cases/alleles/" vcf "')"

#define FIGURES(vcf)                                                                               \
  "SELECT * FROM read_alleles('tests/shell/cases/figures/loci.fa', "                               \
  "'tests/shell/cases/figures/loci.bed', 'tests/shell/cases/figures/" vcf "')"

static void in_read_alleles(void **state) {
  try_statements(
      bare,
      (const char *[]){
          ALLELES("cnvtr.vcf"), ALLELES("star.vcf"), ALLELES("none.vcf"), ALLELES("phase_sets.vcf"),
          ("SELECT * FROM read_alleles('tests/shell/cases/callers/loci.fa', "
           "'tests/shell/cases/callers/gangstr.bed', "
           "'tests/shell/cases/callers/gain_and_snp.vcf')"),
          ("CREATE TABLE t AS VALUES (1), (2);"
           "CREATE TEMP VIEW s(id, seq) AS VALUES ('c:3-14', 'cagcagcagcag'), (7, 'AC'), (7, 'G');"
           "CREATE TEMP VIEW r(id, start, stop) AS SELECT column1, 14 - a.rowid, 14 FROM t a, t b, "
           "(VALUES ('c'), ('chrc'));"
           "CREATE TEMP VIEW v(chrom, pos, ref, alt, genotype) AS SELECT column1, 9 - 3 * a.rowid, "
           "'C',"
           " 'CAGC,T', '1/2' FROM t a, t b, t c, t d, t e, (VALUES ('c'), ('c:3-14'));"
           "SELECT * FROM read_alleles('s', 'r', 'v')"),
          FIGURES("flank_loss.vcf"), FIGURES("empty_allele.vcf"), FIGURES("empty_alt.vcf"),
          "SELECT * FROM read_alleles('sqlite_master')",
          "SELECT canonical_motif('CTG'), canonical_motif(7)", NULL});
}

static void in_the_cover_table(void **state) {
  try_statements(
      table,
      (const char *[]){
          "SELECT * FROM c",
          "SELECT scae(cover_idx, 2, 2, 'a') FROM c WHERE rowid < 3 ORDER BY rowid DESC",
          "UPDATE c SET text = (SELECT cover_idx FROM c(1, 2, 2, 'a'))",
          "REPLACE INTO c(rowid, text) VALUES (1, 'x')", "PRAGMA integrity_check",
          "SELECT c.cover, c.text FROM t, c(t.rowid, 2, 2, w)", "SELECT 1 FROM c(1, 0, 0, '')",
          "INSERT INTO c SELECT * FROM c", "INSERT INTO c(rowid, text) VALUES (1, 5)",
          "UPDATE c SET rowid = rowid + 9, text = 77", "UPDATE c SET cover = 1",
          "UPDATE c SET cover_i = 1, cover_j = 1, cover_w = 5 FROM t", "DELETE FROM c",
          "CREATE VIRTUAL TABLE d USING cover(cache_mb=1)", "CREATE VIRTUAL TABLE d USING cover(x)",
          "ALTER TABLE c RENAME TO d", "DROP TABLE c", NULL});
}

static void in_words_and_lines(void **state) {
  static const Stage tokens = {
      "CREATE TABLE t AS WITH n(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM n LIMIT 600) "
      "SELECT s, cover_index(s, 'word') AS idx, substr(s, 1, 200) || 'a b c' AS w, replace(s, ' ', "
      "'x ') AS other "
      "FROM (SELECT group_concat('the_same_' || (k % 150), ' ') AS s FROM n);"
      "CREATE VIRTUAL TABLE c USING cover(unit=word); INSERT INTO c(text) SELECT s FROM t",
      "SELECT length, cover FROM c"};
  try_statements(
      tokens,
      (const char *[]){
          "SELECT length(cover_index(s, 'word')), length(cover_index(idx, 'line')), cover_index(s, "
          "7) FROM t",
          "SELECT lbae(idx, 2, 2, other), scae_text(idx, 2, 2, w), cover_slice(idx, 2, 3) FROM t",
          "SELECT length(cover_edit(idx, 2, 2, w)), least_rotation(idx), cover_check(idx) FROM t",
          "SELECT scae_text(idx, e), length(cover_edit(idx, e)) FROM t, (SELECT cover_edits(1, 1, "
          "w) e FROM t)",
          "SELECT cover_motif(idx), cover_distance(idx, w), lbae(idx, 1, 1, idx) FROM t",
          "SELECT max(motif) FROM t, cover_repeats(idx) UNION ALL SELECT max(motif) FROM t, "
          "cover_runs(idx)",
          "SELECT max(r.w) FROM t, cover_repairs(idx) r",
          "SELECT max(motif) FROM t, cover_runs_at(idx, 2, 2, w)",
          "SELECT c.text, c.cover FROM t, c(1, 2, 2, w)",
          "UPDATE c SET text = cover_edit(cover_idx, 1, 1, 'a b')", NULL});
}

static void in_loose_tokens_and_folds(void **state) {
  static const Stage loose = {
      "CREATE TABLE t AS SELECT s, cover_index(s, 'loose_word') AS idx FROM (SELECT "
      "replace(replace(family(4, 300), 'a', 'Да, '), 'b', 'no' || char(10)) AS s);"
      "CREATE VIRTUAL TABLE c USING cover(unit=loose_line); INSERT INTO c(text) SELECT s FROM t",
      "SELECT length, cover FROM c"};
  try_statements(
      loose,
      (const char *[]){
          "SELECT length(cover_index(s, 'loose_line')), cover_check(idx) FROM t",
          "SELECT scae_text(idx, 2, 2, s), length(cover_edit(idx, 2, 2, 'New!')) FROM t",
          "SELECT max(key), max(token) FROM t, cover_tokens(idx)",
          "SELECT cover_fold(idx, 2), cover_fold(s) FROM t",
          "SELECT cover_fold(idx, 2, '{text}{text}{copies}') FROM t",
          "SELECT cover_fold(cover_index(s, 'byte'), 3, 7) FROM t",
          "SELECT cover_fold(rep('я', 900), 2, '{text}')",
          "SELECT cover_source(cover_index(x'fffe6100', 'word')), cover_index(x'1f8b', 'word')",
          "INSERT INTO c(text) VALUES (x'feff0061')", "UPDATE c SET rowid = 5", NULL});
}

static void a_failed_drop_leaks_nothing(void **state) {
  const sqlite3_int64 used = sqlite3_memory_used();
  sqlite3 *own = open_with(library, ":memory:");
  must_run(
      own,
      "CREATE VIRTUAL TABLE c USING cover; DROP TABLE c_stamps; CREATE VIEW c_stamps AS SELECT 1");
  assert_int_equal(sqlite3_exec(own, "DROP TABLE c", NULL, NULL, NULL), SQLITE_ERROR);
  assert_int_equal(sqlite3_close(own), SQLITE_OK);
  assert_int_equal(sqlite3_memory_used(), used);
}

static void the_heap_limit_holds(void **state) {
  run("CREATE TABLE t AS SELECT family(4, 3000000) AS s");
  sqlite3_hard_heap_limit64(sqlite3_memory_used() + 5000000);
  char *length = rows_of(db, "SELECT length(s) FROM t"),
       *index = rows_of(db, "SELECT length(cover_index(s)) FROM t");
  sqlite3_hard_heap_limit64(0);
  sqlite3_soft_heap_limit64(0);
  assert_string_equal(length, "3000000");
  assert_string_equal(index, "error 7: out of memory");
  free(length);
  free(index);
}

int test_memory(void) {
  const struct CMUnitTest memory[] = {
      TEST(in_scalar_functions), TEST(in_table_valued_functions), TEST(in_the_readers),
      TEST(in_read_alleles),     TEST(in_the_cover_table),        TEST(a_failed_drop_leaks_nothing),
      TEST(in_words_and_lines),  TEST(in_loose_tokens_and_folds), TEST(the_heap_limit_holds),
  };
  return cmocka_run_group_tests(memory, NULL, NULL);
}
