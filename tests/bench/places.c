/*
** The figures for cover_runs_at, and for cover_runs with bounds that name a place.
*/
#include "bench.h"

#include <stdio.h>
#include <string.h>

enum { MANY = 20000, FEW = 400 }; /* edits */

#define EVERY_ROW "SELECT sum(length) FROM edits, cover_runs_at(?1, i, j, w)"

/* Fills edits(i, j, w, x) with substitutions of one letter by another of the text's. The yardsticks
** take positions for bytes, so x is about the same place in those. */
static void make_substitutions(sqlite3 *db, Word index, int size, int count) {
  Random random = {1};
  const int n = (int)value_of(with_blob(db, "SELECT length FROM cover_indexed(?1)", index));
  must_run(db, "DROP TABLE IF EXISTS edits; CREATE TABLE edits(i, j, w, x); BEGIN");
  sqlite3_stmt *insert =
      with_blob(db, "INSERT INTO edits VALUES (?2, ?2, cover_slice(?1, ?3, ?3), ?4)", index);
  while (count-- > 0) {
    const int i = random_in(&random, 1, n);
    sqlite3_bind_int(insert, 2, i);
    sqlite3_bind_int(insert, 3, random_in(&random, 1, n));
    sqlite3_bind_int(insert, 4, (int)((int64_t)i * size / n));
    if (sqlite3_step(insert) != SQLITE_DONE) die(sqlite3_errmsg(db));
    sqlite3_reset(insert);
  }
  sqlite3_finalize(insert);
  must_run(db, "COMMIT");
}

/* The ratio of two statements, and the time of the first, each for one call. */
static void note_calls(const char *figure, double target, const char *name, sqlite3_stmt *measured,
                       int calls, sqlite3_stmt *yardstick, int its_calls) {
  double least[2];
  char timed[100];
  times_of(2, (sqlite3_stmt *[]){measured, yardstick}, least);
  note(figure, target, name, least[0] / calls / (least[1] / its_calls));
  snprintf(timed, sizeof timed, "%s: its ns", figure);
  note(timed, 0, name, 1e9 * least[0] / calls);
}

/* Only the ordinary texts have targets. The plain loop cannot read words. */
static void note_places(sqlite3 *db, const char *kind, const char *name, Word text, Word index) {
  static const struct {
    int longest, edits;
    double target;
  } bounded[] = {{6, MANY, 5}, {100, MANY, 0.4}, {2000, MANY / 10, 0.1}};
  const bool is_repetitive = strcmp(kind, "repetitive") == 0;
  const bool is_ordinary = !is_repetitive && strcmp(kind, "in words") != 0;
  char figure[100], sql[100], loop[100];
  for (int b = 0; b < 3; b++) {
    const int edits = bounded[b].edits / (is_repetitive ? 20 : 1);
    const bool by_loop = b > 0 && (is_ordinary || is_repetitive);
    make_substitutions(db, index, text.size, edits);
    snprintf(figure, sizeof figure, "runs at an edit, %s: period <= %d / %s", kind,
             bounded[b].longest, by_loop ? "plain loop" : "empty call");
    snprintf(sql, sizeof sql, EVERY_ROW " WHERE period <= %d", bounded[b].longest);
    snprintf(loop, sizeof loop, "SELECT sum(plain_loop(?1, x, x, w, %d)) FROM edits",
             bounded[b].longest);
    note_calls(
        figure, is_ordinary * bounded[b].target, name, with_blob(db, sql, index), edits,
        with_blob(db, by_loop ? loop : "SELECT sum(empty_call(?1, i, j, w)) FROM edits", text),
        edits);
  }
  const int edits = is_repetitive ? FEW / 20 : FEW;
  make_substitutions(db, index, text.size, edits);
  snprintf(figure, sizeof figure, "runs at an edit, %s: any period / plain pass", kind);
  note_calls(figure, is_ordinary * 0.03, name, with_blob(db, EVERY_ROW, index), edits,
             plain_pass(db, text), 1);
  snprintf(figure, sizeof figure, "cover_runs, %s: stop = n / plain pass", kind);
  snprintf(sql, sizeof sql, "SELECT sum(length) FROM cover_runs(?1) WHERE stop = %.0f",
           value_of(with_blob(db, "SELECT length FROM cover_indexed(?1)", index)));
  note_calls(figure, is_ordinary * 0.06, name, with_blob(db, sql, index), 1, plain_pass(db, text),
             1);
}

/* Periods up to 100 see no more than a few hundred letters, so ten copies will do for a text. */
static void note_tenfold(sqlite3 *db, const Sample *sample) {
  Word text = word_new();
  for (int copy = 0; copy < 10; copy++) word_append(&text, sample->text.at, sample->text.size);
  text = terminated(text);
  const Word index = index_of(db, text);
  make_substitutions(db, sample->index, sample->text.size, MANY);
  must_run(db, "DROP TABLE IF EXISTS few; ALTER TABLE edits RENAME TO few");
  make_substitutions(db, index, text.size, MANY);
  note("runs at an edit, period <= 100: ten times the text", 1.5, sample->name,
       ratio_of(with_blob(db, EVERY_ROW " WHERE period <= 100", index),
                with_blob(db,
                          "SELECT sum(length) FROM few, cover_runs_at(?1, i, j, w) "
                          "WHERE period <= 100",
                          sample->index)));
  word_free(text);
  word_free(index);
}

/* What any table-valued function costs before it does its work. */
static void note_start(sqlite3 *db, const Sample *sample) {
  make_substitutions(db, sample->index, sample->text.size, MANY);
  note("a table-valued call that gives no row / empty call", 0, "",
       ratio_of(with_blob(db,
                          "SELECT count(*) FROM edits, cover_runs_at(?1, i, j, w) WHERE period < 1",
                          sample->index),
                with_blob(db, "SELECT sum(empty_call(?1, i, j, w)) FROM edits", sample->index)));
}

void bench_places(void) {
  sqlite3 *db = open_bench(":memory:");
  for (int number = 0; number < ALL_VARIANTS; number++) {
    if (number >= ALL_TEXTS && number % ALL_TEXTS >= ORDINARY_TEXTS) continue;
    const Sample s = sample_of(db, number, MILLION);
    const char *kind = number % ALL_TEXTS == CHINESE ? "Chinese" : "other ordinary";
    note_places(db, s.ordinary ? kind : "repetitive", s.name, s.text, s.index);
    if (number < ORDINARY_TEXTS) note_tenfold(db, &s);
    if (number == E_COLI) note_start(db, &s);
    if (number == ENGLISH || number == CHINESE) {
      sqlite3_stmt *build = with_text(db, "SELECT cover_index(?1, ?2)", s.text);
      sqlite3_bind_text(build, 2, number == ENGLISH ? "word" : "byte", -1, SQLITE_STATIC);
      const Word other = first_blob(build);
      note_places(db, number == ENGLISH ? "in words" : "Chinese in bytes", "", s.text, other);
      word_free(other);
    }
    sample_free(s);
  }
  sqlite3_close(db);
}
