/*
** The library under test writes the same bytes as the build that COVER_TWIN names.
*/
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

int test_portable(void) {
  const struct CMUnitTest portable[] = {
      TEST(both_builds_write_the_same_bytes),
  };
  return cmocka_run_group_tests(portable, NULL, NULL);
}
