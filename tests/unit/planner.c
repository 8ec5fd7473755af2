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

static void make_tables(void) {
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
  make_tables();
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
  make_tables();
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
  make_tables();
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
  make_tables();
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
  make_tables();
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
  make_tables();
  expect(
      "SELECT k, v.rowid, v.length FROM others RIGHT JOIN c v ON v.rowid = k AND cover_i = 1 AND "
      "cover_j = 0 AND cover_w = 'x' WHERE cover_i = 1 AND cover_j = 0 AND cover_w = 'x' AND "
      "v.rowid IN (1, 2) ORDER BY 2",
      "NULL|1|9 2|2|10");
  expect("SELECT (SELECT count(*) FROM places FULL JOIN cover_borders(x) ON k = length) FROM texts",
         "4 4");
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

static void an_or_beside_the_arguments_keeps_its_rows(void **state) {
  make_tables();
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
  make_tables();
  expect_error("SELECT * FROM cover_borders WHERE (cover_x = 'aaaa' AND length > 0) OR "
               "(cover_x = 'cdcdcd' AND length > 0)",
               SQLITE_ERROR, "cover_borders: *usage*");
  expect_error(format("SELECT * FROM cover_borders('aaaa') WHERE %s", edits), SQLITE_ERROR,
               "cover_borders: *usage*");
  expect_error(format("SELECT * FROM c(1) WHERE %s", edits), SQLITE_ERROR, "c: *usage*");
  expect_error(format("SELECT * FROM c WHERE %s", edits), SQLITE_ERROR, "c: *usage*");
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
  make_tables();
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    expect(format("SELECT count(*) FROM c WHERE rowid %s", cases[i][0]), cases[i][1]);
  }
}

int test_planner(void) {
  const struct CMUnitTest planner[] = {
      TEST(random_queries_give_the_rows_of_a_plain_copy),
      TEST(several_calls_beside_an_or_keep_their_rows),
      TEST(calls_from_a_list_keep_their_rows),
      TEST(a_branch_cannot_stand_in_for_a_join),
      TEST(no_merge_goes_unnoticed),
      TEST(a_lone_call_gives_its_rowids),
      TEST(a_right_join_is_no_merge),
      TEST(a_stored_index_is_compared),
      TEST(an_edit_meets_only_the_rows_within_bounds),
      TEST(arguments_survive_many_constraints),
      TEST(an_or_beside_the_arguments_keeps_its_rows),
      TEST(arguments_inside_an_or_are_refused),
      TEST(a_costly_call_is_the_outer_loop),
      TEST(rowids_are_sought_and_not_sorted),
      TEST(runs_are_bounded_and_not_sorted),
      TEST(bounds_hold_at_the_ends_of_the_integers),
  };
  return cmocka_run_group_tests(planner, NULL, NULL);
}
