/*
** What the functions make of each kind of argument, and what they say about a bad one.
*/
#include "test.h"

static const char *const editing[] = {"lbae",      "scae",      "spae",
                                      "lbae_text", "scae_text", "cover_edit"};
static const char *const whole[] = {"longest_border", "shortest_cover", "shortest_period",
                                    "cover_source", "cover_info"};
enum { EDITING = sizeof editing / sizeof *editing, WHOLE = sizeof whole / sizeof *whole };

static void text_counts_characters_in_every_encoding(void **state) {
  static const char *const encodings[] = {"UTF-8", "UTF-16le", "UTF-16be"};
  for (int i = 0; i < 3; i++) {
    sqlite3 *other = open_with(library, ":memory:");
    expect_on(other,
              format("PRAGMA encoding = %Q; CREATE TABLE t(s, idx AS (cover_index(s)) STORED);"
                     "INSERT INTO t VALUES ('д😀дд😀д😀');"
                     "SELECT scae(idx, 4, 3, '😀'), lbae_text(s, 4, 3, '😀'), hex(idx) FROM t "
                     "WHERE cover_source(idx) = s",
                     encodings[i]),
              "2|д😀д😀д😀|C0636F76010001401400000007000000CF0A1B2A80F6A03F"
              "D0B4F09F9880D0B4D0B4F09F9880D0B4F09F9880");
    sqlite3_close(other);
  }
}

static void comparison_is_exact_and_nul_is_a_letter(void **state) {
  expect("SELECT longest_border('abAB'), longest_border('é-e' || char(0x301))", "0|0");
  expect("SELECT scae(cover_index(char(0, 97, 0, 98)), 4, 4, char(97, 0)), "
         "hex(lbae_text(char(0, 97), 3, 2, char(0)))",
         "3|00");
}

static void blobs_count_bytes(void **state) {
  expect("SELECT lbae(cover_index(CAST('дд' AS BLOB)), 5, 4, ''), lbae('дд', 3, 2, '')", "2|1");
  expect("SELECT quote(scae_text(cover_index(x'ff00ff'), 4, 3, x'00ff'))", "X'FF00FF'");
  expect("SELECT quote(cover_source(cover_index(x''))), quote(cover_source(cover_index('')))",
         "X''|''");
  expect("SELECT shortest_cover(cover_index(zeroblob(5000)))", "1");
}

static void the_empty_text_has_zeros(void **state) {
  expect("SELECT longest_border(''), shortest_period(''), shortest_cover(cover_index('')), "
         "scae('ab', 1, 2, ''), quote(scae_text('ab', 1, 2, '')), scae('', 1, 0, 'aa')",
         "0|0|0|0|''|1");
}

static void a_blob_as_x_must_be_an_index(void **state) {
  for (int f = 0; f < EDITING; f++) {
    expect_error(format("SELECT %s(x'616261', 1, 0, '')", editing[f]), SQLITE_ERROR,
                 format("%s: *wrap it in cover_index()", editing[f]));
  }
  for (int f = 0; f < WHOLE; f++) {
    expect_error(format("SELECT %s(x'')", whole[f]), SQLITE_ERROR,
                 format("%s: *wrap it in cover_index()", whole[f]));
  }
}

static void numbers_are_their_text(void **state) {
  expect("SELECT cover_source(cover_index(1.5)), lbae(12312, 6, 5, 3), scae_text(121, 4, 3, 21)",
         "1.5|3|121");
}

static void w_may_have_the_other_type(void **state) {
  expect("SELECT lbae(cover_index(x'd0b4'), 3, 2, 'д'), lbae('д', 2, 1, x'd0b4')", "2|1");
  expect_error("SELECT lbae('д', 2, 1, x'61d0')", SQLITE_ERROR,
               "lbae: w is not UTF-8: byte 0xD0 at offset 1 *CAST(... AS BLOB)");
  expect_error("SELECT lbae('a', 2, 1, CAST(x'80' AS TEXT))", SQLITE_ERROR,
               "lbae: w is not UTF-8*");
}

static void positions_may_be_text_or_real(void **state) {
  static const char *const twelves[] = {"12", "'12'", "' 12 '", "12.0", "'12.0'", "'+12'", "1.2e1"};
  for (size_t i = 0; i < sizeof twelves / sizeof *twelves; i++) {
    expect(format("SELECT lbae('abcdefabcdex', %s, %s, 'f')", twelves[i], twelves[i]), "6");
  }
}

