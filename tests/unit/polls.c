/*
** Interrupts long work at each of its polls in turn. It gives the error and never an answer, and
** leaks nothing. This is for a build with tiny thresholds, which polls often.
*/
#include "test.h"

static int interrupt_at_zero(unsigned event, void *polls_left, void *statement, void *sql) {
  if (strncmp(sqlite3_sql(statement), "SELECT 0,0", 10) == 0 && (*(int *)polls_left)-- == 0) {
    sqlite3_interrupt(db);
  }
  return 0;
}

static void stop_at_each_poll(const char *sql) {
  free(rows_of(db, "SELECT cover_error('so that the connection has made room for an error')"));
  char *rows = rows_of(db, sql);
  const sqlite3_int64 used = sqlite3_memory_used();
  int polls = 0;
  for (int left = -1; left < 0; polls++) {
    left = polls;
    sqlite3_trace_v2(db, SQLITE_TRACE_STMT, interrupt_at_zero, &left);
    char *result = rows_of(db, sql);
    sqlite3_trace_v2(db, 0, NULL, NULL);
    assert_string_equal(result, left < 0 ? "error 9: interrupted" : rows);
    free(result);
  }
  assert_true(polls > 1);
  assert_int_equal(sqlite3_memory_used(), used);
  free(rows);
}

static void in_seeds_and_partial_covers(void **state) {
  run("CREATE TABLE t AS SELECT family(4, 9000) AS fibonacci, family(9, 9000) AS noisy");
  stop_at_each_poll("SELECT sum(longest) FROM t, cover_seeds(fibonacci)");
  stop_at_each_poll("SELECT sum(covered) FROM t, cover_partials(noisy)");
}

static void in_other_work(void **state) {
  run("CREATE TABLE t AS SELECT family(4, 30000) AS fibonacci, family(9, 30000) AS noisy");
  stop_at_each_poll("SELECT length(cover_index(fibonacci)) FROM t");
  stop_at_each_poll("SELECT sum(length) FROM t, cover_runs(fibonacci) WHERE length > 20");
  stop_at_each_poll("SELECT sum(length) FROM cover_runs_at(rep('ab', 9000), 9001, 9000, 'a')");
  stop_at_each_poll("SELECT sum(length) FROM t, cover_runs_at(fibonacci, 9000, 9000, noisy)");
  stop_at_each_poll("SELECT count(*) FROM t, cover_interruptions(fibonacci, 'aab')");
  stop_at_each_poll("SELECT sum(saving) FROM t, cover_repeats(noisy || 'я' || family(12, 4000))");
  stop_at_each_poll("SELECT sum(i) FROM t, cover_repairs(fibonacci)");
  run("CREATE TABLE u AS WITH n(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM n LIMIT 9000) SELECT "
      "group_concat(k * k % 7001, ' ') AS s FROM n");
  stop_at_each_poll("SELECT length(cover_index(s, 'word')) FROM u");
  stop_at_each_poll("SELECT lbae(cover_index('1 2', 'word'), 1, 0, s) FROM u");
  stop_at_each_poll(
      "SELECT length(cover_index(s, 'loose_line')) FROM (SELECT rep(s, 3) AS s FROM u)");
  stop_at_each_poll("SELECT length(cover_edit(cover_index(s, 'loose_word'), 2, 900, s)) FROM u");
  stop_at_each_poll("SELECT length(cover_edit(cover_index(s, 'word'), 2, 8000, s)) FROM u");
  stop_at_each_poll("SELECT length(cover_edit(cover_index('a', 'line'), 2, 1, replace(s, ' ', "
                    "char(10)))) FROM u");
  stop_at_each_poll("SELECT cover_fold(fibonacci, 2), cover_fold(fibonacci, 3, '{text}') FROM t");
  stop_at_each_poll("SELECT cover_motif(noisy) FROM t");
}

int test_polls(void) {
  const struct CMUnitTest polls[] = {TEST(in_seeds_and_partial_covers), TEST(in_other_work)};
  return cmocka_run_group_tests(polls, NULL, NULL);
}
