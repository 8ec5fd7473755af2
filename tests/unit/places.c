/*
** cover_runs_at, and cover_runs with bounds that name a place.
*/
#include "../support/inside.h"
#include "test.h"

static void every_short_edit_of_every_short_binary_text(void **state) {
  for (unsigned number = 1; number < 1U << 10; number++) {
    const Word word = binary_word(number);
    for (Spelling spelling = ASCII; spelling < (word.size < 7 ? SPELLINGS : WIDE); spelling++) {
      subject_set(&subject, word, spelling, number % 2);
      try_every_edit(word, word.size < 9 ? 15 : 3, agree_runs_after);
    }
    word_free(word);
  }
}

static void check_places(Word word, Random *random, int places) {
  const Spelling spelling = random_in(random, 0, 1) ? ASCII : random_in(random, WIDE, BYTES);
  subject_set(&subject, word, spelling, random_in(random, 0, 3) > 0);
  while (places-- > 0) assert_true(agree_at_some_place(&subject, random));
}

static void damaged_texts_and_their_repairs(void **state) {
  Random random = seeded(140);
  for (int round = 0; round < 2000; round++) {
    const Damaged d =
        word_damaged(&random, random_in(&random, 9, round % 200 ? round % 8 ? 250 : 1400 : 6000));
    check_places(d.text, &random, d.text.size < 1000 ? 3 : 1);
    assert_true(agree_runs_at(&subject, d.from, d.to, d.w, &random));
    word_free(d.text);
    word_free(d.w);
  }
}

static void each_repetitive_family(void **state) {
  Random random = seeded(141);
  for (int round = 0; round < 12 * FAMILIES; round++) {
    const Word word = family_row(round % FAMILIES, &random, random_in(&random, 20, 1200));
    for (int x = 0; x < word.size; x++) word.at[x] %= ALPHABET;
    check_places(word, &random, 3);
    word_free(word);
  }
}

/* Pieces of one short period that meet out of phase. Each shift across a joint can be a run. */
static void runs_that_meet_at_the_edit(void **state) {
  Random random = seeded(142);
  for (int round = 0; round < 900; round++) {
    const Word unit = word_random(&random, random_in(&random, 1, round % 4 ? 3 : 20), 4);
    const Word w = word_random(&random, random_in(&random, 0, 2), 4);
    const int size = random_in(&random, 3, 200);
    Word word = word_new();
    int joint = 0;
    for (int pieces = random_in(&random, 2, 5); pieces > 0; pieces--) {
      const int length = random_in(&random, 0, 1) ? size : random_in(&random, 1, 200);
      if (random_in(&random, 0, 1)) joint = word.size;
      for (int x = 0; x < length; x++) word_push(&word, unit.at[x % unit.size]);
      if (random_in(&random, 0, 2) == 0) word_append(&word, w.at, w.size);
    }
    check_places(word, &random, 2);
    assert_true(agree_runs_at(&subject, joint, joint, w, &random));
    const Word words[] = {unit, w, word};
    for (int i = 0; i < 3; i++) word_free(words[i]);
  }
}

/*
** In random letters, the sieve and the kernels dismiss all but the one square. The edit mends it,
** and lies anywhere in it: so each probe, in each direction, is at times the only one to find it.
*/
static void a_lone_square_of_any_period(void **state) {
  Random random = seeded(143);
  sqlite3_stmt *rows;
  sqlite3_prepare_v2(db,
                     "SELECT count(*) FROM cover_runs_at(?1, ?2, ?3, ?4) WHERE start = ?5 AND stop "
                     "= ?5 + 2 * ?6 - 1 AND period = ?6 UNION ALL SELECT count(*) FROM "
                     "cover_runs_at(?1, ?2, ?3, ?4) WHERE period <= ?7 AND +period = ?6",
                     -1, &rows, NULL);
  for (int round = 0; round < 9000; round++) {
    const int p = random_in(&random, 12, round % 100 ? round % 3 ? 700 : 3000 : 50000);
    const int start = random_in(&random, 0, 1) * random_in(&random, 1, p), stop = start + 2 * p;
    const Word word = word_random(&random, stop + random_in(&random, 0, 1) * 2 * p, 4);
    memcpy(word.at + start + p, word.at + start, (size_t)p);
    word.at[start] = word.at[start + p] = 4; /* so it is primitive */
    if (start > 0) word.at[start - 1] = 5;
    const int any = random_in(&random, start, stop), spots[] = {any, start, start + p, stop};
    const int from = spots[round % 2 * random_in(&random, 1, 3)];
    const Word w = word_slice(word, from, from + random_in(&random, 0, round % 5 ? 2 : 40));
    const Word text = word_edited(word, from, from + w.size, (Word){word.at, round % 3, 0});
    subject_set(&subject, text, round % 4 ? ASCII : WIDE, true);
    sqlite3_bind_blob(rows, 1, subject.x.at + 1, subject.x.size - 1, SQLITE_STATIC);
    bind_word(&subject, rows, 4, w);
    const int numbers[] = {from + 1, from + round % 3, start + 1, p, round % 7 ? 4 * p : p};
    for (int i = 0; i < 5; i++) sqlite3_bind_int(rows, i + 2 + (i > 1), numbers[i]);
    for (int form = 0; form < 2; form++) assert_true(next_row_is(&subject, rows, 1, (int[]){1}));
    sqlite3_reset(rows);
    const Word words[] = {word, w, text};
    for (int i = 0; i < 3; i++) word_free(words[i]);
  }
  sqlite3_finalize(rows);
}

