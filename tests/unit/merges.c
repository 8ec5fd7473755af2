/*
** SQLite may run each branch of an OR as a call of its own, and merge their rows by rowid. Calls
** with different arguments must then keep their rows, or be refused.
*/
#include "test.h"

/* A table, with the argument that varies and three values for it, and the rest of its call. */
typedef struct {
  const char *name, *argument, *values[3], *rest;
  const char *seek, *other; /* two numeric columns: the one that narrows a call most, and another */
} Callable;

static const Callable callables[] = {
    {"cover_prefixes", "cover_x", {"'abab'", "'aaaa'", "'abcabca'"}, "1", "length", "border"},
    {"cover_tokens", "cover_x", {"'abab'", "'aaaa'", "'дада'"}, "1", "position", "first_byte"},
    {"cover_runs", "cover_x", {"'aabaab'", "'aaaa'", "'aabb'"}, "1", "start", "period"},
    {"cover_runs_at",
     "cover_w",
     {"'a'", "'b'", "'ab'"},
     "cover_x = 'aabxaab' AND cover_i = 4 AND cover_j = 4",
     "start",
     "period"},
    {"cover_borders",
     "cover_j",
     {"1", "2", "3"},
     "cover_x = 'aaaaaa' AND cover_i = 2 AND cover_w = 'a'",
     "length",
     "period"},
    {"cover_repeats",
     "cover_price",
     {"0", "1", "2"},
     "cover_x = 'aaaabbbcccccc'",
     "start",
     "length"},
    {"c",
     "cover_i",
     {"1", "2", "0 + 1 + 2"},
     "cover_j = 2 AND cover_w = 'a' AND v.rowid IN (1, 2, 7)",
     "rowid",
     "cover"},
    {"c", "cover_w", {"'a'", "'b'", "''"}, "cover_i = 1 AND cover_j = 0", "cover_doc", "border"},
    {"read_regions",
     "cover_path",
     {"'tests/shell/cases/two.bed'", "'tests/shell/cases/alleles/locus.bed'",
      "'tests/shell/cases/callers/loci.bed'"},
     "1",
     "rowid",
     "start"},
    {"read_alleles",
     "cover_flank",
     {"0", "1", "2"},
     "cover_sequences = 'tests/shell/cases/two.fa'",
     "rowid",
     "locus"},
};

enum { NO_ARGUMENT, SOME_NAME_IT, ALL_NAME_IT, WHOLE_CALL };

/* Each branch can seek. Some name the argument too, or the whole call. */
static void add_branches(sqlite3_str *sql, Random *random, const Callable *c, const char *rest,
                         int naming) {
  static const char *const seeks[] = {"= %d", "= %d",  "IN (%d, 3)",
                                      "< %d", "= o.k", "= (SELECT %d)"};
  for (int left = random_in(random, 2, 3); left > 0; left--) {
    sqlite3_str_appendf(sql, "(v.%s ", c->seek);
    sqlite3_str_appendf(sql, seeks[random_in(random, 0, 5)], random_in(random, 1, 4));
    if (random_in(random, 0, 1))
      sqlite3_str_appendf(sql, " AND v.%s >= %d", c->other, random_in(random, 0, 3));
    if (naming > random_in(random, 0, 1)) {
      const int k = random_in(random, 0, 2);
      sqlite3_str_appendf(sql, random_in(random, 0, 3) ? " AND v.%s = %s" : " AND v.%s IN (%s, %s)",
                          c->argument, c->values[k], c->values[(k + 1) % 3]);
    }
    sqlite3_str_appendf(sql, " AND %s)%s", naming == WHOLE_CALL ? rest : "1",
                        left > 1 ? " OR " : "");
  }
}

