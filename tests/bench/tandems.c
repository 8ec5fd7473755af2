/*
** The figures for cover_repeats, beside trf and tantan. Only their own time and memory count the
** rows of Ns, which trf does not report.
*/
#include "../support/tandems.h"
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char all_repeats[] = "SELECT count(*) FROM cover_repeats(?1)";

/* Fills `theirs` with trf's rows that have two copies, and their savings as we count them. */
static void load_trf_rows(sqlite3 *db, Word text) {
  must_run(db, "DELETE FROM theirs");
  sqlite3_stmt *insert = with_blob(
      db,
      "INSERT INTO theirs SELECT ?2, ?3, ?3 - ?2 + 1 - length(?4) - 3 * cover_distance("
      "CAST(substr(?1, ?2, ?3 - ?2 + 1) AS TEXT), ?4) WHERE ?3 - ?2 + 1 >= 2 * length(?4)",
      text);
  const Word lines = read_data("trf.txt");
  for (char *rest, *line = strtok_r((char *)lines.at, "\n", &rest); line;
       line = strtok_r(NULL, "\n", &rest)) {
    for (int i = 1; *line != '@' && i <= 14; i++) {
      const char *field = strtok(i > 1 ? NULL : line, " ");
      if (i <= 2) sqlite3_bind_int(insert, i + 1, (int)strtol(field, NULL, 10));
      if (i < 14) continue;
      sqlite3_bind_text(insert, 4, field, -1, SQLITE_STATIC);
      sqlite3_step(insert);
      sqlite3_reset(insert);
    }
  }
  sqlite3_finalize(insert);
  word_free(lines);
}

/* The greatest saving of those of them that do not overlap. */
static double best_of_theirs(sqlite3 *db, int n) {
  double *best = allocate((size_t)n + 1, sizeof *best);
  sqlite3_stmt *rows = prepare(db, "SELECT start, stop, saving FROM theirs ORDER BY stop");
  int x = 0;
  while (sqlite3_step(rows) == SQLITE_ROW) {
    for (; x < sqlite3_column_int(rows, 1); x++) best[x + 1] = best[x];
    best[x] = fmax(best[x], best[sqlite3_column_int(rows, 0) - 1] + sqlite3_column_int(rows, 2));
  }
  const double total = best[x];
  sqlite3_finalize(rows);
  free(best);
  return total;
}

static void note_genome(sqlite3 *db, const char *name, Word whole, int from, int to) {
  const Word text = terminated(word_slice(whole, from, to));
  write_fasta("build/data/trf.fa", &text, 1);
  const double trf = time_trf("build/data/trf.fa", "build/data/trf.txt", 2000);
  const double ours = time_of(with_text(db, all_repeats, text));
  note("trf / cover_repeats", -30, name, trf / ours);
  note("cover_repeats: nanoseconds a letter", 0, name, 1e9 * ours / text.size);
  note("cover_repeats: at a price of 2 / of 8", 0, name,
       time_of(with_text(db, "SELECT count(*) FROM cover_repeats(?1, 2000, 2)", text)) / ours);
  const double tantan = time_command("tantan -f4 build/data/trf.fa >/dev/null");
  note("tantan / cover_repeats(x, 100)", -5, name,
       tantan / time_of(with_text(db, "SELECT count(*) FROM cover_repeats(?1, 100)", text)));
  load_trf_rows(db, text);
  must_run(db, "DELETE FROM ours");
  time_once(with_text(
      db, "INSERT INTO ours SELECT start, stop, saving FROM cover_repeats(?1) WHERE motif <> 'N'",
      text));
  note("% of trf's loci that save 20, of which our rows cover half", -98, name,
       value_of(prepare(db,
                        "SELECT 100 * avg(2 * (SELECT total(min(o.stop, t.stop) - max(o.start, "
                        "t.start) + 1) FROM ours o WHERE o.start <= t.stop AND o.stop >= t.start)"
                        " > stop - start) FROM theirs t WHERE saving >= 20")));
  note("our saving / that of the best choice of trf's rows", -1.1, name,
       value_of(prepare(db, "SELECT sum(saving) FROM ours")) / best_of_theirs(db, text.size));
  word_free(text);
}

static void note_chance(sqlite3 *db, const char *letters, const char *name) {
  enum { MEGABASES = 20 };
  Word text = word_random(&(Random){9}, MEGABASES * MILLION, (int)strlen(letters));
  for (int x = 0; x < text.size; x++) text.at[x] = (uint8_t)letters[text.at[x]];
  text = terminated(text);
  must_run(db, "DELETE FROM ours");
  time_once(
      with_text(db, "INSERT INTO ours SELECT start, stop, saving FROM cover_repeats(?1)", text));
  for (const int *least = (const int[]){9, 16, 20, 0}; *least; least++) {
    char figure[100];
    snprintf(figure, sizeof figure, "rows in a random megabase that save %d", *least);
    sqlite3_stmt *count = prepare(db, "SELECT count(*) FROM ours WHERE saving >= ?1");
    sqlite3_bind_int(count, 1, *least);
    note(figure, 0, name, value_of(count) / MEGABASES);
  }
  word_free(text);
}

