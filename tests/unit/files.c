/*
** What cover_bio promises a host: bounded memory, no access from a schema, and stopping. What it
** reads is tested through the shell, in tests/shell.
*/
#include "test.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* Records of this many bases, each made of a header, lines of this width, and an ending. */
static const char *write_records(int count, int bases, const char *top, const char *header,
                                 int width, const char *ending) {
  FILE *file = fopen(scratch_file(0), "w");
  fputs(top, file);
  while (count-- > 0) {
    fputs(header, file);
    for (int x = 1; x <= bases; x++) fputs(x % width ? "a" : "c\n", file);
    fputs(ending, file);
  }
  fclose(file);
  return scratch_file(0);
}

static void memory_follows_the_largest_record(void **state) {
  enum { N = 2000000 };
  for (int table = 0; table < 2; table++) {
    const char *path = table ? write_records(6, N, "id,seq\n", "r,", N + 1, "\n")
                             : write_records(6, N, "", ">r\n", 60, "\n");
    const sqlite3_int64 before = sqlite3_memory_used();
    sqlite3_memory_highwater(1);
    expect(format("SELECT sum(length(seq)) FROM read_sequences(%Q)", path), "12000000");
    assert_in_range(sqlite3_memory_highwater(0) - before, N, N * 5 / 2);
  }
}

static void a_record_outlives_its_row(void **state) {
  const char *path = write_records(3, 9000, "", ">r\n", 60, "\n>s\nT\n");
  expect(format("SELECT length(min(seq)), max(seq) FROM read_sequences(%Q)", path), "9000|T");
}

static void the_length_limit_holds(void **state) {
  const char *path = write_records(1, 1001, ">ok\nACGT\n", ">big one\n", 60, "");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1001);
  expect(format("SELECT length(seq) FROM read_sequences(%Q)", path), "4 1001");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1000);
  expect_error(format("SELECT id FROM read_sequences(%Q)", path), SQLITE_TOOBIG,
               "read_sequences: *line 20, record big: *limit of 1000 bytes; split it*");
}

static void a_stored_schema_cannot_read_files(void **state) {
  run("CREATE VIEW stored AS SELECT * FROM read_regions('tests/shell/cases/two.bed');"
      "CREATE TEMP VIEW own AS SELECT * FROM read_regions('tests/shell/cases/two.bed');"
      "CREATE VIEW loud AS SELECT print_progress('x'); PRAGMA trusted_schema = off;"
      "CREATE VIEW pure AS SELECT reverse_complement('AAC')");
  expect_error("SELECT * FROM stored", SQLITE_ERROR, "unsafe use of virtual table*");
  run("CREATE TABLE s(id, seq); CREATE TRIGGER sly AFTER INSERT ON s BEGIN "
      "SELECT * FROM read_alleles('s'); END; CREATE VIEW alleles AS SELECT * FROM "
      "read_alleles('s')");
  expect_error("INSERT INTO s VALUES ('a', 'A')", SQLITE_ERROR, "unsafe use of virtual table*");
  expect_error("SELECT * FROM alleles", SQLITE_ERROR, "unsafe use of virtual table*");
  expect_error("SELECT * FROM loud", SQLITE_ERROR, "unsafe use of print_progress*");
  expect("SELECT count(*) FROM own UNION ALL SELECT * FROM pure", "3 GTT");
}

static int stop_now(void *data) { return 1; }

static void reading_stops_on_a_handler(void **state) {
  const char *path = write_records(1, 5000000, "", ">r\n", 60, "");
  sqlite3_progress_handler(db, 2000, stop_now, NULL);
  expect_error(format("SELECT id FROM read_sequences(%Q)", path), SQLITE_INTERRUPT, "interrupted");
}

typedef struct {
  pthread_t reader;
  const char *path;
  bool interrupts;
} Writer;

static void ignore_signal(int number) {}

static void pester(const Writer *writer) {
  for (int i = 0; i < 10; i++) {
    nanosleep(&(struct timespec){0, 2000000}, NULL);
    pthread_kill(writer->reader, SIGUSR1);
  }
}

/* Signals come while the reader waits to open the pipe, and while it waits in a record. */
static void *write_slowly(void *data) {
  const Writer *writer = data;
  pester(writer);
  const int pipe = open(writer->path, O_WRONLY);
  if (write(pipe, ">a\nAC", 5) != 5) abort();
  if (writer->interrupts) sqlite3_interrupt(db);
  pester(writer);
  if (!writer->interrupts && write(pipe, "GT\n", 3) != 3) abort();
  close(pipe);
  return NULL;
}

static void a_signal_does_not_cut_a_pipe_short(void **state) {
  Writer writer = {pthread_self(), scratch_file(0), false};
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = ignore_signal}, NULL); /* no SA_RESTART */
  assert_int_equal(mkfifo(writer.path, 0600), 0);
  for (int turn = 0; turn < 2; turn++, writer.interrupts = true) {
    pthread_t thread;
    pthread_create(&thread, NULL, write_slowly, &writer);
    expect(format("SELECT seq FROM read_sequences(%Q)", writer.path),
           writer.interrupts ? "error 9: interrupted" : "ACGT");
    pthread_join(thread, NULL);
  }
}

