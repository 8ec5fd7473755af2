/*
** cover_repeats: each row is true, and the rows are nearly the best.
*/
#include "../support/inside.h"
#include "../support/tandems.h"
#include "test.h"

static void check_word(Word word, int round, int longest) {
  subject_set(&subject, word, round % SPELLINGS, round % 2);
  assert_true(agree_repeats(&subject, longest));
  word_free(word);
}

static void rows_are_true_on_every_kind_of_text(void **state) {
  Random random = seeded(101);
  for (int k = 0; k < FAMILIES; k++) {
    const Word word = family_text(k, 6000);
    for (int x = 0; x < word.size; x++) word.at[x] = (word.at[x] - 'a') % ALPHABET;
    check_word(word, k, 2000);
  }
  for (int round = 0; round < 400; round++) {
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
}

static void compound_texts_are_parsed_nearly_best(void **state) {
  assert_in_range((int)(10 * compound_share(db, &(Random){102}, 400)), 980, 1000);
}

static void planted_repeats_are_found(void **state) {
  assert_true(planted_share(db, &(Random){103}, 2) >= 98);
}

/* The sequences are made up, to resemble the loci that they are named for. */
static void the_parts_of_a_locus_are_named(void **state) {
  expect("SELECT id, iif(period = 38, period, least_rotation(motif)) "
         "FROM read_sequences('tests/shell/cases/impure.fa'), cover_repeats(seq)",
         "htt|AGC htt|CCG fxn|A fxn|AAG rfc1|AAAAG rfc1|AAGGG dab1|ATTTT dab1|ATTTC dab1|ATTTT "
         "vntr|38 telomere|AGGGTT");
  expect("SELECT start, stop, length, motif, period, distance, copies, round(purity, 4), saving "
         "FROM cover_repeats('TTCAGCAGCAGCAGCATCAGCAGCAGAAAAAAAAAAAAGT')",
         "3|26|24|CAG|3|1|8.0|0.9583|18 27|38|12|A|1|0|12.0|1.0|11");
}

static void a_row_saves_more_than_its_price(void **state) {
  expect("SELECT count(*) FROM cover_repeats(rep('a', 9)) UNION ALL "
         "SELECT saving FROM cover_repeats(rep('a', 10)) UNION ALL "
         "SELECT saving FROM cover_repeats(rep('abcdefghi', 2))",
         "0 9 9");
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

static void more_characters_than_a_byte_tells_apart(void **state) {
  run("CREATE TABLE t AS WITH n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k < 2999) "
      "SELECT group_concat(char(0x4e00 + iif(k < 1000, k, k % 500 + 1000 + 9000 * (k % 97 = 0))), "
      "'') "
      "AS s FROM n");
  expect("SELECT start, stop, period, distance, distance = "
         "cover_distance(cover_slice(s, start, stop), motif) FROM t, cover_repeats(s)",
         "1001|3000|500|20|1");
}

/* Its 150,000 edits times its period are more than cover_distance takes on. */
static void a_long_array_comes_as_several_rows(void **state) {
  Random random = {104};
  const Word motif = random_motif(&random, 2000);
  const Word text = as_dna(planted_repeat(&random, motif, 1500, 5));
  sqlite3_stmt *rows;
  sqlite3_prepare_v2(db,
                     "SELECT count(*), sum(length), min(period), max(distance * period) "
                     "FROM cover_repeats(?1)",
                     -1, &rows, NULL);
  sqlite3_bind_text(rows, 1, (char *)text.at, text.size, free);
  assert_int_equal(sqlite3_step(rows), SQLITE_ROW);
  assert_in_range(sqlite3_column_int(rows, 0), 2, 30);
  assert_in_range(sqlite3_column_int(rows, 1), text.size - 8000, text.size);
  assert_in_range(sqlite3_column_int(rows, 2), 1990, 2000);
  assert_in_range(sqlite3_column_int(rows, 3), 1, 1 << 28);
  sqlite3_finalize(rows);
  word_free(motif);
}

static void rows_stream_in_little_memory(void **state) {
  run("CREATE TABLE t(s)");
  const Word dna = as_dna(word_random(&(Random){105}, 2000000, 4));
  char *sql = sqlite3_mprintf("INSERT INTO t VALUES (rep('GATTACA', 9) || %Q)", dna.at);
  must_run(db, sql);
  sqlite3_free(sql);
  word_free(dna);
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  assert_in_range(steps_for("SELECT period FROM t, cover_repeats(s) ORDER BY start LIMIT 1", "7"),
                  1, 60);
  expect("SELECT min(start) FROM t, cover_repeats(s)", "1");
  assert_in_range(sqlite3_memory_highwater(0) - before, 0, 2000000 + 1000000);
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
  expect_error("SELECT * FROM cover_repeats", SQLITE_ERROR,
               "*usage: cover_repeats(x [[], max_period*");
  run("PRAGMA trusted_schema = off; CREATE VIEW v AS SELECT * FROM cover_repeats('abababababab')");
  expect("SELECT motif FROM v", "ab");
}

int test_tandems(void) {
  const struct CMUnitTest tandems[] = {
      SUBJECT_TEST(rows_are_true_on_every_kind_of_text),
      TEST(compound_texts_are_parsed_nearly_best),
      TEST(a_row_saves_more_than_its_price),
      TEST(a_copy_that_is_a_little_short_is_filled),
      TEST(arguments),
  };
  return cmocka_run_group_tests(tandems, NULL, NULL);
}

/* These need the usual thresholds. */
int test_arrays(void) {
  const struct CMUnitTest arrays[] = {
      TEST(planted_repeats_are_found),
      TEST(the_parts_of_a_locus_are_named),
      TEST(more_characters_than_a_byte_tells_apart),
      TEST(a_long_array_comes_as_several_rows),
      TEST(rows_stream_in_little_memory),
  };
  return cmocka_run_group_tests(arrays, NULL, NULL);
}
