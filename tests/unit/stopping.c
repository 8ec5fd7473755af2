/*
** Long work stops on an interrupt or a progress handler, even where SQLite itself runs only a few
** instructions. Every function that can take long belongs in `slow`.
*/
#include "test.h"

static const char *const slow[] = {
    "SELECT count(*) FROM t, cover_repairs(idx)",
    "SELECT count(*) FROM t, cover_runs(overlaps) WHERE length > 1000",
    "SELECT count(*) FROM t, cover_runs(overlaps) WHERE period > 1000",
    "SELECT count(*) FROM t, cover_runs_at(idx, 9, 9, overlaps) WHERE length > 1000",
    "SELECT count(*) FROM cover_runs_at(rep('ab', 3000000), 3000001, 3000000, 'a')",
    "SELECT length(least_rotation(lone)) FROM t",
    "SELECT length(cover_index(fibonacci)) FROM t",
    "SELECT length(cover_index(replace(overlaps, 'b', ' '), 'word')) FROM t",
    "SELECT lbae(cover_index('a', 'word'), 1, 0, replace(overlaps, 'b', ' ')) FROM t",
    "SELECT length(cover_index(replace(overlaps, 'b', '-'), 'loose_word')) FROM t",
    "SELECT length(cover_index(replace(overlaps, 'b', char(10)), 'loose_line')) FROM t",
    "SELECT length(cover_fold(overlaps, 2)) FROM t",
    "SELECT length(cover_fold(idx, 3, '{text}')) FROM t",
    "SELECT length(cover_index(CAST(x'fffe' || fibonacci AS BLOB), 'line')) FROM t",
    "SELECT cover_distance(fibonacci, 'abc') FROM t",
    "SELECT count(*) FROM t, cover_interruptions(fibonacci, 'abc')",
    "SELECT cover_motif(fibonacci) FROM t",
    "SELECT count(*) FROM t, cover_repeats(fibonacci)",
    "SELECT count(*) FROM t, cover_repeats(lone)",
    "SELECT shortest_seed(fibonacci) FROM t",
    "SELECT count(*) FROM t, cover_seeds(fibonacci)",
    "SELECT count(*) FROM t, cover_partials(fibonacci)",
    "SELECT scae(overlaps, (SELECT cover_edits(1, 1, 'a'))) FROM t",
    "SELECT cover_check(idx) FROM t",
    "SELECT shortest_cover(overlaps) FROM t",
    "SELECT scae(overlaps, 1, 1, 'a') FROM t",
    "SELECT max(is_cover) FROM t, cover_borders(overlaps)",
    "SELECT length(cover_idx) FROM c(1, 1, 1, 'a')",
    "UPDATE c SET text = cover_idx",
};

static void make_texts(void) {
  run("CREATE TABLE t AS SELECT 'ab' || rep('c', 3000000) || 'ab' AS lone, fibonacci,"
      "family(7, 4000000) AS overlaps, cover_index(fibonacci) AS idx "
      "FROM (SELECT family(4, 9000000) AS fibonacci);"
      "CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) SELECT idx FROM t");
}

static int count_and_stop(void *calls) { return ++*(int *)calls; }

static void on_a_progress_handler(void **state) {
  make_texts();
  for (size_t i = 0; i < sizeof slow / sizeof *slow; i++) {
    int calls = 0;
    sqlite3_progress_handler(db, 2000, count_and_stop, &calls);
    expect_error(slow[i], SQLITE_INTERRUPT, "interrupted");
    sqlite3_progress_handler(db, 0, NULL, NULL);
    assert_int_equal(calls, 1);
  }
  expect("SELECT text = fibonacci FROM c, t", "1");
}

static void on_a_handler_that_is_seldom_called(void **state) {
  int calls = 0;
  sqlite3_progress_handler(db, 100000, count_and_stop, &calls);
  expect_error("SELECT count(*) FROM cover_repairs(family(4, 3000000))", SQLITE_INTERRUPT, "*");
}

static int interrupt_from_within(unsigned event, void *polls, void *statement, void *sql) {
  if (strncmp(sqlite3_sql(statement), "SELECT 0,0", 10) != 0) return 0;
  ++*(int *)polls;
  sqlite3_interrupt(db);
  return 0;
}

static void on_an_interrupt(void **state) {
  make_texts();
  for (size_t i = 0; i < sizeof slow / sizeof *slow; i++) {
    int polls = 0;
    sqlite3_trace_v2(db, SQLITE_TRACE_STMT, interrupt_from_within, &polls);
    expect_error(slow[i], SQLITE_INTERRUPT, "interrupted");
    sqlite3_trace_v2(db, 0, NULL, NULL);
    assert_in_range(polls, 1, 2);
  }
}

/* With a w, no landmark is noted: so these polls come from the scan of one token, or of one gap. */
static void within_one_long_token(void **state) {
  static const char *const cases[][2] = {
      {"word", "a"},       {"word", " "},       {"word", "—"},       {"line", "a"},
      {"loose_word", "a"}, {"loose_word", "Я"}, {"loose_word", "."}, {"loose_line", "7"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    int calls = 0;
    run(format("DROP TABLE IF EXISTS t; CREATE TABLE t AS SELECT rep(rep(%Q, 1000), 9000) AS w",
               cases[i][1]));
    const char *query =
        format("SELECT cover_check(cover_index('', %Q), 1, 0, w) FROM t", cases[i][0]);
    sqlite3_progress_handler(db, 2000, count_and_stop, &calls);
    expect_error(query, SQLITE_INTERRUPT, "interrupted");
    sqlite3_progress_handler(db, 0, NULL, NULL);
  }
}

/* Deleting words reads each gap among them, and nothing that follows that is long. */
static void within_a_long_deletion(void **state) {
  int calls = 0;
  run("CREATE TABLE t AS SELECT cover_index(rep('a, ', 1000000), 'loose_word') AS idx");
  sqlite3_progress_handler(db, 2000, count_and_stop, &calls);
  expect_error("SELECT cover_edit(idx, 2, 999999, '') FROM t", SQLITE_INTERRUPT, "interrupted");
}

static int refuse_all(void *data, int action, const char *a, const char *b, const char *c,
                      const char *d) {
  return *(bool *)data ? SQLITE_DENY : SQLITE_OK;
}

static void but_not_on_an_authorizer_or_a_low_limit(void **state) {
  bool refusing = false;
  sqlite3_stmt *query;
  sqlite3_limit(db, SQLITE_LIMIT_COLUMN, 5);
  sqlite3_set_authorizer(db, refuse_all, &refusing);
  sqlite3_prepare_v2(db, "SELECT cover_check(cover_index(family(4, 2000000)))", -1, &query, NULL);
  for (int i = 0; i < 2; i++, refusing = true) {
    assert_int_equal(sqlite3_step(query), SQLITE_ROW);
    assert_string_equal(sqlite3_column_text(query, 0), "ok");
    sqlite3_reset(query);
  }
  sqlite3_finalize(query);
}

int test_stopping(void) {
  const struct CMUnitTest stopping[] = {
      TEST(on_a_progress_handler),  TEST(on_a_handler_that_is_seldom_called),
      TEST(on_an_interrupt),        TEST(within_one_long_token),
      TEST(within_a_long_deletion), TEST(but_not_on_an_authorizer_or_a_low_limit),
  };
  return cmocka_run_group_tests(stopping, NULL, NULL);
}