static char *rows_of_calls(const Callable *c, Random random, int naming, bool is_plain) {
  static const char *const sources[] = {
      "IN (%s, %s)",   "IN (SELECT x FROM given)", "= (SELECT %s)", "= o.x", "IN (o.x, %s)", "= %s",
      "= (SELECT o.x)"};
  const char *rest = is_plain ? "1" : c->rest;
  sqlite3_str *sql = sqlite3_str_new(NULL);
  const bool has_third = random_in(&random, 0, 2) == 0; /* a table that gives only a place */
  sqlite3_str_appendf(
      sql, "SELECT o.k, v.%s, v.%s, v.%s FROM %s given o %s JOIN %s v ON %s AND v.%s ", c->argument,
      c->seek, c->other, has_third ? "places h," : "", random_in(&random, 0, 4) ? "" : "LEFT",
      is_plain ? "plain" : c->name, rest, c->argument);
  const int first = random_in(&random, 0, 2);
  sqlite3_str_appendf(sql, sources[random_in(&random, 0, 6)], c->values[first],
                      c->values[(first + 1) % 3]);
  if (random_in(&random, 0, 5) == 0) sqlite3_str_appendf(sql, " AND v.%s = o.k", c->seek);
  if (has_third) sqlite3_str_appendf(sql, " AND v.%s = h.k", c->seek);
  sqlite3_str_appendall(sql, " AND (");
  add_branches(sql, &random, c, rest, naming);
  sqlite3_str_appendall(sql, ") ORDER BY 1, 2, 3, 4");
  char *query = sqlite3_str_finish(sql), *rows = rows_of(db, query);
  sqlite3_free(query);
  return rows;
}

/* The plain copy holds the rows of all three calls. An error is excused only on an older
** SQLite, and only if the branches name the argument too. */
static void several_calls_beside_an_or_keep_their_rows(void **state) {
  Random random = seeded(71);
  make_plan_tables();
  run("DELETE FROM c WHERE length < 2");
  for (const Callable *c = callables; c < callables + sizeof callables / sizeof *callables; c++) {
    run(format(
        "DROP TABLE IF EXISTS given; CREATE TABLE given(k, x); INSERT INTO given VALUES "
        "(1, %s), (2, %s), (3, %s); DROP TABLE IF EXISTS plain; CREATE TABLE plain(%s, %s, %s)",
        c->values[0], c->values[1], c->values[2], c->argument, c->seek, c->other));
    for (int k = 0; k < 3; k++) {
      run(format("INSERT INTO plain SELECT %s, %s, %s FROM %s v WHERE %s AND %s = %s", c->argument,
                 c->seek, c->other, c->name, c->rest, c->argument, c->values[k]));
    }
    for (int round = 0; round < 1000; round++) {
      const Random same = {(uint64_t)random_in(&random, 0, 1 << 30)};
      const int naming = round % (WHOLE_CALL + 1);
      char *expected = rows_of_calls(c, same, naming, true);
      char *actual = rows_of_calls(c, same, naming, false);
      const bool is_refused = sqlite3_strglob("error 1: *: missing argument*", actual) == 0 ||
                              strcmp(actual, "error 1: no query solution") == 0;
      assert_true(strncmp(expected, "error", 5) != 0);
      if (!is_refused || naming == NO_ARGUMENT || sqlite3_libversion_number() >= 3053000)
        assert_string_equal(actual, expected);
      free(expected);
      free(actual);
    }
  }
}

static void calls_from_a_list_keep_their_rows(void **state) {
  make_plan_tables();
  expect("SELECT cover_x, length FROM cover_prefixes WHERE cover_x IN ('abab', 'aaaa') AND "
         "((length = 3 AND cover_x = 'abab') OR (length IN (3, 4) AND cover_x = 'aaaa')) ORDER BY "
         "1, 2",
         "aaaa|3 aaaa|4 abab|3");
  expect(
      "SELECT rowid, cover_i FROM c WHERE cover_i IN (5, 6) AND cover_j = 6 AND cover_w = 'a' AND "
      "rowid > 0 AND ((rowid = 1 AND cover = 3) OR (rowid < 2 AND cover > 3)) AND rowid < 2 ORDER "
      "BY 2",
      "1|5 1|6");
}

static void a_branch_cannot_stand_in_for_a_join(void **state) {
  make_plan_tables();
  expect("SELECT cover_x, length FROM cover_prefixes JOIN places ON k = length WHERE cover_x IN "
         "('abab', 'aaaa') AND (length IN (2, 3) AND border = 1 OR length = 3 AND border = 2) "
         "ORDER BY 1, 2",
         "aaaa|2 aaaa|3 abab|3");
  expect("SELECT x, length FROM texts, cover_prefixes(x), places WHERE k = length AND (length = 1 "
         "OR length = 3 AND border > 0) ORDER BY 1, 2",
         "aaaa|1 aaaa|3 abab|1 abab|3");
  expect(
      "SELECT cover_x FROM cover_runs, others WHERE (cover_x = 'xabab' OR cover_x = 'xcdcd') AND "
      "k = start ORDER BY 1",
      "xabab xcdcd");
}

static void expect_or_refusal(const char *sql, const char *rows) {
  char *found = rows_of(db, sql);
  if (!strstr(found, "missing argument")) assert_string_equal(found, rows);
  free(found);
}

