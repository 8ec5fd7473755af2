/*
** Threads and repeated loads.
*/
#include "test.h"

#include <pthread.h>

enum { THREADS = 4 };

static void *work(void *seed) {
  Random *random = seed;
  bool ok = true;
  for (int round = 0; ok && round < 10; round++) {
    sqlite3 *own = open_with(library, ":memory:");
    Subject mine;
    subject_open(&mine, own);
    for (int i = 0; i < 10; i++) ok &= agree_on_damaged(&mine, random, 600);
    subject_close(&mine);
    char *rows = rows_of(own, "CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES "
                              "('abaabbba'); SELECT cover FROM c(1, 6, 6, 'a')");
    ok &= strcmp(rows, "3") == 0 && sqlite3_close(own) == SQLITE_OK;
    free(rows);
  }
  return ok ? seed : NULL;
}

/* No other connection is open, so the first loads race too. */
static void connections_on_several_threads(void **state) {
  pthread_t threads[THREADS];
  Random seeds[THREADS];
  for (int i = 0; i < THREADS; i++) {
    seeds[i] = (Random){(uint64_t)i};
    assert_int_equal(pthread_create(&threads[i], NULL, work, &seeds[i]), 0);
  }
  for (int i = 0; i < THREADS; i++) {
    void *result;
    pthread_join(threads[i], &result);
    assert_non_null(result);
  }
}

static void loading_twice_and_closing_in_any_order(void **state) {
  for (int first = 0; first < 2; first++) {
    sqlite3 *pair[] = {open_with(library, ":memory:"), open_with(library, ":memory:")};
    for (int i = 0; i < 2; i++) {
      expect_on(pair[i],
                "CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('aa');"
                "SELECT cover FROM c, cover_tiles(text)",
                "1 1");
      assert_int_equal(sqlite3_load_extension(pair[i], library, NULL, NULL), SQLITE_OK);
    }
    sqlite3_stmt *pending;
    sqlite3_prepare_v2(pair[first], "SELECT start FROM c, cover_tiles(text)", -1, &pending, NULL);
    assert_int_equal(sqlite3_step(pending), SQLITE_ROW);
    assert_int_equal(sqlite3_close_v2(pair[first]), SQLITE_OK);
    expect_on(pair[!first], "SELECT scae(text, 1, 0, 'b') FROM c", "3");
    assert_int_equal(sqlite3_close(pair[!first]), SQLITE_OK);
    assert_int_equal(sqlite3_finalize(pending), SQLITE_OK);
  }
}

int test_threads(void) {
  const struct CMUnitTest threads[] = {
      cmocka_unit_test(connections_on_several_threads),
      cmocka_unit_test(loading_twice_and_closing_in_any_order),
  };
  return cmocka_run_group_tests(threads, NULL, NULL);
}
