/*
** No plan loses a row: any WHERE, ORDER BY and LIMIT give the same rows on a virtual table as on a
** plain copy of it. Every virtual table belongs in `subjects`.
*/
#include "test.h"

typedef struct {
  const char *call;
  const char *key;        /* columns that tell the rows apart; the first may be in order */
  const char *columns[8]; /* those to test */
  const char *types;      /* of those, as the virtual table declares them */
} Virtual;

static const Virtual subjects[] = {
    {"c", "v.rowid", {"rowid", "cover_doc", "length", "cover", "text"}, "iiiin"},
    {"c(7)", "v.rowid", {"rowid", "cover_doc", "period"}, "iii"},
    {"c(7, 2, 2, 'b')",
     "v.rowid",
     {"rowid", "cover_doc", "cover_i", "cover_j", "cover_w"},
     "iiiit"},
    {"(SELECT rowid, cover_doc, border FROM c WHERE cover_i = 1 AND cover_j = 0 AND cover_w = 'a')",
     "v.rowid",
     {"rowid", "cover_doc", "border"},
     "iii"},
    {"cover_borders(rep('ab', 12))",
     "length",
     {"length", "period", "is_cover", "rowid", "cover_x"},
     "iiiin"},
    {"cover_tiles('abaababaabb', 11, 11, 'a')",
     "start",
     {"start", "stop", "rowid", "cover_i", "cover_w"},
     "iiiin"},
    {"cover_prefixes('дaддaдaддaддaдaддaд')", "length", {"length", "rowid", "border", "z"}, "iiii"},
    {"cover_prefixes((SELECT cover_idx FROM c(20)))",
     "v.rowid",
     {"rowid", "length", "cover"},
     "iii"},
    {"cover_runs('abaababaabaababaababбббб')",
     "start, stop",
     {"start", "period", "length", "copies", "stop", "rowid", "motif"},
     "iiiriin"},
    {"cover_runs((SELECT cover_idx FROM c(20)))",
     "start, stop",
     {"start", "copies", "length", "period", "stop"},
     "iriii"},
    {"cover_runs_at('abaababaabaababaababбббб', 8, 9)",
     "start, stop",
     {"start", "period", "length", "copies", "stop", "rowid", "cover_i"},
     "iiiriii"},
    {"cover_runs_at('abaababaabaababaababбббб', 13, 13, 'бaбaabaababaababa')",
     "start, stop",
     {"start", "stop", "period", "length", "copies", "rowid", "cover_w"},
     "iiiirin"},
    {"cover_interruptions('abcbbcaabcbcabacabccab', 'abc')",
     "i, j",
     {"i", "j", "w", "rowid", "cover_motif"},
     "iinin"},
    {"cover_repeats('aaaaaaaaaaaabcbcbcbcbcbcbddddddddddddxyzxyzxyzxyzxyz', 9)",
     "start",
     {"start", "stop", "saving", "purity", "rowid", "motif"},
     "iiirin"},
    {"cover_repeats('aabcbcdaaaxyzxyzxyzbb', 9, 0)",
     "start",
     {"start", "saving", "period", "rowid"},
     "iiii"},
    {"cover_seeds('abaababaabaababaab')",
     "shortest, start",
     {"start", "shortest", "longest", "rowid"},
     "iiii"},
    {"cover_partials('abaababbaabaaabbabab')",
     "length",
     {"start", "length", "covered", "rowid"},
     "iiii"},
    {"cover_tokens(cover_index('A b, a; 7 B c d, a b a c!', 'loose_word'))",
     "position",
     {"position", "rowid", "key", "first_byte"},
     "iini"},
    {"cover_indexed('abaab')", "length", {"length", "rowid", "cover_x"}, "iin"},
    {"read_sequences('tests/shell/cases/canon.fa')", "id", {"id", "seq", "rowid"}, "tti"},
    {"read_variants('tests/shell/cases/symbolic.csv')",
     "line, allele",
     {"line", "allele", "alt", "j", "rowid"},
     "iitii"},
    {"read_regions('tests/shell/cases/two.bed')",
     "start",
     {"start", "stop", "name", "rowid"},
     "iiti"},
    {"cover_repairs('abaababbaaba')", "i, j, w", {"i", "j", "w", "period", "rowid"}, "iinii"},
};

