/*
** Texts of hundreds of megabytes, up to SQLite's largest value. This takes about 10 GB of memory.
*/
#include "test.h"

#include <stdio.h>

enum { MB = 1000000 };

static Word text_of(bool fibonacci, int n) {
  Word text = fibonacci ? family_text(FIBONACCI, n) : word_random(&(Random){41}, n, 4);
  for (int i = 0; fibonacci && i < n; i++) text.at[i] -= 'a';
  return text;
}

/* Builds the index of a text that SQLite has no need to copy, and returns the peak memory. */
static double build(Word text) {
  sqlite3_stmt *statement;
  sqlite3_prepare_v2(db, "SELECT length(cover_index(?1))", -1, &statement, NULL);
  sqlite3_bind_blob(statement, 1, text.at, text.size, SQLITE_STATIC);
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  assert_int_equal(sqlite3_step(statement), SQLITE_ROW);
  sqlite3_finalize(statement);
  return (double)(sqlite3_memory_highwater(0) - before);
}

static void memory_grows_in_proportion(void **state) {
  for (int fibonacci = 0; fibonacci < 2; fibonacci++) {
    const Word small = text_of(fibonacci, 10 * MB), large = text_of(fibonacci, 100 * MB);
    assert_true(build(large) < 11 * build(small));
    word_free(small);
    word_free(large);
  }
}

static void check_large(bool fibonacci, int n) {
  const Word text = text_of(fibonacci, n), start = word_slice(text, 0, 1000);
  const Word same = word_slice(text, n / 2, n / 2 + 1), none = word_new();
  subject_open(&subject, db);
  subject_set(&subject, text, ASCII, true);
  assert_true(agree_lengths(&subject, n - 5, n, start));
  assert_true(agree_lengths(&subject, n / 2, n / 2 + 1, same));
  assert_true(agree_lengths(&subject, n / 3, n / 3 + 1, none));
  subject_close(&subject);
  const Word words[] = {text, start, same, none};
  for (int i = 0; i < 4; i++) word_free(words[i]);
}

static void dna_of_500_mb(void **state) { check_large(false, 500 * MB); }
static void fibonacci_of_200_mb(void **state) { check_large(true, 200 * MB); }

/* These leave room for their tables. They are all zeros but for w, so the answers are plain. */
static void the_largest_value(void **state) {
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, INT32_MAX);
  const long long limit = sqlite3_limit(db, SQLITE_LIMIT_LENGTH, -1), n = limit - limit / 50;
  assert_true(limit > 2000 * MB);
  expect(format("SELECT lbae(cover_index(zeroblob(%lld)), %lld, %lld, zeroblob(%lld))", n, n + 1, n,
                n / 3),
         format("%lld", n + n / 3 - 1));
  expect(format("SELECT scae(cover_index(zeroblob(%lld)), %lld, %lld, x'01')", n, n - 9, n - 9),
         format("%lld", n));
  expect_error(format("SELECT cover_index(zeroblob(%lld))", limit - 1), SQLITE_TOOBIG,
               format("cover_index: *%lld*%lld*", limit - 1, limit + 23));
}

/* Random text needs next to no tables. Its first two letters occur nowhere else, until the edit. */
static void ordinary_text_just_short_of_the_limit(void **state) {
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, INT32_MAX);
  const int n = sqlite3_limit(db, SQLITE_LIMIT_LENGTH, -1) - 1000;
  char *text = allocate((size_t)n, 1);
  Random random = {42};
  for (int x = 0; x < n; x++) text[x] = "xyACGT"[x < 2 ? x : random_in(&random, 2, 5)];
  sqlite3_stmt *query;
  sqlite3_prepare_v2(db, "SELECT lbae(cover_index(?1), ?2 - 1, ?2, 'xy')", -1, &query, NULL);
  sqlite3_bind_text(query, 1, text, n, free);
  sqlite3_bind_int(query, 2, n);
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  assert_int_equal(sqlite3_column_int(query, 0), 2);
  sqlite3_finalize(query);
}

int test_large(void) {
  const struct CMUnitTest large[] = {
      TEST(memory_grows_in_proportion),
      TEST(dna_of_500_mb),
      TEST(fibonacci_of_200_mb),
      TEST(the_largest_value),
      TEST(ordinary_text_just_short_of_the_limit),
  };
  return cmocka_run_group_tests(large, NULL, NULL);
}