static void *interrupt_later(void *data) {
  nanosleep(&(struct timespec){0, 50000000}, NULL);
  sqlite3_interrupt(db);
  return NULL;
}

/* First it has no writer, and then one that says no more. A reader that waited would hang here. */
static void a_stalled_pipe_can_be_interrupted(void **state) {
  assert_int_equal(mkfifo(scratch_file(0), 0600), 0);
  for (int has_writer = 0; has_writer < 2; has_writer++) {
    const int pipe = has_writer ? open(scratch_file(0), O_RDWR) : -1;
    if (has_writer) assert_int_equal(write(pipe, ">a\nAC", 5), 5);
    sqlite3_stmt *query;
    sqlite3_prepare_v2(
        db, format("SELECT 1 UNION ALL SELECT seq FROM read_sequences(%Q)", scratch_file(0)), -1,
        &query, NULL);
    assert_int_equal(sqlite3_step(query),
                     SQLITE_ROW); /* so that the interrupt cannot be too early */
    pthread_t thread;
    pthread_create(&thread, NULL, interrupt_later, NULL);
    assert_int_equal(sqlite3_step(query), SQLITE_INTERRUPT);
    sqlite3_finalize(query);
    pthread_join(thread, NULL);
    if (has_writer) close(pipe);
  }
}

static void the_ids_of_reads_are_not_kept(void **state) {
  run("CREATE TEMP VIEW reads AS WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 50000) "
      "SELECT 'read' || i AS id, 'ACGT' AS seq FROM n;"
      "CREATE TABLE r AS SELECT 'read7' AS id, 2 AS start, 3 AS stop");
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  expect("SELECT count(*) FROM read_alleles('reads')", "50000");
  expect("SELECT seq FROM read_alleles('reads', 'r')", "CG");
  assert_in_range(sqlite3_memory_highwater(0) - before, 1, 500000);
}

static void motif_counts(void **state) {
  expect(
      "SELECT motif_streak(column1, column2), motif_count(column1, column2) FROM (VALUES "
      "('GCAGCCTTGCG', 'GCN'), ('aaaaa', 'AA'), ('CUGcug', 'ctg'), ('CNG', 'CAG'), ('CRG', 'CDG'),"
      "('', 'A'), ('CA', 'CAG'), (NULL, ''), ('?', NULL), (x'4341', 'ca'))",
      "2|3 2|2 2|2 0|0 1|1 0|0 0|0 NULL|NULL NULL|NULL 1|1");
  expect_error("SELECT motif_count('CAG', '')", SQLITE_ERROR, "motif_count: the motif is empty");
  expect_error("SELECT motif_streak('CAG', 'C-')", SQLITE_ERROR,
               "motif_streak: '-', at position 2 of the motif, is not an IUPAC base");
  expect_error("SELECT motif_count('CAGя', 'CAG')", SQLITE_ERROR,
               "*'я', at position 4 of the sequence*");
  sqlite3_progress_handler(db, 2000, stop_now, NULL);
  expect_error("SELECT motif_count(rep('A', 50000), rep('N', 9000))", SQLITE_INTERRUPT,
               "interrupted");
}

/* The last locus is one row, with a great many calls that all slide into it. */
static void read_alleles_stops_on_a_handler(void **state) {
  run("CREATE TABLE s AS SELECT 'c' AS id, rep('A', 100000) AS seq;"
      "CREATE TABLE r AS SELECT 'c' AS id, 50000 AS start, 50001 AS stop;"
      "CREATE TABLE v AS WITH n(i) AS (SELECT 1 UNION SELECT i + 2 FROM n WHERE i < 99000) "
      "SELECT 'c' AS chrom, i AS pos, 'A' AS ref, 'AA' AS alt, '1|1' AS genotype FROM n");
  sqlite3_stmt *query;
  sqlite3_prepare_v2(db, "SELECT length(seq) FROM read_alleles('s', 'r', 'v')", -1, &query, NULL);
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  assert_int_equal(sqlite3_column_int(query, 0), 2 + 49501);
  sqlite3_progress_handler(db, 2000, stop_now, NULL);
  assert_int_equal(sqlite3_step(query), SQLITE_INTERRUPT);
  sqlite3_finalize(query);
  expect_error("SELECT * FROM read_alleles('s', 'r', 'v')", SQLITE_INTERRUPT, "interrupted");
}

static void hidden_columns(void **state) {
  expect("SELECT info, phase_set, cover_sample FROM "
         "read_variants('tests/shell/cases/alleles/phase_sets.vcf', 's')",
         ".|14|s .|23|s");
  expect("SELECT DISTINCT info, phase_set FROM read_variants('tests/shell/cases/alleles/str.vcf')",
         "END=28;RU=CAG|NULL");
  expect("SELECT *, strand FROM read_regions('tests/shell/cases/alleles/locus.bed')",
         "c|11|28|L|NULL");
}

