/*
** The figures for cover_runs and cover_slice.
*/
#include "bench.h"

#include <stdio.h>

static const char microsatellites[] =
    "SELECT count(*) FROM cover_runs(?1) WHERE period <= 6 AND length >= 12";
static const char long_runs[] = "SELECT count(*) FROM cover_runs(?1) WHERE length >= 12";
static const char all_runs[] = "SELECT count(*) FROM cover_runs(?1)";

static void note_ordinary(sqlite3 *db, const char *name, const char *file, bool dna) {
  static const char *const queries[] = {microsatellites, long_runs, all_runs};
  static const char *const kinds[] = {"period <= 6, length >= 12", "length >= 12", "every run"};
  static const double targets[2][3] = {{1, 5, 10}, {0.25, 1.5, 6}};
  const Word text = read_data(file);
  for (int q = 0; q < 3; q++) {
    char figure[100];
    snprintf(figure, sizeof figure, "cover_runs / plain pass, %s: %s", dna ? "DNA" : "English",
             kinds[q]);
    note(figure, targets[dna][q], name,
         ratio_of(with_text(db, queries[q], text), plain_pass(db, text)));
  }
  if (dna) {
    static const char textbook[] = "SELECT textbook_scan(?1)";
    if (value_of(with_text(db, textbook, text)) != value_of(with_text(db, microsatellites, text))) {
      die("the textbook scan and cover_runs disagree");
    }
    note("textbook scan / cover_runs, period <= 6, length >= 12", 0, name,
         ratio_of(with_text(db, textbook, text), with_text(db, microsatellites, text)));
  }
  word_free(text);
}

static void note_slices(sqlite3 *db) {
  static const char slices[] =
      "SELECT count(cover_slice(?1, ?2 + length, ?2 + length + 20)) FROM places";
  const Word chinese = read_data("chinese");
  Word text = word_new();
  while (text.size < 100 * MILLION) word_append(&text, chinese.at, chinese.size);
  text = terminated(text);
  const Word index = index_of(db, text);
  must_run(db, "CREATE TABLE places AS SELECT length FROM cover_prefixes(printf('%.10000c', 'a'))");
  sqlite3_stmt *end = with_blob(db, slices, index), *start = with_blob(db, slices, index);
  sqlite3_bind_int(start, 2, 0);
  sqlite3_bind_int(end, 2, (int)value_of(with_text(db, "SELECT length(?1) - 10020", text)));
  note("cover_slice: the end of 100 MB of Chinese / its start", 0, "", ratio_of(end, start));
  const Word words[] = {chinese, text, index};
  for (int i = 0; i < 3; i++) word_free(words[i]);
}

void bench_runs(void) {
  sqlite3 *db = open_bench(":memory:");
  note_ordinary(db, "E. coli", "genome", true);
  note_ordinary(db, "human", "human", true);
  note_ordinary(db, "", "english", false);
  for (int k = 0; k < FAMILIES + TRAPS; k++) {
    const Word text =
        terminated(k < FAMILIES ? family_text(k, MILLION) : trap_text(k - FAMILIES, MILLION));
    note("cover_runs / plain pass, repetitive: every run", 40,
         k < FAMILIES ? family_name[k] : trap_name[k - FAMILIES],
         ratio_of(with_text(db, all_runs, text), plain_pass(db, text)));
    word_free(text);
  }
  const Word small = terminated(trap_text(GAPPED_DNA, 25 * MILLION));
  const Word large = terminated(trap_text(GAPPED_DNA, 250 * MILLION));
  note("cover_runs, length >= 12: 250 MB with blocks of Ns / 25 MB", 0, "",
       ratio_of(with_text(db, long_runs, large), with_text(db, long_runs, small)));
  note("cover_runs, length >= 12: bytes of memory a letter", 1, "",
       peak_memory(with_text(db, long_runs, small)) / small.size);
  word_free(small);
  word_free(large);
  note_slices(db);
  sqlite3_close(db);
}
