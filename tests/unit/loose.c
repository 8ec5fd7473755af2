/*
** Loose words and lines, cover_tokens and cover_fold, at their edges. The tests in tests/shell
** compare them with their definitions, and tokens.c gives the loose units to every other function.
*/
#include "../support/faults.h"
#include "test.h"

static void a_string_comes_out_as_keys(void **state) {
  expect("SELECT motif FROM cover_runs(cover_index('Thank you, THANK YOU.', 'LOOSE_WORD'))",
         "thank you");
  expect("SELECT lbae_text(x, 3, 2, ' GET  /a 500'), cover_slice(x, 1, 1), cover_info(x) ->> "
         "'format', cover_info(x) ->> 'unit' FROM (SELECT cover_index('GET /a 200\nok', "
         "'loose_line') AS x)",
         "GET /a #\n|GET /a 200\n|3|loose_line");
  expect("SELECT scae_text(cover_index('a', 'loose_word'), 1, 1, rep('Ⱥ', 400) || ' ' || "
         "rep('ⱥ', 400)) = rep('ⱥ', 400)",
         "1");
  expect_error("SELECT cover_distance(cover_index('a', 'loose_word'), '...')", SQLITE_ERROR,
               "*the motif is empty");
}

static void a_stray_byte_goes_on_with_a_word(void **state) {
  expect("SELECT hex(key) FROM cover_tokens(cover_index(x'4180', 'loose_word'))", "6180");
}

static void a_set_may_have_many_strings(void **state) {
  expect("SELECT cover_source(cover_edit(cover_index(rep('a ', 900), 'word'), cover_edits(length, "
         "length, 'b'))) = rep('b ', 900) FROM cover_prefixes(rep('a', 900))",
         "1");
}

static void a_table_of_loose_words(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover(unit=loose_word);"
      "INSERT INTO c(text) VALUES ('On, off. ON, jam!'), (cover_index('a A', 'word')), (NULL)");
  expect("SELECT text, length, cover FROM c(1, 4, 4, '(Off)')", "On, off. ON, (Off)!|4|2");
  run("UPDATE c SET rowid = rowid + 3");
  expect("SELECT cover FROM c", "4 1 NULL");
  expect_error(
      "UPDATE c SET cover_i = 1, cover_j = 1, cover_w = 'ON' FROM (SELECT 1) WHERE c.rowid = 4",
      SQLITE_ERROR, "*cannot be set*");
  run("CREATE VIRTUAL TABLE plain USING cover");
  expect_error("INSERT INTO plain(text) SELECT cover_idx FROM c", SQLITE_ERROR,
               "*cover(unit=loose_word)");
}

/* Release 1.3.0 read such a BLOB as these TEXTs are read. */
static void a_stored_index_of_utf16_keeps_its_meaning(void **state) {
  run("CREATE TABLE t AS SELECT cover_index(CAST(column1 AS TEXT), 'line') AS idx, column1 AS "
      "saved FROM (VALUES (x'fffe61000a006100'), (x'1f8b0a')); CREATE VIRTUAL TABLE c USING "
      "cover(unit=line); INSERT INTO c(text) SELECT idx FROM t");
  expect("SELECT cover_check(idx), cover_index(idx, 'line') = idx, cover_source(cover_edit(idx, 1, "
         "0, '')) = saved FROM t",
         "ok|1|1 ok|1|1");
  run("UPDATE c SET rowid = rowid + 2; UPDATE c SET rowid = c.rowid - 2 FROM (SELECT 1)");
  expect("SELECT c.text = saved FROM c JOIN t ON t.rowid = c.rowid", "1 1");
  run("UPDATE c SET text = text WHERE rowid = 1");
  expect("SELECT text, period FROM c(1)", "a\na|1");
}

static void a_token_is_reached_without_those_before_it(void **state) {
  run("CREATE TABLE t AS SELECT cover_index(rep('Да, a ', 50000), column1) AS idx FROM (VALUES "
      "('loose_word'), ('char'))");
  assert_in_range(steps_for("SELECT key, first_byte, last_byte FROM t, cover_tokens(idx) WHERE "
                            "position BETWEEN 99999 AND 100000",
                            "да|399993|399996 a|399999|399999 ,|133333|133333  |133334|133334"),
                  1, 150);
  expect("SELECT position, quote(token), first_byte, last_byte FROM cover_tokens(cover_index("
         "x'efbbbf610d0a0aff', 'line'))",
         "1|'a'|4|4 2|''|7|6 3|X'FF'|8|8");
  expect("SELECT count(*) FROM cover_tokens('ab') WHERE position > 9223372036854775806", "0");
}

