/*
** cover_edits, and the functions that take its sets.
*/
#include "../support/hostile.h"
#include "../support/sets.h"
#include "test.h"

#define SET(rows) "(SELECT cover_edits(column1, column2, column3) FROM (VALUES " rows "))"

/* Each edit removes up to two letters and adds up to one. NOLINTNEXTLINE(misc-no-recursion) */
static void try_every_set(WordEdit *edits, int count, int most) {
  static uint8_t letters[] = {0, 1};
  assert_true(agree_on_set(&subject, edits, count));
  const WordEdit last = count > 0 ? edits[count - 1] : (WordEdit){-1, 0, {0}};
  for (int from = last.to; count < most && from <= subject.word.size; from++) {
    for (int to = from + (from == last.from); to <= from + 2 && to <= subject.word.size; to++) {
      for (int w = from == to; w < 3; w++) {
        edits[count] = (WordEdit){from, to, {letters + (w == 2), w > 0, 1}};
        try_every_set(edits, count + 1, most);
      }
    }
  }
}

static void every_small_set_on_every_short_text(void **state) {
  WordEdit edits[3];
  for (unsigned number = 1; number < 1U << 8; number++) {
    const Word word = binary_word(number);
    subject_set(&subject, word, number % SPELLINGS, true);
    try_every_set(edits, 0, word.size < 5 ? 3 : 2);
    word_free(word);
  }
}

static void sets_on_repetitive_and_ordinary_texts(void **state) {
  Random random = seeded(90);
  for (int round = 0; round < 3000; round++) {
    const int size = random_in(&random, 1, round % 3 ? 3000 : 200);
    Word word =
        round % 2 ? word_repetitive(&random, size) : word_random(&random, size, 2 + round % 3);
    if (round % 8 == 0) { /* a long cover, or a short border */
      const Word tile = word;
      word = word_overlaps(&random, tile, size * random_in(&random, 2, 4), 0);
      word_free(tile);
    }
    subject_set(&subject, word, random_in(&random, ASCII, BYTES), round % 7);
    assert_true(agree_on_some_set(&subject, &random) && agree_on_restoring_set(&subject, &random));
    word_free(word);
  }
}

static void a_haplotype_is_not_any_one_of_its_variants(void **state) {
  expect("SELECT scae(x, 6, 6, 'G'), scae(x, 12, 12, 'G'), scae(x, " SET(
             "(6, 6, 'G'), (12, 12, 'G')") ") "
                                           "FROM (SELECT 'CAGCATCAGCATCAG' AS x)",
         "15|15|3");
}

static void rows_are_sorted_and_count_once(void **state) {
  const Word a = word_of("a"), none = word_new();
  const Word expected = set_of((WordEdit[]){{1, 1, a}, {1, 3, none}, {3, 3, a}}, 3, ASCII);
  const Word packed = blob_of(
      "SELECT " SET("(4, 3, 'a'), (2, 3, ''), ('2', 1.0, x'61'), (4, 3, 'a'), (2, 1, 'a')"));
  assert_int_equal(packed.size, expected.size);
  assert_memory_equal(packed.at, expected.at, (size_t)packed.size);
  const Word words[] = {a, none, expected, packed};
  for (int i = 0; i < 4; i++) word_free(words[i]);
  expect("SELECT length(e), scae('abab', e) FROM (SELECT cover_edits(1, 1, '') AS e WHERE 0)",
         "20|2");
  expect("SELECT " SET(
             "(1, 1, 'a'), (2, NULL, 'b'), (1, 1, 'c')") ", scae('a', NULL), cover_check(NULL, 1)",
         "NULL|NULL|NULL");
  expect("SELECT column1, cover_source(cover_edit('abc', cover_edits(column2, column2, 'x'))) "
         "FROM (VALUES (1, 1), (2, 2), (1, 3)) GROUP BY 1",
         "1|xbx 2|axc");
}

