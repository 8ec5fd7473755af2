/*
** Indexes of words and lines. tests/shell/test_tokens.py has the white space around edits.
*/
#include "../support/tokens.h"
#include "test.h"

static void tokens_answer_as_characters_do(void **state) {
  Random random = seeded(121);
  for (int round = 0; round < 1400; round++) {
    const int size = round < 600 ? round / 4 : random_in(&random, 1, round % 21 ? 200 : 2500);
    const Word word = word_repetitive(&random, size + 1);
    const int spread = round % 3 ? 1 : random_in(&random, 1, VOCABULARY);
    for (int x = 0; x < word.size; x++)
      word.at[x] = (uint8_t)((word.at[x] * spread + (round % 5 ? 0 : x % 170)) % VOCABULARY);
    assert_true(agree_tokens(db, (Word){word.at, size < word.size ? size : word.size, 0},
                             round % TOKEN_UNITS, &random));
    word_free(word);
  }
}

#define NUMBERS(count) "WITH n(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM n LIMIT " #count ") "

static void what_repeats_is_words_and_lines(void **state) {
  expect("SELECT scae_text(cover_index('on off on on off jam', 'word'), 6, 6, 'on')", "on off on");
  expect(
      "SELECT motif, copies FROM cover_repeats(cover_index('a the the the theory', 'word'), 9, 0)",
      "the|3.0");
  expect("SELECT cover_source(cover_edit(idx, (SELECT cover_edits(start + period, stop - length % "
         "period, '') FROM cover_runs(idx) WHERE copies >= 3))) "
         "FROM (SELECT cover_index('It was the the the theory. Thank you. Thank you. Thank you.', "
         "'word') AS idx)",
         "It was the theory. Thank you.");
  expect(NUMBERS(20) "SELECT count(*) FROM cover_repeats((SELECT cover_index(group_concat("
                     "'- an item of the list, number ' || k, char(10)), 'line') FROM n), 2000, 0)",
         "0");
  expect("SELECT period, distance FROM cover_repeats(cover_index(rep('at f(a.c:1)' || char(10) || "
         "'at f(a.c:2)' || char(10), 9), 'line'))",
         "2|0");
  expect(
      NUMBERS(92) "SELECT period, copies FROM cover_repeats((SELECT cover_index(rep(group_concat("
                  "printf('%-34d', k) || char(10), ''), 32), 'line') FROM n))",
      "92|32.0");
}

static void what_a_token_is(void **state) {
  for (int c = 0; c <= 0x3001; c++) {
    const bool is_space = (c >= 9 && c <= 13) || c == 0x20 || c == 0x85 || c == 0xa0 ||
                          c == 0x1680 || (c >= 0x2000 && c <= 0x200a) || c == 0x2028 ||
                          c == 0x2029 || c == 0x202f || c == 0x205f || c == 0x3000;
    expect(format("SELECT shortest_cover(cover_index('a' || char(%d) || 'b', 'word')), "
                  "shortest_cover(cover_index("
                  "'abcdefghi' || char(%d) || 'b', 'word')), shortest_cover(cover_index('a' || "
                  "char(%d) || 'b', 'line'))",
                  c, c, c),
           c == '\n' || c == '\r' ? "2|2|2"
           : is_space             ? "2|2|1"
                                  : "1|1|1");
  }
  expect("SELECT length FROM (VALUES (''), (' '), (x'0a'), (x'0d0a0a0d'), (x'efbbbf'), "
         "(x'610a62')), cover_indexed(cover_index(column1, 'line'))",
         "0 1 1 3 1 2");
  expect("SELECT length FROM (VALUES (''), (x'efbbbf20'), (x'61c2'), (x'e280'), (x'e28020e2')), "
         "cover_indexed(cover_index(column1, 'word'))",
         "0 0 1 1 2");
}

/* The byte after the first text is its number of terms, which is that of LF. */
static void the_ends_of_a_text_of_lines(void **state) {
  expect("SELECT hex(cover_slice(cover_edit(cover_index(replace('0 1 2 3 4 5 6 7 8 9 ', ' ', "
         "char(13)), 'line'), 1, 1, 'a'), 1, 1))",
         "610A");
  expect("SELECT hex(cover_slice(cover_index(replace('0 1 2 3 4 5 6 7 8 9 ', ' ', char(13)), "
         "'line'), 10, 10))",
         "390D");
  expect("SELECT cover_slice(cover_index(rep(char(10), 760) || 'last', 'line'), 761, 761)", "last");
}

static void a_log_as_it_is_saved(void **state) {
  run("CREATE TABLE t AS SELECT log, cover_index(log, 'line') AS idx FROM (SELECT "
      "x'efbbbf6f6b0d0a920d0a6f6b0d0a92' AS log)");
  expect("SELECT shortest_period(idx), cover_source(idx) = log, quote(lbae_text(idx, 1, 0, '')), "
         "quote(cover_slice(idx, 1, 1)) FROM t",
         "2|1|X'6F6B0A920A'|'\xef\xbb\xbfok\r\n'");
}

