/*
** The index as stored bytes: its header, its size, and what damage does to it.
*/
#include "../support/hostile.h"
#include "test.h"

static const char *const kinds[] = {
    "SELECT cover_index('')",
    "SELECT cover_index('abc')",
    "SELECT cover_index(x'00ff00')",
    "SELECT cover_index('дом')",
    "SELECT cover_index('', 'word')",
    "SELECT cover_index('on off  on on off jam', 'word')",
    "SELECT cover_index(replace(family(4, 200), 'b', char(13, 10)), 'line')",
    "SELECT cover_index(replace(replace(family(4, 400), 'a', 'я '), 'b', 'abcdefghi '), 'word')",
    "SELECT cover_index('On, off. ON, on 中', 'loose_word')",
    "SELECT cover_index(replace(replace(family(4, 300), 'a', 'Я,'), 'b', 'abc '), 'loose_word')",
    "SELECT cover_index(replace(family(4, 200), 'b', ' 7' || char(10)), 'loose_line')",
    "SELECT cover_index(family(4, 1500))",
    "SELECT cover_index(replace(family(8, 700), 'b', 'я'))",
    "SELECT cover_index(CAST(family(1, 4500) AS BLOB))",
};
enum { KINDS = sizeof kinds / sizeof *kinds };

/* The first column for a blob that fills its allocation, so that a sanitizer sees a stray read. */
static const char *answer_for(const char *sql, const uint8_t *bytes, int size) {
  sqlite3_stmt *statement;
  uint8_t *copy = allocate((size_t)size, 1);
  sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
  sqlite3_bind_blob(statement, 1, memcpy(copy + 1, bytes, (size_t)size), size, SQLITE_STATIC);
  const bool has_row = sqlite3_step(statement) == SQLITE_ROW;
  const char *answer =
      format("%s", has_row ? (const char *)sqlite3_column_text(statement, 0) : sqlite3_errmsg(db));
  sqlite3_finalize(statement);
  free(copy);
  return answer;
}

static const char *check(Word blob) {
  return answer_for("SELECT cover_check(?1)", blob.at, blob.size);
}

static void a_short_index_is_a_header_and_the_text(void **state) {
  /* "abcde" is the words 0x64636261 and 0x65; 2 * length + unit is 11. */
  expect("SELECT hex(cover_index('abcde'))", "C0636F76"
                                             "0100"
                                             "01"
                                             "40"
                                             "05000000"
                                             "05000000"
                                             "CD626364"
                                             "2B636364"
                                             "6162636465");
  expect("SELECT length(cover_index(rep('a', 256))), length(cover_index(rep('a', 257))) > 281",
         "280|1");
}

static void an_index_of_words_has_their_terms_and_letters(void **state) {
  /* "b a b" is the words 0x20612062 and 0x62; 4 * length + unit is 14. */
  expect("SELECT hex(cover_index('b a b', 'word'))", "C0636F76"
                                                     "0200"
                                                     "02"
                                                     "40"
                                                     "05000000"
                                                     "03000000"
                                                     "CA206120"
                                                     "26216120"
                                                     "6220612062"
                                                     "02"
                                                     "0201"
                                                     "0001"
                                                     "010001"
                                                     "03030101"
                                                     "04040102");
}

/* The key b is stored, since its first token is B. The checksums are tested below. */
static void an_index_of_loose_words_has_their_keys_too(void **state) {
  expect("SELECT hex(substr(x, 5, 12)), hex(substr(x, 25, 18)), length(x) FROM (SELECT "
         "cover_index('B a b', 'loose_word') AS x)",
         "030004400500000003000000|4220612062"
         "01000000"
         "62"
         "02"
         "0201"
         "0901"
         "010001|50");
}

/* A byte-order mark alone is an empty line. Its term ends the text, and is no stored key. */
static void an_empty_term_may_end_the_text(void **state) {
  expect("SELECT hex(substr(cover_index(x'efbbbf', 'line'), 28, 3)), "
         "hex(substr(cover_index(x'efbbbf', 'loose_line'), 28, 7))",
         "010300|00000000010300");
}

