/*
** The bound itself. This program links in a build that counts a query's table look-ups and the
** bytes that it compares, and checks both as n and |w| grow. It does the same for runs, sets of
** edits and distances.
*/
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#include "../support/agree.h"
#include "../support/texts.h"
#include "cover.h"

int64_t counted_lookups, counted_bytes;

/* Work allowed for each unit of |w| + log2 n. Bytes go by in blocks of 64. */
enum { LOOKUPS_PER_UNIT = 6, BYTES_PER_UNIT = 256 };

/* Up to this size, the edited text is written out. On these texts it is read up to this often. */
enum { SHORT_TEXT = 512, READINGS = 10 };

static double most_lookups, most_bytes;

static void count_edit(sqlite3_stmt *query, int n, int from, int to, Word w) {
  sqlite3_bind_int(query, 2, from + 1);
  sqlite3_bind_int(query, 3, to);
  sqlite3_bind_blob(query, 4, w.at, w.size, SQLITE_STATIC);
  counted_lookups = counted_bytes = 0;
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  sqlite3_reset(query);
  if (n + w.size <= SHORT_TEXT) {
    assert_in_range(counted_bytes, 0, READINGS * (n + w.size + 64));
    return;
  }
  const double units = w.size + log2(n);
  most_lookups = fmax(most_lookups, (double)counted_lookups / units);
  most_bytes = fmax(most_bytes, (double)counted_bytes / units);
  assert_in_range(counted_lookups, 0, LOOKUPS_PER_UNIT * units);
  assert_in_range(counted_bytes, 0, BYTES_PER_UNIT * units);
}

/* Edits at the ends, in the middle and anywhere, that put back what they remove or not. */
static void count_edits(sqlite3_stmt *query, Word text, Random *random, int rounds) {
  const int n = text.size;
  for (int size = 0; size <= 10000 && size <= n; size = size ? 10 * size : 1) {
    for (int round = 0; round < rounds; round++) {
      const int places[] = {random_in(random, 0, n - size), 0, n - size, (n - size) / 2};
      const int from = places[round % 2 ? 0 : round / 2 % 4];
      const int source = random_in(random, 0, 1) ? from : random_in(random, 0, n - size);
      const int to = random_in(random, 0, 3) ? from + size : random_in(random, from, n);
      count_edit(query, n, from, to, (Word){text.at + source, size, size});
    }
  }
}

static void count_text(Word text, const Damaged *repair, Random *random, int rounds) {
  static const char *const queries[] = {"SELECT lbae(?1, ?2, ?3, ?4)",
                                        "SELECT scae(?1, ?2, ?3, ?4)"};
  sqlite3 *db;
  sqlite3_stmt *build, *query;
  sqlite3_open(":memory:", &db);
  sqlite3_cover_init(db, NULL, NULL);
  sqlite3_prepare_v2(db, "SELECT cover_index(?1)", -1, &build, NULL);
  sqlite3_bind_blob(build, 1, text.at, text.size, SQLITE_STATIC);
  assert_int_equal(sqlite3_step(build), SQLITE_ROW);
  for (int i = 0; i < 2; i++) {
    sqlite3_prepare_v2(db, queries[i], -1, &query, NULL);
    sqlite3_bind_value(query, 1, sqlite3_column_value(build, 0));
    if (repair) count_edit(query, text.size, repair->from, repair->to, repair->w);
    count_edits(query, text, random, rounds);
    sqlite3_finalize(query);
  }
  sqlite3_finalize(build);
  sqlite3_close(db);
}

static void report(int n) {
  printf("n = %-8d at most %.1f look-ups and %.0f bytes for each unit of |w| + log2 n\n", n,
         most_lookups, most_bytes);
  assert_true(most_lookups > 0 && most_bytes > 0); /* or nothing is being counted */
  most_lookups = most_bytes = 0;
}