static int column_count(const Virtual *v) { return (int)strlen(v->types); }

static void add_value(sqlite3_str *sql, Random *random) {
  static const char *const odd[] = {"NULL",
                                    "'a'",
                                    "''",
                                    "x'31'",
                                    "1e30",
                                    "-1e30",
                                    "9223372036854775807",
                                    "-9223372036854775808",
                                    "9223372036854775807.0",
                                    "-0.5",
                                    "' 4 '",
                                    "'b'"};
  static const char *const forms[] = {"%d",   "%d",   "%d",     "%d",         "%d.5",
                                      "%d.0", "'%d'", "'%d.5'", "(SELECT %d)"};
  if (random_in(random, 0, 7) == 0) {
    sqlite3_str_appendall(sql, odd[random_in(random, 0, 11)]);
  } else {
    sqlite3_str_appendf(sql, forms[random_in(random, 0, 8)],
                        random_in(random, -1, random_in(random, 3, 24)));
  }
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void add_term(sqlite3_str *sql, Random *random, const Virtual *v, int depth) {
  static const char *const operators[] = {"<", "<=", ">", ">=", "=", "<>", "IS", "<=", ">="};
  const char *column = v->columns[random_in(random, 0, random_in(random, 0, column_count(v) - 1))];
  const int kind = random_in(random, 0, depth > 0 ? 9 : 5);
  if (kind <= 3) {
    sqlite3_str_appendf(sql, "v.%s %s ", column, operators[random_in(random, 0, 8)]);
    add_value(sql, random);
  } else if (kind == 4) {
    sqlite3_str_appendf(sql, "v.%s %s o.k", column, operators[random_in(random, 0, 8)]);
  } else if (kind == 5) {
    sqlite3_str_appendf(sql, "v.%s IN (", column);
    for (int left = random_in(random, 1, 5); left > 0; left--) {
      add_value(sql, random);
      sqlite3_str_appendall(sql, left > 1 ? ", " : ")");
    }
  } else if (kind == 6) { /* many terms that drop little, so that later ones are rechecked */
    for (int left = random_in(random, 12, 40); left > 0; left--) {
      sqlite3_str_appendf(sql, "v.%s < %d AND ", v->columns[0], 1000000000 + left);
    }
    add_term(sql, random, v, depth - 1);
  } else {
    sqlite3_str_appendall(sql, "(");
    for (int left = random_in(random, 2, 3); left > 0; left--) {
      add_term(sql, random, v, depth - 1);
      sqlite3_str_appendall(sql, left == 1 ? ")" : kind == 7 ? " AND " : " OR ");
    }
  }
}

/* A query with the table left as %s. Its order is total, so that LIMIT has one right answer. */
static char *random_query(Random *random, const Virtual *v) {
  const char *direction = random_in(random, 0, 1) ? "" : " DESC";
  const int shape = random_in(random, 0, 5);
  sqlite3_str *sql = sqlite3_str_new(NULL);
  if (shape == 0) {
    sqlite3_str_appendf(sql, "SELECT %s(v.%s)", *direction ? "max" : "min", v->columns[0]);
  } else {
    sqlite3_str_appendf(sql, "SELECT %s", v->key);
  }
  sqlite3_str_appendf(sql, " FROM %s o, %%s v WHERE ", shape == 1 ? "others" : "(SELECT 6 AS k)");
  add_term(sql, random, v, 2);
  sqlite3_str_appendall(sql, " ORDER BY ");
  if (shape == 2)
    sqlite3_str_appendf(sql, "v.%s, ", v->columns[random_in(random, 0, column_count(v) - 1)]);
  sqlite3_str_appendf(sql, "%s%s LIMIT %d OFFSET %d", v->key, direction, random_in(random, -1, 12),
                      shape ? random_in(random, -4, 2) : 0);
  return sqlite3_str_finish(sql);
}

static void copy_plainly(const Virtual *v) {
  sqlite3_str *names = sqlite3_str_new(NULL), *typed = sqlite3_str_new(NULL);
  for (int i = 0; i < column_count(v); i++) {
    const char *type = v->types[i] == 'i'   ? "INTEGER"
                       : v->types[i] == 'r' ? "REAL"
                       : v->types[i] == 't' ? "TEXT"
                                            : "";
    sqlite3_str_appendf(names, "%s%s", i ? ", " : "", v->columns[i]);
    sqlite3_str_appendf(typed, "%s%s %s", i ? ", " : "", v->columns[i], type);
  }
  run(format(
      "DROP TABLE IF EXISTS plain; CREATE TABLE plain(%z); INSERT INTO plain SELECT %z FROM %s",
      sqlite3_str_finish(typed), sqlite3_str_finish(names), v->call));
  expect("SELECT count(*) > 0 FROM plain", "1");
}

void make_plan_tables(void) {
  run("CREATE VIRTUAL TABLE c USING cover; CREATE TABLE others(k);"
      "INSERT INTO others VALUES (2), (7), ('9'), (3.5), (NULL), ('x');"
      "INSERT INTO c(rowid, text) VALUES (1, 'abaabbba'), (2, 'CAGCATCAG'), (3, NULL), (0, '5'), "
      "(-1, x'61'),"
      "(7, 'aaaab'), (9, 'b'), (20, rep('aab', 7)), (9223372036854775807, 'z'), "
      "(-9223372036854775808, '');"
      "CREATE TABLE places(k INTEGER PRIMARY KEY); INSERT INTO places VALUES (1), (2), (3), (4);"
      "CREATE TABLE texts(x); INSERT INTO texts VALUES ('abab'), ('aaaa');"
      "CREATE TABLE e(doc, i, j, w); INSERT INTO e VALUES (1, 6, 6, 'a'), (2, 6, 6, 'G')");
}

static void random_queries_give_the_rows_of_a_plain_copy(void **state) {
  Random random = seeded(70);
  make_plan_tables();
  for (size_t s = 0; s < sizeof subjects / sizeof *subjects; s++) {
    copy_plainly(&subjects[s]);
    for (int round = 0; round < 600; round++) {
      char *query = random_query(&random, &subjects[s]);
      char *plain = sqlite3_mprintf(query, "plain"),
           *ours = sqlite3_mprintf(query, subjects[s].call);
      char *expected = rows_of(db, plain);
      assert_true(strncmp(expected, "error", 5) != 0);
      char *actual = rows_of(db, ours);
      /* An equality on a hidden column may be taken for the argument, and be refused as one. */
      if (!strstr(query, "v.cover_") ||
          sqlite3_strglob("error 1: c*: [tij][h ][em]*", actual) != 0) {
        expect(ours, expected);
      }
      free(actual);
      free(expected);
      char *const strings[] = {query, plain, ours};
      for (int i = 0; i < 3; i++) sqlite3_free(strings[i]);
    }
  }
}

/* The column after the arguments is none of them. */
static void a_stored_index_is_compared(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('ab'), ('cd'), ('ef')");
  expect("SELECT rowid FROM c WHERE cover_idx = cover_index('cd')", "2");
}

/* An edit is checked against each row that is visited, so a bound that is too wide would fail. */
static void an_edit_meets_only_the_rows_within_bounds(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES (''), ('abb'), ('')");
  expect(
      "SELECT rowid, border FROM c WHERE rowid > 1 AND rowid < 3 AND cover_i = 3 AND cover_j = 3 "
      "AND cover_w = 'a'",
      "2|1");
  expect_error("SELECT * FROM c WHERE rowid = 2 AND cover_i = 'x' AND cover_j = 3 AND cover_w = ''",
               SQLITE_ERROR, "c: i must be*(rowid 2)");
}

/* SQLite checks an argument again once 16 constraints come before it, and reads lists only among
** the first 32 values. */
static void arguments_survive_many_constraints(void **state) {
  run("PRAGMA encoding = 'UTF-16le'"); /* so that reloading a value frees what was read from it */
  for (int count = 12; count <= 34; count++) {
    char *terms = rows_of(db, format("SELECT group_concat('length < ' || (98 + length), ' AND ') "
                                     "FROM cover_prefixes(rep('a', %d))",
                                     count));
    expect(format("SELECT count(*) FROM cover_prefixes('abaababaab') WHERE %s", terms), "10");
    expect(format("SELECT count(*) FROM cover_borders('aaab', '4', 4.0, 'a') WHERE %s", terms),
           "3");
    expect(
        format("SELECT sum(z) FROM cover_prefixes WHERE %s AND cover_x IN ('ддд', 'дядя')", terms),
        "12");
    expect(format("SELECT motif FROM cover_runs WHERE %s AND cover_x IN ('ддд', 'дядя')", terms),
           "д дя");
    expect(format("SELECT motif FROM cover_runs_at('aabab', 2, 2) WHERE %s AND period IN (2, 3)",
                  terms),
           "ab");
    free(terms);
  }
}

static void a_costly_call_is_the_outer_loop(void **state) {
  static const char *const calls[] = {"cover_repairs(?1)", "cover_prefixes(?1)", "cover_runs(?1)"};
  run("CREATE TABLE few(k INTEGER PRIMARY KEY, n); INSERT INTO few SELECT length, z FROM "
      "cover_prefixes(rep('a', 21)); ANALYZE");
  for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
    char *plan = rows_of(db, format("EXPLAIN QUERY PLAN SELECT * FROM few JOIN %s v ON v.%s = n",
                                    calls[i], i < 2 ? "border" : "period"));
    assert_int_equal(sqlite3_strglob("*SCAN v *few*", plan), 0);
    free(plan);
  }
}

