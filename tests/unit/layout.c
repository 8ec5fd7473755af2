/*
** Reads indexes as docs/format.md describes them, and checks what it finds against the Z array.
*/
#include "../support/hostile.h"
#include "../support/oracle.h"
#include "test.h"

enum { TAU = 64, MATCHES = 0, BORDERS, RANGES, CENTRES, TABLES };

static int word_at(const uint8_t *words, int i) { return (int)get32(words + 4 * i); }

/* Checks the order of the keys and the directory. Returns the end of the table. */
static const uint8_t *check_table(const uint8_t *records, int count, int width, int n) {
  const uint8_t *directory = records + 4 * width * count;
  const int entries = count > 16 ? n / 512 + 2 : 0;
  for (int i = 0; i < count; i++) {
    assert_in_range(word_at(records, i * width), i ? word_at(records, (i - 1) * width) : 1, n);
  }
  for (int entry = 0; entry < entries; entry++) {
    int below = 0;
    while (below < count && word_at(records, below * width) < 512 * entry) below++;
    assert_int_equal(word_at(directory, entry), below);
  }
  return directory + 4 * entries;
}

static void check_matches(const uint8_t *records, int count, const int *z, int n, int run) {
  int long_ones = 0;
  for (int x = 1; x < n; x++) long_ones += z[x] >= TAU;
  if (run == 0) assert_int_equal(count, long_ones);
  for (int i = 0; i < count; i++) {
    assert_int_equal(word_at(records, 2 * i + 1), z[word_at(records, 2 * i)]);
    assert_true(word_at(records, 2 * i + 1) >= TAU);
  }
}

/* The bytes must stay as they were released: a record for each change, and none for a periodic
** prefix, whose range means nothing. */
static void check_short_ranges(const uint8_t *records, int count, Word text) {
  int *border = border_array(text), i = 0;
  for (int c = 1, last = 0; c < TAU; c++) {
    if (2 * border[c] >= c || range_of(text, c) - c == last) continue;
    assert_in_range(i, 0, count - 1);
    assert_int_equal(word_at(records, 2 * i), c);
    assert_int_equal(word_at(records, 2 * i++ + 1), last = range_of(text, c) - c);
  }
  assert_true(i == count || word_at(records, 2 * i) >= TAU);
  free(border);
}

static const uint8_t *check_side(Word text, const uint8_t *summary, const uint8_t *tables) {
  int *z = z_array(text), period = 1;
  while (period <= TAU / 2 && period + z[period] < TAU) period++;
  const int run = period <= TAU / 2 ? period + z[period] : 0;
  int longest = run ? run : TAU - 1;
  for (int x = 1; x < text.size; x++) longest = z[x] > longest ? z[x] : longest;
  assert_int_equal(word_at(summary, 0), run ? period : 0);
  assert_int_equal(word_at(summary, 1), run);
  assert_int_equal(word_at(summary, 2), longest);
  check_matches(tables, word_at(summary, 3 + MATCHES), z, text.size, run);
  for (int t = 0; t < TABLES; t++) {
    if (t == RANGES) check_short_ranges(tables, word_at(summary, 3 + t), text);
    tables = check_table(tables, word_at(summary, 3 + t), t == CENTRES ? 8 : 2, text.size);
  }
  free(z);
  return tables;
}

static void check_groups(Word text, const uint8_t *groups, int count) {
  int *border = border_array(text), *range = allocate((size_t)text.size, sizeof(int));
  int *cover = cover_array(text, border, range), b = border[text.size];
  while (count-- > 0) {
    const uint8_t *group = groups + 20 * count;
    const int bottom = word_at(group, 1);
    for (int member = word_at(group, 0); member >= bottom; member -= word_at(group, 2)) {
      assert_int_equal(member, b);
      b = border[b];
    }
    assert_int_equal(word_at(group, 3), cover[bottom] == bottom ? range[bottom] : 0);
  }
  assert_int_equal(b, 0);
  free(border);
  free(range);
  free(cover);
}