static void note_arrays(sqlite3 *db) {
  Random random = {13};
  for (const int *p = (const int[]){5, 12, 68, 171, 0}; *p; p++) {
    const Word motif = *p == 5 ? word_of("ccaad") : random_motif(&random, *p);
    for (int k = 0; k < 6; k++) {
      const int megabases = (int[]){1, 8, 10}[k % 3], substitutions = k < 3 ? 7 : 15;
      const Word text = noisy_array(&random, motif, megabases * MILLION, substitutions);
      char which[64];
      snprintf(which, sizeof which, "%d Mb of %d, %d%%", megabases, *p, substitutions);
      note("% of a planted array in rows with its period", -98, which,
           share_of_period(db, text, *p));
      if (megabases == 8)
        note("cover_repeats: bytes of memory a letter, on an array", 4, which,
             peak_memory(with_text(db, all_repeats, text)) / text.size);
      word_free(text);
    }
    word_free(motif);
  }
}

enum { SATELLITE = FAMILIES, GAPS, PROSE, GROWING_TEXTS };

static Word growing_text(int kind, int n) {
  if (kind < FAMILIES) return terminated(family_text(kind, n));
  if (kind == GAPS) return terminated(trap_text(GAPPED_DNA, n));
  Word text = kind == PROSE ? read_data("english") : random_motif(&(Random){5}, 171);
  if (kind == PROSE) text.at[text.size = n] = 0;
  if (kind == PROSE) return text;
  const Word array = as_dna(planted_repeat(&(Random){6}, text, n / 171, 2));
  word_free(text);
  return array;
}

static void note_scaling(sqlite3 *db) {
  static const char *const others[] = {"a satellite", "blocks of Ns", "English"};
  for (int k = 0; k < GROWING_TEXTS; k++) {
    const Word small = growing_text(k, 3 * MILLION / 10), large = growing_text(k, 3 * MILLION);
    for (int price = 0; price <= 8; price += 8) {
      char sql[64], figure[64];
      snprintf(sql, sizeof sql, "SELECT count(*) FROM cover_repeats(?1, 2000, %d)", price);
      snprintf(figure, sizeof figure, "cover_repeats: ten times the text, at a price of %d", price);
      note(figure, 15, k < FAMILIES ? family_name[k] : others[k - FAMILIES],
           ratio_of(with_text(db, sql, large), with_text(db, sql, small)) * 10 * small.size /
               large.size);
    }
    word_free(small);
    word_free(large);
  }
}

void bench_tandems(void) {
  sqlite3 *db = open_bench(":memory:");
  must_run(db, "CREATE TABLE theirs(start, stop, saving);"
               "CREATE TABLE ours(start INTEGER PRIMARY KEY, stop, saving)");
  const Word human = read_data("human"), x = read_data("x"), plasmodium = read_data("plasmodium");
  const Word coli = real_text(E_COLI);
  note_genome(db, "human 22", human, 0, human.size);
  note_genome(db, "human X", x, 20 * MILLION, 22 * MILLION);
  note_genome(db, "centromere", x, 58200000, 58700000);
  note_genome(db, "X from 61.5 Mb", x, 61500000, 62 * MILLION);
  note_genome(db, "E. coli", coli, 0, coli.size);
  note_genome(db, "Plasmodium", plasmodium, 0, plasmodium.size);
  note("cover_repeats / plain pass, 70 Mb of X", 10, "",
       ratio_of(with_text(db, all_repeats, x), plain_pass(db, x)));
  const Word bases = {x.at + strspn((char *)x.at, "N"), 0, 0}; /* no later letter matches an N */
  note("the same without the Ns that it starts with, which speed the plain pass", 0, "",
       ratio_of(with_text(db, all_repeats, bases), plain_pass(db, bases)));
  note("cover_repeats: bytes of memory a letter, on X", 1, "",
       peak_memory(with_text(db, "SELECT max(saving) FROM cover_repeats(?1)", x)) / x.size);
  note("% of the best sum of saving - 8, on compound texts", -98, "",
       compound_share(db, &(Random){10}, 2000));
  note("% of planted repeats that are given 90% of their saving", -98, "",
       planted_share(db, &(Random){11}, 20));
  note("% of planted protein repeats that are", -90, "", protein_share(db, &(Random){12}, 2000));
  note("% of short impure repeats found at a price of 2", -90, "",
       short_share(db, &(Random){14}, 5000));
  note_arrays(db);
  note_chance(db, "ACGT", "even");
  note_chance(db, "AAAATTTTCG", "80% A and T");
  note_scaling(db);
  const Word words[] = {human, x, plasmodium, coli};
  for (int i = 0; i < 4; i++) word_free(words[i]);
  sqlite3_close(db);
}