static void other_positions_are_shown_in_the_error(void **state) {
  static const char *const bad[] = {"1.5",     "''",  "'1,200'", "'abc'",
                                    "x'3132'", "x''", "'12x'",   "'д'"};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
    expect_error(format("SELECT scae('abc', %s, 1, '')", bad[i]), SQLITE_ERROR,
                 format("scae: i must be a 64-bit integer, not %s", bad[i]));
    expect_error(format("SELECT scae('abc', 1, %s, '')", bad[i]), SQLITE_ERROR,
                 format("scae: j must be a 64-bit integer, not %s", bad[i]));
  }
  expect_error("SELECT scae('abc', 1, 9223372036854775808, '')", SQLITE_ERROR, "scae: j *9.22*");
  expect_error("SELECT scae('abc', -1e999, 1, '')", SQLITE_ERROR, "scae: i *-Inf");
  expect_error("SELECT scae('abc', zeroblob(999), 1, '')", SQLITE_ERROR,
               format("scae: i *x'%040d'", 0));
}

static void null_anywhere_gives_null(void **state) {
  for (int f = 0; f < EDITING; f++) {
    const char *name = editing[f];
    expect(format("SELECT %s(NULL, 1, 0, ''), %s('a', NULL, 9, ''), %s('a', 'x', NULL, ''), "
                  "%s(x'00', 1, 0, NULL)",
                  name, name, name, name),
           "NULL|NULL|NULL|NULL");
  }
  for (int f = 0; f < WHOLE; f++) expect(format("SELECT %s(NULL)", whole[f]), "NULL");
  expect("SELECT cover_index(NULL), cover_check(NULL)", "NULL|NULL");
}

static void edits_out_of_range_are_explained(void **state) {
  static const char *const values[] = {
      "-9223372036854775808", "-4294967295",        "-1", "0", "1", "2", "3", "4", "5",
      "4294967297",           "9223372036854775807"};
  enum { VALUES = sizeof values / sizeof *values };
  for (int k = 0; k < VALUES * VALUES; k++) {
    const char *i = values[k / VALUES], *j = values[k % VALUES], *name = editing[k % EDITING];
    const long long first = strtoll(i, NULL, 10), last = strtoll(j, NULL, 10);
    const char *sql = format("SELECT %s(cover_index('дом'), %s, %s, '') IS NULL", name, i, j);
    if (first >= 1 && last <= 3 && first <= last + 1) {
      expect(sql, "0");
    } else {
      expect_error(sql, SQLITE_ERROR, format("%s: *i=%s, j=%s *length 3*1-based*", name, i, j));
    }
  }
}

static void text_that_is_not_utf8_names_the_byte_and_the_remedy(void **state) {
  run("CREATE TABLE t AS SELECT CAST(x'616292' AS TEXT) AS s, "
      "rep('я', 500) || CAST(x'92' AS TEXT) AS long");
  expect_error("SELECT cover_index(s) FROM t", SQLITE_ERROR,
               "cover_index: *not UTF-8: byte 0x92 at offset 2 *CAST(... AS BLOB)");
  expect_error("SELECT cover_index(long) FROM t", SQLITE_ERROR, "cover_index: *offset 1000 *");
  expect_error("SELECT scae(long, 1, 0, '') FROM t", SQLITE_ERROR, "scae: *offset 1000 *");
  expect("SELECT cover_check(s) GLOB '*0x92 at offset 2 *', cover_check('abc'), "
         "shortest_period(cover_index(CAST(s AS BLOB))) FROM t",
         "1|ok|3");
}

static void results_past_the_length_limit_give_the_sizes(void **state) {
  run("CREATE TABLE t AS SELECT rep('a', 990) AS s, rep('a', 960) AS fits, rep('b', 600) AS w");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 5000);
  expect("SELECT length(lbae_text(rep('a', 3000), 1, 0, rep('a', 2001)))", "5000");
  expect_error("SELECT lbae_text(rep('a', 3000), 1, 0, rep('a', 2002))", SQLITE_TOOBIG,
               "lbae_text: *5001 bytes*5000");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1000);
  expect_error("SELECT cover_index(s) FROM t", SQLITE_TOOBIG, "cover_index: *990*1014*1000");
  expect_error("SELECT cover_index(fits) FROM t", SQLITE_TOOBIG, "cover_index: *960*1000");
  expect_error("SELECT scae_text(w, 1, 0, fits) FROM t", SQLITE_TOOBIG, "scae_text: *1560*1000");
  expect_error("SELECT cover_edit(w, 1, 0, w) FROM t", SQLITE_TOOBIG, "cover_edit: *1224*1000");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 27);
  expect("SELECT cover_index('abc') > 0 x", "1");
}