/* One word of n bytes has a count, landmarks, a term, a letter and a checksum after it. */
static void its_numbers_have_the_fewest_bytes(void **state) {
  static const int sizes[][2] = {{255, 1},   {256, 2},           {257, 2},    {65535, 2},
                                 {65536, 3}, {(1 << 24) - 1, 3}, {1 << 24, 4}};
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
    const int n = sizes[i][0], numbers = 1 + 2 * ((n - 1) / 256) + 2;
    expect(format("SELECT length(x), length(least_rotation(x)) FROM (SELECT "
                  "cover_index(printf('%%.*c', %d, 'a'), 'word') AS x)",
                  n),
           format("%d|%d", 24 + n + numbers * sizes[i][1] + 1 + 8, n));
  }
}

/* So many that some find no place in the hash table, and come to the sort twice. */
static void a_term_is_stored_as_its_first_copy(void **state) {
  enum { TERMS = 260000, HALF = 7 * TERMS, TABLE = 24 + 2 * HALF + 3 + (2 * HALF - 1) / 256 * 6 };
  const Word blob =
      blob_of("WITH n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n LIMIT 260000) "
              "SELECT cover_index(rep(group_concat(printf('%06d ', k), ''), 2), 'word') FROM n");
  for (size_t k = 0; k < TERMS; k++)
    assert_int_equal(get32(blob.at + TABLE + 6 * k) & 0xffffff, 7 * k);
  word_free(blob);
}

static void nothing_after_a_text_is_read(void **state) {
  assert_string_equal(
      answer_for("SELECT shortest_cover(cover_index(?1, 'word'))", (const uint8_t *)"a b ", 4),
      "2");
  assert_string_equal(
      answer_for("SELECT shortest_cover(cover_index(?1, 'line'))", (const uint8_t *)"a\rb\r", 4),
      "2");
  assert_non_null(strstr(
      answer_for("SELECT cover_index(?1, 'line')", (const uint8_t *)"\xff\xfez", 3), "odd size"));
  expect("SELECT count(*) FROM cover_interruptions(rep('abcdeabde', 8) || 'abcde', 'abcde')", "8");
  const Word blob = blob_of("SELECT cover_index('aab')");
  assert_string_equal(answer_for("SELECT cover_fold(?1, 2, 'x')", blob.at, blob.size), "xb");
  word_free(blob);
}

/* Sixteen records are the most that have none. Its entries would lie past the end of this blob. */
static void no_directory_is_read_for_a_short_table(void **state) {
  const Word blob =
      blob_of("WITH n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n LIMIT 34000) SELECT "
              "cover_index(group_concat(iif(k % 2000, k, '<' || rep('a', 70)))) FROM n");
  assert_string_equal(answer_for("SELECT sum(z > 70) FROM cover_prefixes(?1)", blob.at, blob.size),
                      "17");
  word_free(blob);
}

/* Each has a whole header, which is wrong: of the unit 9, and of no letters for 200 words. */
static void a_header_with_nothing_after_it_is_judged(void **state) {
  expect("SELECT cover_check(CAST(substr(x, 1, 6) || x'09' || substr(x, 8, 17) AS BLOB)), "
         "cover_check(CAST(substr(x, 1, 3 + instr(substr(x, 5), x'c0636f76')) || cover_index('') "
         "|| zeroblob(8) AS BLOB)) FROM (SELECT cover_index(rep('a ', 200), 'word') AS x)",
         "the index is damaged: its header is not valid|"
         "the index is damaged: its header is not valid");
}