static void on_the_benchmark_families(void **state) {
  Random random = {51};
  for (int n = 1000; n <= 10000000; n *= 10) {
    for (Family family = 0; family < FAMILIES; family++) {
      const Word text = family_text(family, n);
      count_text(text, NULL, &random, 80);
      word_free(text);
    }
    report(n);
  }
}

static void on_damaged_texts_and_their_repairs(void **state) {
  Random random = {52};
  for (int n = 1000, texts = 1600; n <= 1000000; n *= 10, texts /= 3) {
    for (int i = 0; i < texts; i++) {
      const Damaged d = word_damaged(&random, n);
      if (d.text.size >= n / 4) count_text(d.text, &d, &random, 8);
      word_free(d.text);
      word_free(d.w);
    }
    report(n);
  }
}

/* The last is a^k b a^(k-1) c a^(k-1), in which a border could start at nearly every letter. */
static void on_short_texts(void **state) {
  Random random = {55};
  for (int n = 8; n < SHORT_TEXT; n += 9) {
    for (Family family = 0; family <= FAMILIES; family++) {
      const Word text = family_row(family % FAMILIES, &random, n);
      if (family == FAMILIES) text.at[n / 3] = 1, text.at[n - n / 3] = 2;
      count_text(text, NULL, &random, 16);
      word_free(text);
    }
  }
  most_lookups = most_bytes = 0;
}

/* The work of a statement on a text, in bytes compared; any other step counts as a block. */
static double work_of(const char *sql, Word text) {
  sqlite3 *db;
  sqlite3_stmt *query;
  sqlite3_open(":memory:", &db);
  sqlite3_cover_init(db, NULL, NULL);
  if (strstr(sql, "kept")) { /* the table that holds the text's index */
    sqlite3_prepare_v2(db, "CREATE TABLE kept AS SELECT cover_index(?1) AS idx", -1, &query, NULL);
    sqlite3_bind_text(query, 1, (const char *)text.at, text.size, SQLITE_STATIC);
    sqlite3_step(query);
    sqlite3_finalize(query);
  }
  assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &query, NULL), SQLITE_OK);
  sqlite3_bind_text(query, 1, (const char *)text.at, text.size, SQLITE_STATIC);
  counted_lookups = counted_bytes = 0;
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  sqlite3_finalize(query);
  sqlite3_close(db);
  return (double)(counted_bytes + 64 * counted_lookups);
}

static void runs_take_n_log_n(void **state) {
  enum { BYTES_PER_N_LOG_N = 40 };
  for (int n = 10000; n <= 1000000; n *= 10) {
    double most = 0;
    for (int k = 0; k < FAMILIES + TRAPS; k++) {
      const Word text = k < FAMILIES ? family_text(k, n) : trap_text(k - FAMILIES, n);
      const double unit = text.size * log2(text.size);
      most = fmax(most, work_of("SELECT count(*) FROM cover_runs(?1)", text) / unit);
      most = fmax(most,
                  work_of("SELECT count(*) FROM cover_runs(replace(?1, 'b', 'я'))", text) / unit);
      word_free(text);
    }
    printf("n = %-8d at most %.1f bytes for each unit of n log2 n\n", n, most);
    assert_true(most > 1 && most < BYTES_PER_N_LOG_N);
  }
}

static void bounds_cut_the_work_on_runs(void **state) {
  static const char *const bounds[] = {"period <= 6",
                                       "period > 5000",
                                       "period IN (2, 3)",
                                       "copies >= 4 AND period > 31",
                                       "length >= 900 AND period BETWEEN 32 AND 200",
                                       "length < 12",
                                       "start BETWEEN 5000 AND 6000"};
  const Word text = trap_text(GAPPED_DNA, 1000000);
  const double all = work_of("SELECT count(*) FROM cover_runs(?1)", text);
  for (size_t i = 0; i < sizeof bounds / sizeof *bounds; i++) {
    char sql[200];
    snprintf(sql, sizeof sql, "SELECT count(*) FROM cover_runs(?1) WHERE %s", bounds[i]);
    assert_true(work_of(sql, text) < all / 3);
  }
  word_free(text);
}