/* Frees the text, which is reversed on the way. */
static void check_layout(Word text) {
  sqlite3_stmt *build;
  sqlite3_prepare_v2(db, "SELECT cover_index(?1)", -1, &build, NULL);
  sqlite3_bind_blob(build, 1, text.at, text.size, SQLITE_TRANSIENT);
  assert_int_equal(sqlite3_step(build), SQLITE_ROW);
  const uint8_t *blob = sqlite3_column_blob(build, 0), *end = blob + 24 + text.size;
  assert_memory_equal(blob + 24, text.at, (size_t)text.size);
  if (text.size > 256) {
    const uint8_t *sides = end + 12, *groups = sides + 2 * 28;
    check_groups(text, groups, word_at(end, 2));
    end = check_side(text, sides, groups + 20 * word_at(end, 2));
    for (int x = 0; x < text.size; x++) text.at[x] = blob[24 + text.size - 1 - x];
    end = check_side(text, sides + 28, end);
  }
  assert_int_equal(end - blob, sqlite3_column_bytes(build, 0));
  sqlite3_finalize(build);
  word_free(text);
}

static void of_repetitive_texts(void **state) {
  Random random = {71};
  for (Family f = 0; f < FAMILIES; f++) check_layout(family_text(f, 30000));
  for (int i = 0; i < 300; i++) {
    check_layout(word_repetitive(&random, random_in(&random, 250, 6000)));
  }
}

/* Periods around TAU / 2, keys on the edge of a bucket, and tables of about 16 records. */
static void at_each_threshold(void **state) {
  static const int periods[] = {1, 31, 32, 33, 64, 128};
  Word ends = word_of("abaababac"); /* the range of the border aba ends just where abaababa does */
  while (ends.size < 300) word_push(&ends, 2);
  word_append(&ends, ends.at, 8);
  check_layout(ends);
  for (int p = 0; p < 6; p++) {
    for (int n = 256; n < 2600; n += 31) {
      Word text = word_new();
      while (text.size < n) word_push(&text, text.size % periods[p] == 0);
      check_layout(text);
    }
  }
}

/* A build only samples such a text. Every other one is strewn with near misses of its head. */
static void with_one_copy_of_an_end(void **state) {
  enum { SIZE = 9000, PLACES = 250 };
  Random random = {72};
  for (int i = 0; i < 4 * PLACES; i++) {
    const Word text = word_random(&random, SIZE, 4);
    const int place = i % PLACES, last = SIZE - TAU, tail = i / PLACES % 2;
    const int to = i < 2 * PLACES ? place + !tail : last - place - tail;
    for (int x = 500; i % 2 && x < last - 500; x += TAU) memcpy(text.at + x, text.at, TAU - 1);
    for (int k = 0; k < TAU; k++) { /* in this order, a copy that overlaps its source is one too */
      if (tail) text.at[to + TAU - 1 - k] = text.at[SIZE - 1 - k];
      if (!tail) text.at[to + k] = text.at[k];
    }
    check_layout(text);
  }
}

/* How many forward centres random letters have, if those from `from` on come again n - k later. */
static int centres_of_match(int n, int k, int from, int size) {
  const Word text = word_random(&(Random){73}, n, 4);
  uint8_t *match = text.at + from, *copy = match + n - k;
  memcpy(copy, match, (size_t)size);
  match[-1] = match[size] = 4;
  sqlite3_stmt *build;
  sqlite3_prepare_v2(db, "SELECT cover_index(?1)", -1, &build, NULL);
  sqlite3_bind_blob(build, 1, text.at, n, SQLITE_STATIC);
  assert_int_equal(sqlite3_step(build), SQLITE_ROW);
  const int count = word_at((const uint8_t *)sqlite3_column_blob(build, 0) + 24 + n, 6 + CENTRES);
  sqlite3_finalize(build);
  word_free(text);
  return count;
}

/* No query needs these records, but cover_check compares them with those of a stored index. The
** first scale starts at 2,048 = 33 (3846 / 2 + 63) / 32, and the seventh at 7,812 = 3 * 2604. */
static void centres_at_the_edges_of_their_scales(void **state) {
  assert_int_equal(centres_of_match(3846, 2048, 1000, 700), 1);
  assert_int_equal(centres_of_match(3845, 2048, 1000, 700), 0);
  assert_int_equal(centres_of_match(16000, 8000, 4000, 2604), 1);
  assert_int_equal(centres_of_match(16000, 8000, 4000, 2603), 0);
}

int test_layout(void) {
  const struct CMUnitTest layout[] = {
      TEST(of_repetitive_texts),
      TEST(at_each_threshold),
      TEST(with_one_copy_of_an_end),
      TEST(centres_at_the_edges_of_their_scales),
  };
  return cmocka_run_group_tests(layout, NULL, NULL);
}