static void rowids_are_sought_and_not_sorted(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) SELECT length FROM "
      "cover_prefixes(rep('a', 3000))");
  assert_in_range(
      steps_for("SELECT text FROM c WHERE rowid < 1500 ORDER BY rowid DESC LIMIT 2", "1499 1498"),
      1, 40);
  assert_in_range(steps_for("SELECT max(rowid) FROM c", "3000"), 1, 30);
  assert_in_range(steps_for("SELECT min(rowid) FROM c WHERE rowid > 10.5", "11"), 1, 30);
}

static void runs_are_bounded_and_not_sorted(void **state) {
  run("CREATE TABLE t AS SELECT 'cdcd' || rep('aab', 1000) AS x");
  assert_in_range(steps_for("SELECT start FROM t, cover_runs(x) WHERE period = 2", "1"), 1, 60);
  assert_in_range(
      steps_for("SELECT start FROM cover_runs((SELECT x FROM t)) ORDER BY start LIMIT 1", "1"), 1,
      60);
}

static void bounds_hold_at_the_ends_of_the_integers(void **state) {
  static const char *const cases[][2] = {
      {"<= -9223372036854775808.0", "1"}, {"< -9223372036854775808", "0"},
      {"< 9223372036854775808.0", "10"},  {"> 9223372036854775807", "0"},
      {"> -9223372036854775808.0", "9"},  {">= 9223372036854775808.0", "0"}};
  make_plan_tables();
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    expect(format("SELECT count(*) FROM c WHERE rowid %s", cases[i][0]), cases[i][1]);
  }
}

int test_planner(void) {
  const struct CMUnitTest planner[] = {
      TEST(random_queries_give_the_rows_of_a_plain_copy),
      TEST(a_stored_index_is_compared),
      TEST(an_edit_meets_only_the_rows_within_bounds),
      TEST(arguments_survive_many_constraints),
      TEST(a_costly_call_is_the_outer_loop),
      TEST(rowids_are_sought_and_not_sorted),
      TEST(runs_are_bounded_and_not_sorted),
      TEST(bounds_hold_at_the_ends_of_the_integers),
  };
  return cmocka_run_group_tests(planner, NULL, NULL);
}