/* The work for each unit of (|w| + P + L) log2 n, where L is from the rows themselves. */
static double work_at(sqlite3_stmt *query, int n, int from, int to, Word w, int longest) {
  const int numbers[] = {from + 1, to, 0, longest};
  for (int i = 0; i < 4; i++) sqlite3_bind_int(query, i + 2, numbers[i]);
  sqlite3_bind_text(query, 4, (const char *)w.at, w.size, SQLITE_STATIC);
  counted_lookups = counted_bytes = 0;
  assert_int_equal(sqlite3_step(query), SQLITE_ROW);
  const double units = (64 + w.size + longest + sqlite3_column_double(query, 0)) * log2(n);
  sqlite3_reset(query);
  return (double)(counted_bytes + 64 * counted_lookups) / units;
}

/* The middle of JOINED_RUNS, (ab)^k a (ab)^k, touches a run for each k. */
static double most_work_at(const char *sql, Word text, Random *random) {
  sqlite3 *db;
  sqlite3_stmt *build, *query;
  sqlite3_open(":memory:", &db);
  sqlite3_cover_init(db, NULL, NULL);
  sqlite3_prepare_v2(db, "SELECT cover_index(?1)", -1, &build, NULL);
  sqlite3_bind_text(build, 1, (const char *)text.at, text.size, SQLITE_STATIC);
  assert_int_equal(sqlite3_step(build), SQLITE_ROW);
  assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &query, NULL), SQLITE_OK);
  sqlite3_bind_value(query, 1, sqlite3_column_value(build, 0));
  const int n = text.size, periods[] = {6, 100, 2000, n / 2}, sizes[] = {0, 1, 1, 12, 40, 1000};
  double most = 0;
  for (int round = 0; round < 72; round++) {
    const int size = sizes[round % 6], places[] = {n / 2, n - size, random_in(random, 0, n - size)};
    const int from = places[round / 6 % 3], source = round % 6 == 2 ? n / 3 : from;
    const Word w = {text.at + source, size, size};
    most = fmax(most, work_at(query, n, from, from + size, w, periods[round / 18]));
  }
  sqlite3_finalize(query);
  sqlite3_finalize(build);
  sqlite3_close(db);
  return most;
}

static void runs_at_a_place_keep_to_their_bound(void **state) {
  enum { BYTES_PER_UNIT_AT_A_PLACE = 40 };
  static const char *const queries[] = {
      "SELECT max(length) FROM cover_runs_at(?1, ?2, ?3, ?4) WHERE period <= ?5",
      "SELECT max(length) FROM cover_runs_at(?1, ?2, ?3) WHERE period <= ?5",
      ("SELECT max(length) FROM cover_runs(?1) WHERE start <= ?3 + 1 AND stop >= ?2 - 1 AND "
       "period <= ?5")};
  Random random = {56};
  for (int n = 10000; n <= 1000000; n *= 10) {
    double most = 0;
    for (int k = 0; k < FAMILIES + TRAPS; k++) {
      const Word text = k < FAMILIES ? family_text(k, n) : trap_text(k - FAMILIES, n);
      for (int q = 0; q < 3; q++) most = fmax(most, most_work_at(queries[q], text, &random));
      word_free(text);
    }
    printf("n = %-8d at most %.1f bytes for each unit of (|w| + P + L) log2 n\n", n, most);
    assert_true(most > 1 && most < BYTES_PER_UNIT_AT_A_PLACE);
  }
}

