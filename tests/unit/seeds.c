/*
** shortest_seed, cover_seeds and cover_partials.
*/
#include "../support/inside.h"
#include "test.h"

static void check_almost(Word word, Spelling spelling, bool indexed) {
  subject_set(&subject, word, spelling, indexed);
  assert_true(agree_seeds(&subject) && agree_partials(&subject));
  word_free(word);
}

static void every_binary_text_to_length_13(void **state) {
  for (unsigned number = 1; number < 1U << 14; number++) {
    check_almost(binary_word(number), number % SPELLINGS, number % 2);
  }
}

static void every_ternary_text_to_length_8(void **state) {
  for (int number = 0; number < 9841; number++) {
    Word word = word_new();
    for (int rest = number; rest > 0; rest = (rest - 1) / 3) word_push(&word, (rest - 1) % 3);
    check_almost(word, number / 3 % SPELLINGS, number % 2);
  }
}

/* Cutting the ends off a covered text turns its covers into seeds. */
static void repetitive_texts_with_their_ends_cut_off(void **state) {
  Random random = seeded(150);
  for (int round = 0; round < 1200; round++) {
    const Damaged d = word_damaged(&random, random_in(&random, 9, round % 40 ? 70 : 350));
    const Word whole =
        round % 2 ? word_edited(d.text, d.from, d.to, d.w) : word_slice(d.text, 0, d.text.size);
    check_almost(word_slice(whole, random_in(&random, 0, whole.size / 3), whole.size),
                 random_in(&random, ASCII, BYTES), random_in(&random, 0, 1));
    word_free(whole);
    word_free(d.text);
    word_free(d.w);
  }
}

/* These are long enough to finish early, unless something repeats near the start. */
static void ordinary_texts(void **state) {
  Random random = seeded(151);
  for (int round = 0; round < 600; round++) {
    const int n = round % 40 ? random_in(&random, 24, 90) : 380;
    const Word word = word_random(&random, n, random_in(&random, 2, ALPHABET));
    const int size = round % 3 ? 0 : random_in(&random, 1, n / 4);
    memmove(word.at + n - size, word.at + random_in(&random, 0, 3), (size_t)size);
    check_almost(word, random_in(&random, ASCII, BYTES), random_in(&random, 0, 1));
  }
}

/* OEIS A216214. */
static void binary_words_with_no_shorter_seed(void **state) {
  expect("WITH RECURSIVE words(w) AS (VALUES ('') UNION ALL SELECT w || column1 FROM words, "
         "(VALUES ('a'), ('b')) WHERE length(w) < 10) "
         "SELECT sum(shortest_seed(w) = length(w)) FROM words WHERE w > '' GROUP BY length(w)",
         "2 2 4 6 8 16 24 46 84 160");
}

static void long_texts_agree_with_their_covers_and_periods(void **state) {
  for (int family = 0; family < FAMILIES; family++) {
    run(format("DROP TABLE IF EXISTS t; CREATE TABLE t AS "
               "SELECT cover_index(replace(family(%d, 17711), 'b', '中')) AS x",
               family));
    expect("SELECT count(*) FROM t, cover_borders(x) WHERE is_cover AND length NOT IN (SELECT "
           "p.length FROM t, cover_seeds(x) JOIN cover_prefixes(x) p ON p.length BETWEEN shortest "
           "AND longest WHERE start = 1)",
           "0");
    expect("SELECT shortest_seed(x) <= shortest_period(x), "
           "shortest_seed(x) = (SELECT shortest FROM cover_seeds(x)), "
           "shortest_cover(x) = (SELECT max(length) FROM cover_partials(x)) FROM t",
           "1|1|1");
  }
}

static void characters_of_every_size_are_told_apart(void **state) {
  expect("SELECT shortest_seed(char(0, 256, 65536, 0x100000, 97, 0x161, 0x861, 0x10061)), "
         "shortest_seed(char(0x10ffff, 0, 0x10ffff)), shortest_seed(''), shortest_seed(NULL)",
         "8|2|0|NULL");
}

static void a_text_that_is_too_long_is_refused(void **state) {
  static const char *const calls[] = {"shortest_seed(?1)", "* FROM cover_seeds(?1)",
                                      "* FROM cover_partials(?1)"};
  enum { SIZE = 125000001 };
  char *nuls = allocate(SIZE + 1, 1);
  for (int i = 0; i < 3; i++) {
    sqlite3_stmt *query;
    sqlite3_prepare_v2(db, format("SELECT %s", calls[i]), -1, &query, NULL);
    sqlite3_bind_text(query, 1, nuls, SIZE, SQLITE_STATIC);
    assert_int_equal(sqlite3_step(query), SQLITE_TOOBIG);
    assert_non_null(strstr(sqlite3_errmsg(db), "has 125000001 letters; the limit is 125000000"));
    sqlite3_reset(query);
    sqlite3_bind_text(query, 1, nuls, SIZE - 1, SQLITE_STATIC);
    sqlite3_hard_heap_limit64(SIZE + (1 << 24)); /* room for a copy, but not for the work */
    assert_int_not_equal(sqlite3_step(query), SQLITE_TOOBIG);
    sqlite3_hard_heap_limit64(0);
    sqlite3_finalize(query);
  }
  free(nuls);
}

int test_seeds(void) {
  const struct CMUnitTest seeds[] = {
      SUBJECT_TEST(every_binary_text_to_length_13),
      SUBJECT_TEST(every_ternary_text_to_length_8),
      SUBJECT_TEST(repetitive_texts_with_their_ends_cut_off),
      SUBJECT_TEST(ordinary_texts),
      TEST(binary_words_with_no_shorter_seed),
      TEST(long_texts_agree_with_their_covers_and_periods),
      TEST(characters_of_every_size_are_told_apart),
      TEST(a_text_that_is_too_long_is_refused),
  };
  return cmocka_run_group_tests(seeds, NULL, NULL);
}