/*
** The same for each place in a square at an end of the text, with periods on both sides of those at
** which a sieve starts, with the usual thresholds and the tiny ones. A bound may be that period.
*/
static void each_place_in_a_square_at_an_end(void **state) {
  static const int periods[] = {35, 36, 37, 38, 55, 74, 75, 76, 159, 160, 161, 162, 163};
  Random random = seeded(145);
  sqlite3_stmt *rows;
  sqlite3_prepare_v2(db,
                     "WITH n(i) AS (SELECT ?2 UNION ALL SELECT i + 1 FROM n LIMIT 2 * ?3) SELECT "
                     "count(*) FROM n, (VALUES (0), (1)), (SELECT 1 AS least, ?3 AS most UNION "
                     "VALUES (1, 9999), (?3, 9999)) CROSS JOIN cover_runs_at(?1, i, i - column1) "
                     "WHERE period BETWEEN least AND most AND +period = ?3 AND +start = ?2",
                     -1, &rows, NULL);
  for (size_t k = 0; k < 2 * sizeof periods / sizeof *periods; k++) {
    const int p = periods[k / 2], start = k % 2 ? 1400 - 2 * p : 0;
    const Word word = word_random(&random, 1400, 4);
    memcpy(word.at + start + p, word.at + start, (size_t)p);
    word.at[start] = word.at[start + p] = 4;
    if (start > 0) word.at[start - 1] = 5;
    subject_set(&subject, word, ASCII, true);
    sqlite3_bind_blob(rows, 1, subject.x.at + 1, subject.x.size - 1, SQLITE_STATIC);
    sqlite3_bind_int(rows, 2, start + 1);
    sqlite3_bind_int(rows, 3, p);
    assert_true(next_row_is(&subject, rows, 1, (int[]){12 * p}));
    sqlite3_reset(rows);
    word_free(word);
  }
  sqlite3_finalize(rows);
}

/* The definition is too slow for these, and cover_runs with no bounds uses none of places/. */
static void the_runs_that_neither_form_lists_stay_as_they_were(void **state) {
  static const char query[] =
      "WITH e(idx, i, j, w) AS MATERIALIZED (SELECT cover_index(s), %d, %d, substr(s, %d, %d) "
      "FROM (SELECT replace(family(%d, 30000), 'b', %Q) AS s)), "
      "old AS MATERIALIZED (SELECT start, stop, period FROM e, cover_runs(idx) EXCEPT "
      "SELECT start, stop, period FROM e, cover_runs_at(idx, i, j)), "
      "new AS MATERIALIZED (SELECT start, stop, period FROM e, cover_runs(cover_edit(idx, i, j, "
      "w)) "
      "EXCEPT SELECT start, stop, period FROM e, cover_runs_at(idx, i, j, w)), "
      "moved AS (SELECT start + (start > j) * (length(w) - j + i - 1), stop + (start > j) * "
      "(length(w) - j + i - 1), period FROM e, old) "
      "SELECT (SELECT count(*) FROM old) - (SELECT count(*) FROM new), "
      "(SELECT count(*) FROM (SELECT * FROM moved EXCEPT SELECT * FROM new))";
  Random random = seeded(144);
  for (int round = 0; round < 2 * FAMILIES; round++) {
    const int i = random_in(&random, 1, 14000), size = random_in(&random, 0, round % 3 ? 2 : 500);
    const int source = round % 4 ? i : random_in(&random, 1, 14000);
    expect(format(query, i, i - 1 + random_in(&random, 0, 1) * size, source, size, round % FAMILIES,
                  round % 2 ? "я" : "b"),
           "0|0");
  }
}