static void damage_to_an_index_of_words_is_named(void **state) {
  static const struct {
    int offset, value;
    const char *sql, *message;
  } cases[] = {
      {6, 1, "SELECT cover_info(?1)", "damaged: its header"},
      {7, 1, "SELECT cover_info(?1)", "damaged: its header"},
      {12, 6, "SELECT cover_info(?1)", "damaged: its header"},
      {12, 1, "SELECT cover_info(?1)", "damaged: its header"},
      {24, 'c', "SELECT cover_source(?1)", "damaged: its text"},
      {34, 0, "SELECT least_rotation(?1)", "damaged: its tables"},
      {34, 0, "SELECT cover_index(cover_source(?1), 'word') = cover_index('b a b', 'word')", "1"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const Word blob = blob_of("SELECT cover_index('b a b', 'word')");
    blob.at[cases[i].offset] = (uint8_t)cases[i].value;
    assert_non_null(strstr(answer_for(cases[i].sql, blob.at, blob.size), cases[i].message));
    word_free(blob);
  }
}

static void there_is_no_unit_after_the_last_and_no_term(void **state) {
  const Word blob = blob_of("SELECT cover_index('a a', 'loose_word')");
  memset(blob.at + blob.size - 10, 1, 2); /* its two letters */
  assert_string_equal(answer_for("SELECT quote(motif) FROM cover_runs(?1)", blob.at, blob.size),
                      "''");
  blob.at[6] = 6;
  assert_non_null(strstr(check(blob), "damaged: its header"));
  word_free(blob);
}

static void checksums_are_as_documented(void **state) {
  for (int k = 0; k < KINDS; k++) {
    const Word blob = blob_of(kinds[k]), copy = word_slice(blob, 0, blob.size);
    repair_checksums(copy);
    assert_memory_equal(blob.at, copy.at, (size_t)blob.size);
    word_free(blob);
    word_free(copy);
  }
}

static void sizes_stay_within_their_bounds(void **state) {
  for (Family f = 0; f < FAMILIES; f++) {
    expect(format("SELECT length(cover_index(s)) <= 2.25 * length(s) "
                  "FROM (SELECT family(%d, 200000) AS s)",
                  f),
           "1");
  }
  expect("WITH RECURSIVE n(k) AS (VALUES (1) UNION ALL SELECT k + 1 FROM n LIMIT 40000) "
         "SELECT length(cover_index(s)) <= 1.1 * length(CAST(s AS BLOB)) "
         "FROM (SELECT 'я' || group_concat(k) AS s FROM n)",
         "1");
}

static void check_notices_any_changed_byte(void **state) {
  static const uint8_t flips[] = {0x01, 0x80, 0xff};
  for (int k = 0; k < KINDS; k++) {
    const Word blob = blob_of(kinds[k]);
    assert_string_equal(check(blob), "ok");
    for (int x = 0; x < 3 * blob.size; x++) {
      blob.at[x / 3] ^= flips[x % 3];
      assert_string_not_equal(check(blob), "ok");
      blob.at[x / 3] ^= flips[x % 3];
    }
    word_free(blob);
  }
}

static void every_function_notices_any_truncation_or_excess(void **state) {
  for (int k = 0; k < KINDS; k++) {
    Word blob = blob_of(kinds[k]);
    const int whole = blob.size;
    word_push(&blob, 0);
    for (; blob.size >= 0; blob.size--) {
      const char *cause = blob.size < 4 ? "not an index" : "damaged: it is truncated";
      if (blob.size == whole) continue;
      assert_non_null(strstr(check(blob), cause));
      assert_non_null(strstr(answer_for("SELECT lbae(?1, 1, 0, '')", blob.at, blob.size), cause));
    }
    word_free(blob);
  }
}

static void errors_say_which_damage_it_is(void **state) {
  static const struct {
    int offset, value;
    const char *sql, *message;
  } cases[] = {
      {4, 4, "SELECT scae(?1, 1, 0, '')",
       "scae: the index is from a newer release: its format is 4,"},
      {5, 1, "SELECT cover_info(?1)", "its format is 257,"},
      {4, 0, "SELECT scae(?1, 1, 0, '')", "scae: the index is damaged: its header"},
      {6, 2, "SELECT cover_check(?1)", "damaged: its header"},
      {7, 32, "SELECT cover_check(?1)", "damaged: its header"},
      {12, 0xdd, "SELECT cover_check(?1)", "damaged: its header"},
      {13, 0, "SELECT cover_check(?1)", "damaged: its header"},
      {24, 'z', "SELECT cover_source(?1)", "cover_source: the index is damaged: its text"},
      {24, 'z', "SELECT cover_edit(?1, 1, 0, '')", "cover_edit: the index is damaged: its text"},
      {24 + 1500 + 8, 58, "SELECT cover_check(?1)", "damaged: it is truncated"},
      {24 + 1500 + 8, 59, "SELECT cover_check(?1)", "damaged: its header"},
      {24 + 1500 + 70, 1, "SELECT cover_check(?1)", "damaged: its tables"},
      {24 + 1500 + 70, 1, "SELECT cover_source(?1) GLOB 'abaab*'", "1"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const Word blob = blob_of("SELECT cover_index(family(4, 1500))");
    blob.at[cases[i].offset] = (uint8_t)cases[i].value;
    assert_non_null(strstr(answer_for(cases[i].sql, blob.at, blob.size), cases[i].message));
    word_free(blob);
  }
}

static void check_sees_through_repaired_checksums(void **state) {
  static const int offsets[] = {24, 24 + 700, 24 + 1500 + 70};
  for (int i = 0; i < 6; i++) {
    const Word blob = blob_of("SELECT cover_index(family(4, 1500))");
    blob.at[offsets[i / 2]] ^= i % 2 ? 0x80 : 0x03;
    repair_checksums(blob);
    assert_non_null(strstr(check(blob), "damaged"));
    word_free(blob);
  }
}

/* The header claims 301 characters of the 300. Deleting the last then deletes nothing. */
static void an_edit_never_passes_the_end_of_the_text(void **state) {
  const Word blob = blob_of("SELECT cover_index(rep('я', 300))");
  blob.at[12]++;
  assert_string_equal(answer_for("SELECT lbae(?1, 301, 301, '')", blob.at, blob.size), "299");
  word_free(blob);
}

static void an_edit_may_leave_nothing_of_a_long_text(void **state) {
  expect("SELECT lbae(x, 1, 900, ''), scae(x, 1, 900, ''), (SELECT count(*) FROM cover_borders(x, "
         "1, 900, '')) FROM (SELECT cover_index(rep('aab', 300)) AS x)",
         "0|0|0");
}

/* The text has over 16 matches, and L is one copy of its cover. */
static void an_edit_may_leave_just_a_border_on_each_side(void **state) {
  expect("SELECT scae(cover_index(rep('b' || rep('a', 99), 30)), 101, 2900, 'x')", "201");
}

static void a_match_never_ends_before_the_text(void **state) {
  const Word blob = blob_of("SELECT cover_index('дом')");
  blob.at[24] = 0x80; /* the text now starts inside a character */
  assert_string_equal(answer_for("SELECT min(z) FROM cover_prefixes(?1)", blob.at, blob.size), "0");
  word_free(blob);
}

static void hostile_indexes_do_no_harm(void **state) {
  Random random = {11};
  for (int round = 0; round < 1400; round++) {
    const Word blob = blob_of(kinds[round % 50 ? KINDS - 1 - round % 6 : round / 50 % KINDS]);
    for (int hits = random_in(&random, 1, 1 << round % 7); hits > 0; hits--) {
      damage_index(blob, &random);
    }
    repair_checksums(blob);
    assert_true(survives_index(db, blob, &random));
    word_free(blob);
  }
}

int test_format(void) {
  const struct CMUnitTest formats[] = {
      TEST(a_short_index_is_a_header_and_the_text),
      TEST(an_index_of_words_has_their_terms_and_letters),
      TEST(an_index_of_loose_words_has_their_keys_too),
      TEST(an_empty_term_may_end_the_text),
      TEST(its_numbers_have_the_fewest_bytes),
      TEST(a_term_is_stored_as_its_first_copy),
      TEST(nothing_after_a_text_is_read),
      TEST(no_directory_is_read_for_a_short_table),
      TEST(a_header_with_nothing_after_it_is_judged),
      TEST(damage_to_an_index_of_words_is_named),
      TEST(there_is_no_unit_after_the_last_and_no_term),
      TEST(checksums_are_as_documented),
      TEST(sizes_stay_within_their_bounds),
      TEST(check_notices_any_changed_byte),
      TEST(every_function_notices_any_truncation_or_excess),
      TEST(errors_say_which_damage_it_is),
      TEST(check_sees_through_repaired_checksums),
      TEST(an_edit_never_passes_the_end_of_the_text),
      TEST(an_edit_may_leave_nothing_of_a_long_text),
      TEST(an_edit_may_leave_just_a_border_on_each_side),
      TEST(a_match_never_ends_before_the_text),
      TEST(hostile_indexes_do_no_harm),
  };
  return cmocka_run_group_tests(formats, NULL, NULL);
}
