/*
** How often cover_motif is right, beside trf on the same texts. Each figure is a percentage.
*/
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char fasta[] = "build/data/trf.fa", report[] = "build/data/trf.txt";

static void add_text(sqlite3 *db, const char *seq, const char *motifs) {
  char *sql = sqlite3_mprintf("INSERT INTO texts VALUES (%Q, %Q)", seq, motifs);
  must_run(db, sql);
  sqlite3_free(sql);
}

/* Runs trf on `texts`, fills `hits`, and returns the time that it took. */
static double run_trf(sqlite3 *db) {
  FILE *file = fopen(fasta, "w");
  if (!file) die(fasta);
  sqlite3_stmt *texts = prepare(db, "SELECT printf('>%d%s%s', rowid, char(10), seq) FROM texts");
  while (sqlite3_step(texts) == SQLITE_ROW) fprintf(file, "%s\n", sqlite3_column_text(texts, 0));
  sqlite3_finalize(texts);
  fclose(file);
  const double time = time_trf(fasta, report, 500);

  must_run(db, "DELETE FROM hits");
  sqlite3_stmt *insert = prepare(db, "INSERT INTO hits VALUES (?16, ?8, ?14, ?15)");
  const Word lines = read_data("trf.txt");
  for (char *rest, *line = strtok_r((char *)lines.at, "\n", &rest); line;
       line = strtok_r(NULL, "\n", &rest)) {
    if (*line == '@') {
      sqlite3_bind_text(insert, 16, line + 1, -1, SQLITE_STATIC);
      continue;
    }
    for (int i = 1; i <= 15; i++)
      sqlite3_bind_text(insert, i, strtok(i > 1 ? NULL : line, " "), -1, SQLITE_STATIC);
    sqlite3_step(insert);
    sqlite3_reset(insert);
  }
  sqlite3_finalize(insert);
  word_free(lines);
  return time;
}

/* `right` is a condition on the column `found`: our motif, or the consensus of trf's best hit. */
static void note_share(sqlite3 *db, const char *figure, const char *right) {
  static const char *const finders[][2] = {
      {"cover_motif", "cover_motif(seq)"},
      {"trf", "(SELECT consensus FROM hits WHERE id = texts.rowid ORDER BY score DESC)"}};
  run_trf(db);
  for (int f = 0; f < 2; f++) {
    char *sql = sqlite3_mprintf("WITH t AS MATERIALIZED (SELECT *, %s AS found FROM texts) "
                                "SELECT 100.0 * total(%s) / count(*) FROM t",
                                finders[f][1], right);
    note(figure, 0, finders[f][0], value_of(prepare(db, sql)));
    sqlite3_free(sql);
  }
  must_run(db, "DELETE FROM texts");
}

/* The motifs hold the one found, on either strand and in some rotation. N is any base. */
static const char is_listed[] =
    "EXISTS (SELECT 1 FROM json_each('[\"' || replace(motifs, ',', '\",\"') || '\"]') WHERE "
    "length(value) = length(found) AND found || found || ' ' || reverse_complement(found || found) "
    "GLOB '*' || replace(value, 'N', '[ACGT]') || '*')";

static void note_strchive(sqlite3 *db, const char *path) {
  FILE *file = fopen(path, "r");
  static char line[100000], motifs[10000], seq[90000];
  if (!file || !fgets(line, sizeof line, file)) die(path);
  while (fgets(line, sizeof line, file)) {
    if (sscanf(line, "%*s %*s %*s %*s %9999s %89999s", motifs, seq) == 2) add_text(db, seq, motifs);
  }
  fclose(file);
  note_share(db, "% of STRchive's loci given their published motif", is_listed);
}

static void note_human_loci(sqlite3 *db) {
  const Word human = read_data("human");
  add_text(db, (char *)human.at, NULL);
  word_free(human);
  run_trf(db);
  must_run(db, "DELETE FROM texts; INSERT INTO texts SELECT seq, consensus FROM hits");
  note("trf's loci in the human megabase", 0, "",
       value_of(prepare(db, "SELECT count(*) FROM texts")));
  note("% of those where our motif costs no more than its consensus", 0, "",
       value_of(prepare(db,
                        "WITH t AS MATERIALIZED (SELECT *, cover_motif(seq) AS found FROM texts) "
                        "SELECT 100.0 * total(length(found) + 3 * cover_distance(seq, found) <= "
                        "length(motifs) + 3 * cover_distance(seq, motifs)) / count(*) FROM t")));
  note("cover_motif / trf, on those loci", 1, "",
       time_of(prepare(db, "SELECT count(cover_motif(seq)) FROM texts")) / run_trf(db));
  must_run(db, "DELETE FROM texts");
}

void bench_quality(void) {
  sqlite3 *db = open_bench(":memory:");
  Random random = {6};
  must_run(db,
           "CREATE TABLE texts(seq, motifs); CREATE TABLE hits(id INT, score INT, consensus, seq)");
  if (getenv("COVER_STRCHIVE")) note_strchive(db, getenv("COVER_STRCHIVE"));
  for (int number = 0; number < 20 * PLANTED_KINDS; number++) {
    Word motif;
    const Word text = planted_case(number, &motif);
    add_text(db, (char *)text.at, (char *)motif.at);
    word_free(text);
    word_free(motif);
  }
  note_share(db, "% of planted motifs found", "least_rotation(found) = least_rotation(motifs)");
  for (int number = 0; number < 10000; number++) {
    const Word text = as_dna(word_random(&random, random_in(&random, 30, 400), 4));
    add_text(db, (char *)text.at, NULL);
    word_free(text);
  }
  note_share(db, "% of random DNA given a motif", "found IS NOT NULL");
  note_human_loci(db);
  sqlite3_close(db);
}
