/*
** The figures for sets of edits, and for a satellite array.
*/
#include "../support/inside.h"
#include "bench.h"

/* 2,000 sets of eight substitutions, each anywhere in the text. */
static double time_of_sets(sqlite3 *db, int number, int n, const char *query) {
  const Sample s = sample_of(db, number, n);
  make_edits(db, &s, 16000, s.length, s.length);
  must_run(db, "DROP TABLE IF EXISTS sets; CREATE TABLE sets AS SELECT cover_edits(i, j, w) AS e "
               "FROM (SELECT *, rowid / 8 AS k FROM edits GROUP BY k, i) GROUP BY k");
  const double time = time_of(with_blob(db, query, s.index));
  sample_free(s);
  return time;
}

static void note_satellite(sqlite3 *db) {
  static const char *const queries[][2] = {
      {"cover_motif", "SELECT cover_motif(?1)"},
      {"cover_distance", "SELECT cover_distance(?1, motif) FROM satellite"},
      {"cover_interruptions", "SELECT count(w) FROM satellite, cover_interruptions(?1, motif)"}};
  Random random = {5};
  Word motif = random_motif(&random, 171);
  const Word text = as_dna(planted_repeat(&random, motif, 3 * MILLION / 171, 2));
  motif = as_dna(motif);
  must_run(db, "CREATE TABLE satellite(motif)");
  time_of(with_text(db, "REPLACE INTO satellite(rowid, motif) VALUES (1, ?1)", motif));
  if (value_of(with_text(db, queries[1][1], text)) != defined_distance(text, motif) ||
      value_of(with_text(db,
                         "SELECT least_rotation(cover_motif(?1)) = least_rotation(motif) AND "
                         "sum(max(length(w), 1)) = cover_distance(?1, motif) AND spae(?1, "
                         "cover_edits(i, j, w)) = 171 "
                         "FROM satellite, cover_interruptions(?1, motif)",
                         text)) != 1) {
    die("the satellite is described wrongly");
  }
  for (int q = 0; q < 3; q++) {
    note("3 Mb satellite / plain pass", 200, queries[q][0],
         ratio_of(with_text(db, queries[q][1], text), plain_pass(db, text)));
    note("3 Mb satellite: bytes of memory a letter", 30, queries[q][0],
         peak_memory(with_text(db, queries[q][1], text)) / text.size);
  }
  word_free(text);
  word_free(motif);
}

void bench_motifs(void) {
  static const char *const queries[][2] = {{"lbae", "SELECT sum(lbae(?1, e)) FROM sets"},
                                           {"scae", "SELECT sum(scae(?1, e)) FROM sets"}};
  sqlite3 *db = open_bench(":memory:");
  for (int q = 0; q < 2; q++) {
    note("8 random edits of DNA: n = 10^7 / n = 10^4", 4, queries[q][0],
         time_of_sets(db, RANDOM_DNA, 10 * MILLION, queries[q][1]) /
             time_of_sets(db, RANDOM_DNA, MILLION / 100, queries[q][1]));
  }
  note_satellite(db);
  sqlite3_close(db);
}
