/*
** cover_repeats: each row is true, their sum has its floor, and it is nearly the best.
*/
#include "../support/inside.h"
#include "../support/tandems.h"
#include "test.h"

static const int prices[] = {0, 3, 8, 40};

static void check_word(Word word, int round, int longest) {
  subject_set(&subject, word, round % SPELLINGS, round % 2);
  for (int i = 0; i < 4; i++) assert_true(agree_repeats(&subject, longest, prices[i]));
  word_free(word);
}

static void the_promises_hold_on_every_kind_of_text(void **state) {
  Random random = seeded(101);
  for (int k = 0; k < FAMILIES; k++) {
    const Word word = family_text(k, 6000);
    for (int x = 0; x < word.size; x++) word.at[x] = (word.at[x] - 'a') % ALPHABET;
    check_word(word, k, 2000);
  }
  for (int round = 0; round < 150; round++) {
    const Word motif =
        word_random(&random, random_in(&random, 1, round % 4 ? 20 : 300), 2 + round % 3);
    const int longest = round % 5 ? 2000 : random_in(&random, 1, motif.size + 2);
    check_word(planted_repeat(&random, motif, random_in(&random, 1, 9), round % 25), round,
               longest);
    check_word(compound_word(&random), round, longest);
    check_word(word_repetitive(&random, random_in(&random, 1, 500)), round, longest);
    word_free(motif);
  }
  check_word(word_random(&random, 20000, 2), 1, 2000);
  check_word(word_random(&random, 20000, 4), 0, 2000);
}

static void and_on_every_short_word_of_two_letters(void **state) {
  for (unsigned bits = 0; bits < 1U << 15; bits++) {
    const Word word = word_binary(bits, 16);
    subject_set(&subject, word, ASCII, false);
    assert_true(agree_repeats(&subject, 8, 3) && agree_repeats(&subject, 8, 0));
    word_free(word);
  }
}

/* With tiny thresholds, an impure row of this size would be split. */
static void a_pure_run_is_one_row_however_long(void **state) {
  expect("SELECT length, period FROM cover_repeats(family(3, 1200000))", "1200000|1000");
}

/* As in a stack trace of mutual recursion. The half alone is a repeat too, with flaws. */
static void and_where_a_motif_has_near_equal_halves(void **state) {
  Random random = seeded(110);
  for (int round = 0; round < 60; round++) {
    const int half = random_in(&random, 2, 90);
    Word motif = word_random(&random, half, 4);
    for (int x = 0; x < half; x++) word_push(&motif, motif.at[x]);
    motif.at[random_in(&random, 0, half - 1)] ^= 1;
    check_word(planted_repeat(&random, motif, random_in(&random, 2, 20), round % 3 / 2), round,
               2000);
    word_free(motif);
  }
}

/* For more letters than a Word has. cover_distance is checked by the definition elsewhere. */
static void check_letters(const int *letters, int n) {
  sqlite3_str *text = sqlite3_str_new(NULL);
  for (int x = 0; x < n; x++) sqlite3_str_appendf(text, "%c", letters[x]); /* as UTF-8 */
  sqlite3_stmt *sums;
  sqlite3_prepare_v2(
      db,
      "SELECT total(saving - ?2), total(saving <= ?2 OR distance <> "
      "cover_distance(cover_slice(?1, start, stop), motif)) FROM cover_repeats(?1, 2000, ?2)",
      -1, &sums, NULL);
  sqlite3_bind_text(sums, 1, sqlite3_str_finish(text), -1, sqlite3_free);
  for (int i = 0; i < 4; i++) {
    sqlite3_bind_int(sums, 2, prices[i]);
    assert_int_equal(sqlite3_step(sums), SQLITE_ROW);
    assert_in_range(sqlite3_column_int(sums, 0), best_of_runs(letters, n, 2000, prices[i]), n);
    assert_int_equal(sqlite3_column_int(sums, 1), 0);
    sqlite3_reset(sums);
  }
  sqlite3_finalize(sums);
}

/* So many short motifs come that the letters of some must share a byte in the search. */
static void and_among_thousands_of_letters(void **state) {
  enum { LETTERS = 12000 };
  static int letters[LETTERS];
  Random random = seeded(111);
  for (int round = 0; round < 6; round++) {
    for (int x = 0; x < LETTERS;) {
      const int p = random_in(&random, 1, x % 8 ? 3 : 60), size = random_in(&random, p, 14 * p);
      for (int k = 0; k < size && x < LETTERS; k++, x++) {
        const bool is_new = k < p || random_in(&random, 1, 100) <= 2 * round;
        letters[x] = is_new ? 0x4e00 + random_in(&random, 0, 4999) : letters[x - p];
      }
    }
    check_letters(letters, LETTERS);
  }
}

