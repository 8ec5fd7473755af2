/*
** The cover table together with the functions, and with whatever else goes on in its database.
*/
#include "../support/hostile.h"
#include "test.h"

static void make_c(void) {
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('abaabbba'), ('CAGCATCAG'), "
      "(NULL);"
      "CREATE TABLE e(doc, i, j, w); INSERT INTO e VALUES (1, 6, 6, 'a'), (2, 6, 6, 'G')");
}

static void the_index_column_serves_any_function(void **state) {
  make_c();
  expect("SELECT scae(cover_idx, i, j, w) FROM e JOIN c ON c.rowid = doc", "3 3");
  expect("SELECT cover_idx IS cover_index(text) FROM c", "1 1 1");
  expect("SELECT cover_idx = cover_index('abaababa') FROM c(1, 6, 6, 'a')", "1");
  expect("SELECT c.rowid, i, w FROM c, cover_repairs(cover_idx) r WHERE r.period = 3", "2|6|G");
}

static void the_index_column_is_not_copied(void **state) {
  make_c();
  expect("UPDATE c SET text = rep('ab', 1000000); SELECT sum(cover) FROM c", "6");
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  expect("SELECT sum(spae(cover_idx, i, j, 'b')) FROM e JOIN c ON c.rowid = doc", "4");
  assert_in_range(sqlite3_memory_highwater(0) - before, 0, 100000);
}

static void an_index_outlives_its_row(void **state) {
  static const char *const meanwhile[] = {"UPDATE c SET text = 'x'", "DELETE FROM c",
                                          "ALTER TABLE c RENAME TO d"};
  sqlite3_stmt *rows;
  make_c();
  sqlite3_prepare_v2(db, "SELECT z FROM c(1), cover_prefixes(cover_idx)", -1, &rows, NULL);
  for (int i = 0; i < 4; i++) {
    assert_int_equal(sqlite3_step(rows), SQLITE_ROW);
    assert_int_equal(sqlite3_column_int(rows, 0), "\10\0\1\2"[i]);
    if (i < 3) run(meanwhile[i]);
  }
  assert_int_equal(sqlite3_finalize(rows), SQLITE_OK);
}

static void an_index_written_to_text_stores_its_text(void **state) {
  make_c();
  run("UPDATE c SET text = cover_edit(text, 6, 6, 'a') WHERE rowid = 1;"
      "UPDATE c SET text = cover_edit(cover_idx, i, j, w) FROM e WHERE c.rowid = doc AND doc = 2;"
      "INSERT INTO c(text) VALUES (cover_index(x'0001')), (cover_index(''))");
  expect("SELECT quote(text) FROM c", "'abaababa' 'CAGCAGCAG' NULL X'0001' ''");
  expect_error("UPDATE c SET cover_idx = cover_index('x')", SQLITE_ERROR,
               "c: cover_idx is computed*");
}

static void any_other_blob_is_bytes(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover;"
      "INSERT INTO c(text) VALUES (substr(cover_index('abc'), 1, 26)), "
      "(cover_index(cover_index('abc'))),"
      "(CAST(replace(cover_index('xyz'), 'xyz', 'xyy') AS BLOB))");
  expect("SELECT length FROM c", "26 27 27");
  run("UPDATE c SET rowid = rowid + 10; UPDATE c SET text = text; UPDATE c SET rowid = -c.rowid "
      "FROM (SELECT 1)");
  expect("SELECT length, text = cover_index('abc') FROM c", "27|0 27|1 26|0");

  const Word forged = blob_of("SELECT cover_index(family(4, 900))");
  sqlite3_stmt *insert;
  forged.at[forged.size - 1] ^= 1;
  repair_checksums(forged);
  sqlite3_prepare_v2(db, "INSERT INTO c(rowid, text) VALUES (1, ?1)", -1, &insert, NULL);
  sqlite3_bind_blob(insert, 1, forged.at, forged.size, free);
  assert_int_equal(sqlite3_step(insert), SQLITE_DONE);
  sqlite3_finalize(insert);
  expect("SELECT length FROM c(1)", format("%d", forged.size));
}

typedef struct {
  const char *table;
  int action, verdict; /* action 0 is any write */
} Refusal;

static int refuse(void *refusal, int action, const char *table, const char *b, const char *c,
                  const char *d) {
  const Refusal *r = refusal;
  const bool writes =
      r->action ? action == r->action : action == SQLITE_INSERT || action == SQLITE_DELETE;
  return writes && strcmp(table, r->table) == 0 ? r->verdict : SQLITE_OK;
}