static void a_unit_is_named(void **state) {
  expect("SELECT cover_index('я a', 'CHAR') = cover_index('я a'), cover_index('я', 'Byte') = "
         "cover_index(x'd18f'), "
         "cover_index(x'd18f', 'char') = cover_index('я'), cover_index(x'612062', 'word') = "
         "cover_index('a b', 'word'), "
         "cover_index(NULL, 'word'), cover_index('a', NULL)",
         "1|1|1|1|NULL|NULL");
  expect("SELECT cover_info(cover_index('a b a', 'Word')), cover_info(cover_index('', 'line'))",
         "{\"format\":2,\"unit\":\"word\",\"length\":3,\"index_bytes\":45}|{\"format\":2,\"unit\":"
         "\"line\",\"length\":0,\"index_bytes\":33}");
  expect_error("SELECT cover_index('a', 'words')", SQLITE_ERROR,
               "cover_index: unknown unit 'words'; it must be 'char', 'byte', 'word', 'line', *");
  expect_error("SELECT cover_index(x'ff', 'char')", SQLITE_ERROR, "*not UTF-8*");
  expect_error("SELECT cover_distance(cover_index('a', 'word'), ' ')", SQLITE_ERROR,
               "*the motif is empty");
  expect_error("SELECT lbae(cover_index(rep('a ', 300), 'word'), 1, 301, 'a')", SQLITE_ERROR,
               "*of length 300*");
}

static void a_whole_index_stands_for_its_text(void **state) {
  run("CREATE TABLE t AS SELECT s, cover_index(s) AS chars, cover_index(s, 'line') AS lines FROM "
      "(SELECT 'a b' AS s)");
  expect("SELECT cover_index(chars, 'line') = lines, cover_index(lines, 'word') = cover_index(s, "
         "'word'), cover_index(lines, 'char') = chars, "
         "cover_source(cover_index(lines)) = lines, cover_source(cover_index(substr(lines, 1, 30), "
         "'word')) = substr(lines, 1, 30) FROM t",
         "1|1|1|1|1");
  expect("SELECT cover_distance(x, chars), lbae(x, 300, 300, lines), cover_slice(cover_edit(x, "
         "(SELECT cover_edits(1, 4, lines) FROM t)), 1, 3), "
         "lbae_text(x, 1, 600, substr(lines, 1, 30)) FROM t, (SELECT cover_index(rep('a b ', 300), "
         "'word') AS x)",
         "0|298|a b a|");
  expect("SELECT cover_source(cover_edit(cover_index('a b', 'word'), 1, 1, cover_index('')))", "b");
}

/* Each is found again only if they are in order. The sort takes them a key at a time. */
static void terms_may_share_a_long_start(void **state) {
  for (int stem = 0; stem < 80; stem += 7) {
    expect(format(NUMBERS(600) "SELECT cover_distance(idx, s), longest_border(idx) FROM (SELECT s, "
                               "cover_index(s, 'word') AS idx "
                               "FROM (SELECT group_concat(rep('s', %d) || (k * 77 %% 300), ' ') AS "
                               "s FROM n))",
                  stem),
           "0|300");
  }
}

/* Their letters take up to four bytes, and go past the surrogates. */
static void a_million_different_tokens(void **state) {
  static const char refusal[] =
      "*too many different words or lines: the limit is 1000000; *timestamps*";
  run("CREATE TABLE t AS " NUMBERS(
      999999) "SELECT group_concat(printf('%06d', k), ' ') AS s FROM n; "
              "CREATE TABLE u AS SELECT cover_index(s, 'word') AS idx FROM t");
  expect("SELECT cover_slice(idx, 55296, 55298), lbae_text(idx, 1, 55297, 'x 999999 x 999999'), "
         "lbae_text(idx, 1, 0, '999998 999999'), least_rotation(idx) = s, scae(idx, 500000, "
         "500000, 'x') FROM t, u",
         "055296 055297 055298||999998 999999|1|999999");
  expect_error("SELECT scae(idx, 500000, 500000, 'x y') FROM u", SQLITE_TOOBIG, refusal);
  expect("SELECT length FROM t, cover_indexed(cover_index(s || ' x x', 'word'))", "1000001");
  expect_error("SELECT cover_index(s || ' x y', 'word') FROM t", SQLITE_TOOBIG, refusal);
}

/* Neither a term that the hash table lacks nor one that it has may count twice. */
static void a_million_terms_may_come_again(void **state) {
  expect(NUMBERS(1000000) "SELECT longest_border(cover_index(rep(group_concat(char(65535 + k, 32), "
                          "''), 2), 'word')) FROM n",
         "1000000");
}