static void and_in_prose(void **state) {
  static const char *const words[] = {"the ",    "then ",        "that ",      "he ",  "had ",
                                      "a ",      "no, ",         "ha",         "    ", "--",
                                      "banana ", "Mississippi ", "thank you. "};
  enum { LETTERS = 6000, WORDS = sizeof words / sizeof *words };
  static int letters[LETTERS];
  Random random = seeded(112);
  for (int x = 0, word = 0; x < LETTERS;) {
    if (random_in(&random, 0, 2)) word = random_in(&random, 0, WORDS - 1);
    for (const char *c = words[word]; *c && x < LETTERS; c++) letters[x++] = (uint8_t)*c;
  }
  check_letters(letters, LETTERS);
}

static void compound_texts_are_parsed_nearly_best(void **state) {
  assert_in_range((int)(10 * compound_share(db, &(Random){102}, 400)), 980, 1000);
}

static void a_row_saves_more_than_its_price(void **state) {
  expect("SELECT count(*) FROM cover_repeats(rep('a', 9)) UNION ALL "
         "SELECT saving FROM cover_repeats(rep('a', 10)) UNION ALL "
         "SELECT saving FROM cover_repeats(rep('abcdefghi', 2))",
         "0 9 9");
  expect("SELECT motif, saving FROM cover_repeats('xaay CAGCAGCAG', 9, 0)", "a|1 CAG|6");
  expect("SELECT count(*) FROM cover_repeats(rep('a', 1000001), 9, 1000000) UNION ALL "
         "SELECT saving FROM cover_repeats(rep('a', 1000002), 9, 1000000)",
         "0 1000001");
}

/* The second copy lacks its last 6 letters, and other letters stand in for them. */
static void a_copy_that_is_a_little_short_is_filled(void **state) {
  run("CREATE TABLE t AS SELECT 'the quick brown fox jumps over a lazy dog, and then it naps.' AS "
      "m");
  expect("SELECT length, period, distance FROM t, cover_repeats(m || substr(m, 1, 54) || '######')",
         "120|60|6");
  expect("SELECT length, period, distance FROM t, cover_repeats('######' || m || substr(m, 1, 54))",
         "120|60|6");
}

static void arguments(void **state) {
  run("SELECT * FROM cover_repeats(NULL); SELECT * FROM cover_repeats(rep('a', 20), NULL);"
      "SELECT * FROM cover_repeats(''); SELECT * FROM cover_repeats(rep('abc', 9), 1)");
  expect("SELECT period, cover_max_period FROM cover_repeats(rep('abc', 9), ' 3')", "3|3");
  expect("SELECT period FROM cover_repeats(rep(family(3, 1000) || family(1, 2000), 3), 1e18) "
         "ORDER BY saving DESC LIMIT 1",
         "3000");
  expect("SELECT quote(motif) FROM cover_repeats(cover_index(zeroblob(30)))", "X'00'");
  expect_error("SELECT * FROM cover_repeats('a', 0)", SQLITE_ERROR,
               "cover_repeats: max_period must be at least 1, not 0");
  run("SELECT * FROM cover_repeats(rep('a', 20), 9, NULL)");
  expect("SELECT motif, cover_max_period, cover_price FROM cover_repeats('abab', 2, '1.0')",
         "ab|2|1.0");
  expect("SELECT cover_price, motif FROM cover_repeats('aaabcbc') WHERE cover_price IN (1, 2)",
         "1|a 1|bc");
  expect_error("SELECT * FROM cover_repeats('a', 1, -1)", SQLITE_ERROR,
               "cover_repeats: price must be from 0 to 1000000, not -1");
  expect_error("SELECT * FROM cover_repeats('a', 1, 1000001)", SQLITE_ERROR, "*not 1000001");
  expect_error("SELECT * FROM cover_repeats('a', 1, 0.5)", SQLITE_ERROR,
               "*price must be a 64-bit integer, not 0.5");
  expect_error("SELECT * FROM cover_repeats", SQLITE_ERROR,
               "*usage: cover_repeats(x [[], max_period [[], price]])*");
  run("PRAGMA trusted_schema = off; CREATE VIEW v AS SELECT * FROM cover_repeats('abababababab')");
  expect("SELECT motif FROM v", "ab");
}

int test_tandems(void) {
  const struct CMUnitTest tandems[] = {
      SUBJECT_TEST(the_promises_hold_on_every_kind_of_text),
      SUBJECT_TEST(and_where_a_motif_has_near_equal_halves),
      SUBJECT_TEST(and_on_every_short_word_of_two_letters),
      TEST(a_pure_run_is_one_row_however_long),
      TEST(and_among_thousands_of_letters),
      TEST(and_in_prose),
      TEST(compound_texts_are_parsed_nearly_best),
      TEST(a_row_saves_more_than_its_price),
      TEST(a_copy_that_is_a_little_short_is_filled),
      TEST(arguments),
  };
  return cmocka_run_group_tests(tandems, NULL, NULL);
}