static void a_failed_write_changes_nothing(void **state) {
  static const char *const writes[] = {"INSERT INTO c(text) VALUES ('new')",
                                       "REPLACE INTO c(rowid, text) VALUES (1, 'new')",
                                       "REPLACE INTO c(rowid, text) VALUES (1, NULL)",
                                       "REPLACE INTO c(rowid, text) VALUES (3, 'new')",
                                       "INSERT OR IGNORE INTO c(rowid, text) VALUES (9, 'new')",
                                       "UPDATE OR FAIL c SET text = 'new' WHERE rowid = 1",
                                       "UPDATE OR REPLACE c SET rowid = 2 WHERE rowid = 1",
                                       "DELETE FROM c WHERE rowid = 1"};
  static const char shadows[] =
      "SELECT id, hex(idx) FROM c_blobs UNION ALL SELECT id, hex(stamp) FROM c_stamps";
  make_c();
  char *before = rows_of(db, shadows);
  for (int k = 0; k < 8 * 2 * 3; k++) {
    const int way = k / 16; /* an authorizer denies, or ignores; or a trigger fails */
    Refusal refusal = {k / 8 % 2 ? "c_blobs" : "c_stamps", 0,
                       way == 0 ? SQLITE_DENY : SQLITE_IGNORE};
    if (way == 1 && k % 8 == 7) continue; /* to ignore a DELETE is to allow it */
    if (way == 2) {
      run(format("CREATE TRIGGER i BEFORE INSERT ON %s BEGIN SELECT RAISE(FAIL, 'no'); END;"
                 "CREATE TRIGGER d BEFORE DELETE ON %s BEGIN SELECT RAISE(FAIL, 'no'); END",
                 refusal.table, refusal.table));
    }
    run("BEGIN; DELETE FROM e; INSERT INTO e(doc) VALUES (5)");
    if (way < 2) sqlite3_set_authorizer(db, refuse, &refusal);
    assert_int_not_equal(sqlite3_exec(db, writes[k % 8], NULL, NULL, NULL), SQLITE_OK);
    sqlite3_set_authorizer(db, NULL, NULL);
    expect("COMMIT; DROP TRIGGER IF EXISTS i; DROP TRIGGER IF EXISTS d; SELECT doc FROM e", "5");
    expect(shadows, before);
    expect("SELECT text FROM c", "abaabbba CAGCATCAG NULL");
  }
  free(before);
}

static void a_write_that_cannot_be_undone_is_rolled_back(void **state) {
  make_c();
  run("CREATE TRIGGER i BEFORE INSERT ON c_stamps BEGIN SELECT RAISE(ABORT, 'no'); END; BEGIN");
  sqlite3_set_authorizer(db, refuse, &(Refusal){"c_blobs", SQLITE_DELETE, SQLITE_DENY});
  expect_error("INSERT INTO c(text) VALUES ('new')", SQLITE_IOERR, "c: no; *rolled back");
  sqlite3_set_authorizer(db, NULL, NULL);
  assert_true(sqlite3_get_autocommit(db));
  expect("SELECT count(*) FROM c", "3");
}

static void a_scan_goes_on_through_renames(void **state) {
  sqlite3_stmt *scan;
  make_c();
  sqlite3_prepare_v2(db, "SELECT length FROM e CROSS JOIN c WHERE c.rowid < 3", -1, &scan, NULL);
  for (int i = 0; i < 4; i++) {
    assert_int_equal(sqlite3_step(scan), SQLITE_ROW);
    assert_int_equal(sqlite3_column_int(scan, 0), i == 3 ? 1 : 8 + i % 2);
    run(format("ALTER TABLE %c RENAME TO %c", "cfgh"[i], "fghc"[i]));
    if (i == 2) run("UPDATE h SET text = 'x' WHERE rowid = 2");
  }
  assert_int_equal(sqlite3_step(scan), SQLITE_DONE);
  sqlite3_finalize(scan);
}

static void the_integrity_check_names_each_bad_row(void **state) {
  if (sqlite3_libversion_number() < 3044000) skip();
  make_c();
  expect("SELECT sum(cover) FROM c; PRAGMA integrity_check", "17 ok");
  run("INSERT INTO c(text) VALUES ('x'); DELETE FROM c_blobs WHERE id = 1; DELETE FROM c_stamps "
      "WHERE id = 2;"
      "UPDATE c_blobs SET idx = x'00' WHERE id = 4");
  for (int quick = 0; quick < 2; quick++) {
    expect(quick ? "PRAGMA quick_check" : "PRAGMA integrity_check",
           "main.c: row 1 is missing or damaged in c_blobs\nmain.c: row 2 is missing or damaged in "
           "c_stamps\n"
           "main.c: row 4 is missing or damaged in c_blobs");
  }
  expect("DROP TABLE c_stamps; PRAGMA integrity_check", "main.c: no such table: main.c_stamps");
}

static void the_integrity_check_stops_at_a_hundred_rows(void **state) {
  if (sqlite3_libversion_number() < 3044000) skip();
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) SELECT length FROM "
      "cover_prefixes(rep('a', 101)); UPDATE c_blobs SET idx = x'00'");
  expect("SELECT quick_check GLOB '*row 100 is missing or damaged in c_blobs' FROM "
         "pragma_quick_check",
         "1");
}

int test_compose(void) {
  const struct CMUnitTest compose[] = {
      TEST(the_index_column_serves_any_function),
      TEST(the_index_column_is_not_copied),
      TEST(an_index_outlives_its_row),
      TEST(an_index_written_to_text_stores_its_text),
      TEST(any_other_blob_is_bytes),
      TEST(a_failed_write_changes_nothing),
      TEST(a_write_that_cannot_be_undone_is_rolled_back),
      TEST(a_scan_goes_on_through_renames),
      TEST(the_integrity_check_names_each_bad_row),
      TEST(the_integrity_check_stops_at_a_hundred_rows),
  };
  return cmocka_run_group_tests(compose, NULL, NULL);
}