/* Each piece fills its allocation, so that a sanitizer sees a read on either side of it. */
static void nothing_around_a_text_or_a_unit_is_read(void **state) {
  static const char whole[] = "я1.2 a'b 1234abcd-abcd-abcd-abcd-abcdabcdabcd\r\n\xef\xbb\xbf"
                              "loose_line ................................";
  sqlite3_stmt *query;
  sqlite3_prepare_v2(
      db,
      "SELECT min(cover_check(cover_index(?1, column1)) = 'ok' AND cover_check(cover_edit("
      "cover_index(?1, column1), 1, 0, ?1)) = 'ok' AND cover_fold(cover_index(x'00000102'), 2, ?1) "
      "= CAST(?1 || x'0102' AS BLOB)), iif(?2, cover_index('', ?1), 0) FROM "
      "(VALUES ('word'), ('line'), ('loose_word'), ('loose_line'))",
      -1, &query, NULL);
  for (size_t from = 0; from < sizeof whole; from++) {
    for (size_t size = 1; from + size < sizeof whole; size++) {
      char *piece = memcpy(malloc(size), whole + from, size);
      const bool is_cut_unit = size < 10 && memcmp(piece, "loose_line", size) == 0;
      sqlite3_bind_blob(query, 1, piece, (int)size, free);
      sqlite3_bind_int(query, 2, is_cut_unit);
      assert_int_equal(sqlite3_step(query), is_cut_unit ? SQLITE_ERROR : SQLITE_ROW);
      assert_true(is_cut_unit || sqlite3_column_int(query, 0));
      sqlite3_reset(query);
    }
  }
  sqlite3_finalize(query);
}

/* Some allocators leave no gap between blocks, so the first key may lie just after the text. */
static void a_key_is_not_taken_for_a_part_of_the_text(void **state) {
  enum { SIZE = 80000 };
  char *text = memset(allocate(3 * SIZE, 1), 'A', SIZE);
  sqlite3_stmt *query;
  sqlite3_prepare_v2(db, "SELECT least_rotation(cover_index(?1, 'loose_word')) GLOB 'aa*a'", -1,
                     &query, NULL);
  sqlite3_bind_blob(query, 1, text, SIZE, SQLITE_STATIC);
  faults_lend(text + SIZE, 2 * SIZE);
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  assert_true(faults_has_lent() && sqlite3_column_int(query, 0));
  sqlite3_finalize(query);
  free(text);
}

static void the_arguments_of_a_fold(void **state) {
  expect("SELECT cover_fold(NULL), cover_fold('aa', NULL), cover_fold('aa', 2, NULL), "
         "cover_fold('aa', '2', 7), cover_fold('aa', 9223372036854775807), quote(cover_fold('')), "
         "quote(cover_fold(cover_index(x'ffff'), 2, x'80'))",
         "NULL|NULL|NULL|7|aa|''|X'80'");
  expect_error("SELECT cover_fold('aa', 1)", SQLITE_ERROR,
               "cover_fold: copies must be at least 2*");
  expect_error("SELECT cover_fold('aa', 2.5)", SQLITE_ERROR, "cover_fold: copies must be a 64*");
  expect_error("SELECT cover_fold('aa', 2, x'80')", SQLITE_ERROR, "*template is not UTF-8*");
  expect_error("SELECT cover_fold(x'00')", SQLITE_ERROR, "*not an index*");
}

static void a_result_keeps_to_the_length_limit(void **state) {
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1200);
  expect("SELECT length(cover_fold('aa', 2, rep('x', 1199) || '{')), cover_fold(rep('a', 1200))",
         "1200|a");
  expect("SELECT length(scae_text(rep('a', 600), 1, 0, rep('b', 600)))", "1200");
  expect_error("SELECT cover_fold('baa', 2, rep('x', 1200))", SQLITE_TOOBIG, "*limit is 1200");
  expect_error("SELECT cover_fold('aabaabcaabaabc', 2, rep('{text}', 99))", SQLITE_TOOBIG,
               "*limit is 1200");
}

/* Bytes 0 to 63 fill one word of the bits for used letters, so the loop's letter lies past it. */
static void a_loop_gets_a_letter_that_the_text_lacks(void **state) {
  expect("WITH n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n LIMIT 64), t(s) AS (SELECT "
         "group_concat(k, ' ') FROM n) SELECT cover_fold(cover_index(s || ' 0 0 1', 'word'), 2, "
         "'x') = s || ' x 1' FROM t",
         "1");
}

static void a_million_letters_and_loops(void **state) {
  run("CREATE TABLE t AS WITH n(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM n LIMIT 500000) "
      "SELECT group_concat(printf('%x %x', k, k), ' ') AS s FROM n");
  expect("SELECT cover_fold(cover_index(s || ' 1 1', 'word'), 2, '') = rep(' ', 500000) FROM t",
         "1");
  expect_error("SELECT cover_fold(cover_index(s || ' x', 'word'), 2, '') FROM t", SQLITE_TOOBIG,
               "cover_fold: *too many different letters and loops*");
}

int test_loose(void) {
  const struct CMUnitTest loose[] = {
      TEST(a_string_comes_out_as_keys),
      TEST(a_stray_byte_goes_on_with_a_word),
      TEST(a_set_may_have_many_strings),
      TEST(a_table_of_loose_words),
      TEST(a_stored_index_of_utf16_keeps_its_meaning),
      TEST(a_token_is_reached_without_those_before_it),
      TEST(nothing_around_a_text_or_a_unit_is_read),
      TEST(a_key_is_not_taken_for_a_part_of_the_text),
      TEST(the_arguments_of_a_fold),
      TEST(a_result_keeps_to_the_length_limit),
      TEST(a_loop_gets_a_letter_that_the_text_lacks),
      TEST(a_million_letters_and_loops),
  };
  return cmocka_run_group_tests(loose, NULL, NULL);
}