/* The first branch makes two calls; and then two texts differ only far from their starts. */
static void no_merge_goes_unnoticed(void **state) {
  make_plan_tables();
  expect_or_refusal("SELECT x, length FROM texts, cover_prefixes WHERE cover_x = x AND (length IN "
                    "(2, 3) AND border = 1 AND cover_x IN ('aaaa', 'abab') OR length = 3 AND "
                    "border = 2 AND cover_x = 'aaaa') ORDER BY 1, 2",
                    "aaaa|2 aaaa|3 abab|3");
  run("UPDATE texts SET x = rep('a', 1100) || rowid");
  expect_or_refusal("SELECT texts.rowid, length FROM texts, cover_prefixes WHERE cover_x = x AND "
                    "(length = 3 AND cover_x = rep('a', 1100) || 1 OR length IN (3, 4) AND cover_x "
                    "= rep('a', 1100) || 2) ORDER BY 1, 2",
                    "1|3 2|3 2|4");
}

/* The first rowid of a call digests its arguments, and must read nothing else. */
static void a_lone_call_gives_its_rowids(void **state) {
  for (int n = 1; n < 64; n++) {
    expect(format("SELECT max(rowid) FROM cover_prefixes(rep('abc', %d))", n), format("%d", 3 * n));
  }
}

/* Its two passes read rowids from two plans, as a merge does. */
static void a_right_join_is_no_merge(void **state) {
  make_plan_tables();
  expect(
      "SELECT k, v.rowid, v.length FROM others RIGHT JOIN c v ON v.rowid = k AND cover_i = 1 AND "
      "cover_j = 0 AND cover_w = 'x' WHERE cover_i = 1 AND cover_j = 0 AND cover_w = 'x' AND "
      "v.rowid IN (1, 2) ORDER BY 2",
      "NULL|1|9 2|2|10");
  expect("SELECT (SELECT count(*) FROM places FULL JOIN cover_borders(x) ON k = length) FROM texts",
         "4 4");
}

static void an_or_beside_the_arguments_keeps_its_rows(void **state) {
  make_plan_tables();
  expect("SELECT v.cover FROM e JOIN c(e.doc, e.i, e.j, e.w) v WHERE v.rowid = 1 OR v.rowid = 2",
         "3 3");
  expect("SELECT v.cover FROM e JOIN c(e.doc) v WHERE v.rowid = 1 OR v.rowid = 2 ORDER BY 1",
         "8 9");
  expect("SELECT v.cover FROM e JOIN c(e.doc, 1, 0, '') v WHERE v.rowid < 2 OR v.cover_doc = 2 "
         "ORDER BY 1",
         "8 9");
  expect("SELECT cover_doc, cover_i, cover_j, cover_w FROM c(1)", "1|NULL|NULL|NULL");
}

/* SQLite would merge the calls' rows by rowid, or not pass the arguments at all. */
static void arguments_inside_an_or_are_refused(void **state) {
  static const char edits[] = "(cover_i = 2 AND cover_j = 2 AND cover_w = 'a') OR "
                              "(cover_i = 3 AND cover_j = 3 AND cover_w = 'b')";
  make_plan_tables();
  expect_error("SELECT * FROM cover_borders WHERE (cover_x = 'aaaa' AND length > 0) OR "
               "(cover_x = 'cdcdcd' AND length > 0)",
               SQLITE_ERROR, "cover_borders: *usage*");
  expect_error(format("SELECT * FROM cover_borders('aaaa') WHERE %s", edits), SQLITE_ERROR,
               "cover_borders: *usage*");
  expect_error(format("SELECT * FROM c(1) WHERE %s", edits), SQLITE_ERROR, "c: *usage*");
  expect_error(format("SELECT * FROM c WHERE %s", edits), SQLITE_ERROR, "c: *usage*");
}

int test_merges(void) {
  const struct CMUnitTest merges[] = {
      TEST(several_calls_beside_an_or_keep_their_rows),
      TEST(calls_from_a_list_keep_their_rows),
      TEST(a_branch_cannot_stand_in_for_a_join),
      TEST(no_merge_goes_unnoticed),
      TEST(a_lone_call_gives_its_rowids),
      TEST(a_right_join_is_no_merge),
      TEST(an_or_beside_the_arguments_keeps_its_rows),
      TEST(arguments_inside_an_or_are_refused),
  };
  return cmocka_run_group_tests(merges, NULL, NULL);
}
