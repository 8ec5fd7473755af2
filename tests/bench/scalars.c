/*
** The figures for one text at a time.
*/
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EDITS = 50000 };

static const char *const functions[] = {"lbae", "scae"};
static const char *const queries[] = {"SELECT sum(lbae(?1, i, j, w)) FROM edits",
                                      "SELECT sum(scae(?1, i, j, w)) FROM edits"};
static const char empty[] = "SELECT sum(empty_call(?1, i, j, w)) FROM edits";
static const char build[] = "SELECT length(cover_index(?1))";

static void note_queries(sqlite3 *db, const Sample *s, const char *figure, double target) {
  for (int f = 0; f < 2; f++) {
    char which[64];
    snprintf(which, sizeof which, "%s, %s", functions[f], s->name);
    note(figure, target, which,
         ratio_of(with_blob(db, queries[f], s->index), with_blob(db, empty, s->index)));
  }
}

void bench_queries(void) {
  sqlite3 *db = open_bench(":memory:");
  for (int number = 0; number < ALL_VARIANTS; number++) {
    const Sample s = sample_of(db, number, MILLION);
    make_edits(db, &s, EDITS, s.length, s.ordinary ? 90 : s.length);
    note_queries(db, &s,
                 s.ordinary ? "query / empty call, ordinary" : "query / empty call, repetitive",
                 s.ordinary ? 1.8 : 4.5);
    const double query = time_of(with_blob(db, queries[1], s.index)) / EDITS;
    const double pass = time_of(plain_pass(db, s.text));
    make_edits(db, &s, EDITS, 64, 64);
    note_queries(db, &s,
                 s.ordinary ? "query near an end / empty call, ordinary"
                            : "query near an end / empty call, repetitive",
                 s.ordinary ? 3 : 8);
    note("plain pass / scae: the speed-up", 0, s.name, pass / query);
    note("queries that pay for the index", 0, s.name,
         time_of(with_text(db, build, s.text)) / (pass - query));
    sample_free(s);
  }
  sqlite3_close(db);
}

static void check_yardsticks(sqlite3 *db, const Sample *s) {
  static const char sql[] = "SELECT c = plain_one_loop(?1) AND c = plain_two_loops(?1) "
                            "AND c = plain_by_sums(?1) AND c = afi_pass(?1) "
                            "AND c = afi_by_sums(?1) AND c = afi_by_memchr(?1) "
                            "FROM (SELECT shortest_cover(cover_index(CAST(?1 AS BLOB))) AS c)";
  sqlite3_stmt *same = with_text(db, sql, s->text);
  if (sqlite3_step(same) != SQLITE_ROW || !sqlite3_column_int(same, 0)) {
    fprintf(stderr, "the yardsticks and the library disagree on %s\n", s->name);
    exit(EXIT_FAILURE);
  }
  sqlite3_finalize(same);
}

void bench_builds(void) {
  static const char unindexed[] = "SELECT shortest_cover(?1)";
  sqlite3 *db = open_bench(":memory:");
  for (int number = 0; number < ALL_VARIANTS; number++) {
    const Sample s = sample_of(db, number, MILLION);
    const bool o = s.ordinary;
    check_yardsticks(db, &s);
    note(o ? "cover_index / plain pass, ordinary" : "cover_index / plain pass, repetitive",
         o ? TARGET(0.1, 0.25) : TARGET(1.5, 2.5), s.name,
         ratio_of(with_text(db, build, s.text), plain_pass(db, s.text)));
    note(o ? "index bytes / text bytes, ordinary" : "index bytes / text bytes, repetitive",
         o ? 1.1 : 2.25, s.name, (double)s.index.size / s.text.size);
    note(o ? "peak build memory / text bytes, ordinary"
           : "peak build memory / text bytes, repetitive",
         o ? 1.5 : 4, s.name, peak_memory(with_text(db, build, s.text)) / s.text.size);
    note("shortest_cover(text) / plain pass", TARGET(0.6, 0), s.name,
         ratio_of(with_text(db, unindexed, s.text), plain_pass(db, s.text)));
    note("shortest_cover(text) / AFI pass", TARGET(1, 0), s.name,
         ratio_of(with_text(db, unindexed, s.text), afi_pass(db, s.text)));
    sample_free(s);
  }
  sqlite3_close(db);
}