static void canonical_motifs(void **state) {
  expect("SELECT canonical_motif(column1) FROM (VALUES ('CAG'), ('GCT'), ('ttaggg'), ('CUG'), "
         "('GGCCCC'), ('TT'), ('GCN'), (''), (NULL))",
         "AGC AGC AACCCT AGC CCCCGG AA CNG  NULL");
  expect("SELECT quote(canonical_motif(x'5447')), quote(canonical_motif(x''))", "X'4143'|X''");
  expect_error("SELECT canonical_motif('CA-')", SQLITE_ERROR,
               "canonical_motif: '-', at position 3*");
}

static void arguments(void **state) {
  run("SELECT * FROM read_sequences(NULL); SELECT * FROM read_variants('none', NULL)");
  expect(
      "SELECT DISTINCT cover_path, cover_sample FROM read_variants('tests/shell/cases/calls.vcf')",
      "tests/shell/cases/calls.vcf|NULL");
  expect("SELECT count(*) FROM read_sequences('tests/shell/cases/' || column1), (VALUES "
         "('htt.fa'), ('reads.fq'))",
         "4");
  expect_error("SELECT * FROM read_variants", SQLITE_ERROR,
               "*usage: read_variants(path [[], sample[]])");
  expect_error("SELECT * FROM read_regions('a' || char(0))", SQLITE_ERROR, "read_regions: *NUL*");
  expect_error("SELECT * FROM read_regions('none')", SQLITE_ERROR,
               "read_regions: none: No such file*");
  expect_error("SELECT * FROM read_regions('tests')", SQLITE_ERROR,
               "read_regions: tests: Is a directory");
  expect_error("SELECT * FROM read_regions('x://y')", SQLITE_ERROR,
               "read_regions: *only local files*");
}

/* The pairs are those of Cornish-Bowden, Nucleic Acids Research 13 (1985). */
static void complements(void **state) {
  expect("SELECT reverse_complement('ACGTURYSWKMBDHVNacgn'), reverse_complement(NULL), "
         "quote(reverse_complement('')), quote(reverse_complement(x'4163')), "
         "quote(reverse_complement(x''))",
         "ncgtNBDHVKMWSRYAACGT|NULL|''|X'6754'|X''");
  expect_error("SELECT reverse_complement('ACяG')", SQLITE_ERROR,
               "reverse_complement: 'я', at position 3, *");
  expect_error("SELECT reverse_complement('AE')", SQLITE_ERROR, "reverse_complement: 'E', *");
  expect_error("SELECT reverse_complement('A' || char(0))", SQLITE_ERROR, "*byte 0x00*");
}

static void regions_in_ids_and_genotypes(void **state) {
  expect("SELECT region_chrom(column1), region_offset(column1, 100) FROM (VALUES ('22:101-200'), "
         "('a:b:100-200'), ('HLA-A*01:01'), ('x:9-1'), (':1-2'), ('x:a-2'), (7), (NULL))",
         "22|100 a:b|100 HLA-A*01:01|0 x:9-1|0 :1-2|0 x:a-2|0 7|0 NULL|NULL");
  expect("SELECT region_chrom(column1), region_offset(column1, 18) FROM (VALUES ('L::c:10-28'), "
         "('c:10-28(+)'), ('a::b::c:10-28()'), ('c:10-28(-)'), ('c:11-28/rc'), ('L(+)'))",
         "c|10 c|10 c|10 c:10-28(-)|0 c:11-28/rc|0 L(+)|0");
  expect(
      "SELECT genotype_alleles(column1) FROM (VALUES ('0|1'), ('./12/1'), ('|1|0'), (2), (NULL))",
      "[0,1] [null,12,1] [1,0] [2] NULL");
  expect("SELECT region_offset('a', NULL), print_progress(NULL)", "NULL|NULL");
  expect_error("SELECT genotype_alleles('0/')", SQLITE_ERROR,
               "genotype_alleles: '0/' is not a genotype*");
}

int test_files(void) {
  const struct CMUnitTest files[] = {
      TEST(memory_follows_the_largest_record),
      TEST(a_record_outlives_its_row),
      TEST(the_length_limit_holds),
      TEST(a_stored_schema_cannot_read_files),
      TEST(reading_stops_on_a_handler),
      TEST(read_alleles_stops_on_a_handler),
      TEST(a_signal_does_not_cut_a_pipe_short),
      TEST(a_stalled_pipe_can_be_interrupted),
      TEST(the_ids_of_reads_are_not_kept),
      TEST(motif_counts),
      TEST(hidden_columns),
      TEST(canonical_motifs),
      TEST(arguments),
      TEST(complements),
      TEST(regions_in_ids_and_genotypes),
  };
  return cmocka_run_group_tests(files, NULL, NULL);
}