static void bad_rows_are_named(void **state) {
  static const char *const cases[][2] = {
      {SET("(4, 6, 'я'), (2, 4, x'ff')"), "the edits (2, 4, x'FF') and (4, 6, 'я') overlap"},
      {SET("(2, 4, ''), (3, 2, 'b')"), "the edits (2, 4, '') and (3, 2, 'b') overlap"},
      {SET("(2, 2, 'a'), (2, 2, 'bb')"), "the edits (2, 2, 'a') and (2, 2, 'bb') overlap"},
      {SET("(3, 2, 'b'), (3, 2, 'a')"), "*(3, 2, 'a') and (3, 2, 'b') *insert at one place"},
      {SET("(0, 2, 'b')"), "*i=0, j=2 is out of range*"},
      {SET("(5, 2, 'b')"), "*i=5, j=2 is out of range*"},
      {SET("(1, '1,200', 'b')"), "j must be *'1,200'"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    expect_error(format("SELECT %s", cases[i][0]), SQLITE_ERROR,
                 format("cover_edits: %s", cases[i][1]));
  }
  expect_error("SELECT scae('abc', " SET("(1, 1, ''), (4, 4, '')") ")", SQLITE_ERROR,
               "scae: *i=4, j=4*length 3*");
  expect_error("SELECT lbae('abc', " SET("(1, 1, x'ff')") ")", SQLITE_ERROR,
               "lbae: w is not UTF-8*");
  expect_error("SELECT spae('abc', cover_index('a'))", SQLITE_ERROR, "spae: *cover_edits()");
  expect("SELECT cover_check('abc', 7)",
         "edits is not a set of edits; make one with cover_edits()");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1000);
  expect("SELECT length(cover_edits(1, 1, zeroblob(1000 - 20 - 20)))", "1000");
  expect_error("SELECT " SET("(1, 1, zeroblob(600)), (2, 2, zeroblob(600))"), SQLITE_TOOBIG,
               "cover_edits: *limit is 1000");
  expect_error("SELECT scae_text(rep('a', 600), " SET("(1, 1, zeroblob(600))") ")", SQLITE_TOOBIG,
               "scae_text: *");
  expect_error("SELECT cover_edit(rep('a', 600), " SET("(1, 1, zeroblob(600))") ")", SQLITE_TOOBIG,
               "cover_edit: *");
}

static bool finding_is(Word set, const char *pattern) {
  sqlite3_stmt *check;
  sqlite3_prepare_v2(db, "SELECT cover_check('abcdefgh', ?1) GLOB ?2", -1, &check, NULL);
  sqlite3_bind_blob(check, 1, set.at, set.size, SQLITE_STATIC);
  sqlite3_bind_text(check, 2, pattern, -1, SQLITE_STATIC);
  const bool matches = sqlite3_step(check) == SQLITE_ROW && sqlite3_column_int(check, 0);
  sqlite3_finalize(check);
  return matches;
}

static void any_damage_to_a_set_is_noticed(void **state) {
  const Word set = blob_of("SELECT " SET("(1, 2, 'xyz'), (5, 4, 'я'), (8, 8, '')"));
  assert_true(finding_is(set, "ok"));
  for (int x = 0; x < set.size; x++) {
    assert_true(
        finding_is((Word){set.at, x, 0}, x < 4 ? "*not a set*" : "*damaged: it is truncated*"));
    for (int bit = 1; bit < 256; bit *= 2) {
      const Word forged = word_slice(set, 0, set.size);
      forged.at[x] ^= (uint8_t)bit;
      assert_true(finding_is(forged, x < 4                   ? "*not a set*"
                                     : x < 8 && forged.at[4] ? "*newer release*"
                                                             : "*damaged*"));
      repair_set_checksum(forged);
      assert_true(survives_set(db, forged));
      word_free(forged);
    }
  }
  set.at[16]--; /* the count */
  repair_set_checksum(set);
  assert_true(finding_is(set, "*not the size that it declares*"));
  set.at[16]++;
  set.at[28] = 6; /* the first j */
  repair_set_checksum(set);
  assert_true(finding_is(set, "*damaged: its edits overlap*"));
  word_free(set);
}

int test_edits(void) {
  const struct CMUnitTest edits[] = {
      SUBJECT_TEST(every_small_set_on_every_short_text),
      SUBJECT_TEST(sets_on_repetitive_and_ordinary_texts),
      TEST(a_haplotype_is_not_any_one_of_its_variants),
      TEST(rows_are_sorted_and_count_once),
      TEST(bad_rows_are_named),
      TEST(any_damage_to_a_set_is_noticed),
  };
  return cmocka_run_group_tests(edits, NULL, NULL);
}
