/*
** cover_runs, cover_slice and least_rotation.
*/
#include "../support/inside.h"
#include "test.h"

static void every_binary_text_to_length_13(void **state) {
  Random random = seeded(80);
  for (unsigned number = 1; number < 1U << 14; number++) {
    const Word word = binary_word(number);
    for (Spelling spelling = ASCII; spelling < (word.size < 11 ? SPELLINGS : WIDE); spelling++) {
      subject_set(&subject, word, spelling, number % 2);
      assert_true(agree_runs(&subject) && agree_strings(&subject, &random));
    }
    word_free(word);
  }
}

static void check_word(Word word, Random *random) {
  subject_set(&subject, word, random_in(random, ASCII, BYTES), random_in(random, 0, 1));
  assert_true(agree_runs(&subject) && agree_some_runs(&subject, random) &&
              agree_strings(&subject, random));
  assert_true(word.size > 3000 || agree_some_runs(&subject, random));
  word_free(word);
}

static void damaged_repetitive_texts(void **state) {
  Random random = seeded(81);
  for (int round = 0; round < 2500; round++) {
    const Damaged d =
        word_damaged(&random, random_in(&random, 9, round % 300 ? round % 8 ? 200 : 1500 : 8000));
    check_word(d.text, &random);
    word_free(d.w);
  }
}

/* Runs of one short period that meet out of phase. Each shift across such a joint can be a run. */
static void runs_that_meet(void **state) {
  Random random = seeded(82);
  for (int round = 0; round < 700; round++) {
    const Word unit = word_random(&random, random_in(&random, 1, round % 4 ? 3 : 20), 4);
    const int size = random_in(&random, 3, 300);
    Word word = word_new();
    for (int pieces = random_in(&random, 2, 5); pieces > 0; pieces--) {
      const int length = random_in(&random, 0, 1) ? size : random_in(&random, 1, 300);
      for (int x = 0; x < length; x++) word_push(&word, unit.at[x % unit.size]);
      if (random_in(&random, 0, 2) == 0) word_push(&word, random_in(&random, 0, ALPHABET - 1));
    }
    check_word(word, &random);
    word_free(unit);
  }
}

static void runs_of_bytes_are_trimmed_to_characters(void **state) {
  expect("SELECT count(*) FROM cover_runs(char(0x1000, 0x10000, 0x430, 0x431, 0x470, 0x4b1))", "0");
  expect("SELECT * FROM cover_runs(char(0x470, 0x430, 0x430, 0x431))", "2|3|1|2|2.0|а");
  expect(
      "SELECT start, stop, quote(motif) FROM cover_runs(cover_index(CAST(char(0x1000) AS BLOB)))",
      "2|3|X'80'");
}

static void memory_is_far_under_a_byte_a_letter(void **state) {
  enum { N = 4000000 };
  const Word text = word_random(&(Random){83}, N, 4);
  sqlite3_stmt *query;
  for (int x = 0; x < N; x++) text.at[x] = x / 500000 == 3 ? 'N' : (uint8_t) "ACGT"[text.at[x]];
  sqlite3_prepare_v2(db, "SELECT max(length) FROM cover_runs(?1) WHERE length >= 12", -1, &query,
                     NULL);
  text.at[N] = 0;
  sqlite3_bind_text(query, 1, (char *)text.at, -1, free);
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  assert_int_equal(sqlite3_column_int(query, 0), 500000);
  assert_in_range(sqlite3_memory_highwater(0) - before, 0, N / 20);
  sqlite3_finalize(query);
}

static void slices_take_any_whole_numbers(void **state) {
  expect("SELECT cover_slice('дом', -9223372036854775808, 9223372036854775807), cover_slice(1234, "
         "'2', 3.0), "
         "quote(cover_slice('abc', 9223372036854775807, -9223372036854775808)), "
         "cover_slice('a', NULL, 'x'), least_rotation(NULL)",
         "дом|23|''|NULL|NULL");
  expect_error("SELECT cover_slice('a', 1.5, 2)", SQLITE_ERROR, "cover_slice: start must be *1.5");
  expect_error("SELECT cover_slice('a', 1, 'x')", SQLITE_ERROR, "cover_slice: stop must be *'x'");
  expect_error("SELECT least_rotation(x'00')", SQLITE_ERROR, "least_rotation: *cover_index()");
}

static void an_empty_slice_reads_no_letter(void **state) {
  expect("SELECT DISTINCT quote(cover_slice(cover_index(rep('я ', 300), column1), 1, 0)) FROM "
         "(VALUES ('char'), ('word'), ('line'))",
         "''");
}

/* As released: 2^31 times the start, and the period. */
static void a_rowid_is_of_the_start_and_the_period(void **state) {
  expect("SELECT rowid FROM cover_runs('aabab')", "2147483649 4294967298");
}

int test_runs(void) {
  const struct CMUnitTest runs[] = {
      SUBJECT_TEST(every_binary_text_to_length_13),
      SUBJECT_TEST(damaged_repetitive_texts),
      SUBJECT_TEST(runs_that_meet),
      TEST(runs_of_bytes_are_trimmed_to_characters),
      TEST(memory_is_far_under_a_byte_a_letter),
      TEST(slices_take_any_whole_numbers),
      TEST(an_empty_slice_reads_no_letter),
      TEST(a_rowid_is_of_the_start_and_the_period),
  };
  return cmocka_run_group_tests(runs, NULL, NULL);
}