/* Among wide letters, a bound on the period in letters lets longer ones through in bytes. */
static void a_run_with_too_long_a_period_is_not_read(void **state) {
  static const char *const calls[] = {"cover_runs_at(idx, 5e5, 5e5) WHERE period <= 6",
                                      "cover_runs_at(idx, 5e5, 500100) WHERE period <= 6",
                                      "cover_runs(idx) WHERE stop = 1e6 AND period <= 6",
                                      "cover_runs(idx) WHERE start < 100 AND period <= 6"};
  for (int period = 10; period <= 20; period += 10) {
    Word text = word_new();
    word_append(&text, (const uint8_t *)"\xc3\xa9", 2);
    while (text.size <= 1000000) word_push(&text, 'a' + text.size % period);
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
      char sql[200];
      snprintf(sql, sizeof sql, "SELECT count(*) FROM kept, %s", calls[i]);
      assert_in_range(work_of(sql, text), 1, 50000);
    }
    word_free(text);
  }
}

static void a_place_in_ordinary_text_is_searched_by_samples(void **state) {
  const Word dna = as_dna(word_random(&(Random){57}, 1000000, 4));
  assert_in_range(work_of("SELECT count(*) FROM kept, cover_runs_at(idx, 5e5, 5e5, 'A')", dna), 1,
                  dna.size / 5);
  assert_in_range(work_of("SELECT count(*) FROM kept, cover_runs(idx) WHERE stop = 1e6", dna), 1,
                  dna.size / 5);
  word_free(dna);
}

#define EIGHT_EDITS(place)                                                                         \
  "SELECT lbae(idx, e), scae(idx, e) FROM kept, (SELECT cover_edits(" place ", " place ", 'A') "   \
  "AS e FROM (VALUES (1), (2), (3), (4), (5), (6), (7), (8)))"

static void sets_of_edits_do_not_read_the_text(void **state) {
  for (int n = 10000; n <= 10000000; n *= 10) {
    const Word dna = as_dna(word_random(&(Random){53}, n, 4)), word = family_text(FIBONACCI, n);
    assert_in_range(work_of(EIGHT_EDITS("column1 * (length(?1) / 9)"), dna), 1, 20000);
    assert_in_range(work_of(EIGHT_EDITS("column1 * 9 + length(?1) / 3"), word), 1, 20000);
    assert_in_range(work_of(EIGHT_EDITS("column1 * (length(?1) / 9)"), word), 1, 40 * n);
    word_free(dna);
    word_free(word);
  }
}

static void a_distance_takes_n_plus_d_times_p(void **state) {
  Random random = {54};
  for (int p = 10; p <= 1000; p *= 10) {
    const Word motif = random_motif(&random, p);
    Word text = word_new();
    while (text.size < 1000000) word_append(&text, motif.at, p);
    for (int d = 1; d <= 100; d++) text.at[d * 9000 + random_in(&random, 0, 999)] ^= 1;
    char sql[80];
    snprintf(sql, sizeof sql, "SELECT cover_distance(?1, substr(?1, 1, %d))", p);
    text = as_dna(text);
    assert_in_range(work_of(sql, text), text.size, 4 * text.size + 128 * 100 * p);
    word_free(text);
    word_free(motif);
  }
}

void suffixes_are_sorted(void **state);

int main(void) {
  const struct CMUnitTest bound[] = {
      cmocka_unit_test(on_the_benchmark_families),
      cmocka_unit_test(on_damaged_texts_and_their_repairs),
      cmocka_unit_test(on_short_texts),
      cmocka_unit_test(runs_take_n_log_n),
      cmocka_unit_test(bounds_cut_the_work_on_runs),
      cmocka_unit_test(runs_at_a_place_keep_to_their_bound),
      cmocka_unit_test(a_run_with_too_long_a_period_is_not_read),
      cmocka_unit_test(a_place_in_ordinary_text_is_searched_by_samples),
      cmocka_unit_test(sets_of_edits_do_not_read_the_text),
      cmocka_unit_test(a_distance_takes_n_plus_d_times_p),
      cmocka_unit_test(suffixes_are_sorted)};
  return cmocka_run_group_tests(bound, NULL, NULL);
}
