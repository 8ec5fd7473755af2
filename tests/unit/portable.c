/*
** The library under test writes the same bytes as the build that COVER_TWIN names.
*/
#include "../support/tandems.h"
#include "test.h"

static void both_builds_write_the_same_bytes(void **state) {
  assert_non_null(getenv("COVER_TWIN"));
  sqlite3 *other = open_with(getenv("COVER_TWIN"), ":memory:");
  Subject ours, theirs;
  subject_open(&ours, db);
  subject_open(&theirs, other);
  Random random = {21};
  for (int round = 0; round < 1500; round++) {
    const Damaged d = word_damaged(&random, random_in(&random, 1, round % 10 ? 1500 : 30000));
    subject_set(&ours, d.text, round % SPELLINGS, true);
    subject_set(&theirs, d.text, round % SPELLINGS, true);
    assert_int_equal(ours.x.size, theirs.x.size);
    assert_memory_equal(ours.x.at, theirs.x.at, (size_t)ours.x.size);
    word_free(d.text);
    word_free(d.w);
  }
  subject_close(&ours);
  subject_close(&theirs);
  sqlite3_close(other);
}

static void both_builds_find_the_same_repeats(void **state) {
  sqlite3 *other = open_with(getenv("COVER_TWIN"), ":memory:");
  const Word ours = tandem_transcript(db), theirs = tandem_transcript(other);
  assert_in_range(ours.size, 10000, INT32_MAX);
  assert_int_equal(ours.size, theirs.size);
  assert_memory_equal(ours.at, theirs.at, (size_t)ours.size);
  word_free(ours);
  word_free(theirs);
  sqlite3_close(other);
}

int test_portable(void) {
  const struct CMUnitTest portable[] = {
      TEST(both_builds_write_the_same_bytes),
      TEST(both_builds_find_the_same_repeats),
  };
  return cmocka_run_group_tests(portable, NULL, NULL);
}