void bench_words(void) {
  static const char nothing[] = "SELECT sum(empty_call(idx, i, j, w)) FROM words";
  sqlite3 *db = open_bench(":memory:");
  const Word list = read_data("words");
  must_run(db, "CREATE TABLE words(word, idx, i, j, w)");
  sqlite3_stmt *fill =
      with_text(db,
                "INSERT INTO words SELECT value, cover_index(value), 1 + key % length(value), "
                "key % length(value) + (key % 3 > 0), "
                "iif(key % 3 = 1, '', substr(value, 1 + key / 7 % length(value), 1)) "
                "FROM json_each('[\"' || replace(trim(?1, char(10)), char(10), '\",\"') || '\"]')",
                list);
  sqlite3_step(fill);
  sqlite3_finalize(fill);
  note("word list: scae / empty call", 1.5, "",
       ratio_of(prepare(db, "SELECT sum(scae(idx, i, j, w)) FROM words"), prepare(db, nothing)));
  note("word list: cover_index / empty call", 3, "",
       ratio_of(prepare(db, "SELECT count(cover_index(word)) FROM words"), prepare(db, nothing)));
  sqlite3_stmt *excess =
      prepare(db, "SELECT max(length(idx) - length(CAST(word AS BLOB))) FROM words");
  sqlite3_step(excess);
  note("word list: index bytes - word bytes", 32, "", sqlite3_column_double(excess, 0));
  sqlite3_finalize(excess);
  word_free(list);
  sqlite3_close(db);
}

/* The time of the slowest of 24 edits, each repeated on its own. */
static double slowest_edit(sqlite3 *db, int number, int n) {
  const Sample s = sample_of(db, number, n);
  double slowest = 0;
  make_edits(db, &s, 24, s.length, s.length);
  must_run(db, "ALTER TABLE edits RENAME TO chosen; CREATE TABLE edits(i, j, w)");
  for (int edit = 1; edit <= 24; edit++) {
    char sql[200];
    snprintf(sql, sizeof sql,
             "DELETE FROM edits; WITH RECURSIVE n(k) AS (VALUES (1) UNION ALL SELECT k + 1 FROM n "
             "LIMIT 500) "
             "INSERT INTO edits SELECT i, j, w FROM chosen, n WHERE chosen.rowid = %d",
             edit);
    must_run(db, sql);
    for (int f = 0; f < 2; f++)
      slowest = fmax(slowest, time_of(with_blob(db, queries[f], s.index)));
  }
  must_run(db, "DROP TABLE chosen");
  sample_free(s);
  return slowest;
}

/* The time of replacing a stretch of the text with itself, or with another stretch. */
static double replacement(sqlite3 *db, const Sample *s, int size) {
  Random random = {3};
  must_run(db, "DELETE FROM edits");
  sqlite3_stmt *insert = prepare(db, "INSERT INTO edits VALUES (?1 + 1, ?1 + length(?2), ?2)");
  for (int edit = 0; edit < 100; edit++) {
    const int from = random_in(&random, 0, s->length - size);
    const int source = edit % 2 ? from : random_in(&random, 0, s->length - size);
    sqlite3_bind_int(insert, 1, from);
    sqlite3_bind_text(insert, 2, (char *)s->text.at + source, size, SQLITE_STATIC);
    sqlite3_step(insert);
    sqlite3_reset(insert);
  }
  sqlite3_finalize(insert);
  return time_of(with_blob(db, queries[0], s->index)) +
         time_of(with_blob(db, queries[1], s->index));
}

