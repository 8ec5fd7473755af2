/*
** The figures for tables of short rows. Every row differs, and has its own edit: one row repeated
** would hide the cost, which is mostly mispredicted branches.
*/
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROWS = 10000 };

static Word real_row(Word file, Random *random, int letters) {
  int from = random_in(random, 0, file.size - 4 * letters - 4);
  while (continues(file.at[from])) from++;
  int to = from;
  while (letters-- > 0) {
    while (continues(file.at[++to])) continue;
  }
  return word_slice(file, from, to);
}

/* Makes rows(i, j, w, text, idx), and returns the bytes of its longest text. */
static int make_rows(sqlite3 *db, int kind, int letters) {
  Random random = {(uint64_t)(1000 * kind + letters)};
  Sample row = {.length = letters, .ordinary = kind < ORDINARY_TEXTS};
  const Word file = row.ordinary ? real_text(kind) : word_new();
  must_run(db, "DROP TABLE IF EXISTS rows; CREATE TABLE rows(i, j, w, text, idx); BEGIN");
  sqlite3_stmt *insert = prepare(db, "INSERT INTO rows VALUES (?1, ?2, ?3, ?4, cover_index(?4))");
  for (int count = 0; count < ROWS; count++) {
    row.text = terminated(row.ordinary ? real_row(file, &random, letters)
                                       : family_row(kind - ORDINARY_TEXTS, &random, letters));
    bind_edit(insert, &random, &row, random_in(&random, 1, letters));
    sqlite3_bind_text(insert, 4, (char *)row.text.at, row.text.size, SQLITE_STATIC);
    if (sqlite3_step(insert) != SQLITE_DONE) die(sqlite3_errmsg(db));
    sqlite3_reset(insert);
    word_free(row.text);
  }
  sqlite3_finalize(insert);
  must_run(db, "COMMIT");
  word_free(file);
  return (int)value_of(prepare(db, "SELECT max(length(CAST(text AS BLOB))) FROM rows"));
}

/* The least time of each expression, summed over the rows. */
static void time_sums(sqlite3 *db, int count, const char *const *expressions, double *least) {
  sqlite3_stmt *statements[8];
  for (int i = 0; i < count; i++) {
    char sql[100];
    snprintf(sql, sizeof sql, "SELECT sum(%s) FROM rows", expressions[i]);
    statements[i] = prepare(db, sql);
  }
  times_of(count, statements, least);
}

static void note_row_queries(sqlite3 *db, const char *which, bool ordinary, int letters, int size) {
  static const char *const calls[] = {"empty_call(idx, i, j, w)",     "edit_by_sums(text, i, j, w)",
                                      "edit_by_tests(text, i, j, w)", "lbae(idx, i, j, w)",
                                      "scae(idx, i, j, w)",           "lbae(text, i, j, w)",
                                      "scae(text, i, j, w)"};
  double t[7];
  time_sums(db, size <= 256 ? 7 : 5, calls, t);
  const double empty = t[0], edit = fmin(t[1], t[2]), query = fmax(t[3], t[4]);
  if (ordinary && size <= 64) {
    note("rows to 64 bytes: query / empty call, ordinary", 1.5, which, query / empty);
    note("rows to 64 bytes: nanoseconds a query, ordinary", 0, which, 1e9 * query / ROWS);
    note("rows to 64 bytes: nanoseconds an empty call", 0, which, 1e9 * empty / ROWS);
  }
  if (ordinary) note("rows: query / empty call, ordinary", 2, which, query / empty);
  if (!ordinary && size <= 256) {
    note("rows to 256 bytes: query / empty call, repetitive", 3, which, query / empty);
  }
  if (letters < 30) return;
  note(ordinary ? "rows from 30 letters: query / plain edit, ordinary"
                : "rows from 30 letters: query / plain edit, repetitive",
       1, which, query / edit);
  if (size > 256) return;
  note("the same to 256 bytes, with no index", 1, which, fmax(t[5], t[6]) / edit);
}

static void note_row_passes(sqlite3 *db, const char *which, bool ordinary) {
  static const char *const calls[] = {"plain_one_loop(text)", "plain_two_loops(text)",
                                      "plain_by_sums(text)", "length(cover_index(text))"};
  double t[4];
  time_sums(db, 4, calls, t);
  const double pass = fmin(t[0], fmin(t[1], t[2]));
  note(ordinary ? "rows from 60: cover_index / plain pass, ordinary"
                : "rows from 60: cover_index / plain pass, repetitive",
       1.3, which, t[3] / pass);
  const double repairs = time_of(prepare(
      db, "SELECT count(*) FROM rows CROSS JOIN cover_repairs(idx) WHERE rows.rowid % 20 = 0"));
  note(ordinary ? "rows from 60: cover_repairs / plain pass, ordinary"
                : "rows from 60: cover_repairs / plain pass, repetitive",
       50, which, 20 * repairs / pass);
}

static void check_plain_edit(sqlite3 *db) {
  if (value_of(prepare(db, "SELECT count(*) FROM rows WHERE length(idx) - length(text) = 24 AND "
                           "scae(idx, i, j, w) != max(edit_by_sums(text, i, j, w), "
                           "edit_by_tests(text, i, j, w))")) > 0) {
    die("the plain edit and the library disagree");
  }
}

void bench_rows(void) {
  static const int lengths[] = {8, 30, 60, 120, 250, 300, 500, 1000, 2000, 4000};
  sqlite3 *db = open_bench(":memory:");
  for (int kind = 0; kind < ALL_TEXTS; kind++) {
    if (kind == CHINESE || kind == RANDOM_DNA) continue;
    for (size_t l = 0; l < sizeof lengths / sizeof *lengths; l++) {
      const bool is_short = lengths[l] <= 1000; /* the others only take ordinary rows to 4 kB */
      if (!is_short && (kind >= ORDINARY_TEXTS || (kind == RUSSIAN && lengths[l] > 2000))) continue;
      char which[64];
      snprintf(which, sizeof which, "%s, %d", kind_name(kind), lengths[l]);
      if (getenv("BENCH_ROWS") && sqlite3_strglob(getenv("BENCH_ROWS"), which) != 0) continue;
      const int size = make_rows(db, kind, lengths[l]);
      check_plain_edit(db);
      note_row_queries(db, which, kind < ORDINARY_TEXTS, lengths[l], size);
      if (is_short && lengths[l] >= 60) note_row_passes(db, which, kind < ORDINARY_TEXTS);
    }
  }
  sqlite3_close(db);
}
