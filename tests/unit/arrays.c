/*
** What cover_repeats finds, and in how much memory. These need the usual thresholds.
*/
#include "../support/tandems.h"
#include "test.h"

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

static void planted_proteins_are_found(void **state) {
  assert_true(protein_share(db, &(Random){106}, 200) >= 90);
}

/* Each saves more as one row with a flaw than as the runs on either side of it. */
static void a_low_price_finds_short_impure_repeats(void **state) {
  expect(
      "SELECT start, stop, motif, distance FROM (VALUES ('sabababaXabababe'), ('soooooFoooooe'), "
      "('hmhmhXhmh')), cover_repeats(column1, 2000, 2)",
      "2|15|ab|1 2|12|o|1 1|9|hm|1");
  assert_true(short_share(db, &(Random){115}, 2000) >= 90);
}

/* The first is ACACACCGT with one edit: 25 - 9 - 3. The second is TTACA with three: 31 - 5 - 9. */
static void and_loses_no_clear_repeat_to_them(void **state) {
  for (int price = 0; price <= 8; price++) {
    expect(format("SELECT total(saving - %d) >= column2 - %d FROM (VALUES "
                  "('GACACACCGTACACACCGAACACACC', 13), ('TTACTATTACATTACATTCATTACTTTACAT', 17)) "
                  "LEFT JOIN cover_repeats(column1, 2000, %d) GROUP BY column1",
                  price, price, price),
           "1 1");
  }
}

static void halves_a_short_locus_and_a_protein(void **state) {
  run("CREATE TABLE t AS SELECT id, seq FROM read_sequences('tests/shell/cases/repeats.fa')");
  expect("SELECT period, saving FROM t, cover_repeats(seq) WHERE id = 'halves'", "60|1740");
  expect("SELECT least_rotation(motif) FROM t, cover_repeats(seq, 2000, 2) WHERE id = 'short'",
         "AGC GTT");
  expect("SELECT period, saving >= 37 FROM t, cover_repeats(seq) WHERE id = 'protein'", "28|1");
}

/* No run is long here, so the floor does not ask for this. */
static void halves_are_told_apart_through_noise(void **state) {
  Random random = {107};
  Word motif = random_motif(&random, 30);
  word_append(&motif, motif.at, 30);
  for (int x = 5; x < 30; x += 10) motif.at[x] ^= 1;
  const Word text = noisy_array(&random, motif, 6000, 3);
  assert_true(share_of_period(db, text, 60) >= 98);
  word_free(text);
  word_free(motif);
}

static void a_noisy_array_keeps_its_period_in_little_memory(void **state) {
  enum { LETTERS = 1000000 };
  Random random = {108};
  for (const int *p = (const int[]){5, 12, 171, 0}; *p; p++) {
    const Word motif = *p == 5 ? word_of("ccaad") : random_motif(&random, *p);
    const Word text = noisy_array(&random, motif, LETTERS, 15);
    const sqlite3_int64 before = sqlite3_memory_used();
    sqlite3_memory_highwater(1);
    assert_true(share_of_period(db, text, *p) >= 98);
    assert_in_range(sqlite3_memory_highwater(0) - before, 0, 4 * LETTERS);
    word_free(text);
    word_free(motif);
  }
}

/* Noise may spread the votes for a letter that the motif lacks over several places. */
static void no_letter_of_a_noisy_motif_is_lost(void **state) {
  Random random = {113};
  for (int round = 0; round < 150; round++) {
    const Word motif = random_motif(&random, 171), text = noisy_array(&random, motif, 40000, 16);
    assert_true(share_of_period(db, text, 171) >= 98);
    word_free(text);
    word_free(motif);
  }
}

static void a_long_noisy_repeat_of_two_letters_is_found(void **state) {
  Random random = {114};
  int found = 0;
  for (int round = 0; round < 20; round++) {
    const Word motif = word_random(&random, 171, 2), text = noisy_array(&random, motif, 3420, 20);
    for (int x = 0; x < text.size; x++)
      text.at[x] = text.at[x] == 'A' || text.at[x] == 'G' ? 'a' : 'b';
    found += share_of_period(db, text, 169) + share_of_period(db, text, 170) +
                 share_of_period(db, text, 171) >=
             90;
    word_free(text);
    word_free(motif);
  }
  assert_in_range(found, 10, 20);
}

/* No two of the 3,008 substitutions are at one place in the motif. */
static void a_very_long_motif_is_measured_whole(void **state) {
  enum { PERIOD = 80000, COPIES = 5, SPACING = 133 };
  const Word motif = word_random(&(Random){109}, PERIOD, 4);
  Word text = word_new();
  for (int x = 0; x < COPIES * PERIOD; x++)
    word_push(&text, motif.at[x % PERIOD] ^ (x % SPACING == SPACING / 2));
  text = as_dna(text);
  char *sql = sqlite3_mprintf(
      "SELECT period, saving > 0.999 * (400000 - 80000 - 3 * 3008) FROM cover_repeats(%Q, 1e5)",
      text.at);
  expect(sql, "80000|1");
  sqlite3_free(sql);
  word_free(text);
  word_free(motif);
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

int test_arrays(void) {
  const struct CMUnitTest arrays[] = {
      TEST(planted_repeats_are_found),
      TEST(the_parts_of_a_locus_are_named),
      TEST(planted_proteins_are_found),
      TEST(a_low_price_finds_short_impure_repeats),
      TEST(and_loses_no_clear_repeat_to_them),
      TEST(halves_a_short_locus_and_a_protein),
      TEST(halves_are_told_apart_through_noise),
      TEST(a_noisy_array_keeps_its_period_in_little_memory),
      TEST(no_letter_of_a_noisy_motif_is_lost),
      TEST(a_long_noisy_repeat_of_two_letters_is_found),
      TEST(a_very_long_motif_is_measured_whole),
      TEST(more_characters_than_a_byte_tells_apart),
      TEST(a_long_array_comes_as_several_rows),
      TEST(rows_stream_in_little_memory),
  };
  return cmocka_run_group_tests(arrays, NULL, NULL);
}