void bench_growth(void) {
  sqlite3 *db = open_bench(":memory:");
  for (int number = RANDOM_DNA; number < ALL_TEXTS; number++) {
    const Sample s = sample_of(db, number, MILLION);
    note("slowest repeated edit: n = 10^7 / n = 10^4", 4, s.name,
         slowest_edit(db, number, 10 * MILLION) / slowest_edit(db, number, MILLION / 100));
    note("query with w of 10^4 letters / of 1 letter", 10000, s.name,
         replacement(db, &s, 10000) / replacement(db, &s, 1));
    sample_free(s);
  }
  sqlite3_close(db);
}

void bench_scale(void) {
  sqlite3 *db = open_bench(":memory:");
  for (int k = 0; k < 2; k++) {
    const int number = k ? ORDINARY_TEXTS + FIBONACCI : RANDOM_DNA;
    const Sample small = sample_of(db, number, 10 * MILLION),
                 large = sample_of(db, number, 100 * MILLION);
    note("cover_index: 100 MB / 10 MB", 0, small.name,
         ratio_of(with_text(db, build, large.text), with_text(db, build, small.text)));
    note("peak build memory: 100 MB / 10 MB", 0, small.name,
         peak_memory(with_text(db, build, large.text)) /
             peak_memory(with_text(db, build, small.text)));
    sample_free(small);
    sample_free(large);
  }
  sqlite3_close(db);
}

void bench_repairs(void) {
  static const char repairs[] = "SELECT count(*) FROM cover_repairs(?1)";
  sqlite3 *db = open_bench(":memory:");
  const Sample chinese = sample_of(db, CHINESE, MILLION), dna = sample_of(db, E_COLI, MILLION);
  const Sample genome = sample_of(db, E_COLI, 5 * MILLION);
  note("cover_repairs: 1 MB of Chinese / 1 MB of DNA", 2, "",
       ratio_of(with_text(db, repairs, chinese.text), with_text(db, repairs, dna.text)));
  note("cover_repairs / plain pass, all of E. coli", 30, "",
       ratio_of(with_text(db, repairs, genome.text), plain_pass(db, genome.text)));
  const Sample samples[] = {chinese, dna, genome};
  for (int i = 0; i < 3; i++) sample_free(samples[i]);
  for (int number = 0; number < ALL_VARIANTS; number++) {
    const int family = number % ALL_TEXTS - ORDINARY_TEXTS;
    if (family < 0) continue;
    const Sample s = sample_of(db, number, MILLION / 10);
    const bool periodic = family <= LONG_PERIOD;
    note(periodic ? "cover_repairs / plain pass, periodic, n = 10^5"
                  : "cover_repairs / plain pass, repetitive, n = 10^5",
         periodic ? 100 : 150, s.name,
         ratio_of(with_text(db, repairs, s.text), plain_pass(db, s.text)));
    sample_free(s);
  }
  sqlite3_close(db);
}

/* Nanoseconds per edit for chart.gp: n, then with and without the index for each of two texts. */
void bench_chart(void) {
  sqlite3 *db = open_bench(":memory:");
  FILE *out = fopen("build/chart.tsv", "w");
  if (!out) abort();
  for (int step = 4; step <= 14; step++) {
    const int n = (int)pow(10, step / 2.0);
    fprintf(out, "%d", n);
    for (int k = 0; k < 2; k++) {
      const Sample s = sample_of(db, k ? ORDINARY_TEXTS + FIBONACCI : RANDOM_DNA, n);
      make_edits(db, &s, EDITS, s.length, s.length);
      fprintf(out, "\t%.0f\t%.0f", 1e9 * time_of(with_blob(db, queries[1], s.index)) / EDITS,
              1e9 * time_of(plain_pass(db, s.text)));
      sample_free(s);
    }
    fputc('\n', out);
  }
  fclose(out);
  sqlite3_close(db);
}