static void functions_work_in_a_schema_that_is_not_trusted(void **state) {
  run("PRAGMA trusted_schema = OFF;"
      "CREATE TABLE t(s CHECK (cover_check(s) = 'ok'), idx AS (cover_index(s)) STORED);"
      "CREATE TABLE log(n); CREATE INDEX by_cover ON t(scae(idx, 1, 0, 'ab'));"
      "CREATE VIEW v AS SELECT lbae(idx, 1, 1, ''), length FROM t, cover_borders(idx);"
      "CREATE TRIGGER r AFTER INSERT ON t BEGIN INSERT INTO log SELECT shortest_period(new.s); END;"
      "INSERT INTO t VALUES ('abaababa')");
  expect("SELECT * FROM v, log", "2|3|5 2|1|5");
  expect(
      "SELECT count(*) > 14, min(flags & 0x200800 = 0x200800) FROM pragma_function_list WHERE "
      "name GLOB 'cover_*' OR name GLOB '[ls]?ae*' OR name GLOB '*[ae]st_[bcprs]*' AND NOT builtin",
      "1|1");
}

/* SQLite's allocations show it: one index is about as large as the text. */
static void a_constant_text_is_indexed_once(void **state) {
  sqlite3_stmt *rows;
  sqlite3_prepare_v2(db,
                     "WITH RECURSIVE n(k) AS (VALUES (1) UNION ALL SELECT k + 1 FROM n LIMIT 50) "
                     "SELECT spae(?1, k, k, 'a') FROM n",
                     -1, &rows, NULL);
  const Word text = family_text(ONE_LETTER, 1000000);
  sqlite3_bind_text(rows, 1, memset(text.at, 'a', (size_t)text.size), text.size, free);
  for (int k = 1; k <= 50; k++) {
    const sqlite3_int64 before = sqlite3_memory_used();
    sqlite3_memory_highwater(1);
    assert_int_equal(sqlite3_step(rows), SQLITE_ROW);
    assert_int_equal(sqlite3_column_int(rows, 0), 1);
    assert_true(k <= 2 || sqlite3_memory_highwater(0) - before < 100000);
  }
  sqlite3_finalize(rows);
  expect("SELECT lbae(column1, 1, 1, 'a') FROM (VALUES (rep('a', 300)), (rep('ab', 300)), "
         "(rep('abc', 300)))",
         "299 598 897");
}

static void an_edit_can_be_checked_without_an_error(void **state) {
  expect("SELECT cover_check('дом', 3, 3, 'я'), cover_check(cover_index(x'00'), '2', 1.0, x'ff')",
         "ok|ok");
  expect("SELECT cover_check(NULL, 1, 0, ''), cover_check('a', 'x', NULL, ''), cover_check('a', 9, "
         "9, NULL)",
         "NULL|NULL|NULL");
  static const char *const bad[] = {"'дом', 4, 4, ''", "'a', '1,200', 1, ''", "'a', 1, 1, x'ff'",
                                    "x'00', 1, 0, ''", "CAST(x'ff' AS TEXT), 1, 0, ''"};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
    char *why = rows_of(db, format("SELECT cover_check(%s)", bad[i]));
    expect(format("SELECT scae(%s)", bad[i]), format("error 1: scae: %s", why));
    free(why);
  }
}

static void info_and_version(void **state) {
  expect("SELECT cover_info('дом'), cover_info(cover_index(x'0102'))",
         "{\"format\":1,\"unit\":\"char\",\"length\":3,\"index_bytes\":30}|"
         "{\"format\":1,\"unit\":\"byte\",\"length\":2,\"index_bytes\":26}");
  expect("SELECT cover_info(s) = cover_info(cover_index(s)), cover_info(s) ->> 'index_bytes' = "
         "length(cover_index(s)) FROM (SELECT rep('дом', 999) AS s)",
         "1|1");
  expect("SELECT cover_version() GLOB '[0-9]*.[0-9]*.[0-9]*'", "1");
}

int test_arguments(void) {
  const struct CMUnitTest arguments[] = {
      TEST(text_counts_characters_in_every_encoding),
      TEST(comparison_is_exact_and_nul_is_a_letter),
      TEST(blobs_count_bytes),
      TEST(the_empty_text_has_zeros),
      TEST(a_blob_as_x_must_be_an_index),
      TEST(numbers_are_their_text),
      TEST(w_may_have_the_other_type),
      TEST(positions_may_be_text_or_real),
      TEST(other_positions_are_shown_in_the_error),
      TEST(null_anywhere_gives_null),
      TEST(edits_out_of_range_are_explained),
      TEST(text_that_is_not_utf8_names_the_byte_and_the_remedy),
      TEST(results_past_the_length_limit_give_the_sizes),
      TEST(functions_work_in_a_schema_that_is_not_trusted),
      TEST(a_constant_text_is_indexed_once),
      TEST(an_edit_can_be_checked_without_an_error),
      TEST(info_and_version),
  };
  return cmocka_run_group_tests(arguments, NULL, NULL);
}
