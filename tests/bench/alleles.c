/*
** The figures for read_alleles and the recipes around it. They run in this process, so that they
** can be measured on any SQLite.
*/
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LOCI = 100000 };

static const char views[] =
    "CREATE TEMP VIEW sequences AS SELECT * FROM read_sequences('build/data/sample.fa');"
    "CREATE TEMP VIEW regions AS SELECT * FROM read_regions('build/data/sample.bed');"
    "CREATE TEMP VIEW variants AS SELECT *, info, phase_set, cover_extra "
    "FROM read_variants('build/data/sample.vcf')";
static const char reading[] = "SELECT count(seq) FROM sequences UNION ALL SELECT count(*) FROM "
                              "regions UNION ALL SELECT count(*) FROM variants";
static const char one_query[] =
    "SELECT count(name), count(haplotype), count(seq), count(flags) FROM "
    "read_alleles('build/data/sample.fa', 'build/data/sample.bed', 'build/data/sample.vcf')";

static double time_script(sqlite3 *db, const char *sql) {
  double least = INFINITY;
  const double until = seconds() + 1;
  for (int run = 0; run < 3 || seconds() < until; run++) {
    const double start = seconds();
    must_run(db, sql);
    least = fmin(least, seconds() - start);
  }
  return least;
}

static double time_recipe(sqlite3 *db, const char *name) {
  char path[64];
  snprintf(path, sizeof path, "../../sql/%s.sql", name);
  const Word script = read_data(path);
  const double time = time_script(db, (char *)script.at);
  word_free(script);
  return time;
}

/* Writes the rows of a query, after a header. ?1 is a number. */
static void write_lines(sqlite3 *db, const char *path, const char *header, const char *sql, int n) {
  FILE *file = fopen(path, "w");
  if (!file) die(path);
  fputs(header, file);
  sqlite3_stmt *lines = prepare(db, sql);
  sqlite3_bind_int(lines, 1, n);
  while (sqlite3_step(lines) == SQLITE_ROW) fprintf(file, "%s\n", sqlite3_column_text(lines, 0));
  if (sqlite3_finalize(lines) != SQLITE_OK) die(sqlite3_errmsg(db));
  fclose(file);
}

/* Every so many of the rows of `tracts` as loci, and of `calls` as calls. */
static void write_sample(sqlite3 *db, int locus_step, int call_step) {
  write_lines(db, "build/data/sample.bed", "",
              "SELECT printf('0\t%d\t%d\tL%d', start - 1, stop, rowid) FROM tracts "
              "WHERE rowid % ?1 = 0",
              locus_step);
  write_lines(db, "build/data/sample.vcf",
              "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n",
              "SELECT printf('0\t%d\t.\t%s\t%s\t50\tPASS\t.\tGT\t%s', pos, ref, alt, genotype) "
              "FROM calls WHERE rowid % ?1 = 0 OR length(ref) > 1000 ORDER BY pos",
              call_step);
}

/* Real short repeats, cut to whole copies. Each has a left-aligned gain or loss, or a new base. */
static void make_human_sample(sqlite3 *db) {
  const Word x = read_data("x");
  write_fasta("build/data/sample.fa", &x, 1);
  must_run(db, "CREATE TABLE runs(start, stop, period, motif, base)");
  time_once(with_text(db,
                      "INSERT INTO runs SELECT start, stop, period, motif, '' FROM cover_runs(?1) "
                      "WHERE period <= 6 AND length >= 11 AND start > 1 AND motif <> 'N'",
                      x));
  must_run(db, "CREATE TABLE tracts AS SELECT start + (stop - start + 1) % period AS start, stop,"
               " start - 1 AS pos, motif FROM runs, (SELECT count(*) AS n FROM runs) "
               "WHERE runs.rowid * 100000 / n > (runs.rowid - 1) * 100000 / n;"
               "CREATE TABLE calls(pos, ref, alt, genotype); DROP TABLE runs");
  time_once(with_blob(
      db,
      "INSERT INTO calls SELECT pos + (k = 2) * 5, iif(k = 1, b || motif, b), "
      "CASE k WHEN 0 THEN b || motif || motif WHEN 1 THEN b ELSE iif(b = 'A', 'C', 'A') END, "
      "iif(pos % 3, '0/1', '1/1') FROM (SELECT *, rowid % 3 AS k, "
      "CAST(substr(?1, pos + (rowid % 3 = 2) * 5, 1) AS TEXT) AS b FROM tracts WHERE rowid > 1) "
      "UNION ALL SELECT 30000000, CAST(substr(?1, 30000000, 1000000) AS TEXT), "
      "CAST(substr(?1, 30000000, 1) AS TEXT), '0/1'",
      x));
  if (value_of(prepare(db, "SELECT min(count(*), (SELECT count(*) FROM calls)) FROM tracts")) !=
      LOCI)
    die("X has too few repeats");
  word_free(x);
}

typedef struct {
  double query, recipes, describe;
} Times;

static Times time_sample(sqlite3 *db) {
  Times times = {time_script(db, one_query), time_recipe(db, "loci"), 0};
  times.recipes += time_recipe(db, "alleles");
  times.describe = time_recipe(db, "describe");
  return times;
}

static void note_growth(const char *what, Times large, Times small) {
  char figure[100];
  snprintf(figure, sizeof figure, "alleles: ten times the %s", what);
  note(figure, 15, "read_alleles", large.query / small.query);
  note(figure, 15, "loci.sql and alleles.sql", large.recipes / small.recipes);
  note(figure, 15, "describe.sql", large.describe / small.describe);
}

/* One locus that is all of a text, with an indel of a few copies in every 500 bases. */
static Times time_long_locus(sqlite3 *db, int n, int edits_per_hundred) {
  Random random = {8};
  const Word motif = random_motif(&random, 5);
  const Word text = as_dna(planted_repeat(&random, motif, n / 5, edits_per_hundred));
  write_fasta("build/data/sample.fa", &text, 1);
  must_run(db, "DELETE FROM calls; DELETE FROM tracts");
  time_once(with_blob(db, "INSERT INTO tracts(start, stop) VALUES (2, length(?1) - 1)", text));
  time_once(
      with_blob(db,
                "WITH n(x) AS (SELECT 9 UNION SELECT x + 500 FROM n WHERE x + 600 < length(?1))"
                "INSERT INTO calls SELECT x, CAST(substr(?1, x, 1) AS TEXT), "
                "CAST(substr(?1, x, 6 + x % 3 * 5) AS TEXT), '0|1' FROM n",
                text));
  write_sample(db, 1, 1);
  word_free(motif);
  word_free(text);
  return time_sample(db);
}

void bench_alleles(void) {
  sqlite3 *db = open_bench(":memory:");
  must_run(db, views);
  make_human_sample(db);
  write_sample(db, 1, 1);
  const double read = time_script(db, reading);
  const Times whole = time_sample(db);
  note("read_alleles / reading the three files", 3, "",
       ratio_of(prepare(db, one_query), prepare(db, reading)));
  note("loci.sql and alleles.sql / reading the three files", 20, "", whole.recipes / read);
  write_sample(db, 10, 1);
  note_growth("loci", whole, time_sample(db));
  write_sample(db, 1, 10);
  note_growth("calls", whole, time_sample(db));
  for (int edits = 0; edits <= 5; edits += 5) {
    const Times small = time_long_locus(db, MILLION / 4, edits);
    note_growth(edits ? "length of an impure locus" : "length of a pure locus",
                time_long_locus(db, MILLION / 4 * 10, edits), small);
  }
  sqlite3_close(db);
}