static void an_edit_makes_lengthens_or_breaks_a_run(void **state) {
  expect("SELECT * FROM cover_runs_at('TCAGCATCAGG', 7, 7)", "");
  expect("SELECT * FROM cover_runs_at('TCAGCATCAGG', 7, 7, 'G')", "2|10|3|9|3.0|CAG");
  expect("SELECT start, stop FROM cover_runs_at('aabb', 3, 2)", "1|2 3|4");
  expect("SELECT start, stop FROM cover_runs_at('aaxaa', 3, 3, '')", "1|4");
  expect("SELECT start, motif FROM cover_runs_at('', 1, 0, 'яя')", "1|я");
  expect(
      "SELECT count(*) FROM cover_runs_at(rep('ab', 9000) || rep('ab', 9000), 18001, 18000, 'a')",
      "9002"); /* each side, aa, and ((ab)^m a)^2 for each m < 9000 */
  expect("SELECT motif FROM cover_runs_at(cover_index('so thank you thank you thank', 'word'), 7, "
         "6, 'you') WHERE copies >= 3",
         "thank you");
  expect("SELECT motif FROM cover_runs_at(cover_index('a b', 'word'), 3, 2, 'new new')", "new");
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('abcab')");
  expect("SELECT motif FROM c, cover_runs_at(cover_idx, 6, 5, 'c')", "abc");
}

static void arguments_are_those_of_an_edit(void **state) {
  expect("SELECT cover_x, cover_i, cover_j FROM cover_runs_at('aab', '1', 2.0)", "aab|1|2.0");
  expect("SELECT cover_w FROM cover_runs_at('ab', 2, 2, 'a')", "a");
  for (int k = 0; k < 4; k++) {
    run(format("SELECT * FROM cover_runs_at(%s, %s, %s, %s)", k == 0 ? "NULL" : "x'00'",
               k == 1 ? "NULL" : "1", k == 2 ? "NULL" : "1", k == 3 ? "NULL" : "'a'"));
  }
  run("SELECT * FROM cover_runs_at('aa', 1, NULL)");
  expect_error("SELECT * FROM cover_runs_at('aa', 1)", SQLITE_ERROR,
               "cover_runs_at: missing argument; usage: cover_runs_at(x, i, j [[], w[]])*");
  expect_error("SELECT * FROM cover_runs_at('aa')", SQLITE_ERROR, "*missing argument*");
  expect_error("SELECT * FROM cover_runs_at('aa', 1, 3)", SQLITE_ERROR, "*out of range*");
  expect_error("SELECT * FROM cover_runs_at('aa', 3, 1, '')", SQLITE_ERROR, "*out of range*");
  expect_error("SELECT * FROM cover_runs_at('aa', 1.5, 2)", SQLITE_ERROR, "*i must be*");
  expect_error("SELECT * FROM cover_runs_at('aa', 1, 1, x'ff')", SQLITE_ERROR, "*not UTF-8*");
}

/* The text has no run there, so the form with no w would give no row on which to notice. */
static void a_w_that_is_not_passed_is_missed(void **state) {
  static const char *const calls[] = {
      "cover_runs_at('abx', 3, 3, e.w) CROSS JOIN e", "cover_runs_at('abx', 3, 3, e.w) LEFT JOIN e",
      "cover_runs_at('abx', 3, 3) WHERE cover_w = 'b' AND start > 0 OR cover_w = 'c'"};
  run("CREATE TABLE e AS SELECT 'b' AS w");
  expect("SELECT motif FROM cover_runs_at('abx', 3, 3, e.w), e", "b");
  for (size_t i = 0; i < sizeof calls / sizeof *calls; i++)
    expect_error(format("SELECT motif FROM %s", calls[i]), SQLITE_ERROR, "*missing argument*");
}

int test_places(void) {
  const struct CMUnitTest places[] = {
      SUBJECT_TEST(each_place_in_a_square_at_an_end),
      SUBJECT_TEST(every_short_edit_of_every_short_binary_text),
      SUBJECT_TEST(damaged_texts_and_their_repairs),
      SUBJECT_TEST(each_repetitive_family),
      SUBJECT_TEST(runs_that_meet_at_the_edit),
      SUBJECT_TEST(a_lone_square_of_any_period),
      TEST(the_runs_that_neither_form_lists_stay_as_they_were),
      TEST(an_edit_makes_lengthens_or_breaks_a_run),
      TEST(arguments_are_those_of_an_edit),
      TEST(a_w_that_is_not_passed_is_missed),
  };
  return cmocka_run_group_tests(places, NULL, NULL);
}
