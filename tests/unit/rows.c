/*
** The table-valued functions inside queries. definitions.c checks the values of their rows.
*/
#include "test.h"

static const char *const names[] = {"cover_borders", "cover_tiles",    "cover_prefixes",
                                    "cover_repairs", "cover_runs",     "cover_repeats",
                                    "cover_seeds",   "cover_partials", "cover_tokens"};
enum { NAMES = sizeof names / sizeof *names };

static void make_docs(void) {
  run("CREATE TABLE docs(id INTEGER PRIMARY KEY, text, idx AS (cover_index(text)), i, j, w);"
      "INSERT INTO docs VALUES (1, 'abaabbba', 6, 6, 'a'), (2, 'aaa', 1, 0, ''), "
      "(3, NULL, 1, 0, ''), (4, 'abc', 1, 1, NULL)");
}

static void arguments_come_from_columns_in_any_join_order(void **state) {
  static const char *const joins[] = {"docs, cover_borders(idx, i, j, w)",
                                      "cover_borders(idx, i, j, w), docs",
                                      "cover_borders(text, i, j, w) JOIN docs ON length > 0",
                                      "docs CROSS JOIN cover_borders(idx, i, j, w)"};
  make_docs();
  for (int k = 0; k < 4; k++) {
    expect(format("SELECT id, length, is_cover FROM %s ORDER BY 1, 2", joins[k]),
           "1|1|0 1|3|1 2|1|1 2|2|1");
  }
  expect("SELECT id, start FROM docs LEFT JOIN cover_tiles(idx, i, j, w) ORDER BY 1, 2",
         "1|1 1|4 1|6 2|1 2|2 2|3 3|NULL 4|NULL");
  if (sqlite3_libversion_number() >= 3053000) { /* 3.40 passes no arguments across a RIGHT JOIN */
    expect("SELECT id, length FROM docs RIGHT JOIN cover_borders('aaaa') ON length = id + 1 ORDER "
           "BY 2",
           "NULL|1 1|2 2|3");
  }
  expect("SELECT id, length FROM docs, cover_borders(idx) WHERE length = 1 OR period = 1 "
         "OR id = 9 ORDER BY 1, 2",
         "1|1 2|1 2|2");
  expect("SELECT a.length, b.length FROM cover_borders('aaa') a, "
         "cover_prefixes(substr('xy', 1, a.length)) b",
         "2|1 2|2 1|1");
}

static void nothing_is_left_over_from_the_text_before(void **state) {
  expect(
      "SELECT count(*) FROM (VALUES (rep('я', 5000)), ('яд')), cover_borders(cover_index(column1))",
      "4999");
}

static void they_work_in_subqueries_and_views(void **state) {
  make_docs();
  expect("SELECT (SELECT count(*) FROM cover_prefixes(idx)), (SELECT r.w || r.i FROM "
         "cover_repairs(text) r WHERE cover = 3 AND border = 3) FROM docs",
         "8|a6 3|NULL 0|NULL 3|NULL");
  run("CREATE VIEW tiles AS SELECT id, start, stop FROM cover_tiles(idx), docs");
  expect("SELECT * FROM tiles WHERE id = 2 AND stop > 1", "2|2|2 2|3|3");
  expect("SELECT rowid, length, cover_x FROM cover_borders WHERE cover_x IN ('aa', 'abab')",
         "1|1|aa 1|2|abab");
}

static void a_missing_argument_shows_the_usage(void **state) {
  for (int f = 0; f < NAMES; f++) {
    expect_error(format("SELECT * FROM %s", names[f]), SQLITE_ERROR,
                 format("%s: *usage: %s(x*", names[f], names[f]));
  }
  expect_error("SELECT * FROM cover_tiles('a', 1, 1)", SQLITE_ERROR, "*(x [[], i, j, w[]])*");
  expect_error("SELECT * FROM cover_prefixes('a', 1)", SQLITE_ERROR, "too many arguments*");
}

static void bad_arguments_name_the_function(void **state) {
  for (int f = 0; f < NAMES; f++) {
    run(format("SELECT * FROM %s(NULL)", names[f]));
    run(format("SELECT * FROM %s('')", names[f]));
    expect_error(format("SELECT * FROM %s(x'00')", names[f]), SQLITE_ERROR,
                 format("%s: *cover_index()", names[f]));
    expect_error(format("SELECT * FROM %s(CAST(x'ff' AS TEXT))", names[f]), SQLITE_ERROR,
                 format("%s: *not UTF-8*", names[f]));
  }
  expect_error("SELECT * FROM cover_borders('a', 0, 0, '')", SQLITE_ERROR,
               "cover_borders: *1-based*");
}

