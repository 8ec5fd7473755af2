/*
** The figures for the readers and the recipes, which run in the sqlite3 shell as a user runs them.
*/
#include "bench.h"

#include <stdio.h>
#include <string.h>

static const char small[] = "build/data/small.fa", large[] = "build/data/large.fa";

/* The time of a shell that makes `sequences` a view of a file, and then takes these arguments. */
static double time_shell(const char *path, const char *arguments) {
  char command[600];
  const int stem = (int)(strrchr(library, '.') - library);
  snprintf(command, sizeof command,
           "sqlite3 -bail :memory: '.load %s' '.load %.*s_bio' '.parameter set @progress 1e9' "
           "\"CREATE TEMP VIEW sequences AS SELECT * FROM read_sequences('%s')\" %s >/dev/null",
           library, stem, library, path, arguments);
  return time_command(command);
}

/* 24 chromosomes that shrink from 8% of the whole to 0.3%, much as a human's do. */
static int write_genome(const char *path, int size) {
  const Word text = trap_text(GAPPED_DNA, size / 300 * 24);
  Word chromosomes[24];
  for (int i = 0; i < 24; i++) chromosomes[i] = (Word){text.at, size / 300 * (24 - i), 0};
  write_fasta(path, chromosomes, 24);
  word_free(text);
  return chromosomes[0].size;
}

static void note_array(sqlite3 *db) {
  static const char path[] = "/usr/share/doc/trf/examples/test_seqs.fasta.gz";
  sqlite3_stmt *array = prepare(db, "SELECT seq FROM read_sequences(?1) WHERE length(seq) = 1e7");
  sqlite3_bind_text(array, 1, path, -1, SQLITE_STATIC);
  if (sqlite3_step(array) != SQLITE_ROW) die(path);
  const double pass =
      time_of(plain_pass(db, (Word){(uint8_t *)sqlite3_column_text(array, 0), 0, 0}));
  note("trf's 10 Mb array, from its file / plain pass", 200, "describe.sql",
       time_shell(path, "'.read sql/loci.sql' '.read sql/describe.sql'") / pass);
  note("trf's 10 Mb array, from its file / plain pass", 200, "report.sql",
       time_shell(path, "'.read sql/report.sql'") / pass);
  sqlite3_finalize(array);
}

void bench_files(void) {
  static const char count[] = "'SELECT count(seq) FROM sequences'", scan[] = "'.read sql/scan.sql'";
  sqlite3 *db = open_bench(":memory:");
  write_genome(small, 30 * MILLION);
  const int largest = write_genome(large, 300 * MILLION);
  time_command("gzip -1 -k -f build/data/large.fa");
  note("read_sequences / seqkit fx2tab, 300 Mb of FASTA", 1, "",
       time_shell(large, count) / time_command("seqkit fx2tab build/data/large.fa >/dev/null"));
  note("read_sequences / gzip -dc, the same gzipped", 1.3, "",
       time_shell("build/data/large.fa.gz", count) /
           time_command("gzip -dc build/data/large.fa.gz >/dev/null"));
  note("read_sequences: memory / largest record", 2.5, "",
       peak_memory(
           prepare(db, "SELECT sum(length(seq)) FROM read_sequences('build/data/large.fa.gz')")) /
           largest);
  note("scan.sql: 300 Mb / 30 Mb", 0, "", time_shell(large, scan) / time_shell(small, scan));
  note_array(db);
  remove(large);
  remove("build/data/large.fa.gz");
  sqlite3_close(db);
}
