/*
** cover_distance, cover_interruptions and cover_motif.
*/
#include "../support/inside.h"
#include "test.h"

static void every_short_text_and_motif(void **state) {
  for (unsigned number = 1; number < 1U << 10; number++) {
    const Word word = binary_word(number);
    subject_set(&subject, word, number % SPELLINGS, number % 2);
    assert_true(agree_motif(&subject));
    for (unsigned other = 2; other < 1U << 5; other++) {
      const Word motif = binary_word(other);
      assert_true(agree_distance(&subject, motif));
      word_free(motif);
    }
    word_free(word);
  }
}

static void impure_repeats(void **state) {
  Random random = seeded(91);
  for (int round = 0; round < 1200; round++) {
    const Word motif =
        word_random(&random, random_in(&random, 1, round % 5 ? 9 : 90), 2 + round % 3);
    const int copies = random_in(&random, 0, round % 100 ? 12 : 40000 / motif.size);
    const Word word = round % 4 ? planted_repeat(&random, motif, copies, random_in(&random, 0, 30))
                                : word_repetitive(&random, 1 + copies % 99 * motif.size);
    subject_set(&subject, word, random_in(&random, ASCII, BYTES), random_in(&random, 0, 1));
    assert_true(agree_distance(&subject, motif) && agree_motif(&subject));
    word_free(word);
    word_free(motif);
  }
}

/* More rows than a page holds, and more letters than the sample. */
static void a_long_array(void **state) {
  Random random = seeded(92);
  const Word motif = random_motif(&random, 171), word = planted_repeat(&random, motif, 330, 9);
  subject_set(&subject, word, WIDE, true);
  assert_true(agree_distance(&subject, motif));
  sqlite3_stmt *same =
      question(&subject, "SELECT least_rotation(cover_motif(?1)) = least_rotation(?2)");
  bind_word(&subject, same, 2, motif);
  assert_true(next_row_is(&subject, same, 1, (int[]){1}));
  word_free(word);
  word_free(motif);
}

static int count_for(const char *sql, Word text, Word motif) {
  sqlite3_stmt *query;
  sqlite3_prepare_v2(db, sql, -1, &query, NULL);
  sqlite3_bind_text(query, 1, (char *)text.at, text.size, free);
  sqlite3_bind_text(query, 2, (char *)motif.at, motif.size, free);
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  const int count = sqlite3_column_int(query, 0);
  sqlite3_finalize(query);
  return count;
}

static void planted_motifs_are_found(void **state) {
  int found = 0;
  for (int number = 0; number < 5 * PLANTED_KINDS; number++) {
    Word motif;
    const Word text = planted_case(100000 + number, &motif);
    found += count_for("SELECT least_rotation(cover_motif(?1)) = least_rotation(?2)", text, motif);
  }
  assert_in_range(100 * found / (5 * PLANTED_KINDS), 95, 100);
}

static void random_dna_has_none(void **state) {
  Random random = seeded(93);
  int found = 0;
  for (int round = 0; round < 1000; round++) {
    const Word text = as_dna(word_random(&random, random_in(&random, 30, 400), 4));
    found += count_for("SELECT cover_motif(?1) IS NOT NULL", text, word_new());
  }
  assert_in_range(found, 0, 9);
}

static void prose_and_logs(void **state) {
  run("CREATE TABLE t AS SELECT 'мама мыла раму. мама мыло раму. мама мыла раму. мма мыла раму. "
      "мама мыла рамму. мама мыла раму. ' AS s");
  expect("SELECT cover_motif(s) FROM t", "мама мыла раму. ");
  expect("SELECT i, j, w FROM t, cover_interruptions(s, cover_motif(s))", "25|25|а 50|49|а 77|77|");
  expect("SELECT cover_motif(rep('GET /a 200;', 9) || 'GET /a 503;' || rep('GET /a 200;', 3))",
         "GET /a 200;");
  expect("SELECT hex(cover_motif('я' || CAST(zeroblob(9) AS TEXT)))", "00");
}

static void the_choice_among_equal_sets_is_fixed(void **state) {
  expect("SELECT * FROM cover_interruptions('CAGCAGCAACAG', 'CAG')", "9|9|G");
  expect("SELECT * FROM cover_interruptions('TAGCAGCAT', 'AGCAGC')", "1|1|C 9|9|G");
  expect("SELECT * FROM cover_interruptions('CAAGCAAAGCAAG', 'CAAG')", "8|8|");
  expect("SELECT * FROM cover_interruptions('abcdefgabcfgabcdefg', 'abcdefg')", "11|10|de");
}

static void limits_and_bad_arguments(void **state) {
  expect(
      "SELECT cover_motif('abcabcab', 2), cover_motif('abcabcab', '3'), cover_motif('abab', 1e18), "
      "cover_motif(''), cover_motif('aa', NULL), cover_distance('', 'a'), cover_distance('a', "
      "NULL), "
      "cover_distance('aa', 'я'), length(cover_motif(rep(family(3, 1000), 3), 1000))",
      "NULL|abc|ab|NULL|NULL|0|NULL|2|1000");
  expect_error("SELECT cover_motif('a', 0)", SQLITE_ERROR,
               "cover_motif: max_period must be at least 1, not 0");
  expect_error("SELECT cover_motif('a', 2.5)", SQLITE_ERROR,
               "cover_motif: max_period must be *2.5");
  expect_error("SELECT cover_distance('a', '')", SQLITE_ERROR,
               "cover_distance: the motif is empty");
  expect_error("SELECT cover_distance('a', x'ff')", SQLITE_ERROR,
               "cover_distance: the motif is not UTF-8*");
  expect_error("SELECT * FROM cover_interruptions('a', '')", SQLITE_ERROR,
               "cover_interruptions: the motif is empty");
  expect_error("SELECT * FROM cover_interruptions('a')", SQLITE_ERROR,
               "*usage: cover_interruptions(x, motif)*");
  run("SELECT * FROM cover_interruptions('a', NULL)");
}

static void too_much_work_is_refused_in_little_memory(void **state) {
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  expect_error(
      "SELECT * FROM cover_interruptions(rep('z', 200000), family(3, 1000) || family(4, 1000))",
      SQLITE_TOOBIG, "cover_interruptions: *too far from a repeat*limit*");
  assert_in_range(sqlite3_memory_highwater(0) - before, 0, 12000000);
}

int test_motifs(void) {
  const struct CMUnitTest motifs[] = {
      SUBJECT_TEST(every_short_text_and_motif),
      SUBJECT_TEST(impure_repeats),
      SUBJECT_TEST(a_long_array),
      TEST(planted_motifs_are_found),
      TEST(random_dna_has_none),
      TEST(prose_and_logs),
      TEST(the_choice_among_equal_sets_is_fixed),
      TEST(limits_and_bad_arguments),
      TEST(too_much_work_is_refused_in_little_memory),
  };
  return cmocka_run_group_tests(motifs, NULL, NULL);
}