static void an_index_is_held_for_the_inner_rows(void **state) {
  make_docs();
  expect("SELECT id, length, v.idx = docs.idx, scae(v.idx, 1, 1, 'b') FROM docs, "
         "cover_indexed(text) v WHERE id < 4",
         "1|8|1|8 2|3|1|3");
  /* The value outlives the row that gave it. */
  expect(
      "SELECT cover_source(v.idx), min(length) FROM docs, cover_indexed(docs.idx) v WHERE id <> 4",
      "aaa|3");
  expect("SELECT cover_error(NULL), iif(0, cover_error('no'), 1)", "NULL|1");
  expect_error("SELECT cover_error('row ' || id || ' %s') FROM docs", SQLITE_ERROR,
               "cover_error: row 1 %s");
}

static sqlite3_int64 memory_for_first_row(const char *sql, Word index, int expected) {
  sqlite3_stmt *first;
  assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &first, NULL), SQLITE_OK);
  sqlite3_bind_blob(first, 1, index.at, index.size, SQLITE_STATIC);
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  assert_int_equal(sqlite3_step(first), SQLITE_ROW);
  assert_int_equal(sqlite3_column_int(first, 0), expected);
  sqlite3_finalize(first);
  return sqlite3_memory_highwater(0) - before;
}

static void the_first_row_builds_no_list(void **state) {
  enum { N = 10000000 };
  const Word index = blob_of("SELECT cover_index(zeroblob(10000000))");
  assert_in_range(memory_for_first_row("SELECT length FROM cover_borders(?1)", index, N - 1), 0,
                  20000);
  assert_in_range(memory_for_first_row("SELECT length FROM cover_borders(?1, 9, 9, 'x')", index, 8),
                  0, 20000);
  assert_in_range(memory_for_first_row("SELECT z FROM cover_prefixes(?1)", index, N), 0, 20000);
  assert_in_range(memory_for_first_row("SELECT stop FROM cover_tiles(?1)", index, 1), 0, 20000);
  word_free(index);
}

static void hidden_columns_give_the_arguments(void **state) {
  expect("SELECT cover_x, cover_i FROM cover_borders('aaaa') LIMIT 1", "aaaa|NULL");
  expect("SELECT cover_x = cover_index('ab'), cover_i, cover_j, quote(cover_w) "
         "FROM cover_tiles(cover_index('ab'), '2', 2.0, x'61') LIMIT 1",
         "1|2|2.0|X'61'");
  expect("SELECT cover_i, cover_j, cover_w FROM cover_borders('aaa')",
         "NULL|NULL|NULL NULL|NULL|NULL");
  expect("SELECT count(*) FROM cover_borders('aaaa') WHERE cover_x = 'aaa'", "0");
}

static void a_prefix_is_reached_without_those_before_it(void **state) {
  run("CREATE TABLE t AS SELECT cover_index(rep('дa', 50000)) AS idx");
  assert_in_range(
      steps_for("SELECT border FROM t, cover_prefixes(idx) WHERE length = 99999", "99997"), 1, 40);
  assert_in_range(steps_for("SELECT z FROM t, cover_prefixes(idx) WHERE length > 99997.5", "0 2 0"),
                  1, 60);
  assert_in_range(
      steps_for("SELECT z FROM t, cover_prefixes(idx) p WHERE p.rowid IN (99999, 3)", "99998 2"), 1,
      80);
  assert_in_range(
      steps_for("SELECT length FROM t, cover_prefixes(idx) WHERE length BETWEEN 7 AND '8'", "7 8"),
      1, 60);
}

int test_rows(void) {
  const struct CMUnitTest rows[] = {
      TEST(arguments_come_from_columns_in_any_join_order),
      TEST(nothing_is_left_over_from_the_text_before),
      TEST(they_work_in_subqueries_and_views),
      TEST(a_missing_argument_shows_the_usage),
      TEST(bad_arguments_name_the_function),
      TEST(an_index_is_held_for_the_inner_rows),
      TEST(the_first_row_builds_no_list),
      TEST(hidden_columns_give_the_arguments),
      TEST(a_prefix_is_reached_without_those_before_it),
  };
  return cmocka_run_group_tests(rows, NULL, NULL);
}