/* What the message says is needed lies between the limit and the size of the index. */
static void a_refusal_gives_a_true_size(void **state) {
  static const char build[] = "SELECT length(cover_index(rep('a ', 100), 'word'))";
  const Word blob = blob_of("SELECT cover_index(rep('a ', 100), 'word')");
  const int size = blob.size;
  word_free(blob);
  for (int limit = 200; limit < size; limit++) {
    sqlite3_limit(db, SQLITE_LIMIT_LENGTH, limit);
    char *message = rows_of(db, build);
    assert_non_null(strstr(message, "at least"));
    assert_in_range(strtol(strstr(message, "at least") + 8, NULL, 10), limit + 1, size);
    free(message);
  }
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, size);
  expect(build, format("%d", size));
}

static void results_keep_to_the_length_limit(void **state) {
  run("CREATE TABLE t AS SELECT cover_index(rep('a', 300) || ' b', 'word') AS idx, rep('a ', 400) "
      "AS s; "
      "CREATE VIRTUAL TABLE c USING cover(unit=line); INSERT INTO c(text) VALUES (x'0d0a')");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1200);
  expect_error("SELECT cover_index(s, 'word') FROM t", SQLITE_TOOBIG,
               "*800 bytes of text needs at least*");
  expect_error("SELECT cover_index(rep(char(10), 1100), 'line')", SQLITE_TOOBIG,
               "*needs at least*");
  expect_error("SELECT cover_edit(idx, 1, 0, s) FROM t", SQLITE_TOOBIG, "*the limit is 1200");
  expect_error("SELECT scae_text(idx, 1, 0, rep('c ', 500)) FROM t", SQLITE_TOOBIG,
               "*the limit is 1200");
  expect_error("SELECT text FROM c(1, 1, 0, rep(char(10), 700))", SQLITE_TOOBIG,
               "*the limit is 1200*");
}

static void a_table_of_words(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover(cache_mb=1, UNIT = 'Word'); INSERT INTO c(text) VALUES "
      "('on  off on on off jam'), (NULL), (x'ff20ff'), (cover_index('a a')), (cover_index('b b b', "
      "'line'))");
  expect("SELECT length, cover, typeof(text) FROM c",
         "6|6|text NULL|NULL|null 2|1|blob 2|1|text 3|1|text");
  expect(
      "SELECT text, cover, cover_w, cover_idx = cover_index(text, 'word') FROM c(1, 6, 6, ' on ')",
      "on  off on on off on|3| on |1");
  expect("SELECT a.text, b.text FROM c(4, 1, 1, 'v w x y z'), c(4, 1, 1, 'x') a, c(4, 2, 2, 'y') b",
         "x a|a y");
  run("UPDATE c SET text = cover_edit(cover_idx, 6, 6, 'on') WHERE rowid = 1; UPDATE c SET rowid = "
      "rowid + 9; INSERT INTO c SELECT * FROM c LIMIT 1");
  expect("SELECT rowid, text FROM c WHERE cover = 3",
         "10|on  off on on off on 15|on  off on on off on");
  run("UPDATE c SET text = c.text FROM (SELECT 1) WHERE cover_doc = 13 AND cover_i = 1 AND cover_j "
      "= 1 AND cover_w = 'z'");
  expect("SELECT text FROM c(13)", "z a");
  expect_error("INSERT INTO c(text, length) VALUES ('a b', 3)", SQLITE_ERROR,
               "*length is computed*");
  run("UPDATE c_blobs SET idx = cover_index('a') WHERE id = 10; UPDATE c_stamps SET stamp = "
      "zeroblob(16) WHERE id = 10");
  expect_error("SELECT cover FROM c(10)", SQLITE_CORRUPT, "*row 10 is missing or damaged*");
}

static void any_other_table_refuses_tokens(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover");
  expect_error("INSERT INTO c(text) VALUES (cover_index('a', 'line'))", SQLITE_ERROR,
               "c: the index has the unit line; *cover(unit=line)");
  run("INSERT INTO c(text) VALUES (cover_index(cover_index('a', 'line'))); UPDATE c SET rowid = 2");
  expect("SELECT text = cover_index('a', 'line') FROM c", "1");
  expect_error("CREATE VIRTUAL TABLE d USING cover(unit=char)", SQLITE_ERROR,
               "cover: unit must be word, line, loose_word or loose_line, not 'char'*");
}

int test_tokens(void) {
  const struct CMUnitTest tokens[] = {
      TEST(tokens_answer_as_characters_do),
      TEST(what_repeats_is_words_and_lines),
      TEST(what_a_token_is),
      TEST(the_ends_of_a_text_of_lines),
      TEST(a_log_as_it_is_saved),
      TEST(a_unit_is_named),
      TEST(a_whole_index_stands_for_its_text),
      TEST(terms_may_share_a_long_start),
      TEST(a_million_different_tokens),
      TEST(a_million_terms_may_come_again),
      TEST(a_refusal_gives_a_true_size),
      TEST(results_keep_to_the_length_limit),
      TEST(a_table_of_words),
      TEST(any_other_table_refuses_tokens),
  };
  return cmocka_run_group_tests(tokens, NULL, NULL);
}
