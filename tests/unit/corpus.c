/*
** The cover table, on one connection.
*/
#include "test.h"

static void make_corpus(void) {
  run("CREATE VIRTUAL TABLE corpus USING cover;"
      "INSERT INTO corpus(text) VALUES ('abaabbba'), (x'000100'), (NULL), ('даддада'), (1212);"
      "CREATE TABLE edits(id, doc, i, j, w, text);"
      "INSERT INTO edits(doc, i, j, w) VALUES (1, 6, 6, 'a'), ('4', '4', '3.0', 'а'), (9, 1, 0, "
      "''),"
      "(3, 1, 0, ''), (1, NULL, 0, ''), (2.0, 4, 3, x'0100'), ('one', 1, 0, ''), (1.5, 1, 0, '')");
}

static const char listing[] =
    "SELECT rowid, quote(text), length, border, period, cover FROM corpus";
static const char listed[] = "1|'abaabbba'|8|1|7|8 2|X'000100'|3|1|2|3 3|NULL|NULL|NULL|NULL|NULL "
                             "4|'даддада'|7|2|5|7 5|'1212'|4|2|2|2";

static void rows_are_listed_with_and_without_an_edit(void **state) {
  make_corpus();
  expect(listing, listed);
  expect("SELECT * FROM corpus(1, 6, 6, 'a')", "abaababa|8|3|5|3");
  expect("SELECT text, cover_doc, cover_w FROM corpus(5)", "1212|5|NULL");
  expect("SELECT rowid, cover_i, period FROM corpus WHERE cover_i = 1 AND cover_j = 1 AND cover_w "
         "= ''",
         "1|1|5 2|1|2 3|1|NULL 4|1|5 5|1|2");
  expect(
      "SELECT cover FROM corpus WHERE rowid = 1 AND cover_i = 6 AND cover_j = 6 AND cover_w = 'a'",
      "3");
  expect("SELECT rowid FROM corpus WHERE rowid IN (5, 2, 7) OR rowid = '1' ORDER BY 1", "1 2 5");
  expect("SELECT rowid FROM corpus(1) WHERE rowid = 2", "");
}

static void joins_work_in_any_order_without_a_scan(void **state) {
  static const char *const joins[] = {"edits e JOIN corpus(e.doc, e.i, e.j, e.w) c",
                                      "corpus(doc, i, j, w) c, edits e",
                                      ("corpus(doc, i, j, w) c, edits e WHERE c.rowid = 1 OR "
                                       "c.rowid = 4 OR c.rowid = 2 OR c.rowid = 3")};
  make_corpus();
  for (int k = 0; k < 3; k++) {
    expect(format("SELECT c.rowid, border, cover FROM %s ORDER BY e.rowid", joins[k]),
           "1|3|3 4|6|2 3|NULL|NULL 2|3|3");
  }
  char *plan =
      rows_of(db, "EXPLAIN QUERY PLAN SELECT cover FROM corpus c JOIN edits e ON c.rowid = e.doc");
  assert_int_equal(sqlite3_strglob("*SCAN e *SCAN c VIRTUAL TABLE INDEX *", plan), 0);
  free(plan);
  expect("SELECT count(*) FROM corpus a, corpus b WHERE a.length < b.length", "6");
}

static void writes_change_rows(void **state) {
  make_corpus();
  expect("SELECT last_insert_rowid() FROM corpus(1); INSERT INTO corpus(text) VALUES ('aa');"
         "SELECT last_insert_rowid(), changes()",
         "8 6|1");
  expect(
      "UPDATE corpus SET text = text || 'a' WHERE cover < 3; SELECT last_insert_rowid(), changes()",
      "6|2");
  run("UPDATE corpus SET rowid = -7 WHERE rowid = 1; DELETE FROM corpus WHERE length < 4;"
      "UPDATE corpus SET text = iif(text IS NULL, 'x', NULL) WHERE rowid IN (3, 4);"
      "UPDATE corpus SET text = e.w FROM edits e WHERE e.rowid = 1 AND corpus.rowid = 5");
  expect("SELECT rowid, text FROM corpus", "-7|abaabbba 3|x 4|NULL 5|a");
  expect("DELETE FROM corpus; SELECT count(*) FROM corpus_blobs UNION ALL SELECT count(*) FROM "
         "corpus_stamps",
         "0 0");
}

static void an_update_of_an_argument_shows_how_to_edit(void **state) {
  static const char *const settings[] = {"cover_i = 6, cover_j = 6, cover_w = 'a'",
                                         "cover_w = 'a'",
                                         "cover_doc = 2",
                                         "cover_i = 6, cover_j = 6, cover_w = 'a' FROM e",
                                         "cover_doc = j FROM e",
                                         "text = 'x', cover_i = 6, cover_j = 6, cover_w = 'a'",
                                         "cover_idx = cover_edit(cover_idx, 6, 6, 'a')"};
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c VALUES ('abaabbba', NULL, NULL, NULL, "
      "NULL);"
      "CREATE TABLE e AS SELECT 1 AS doc, 6 AS i, 6 AS j, 'a' AS w");
  for (size_t k = 0; k < sizeof settings / sizeof *settings; k++) {
    expect_error(format("UPDATE c SET %s", settings[k]), SQLITE_ERROR,
                 "c: *cannot be set; *SET text = cover_edit(cover_idx, i, j, w)*");
  }
  expect("SELECT text FROM c", "abaabbba");
  for (int again = 0; again < 2; again++) { /* the second time, the edit changes nothing */
    expect("UPDATE c SET text = text FROM e WHERE cover_doc = doc AND cover_i = i AND cover_j = j "
           "AND cover_w = w; SELECT text FROM c",
           "abaababa");
  }
  expect("UPDATE c SET text = text WHERE cover_doc = 1 AND cover_i = 1 AND cover_j = 3 AND "
         "cover_w = ''; SELECT text FROM c",
         "ababa");
}

static void conflict_clauses_act_as_on_any_table(void **state) {
  static const char *const clauses[] = {"ABORT", "FAIL", "IGNORE", "REPLACE", "ROLLBACK"};
  static const char *const statements[] = {
      "INSERT OR %s INTO %s(rowid, text) VALUES (7, 'new'), (2, 'clash'), (8, 'last')",
      "UPDATE OR %s %s SET rowid = 7 - 2 * rowid WHERE rowid < 3"};
  for (int k = 0; k < 10; k++) {
    char *rows[2];
    int codes[2];
    for (int plain = 0; plain < 2; plain++) {
      run(plain ? "CREATE TABLE t(text)" : "CREATE VIRTUAL TABLE t USING cover");
      run("INSERT INTO t(text) VALUES ('a'), ('b'); BEGIN; INSERT INTO t(text) VALUES (NULL)");
      codes[plain] =
          sqlite3_exec(db, format(statements[k / 5], clauses[k % 5], "t"), NULL, NULL, NULL);
      rows[plain] = rows_of(db, "SELECT rowid, text FROM t");
      run(sqlite3_get_autocommit(db) ? "DROP TABLE t" : "COMMIT; DROP TABLE t");
    }
    assert_int_equal(codes[0], codes[1]);
    assert_string_equal(rows[0], rows[1]);
    free(rows[0]);
    free(rows[1]);
  }
}

static void bad_writes_are_refused_and_lose_nothing(void **state) {
  make_corpus();
  run("BEGIN");
  expect_error("INSERT INTO corpus(rowid, text) VALUES (1, 'x')", SQLITE_CONSTRAINT,
               "corpus: UNIQUE*");
  expect_error("INSERT INTO corpus(text) VALUES ('x'), (CAST(x'ff' AS TEXT))", SQLITE_ERROR,
               "corpus: *not UTF-8*");
  expect_error("REPLACE INTO corpus(rowid, text) VALUES (1, CAST(x'ff' AS TEXT))", SQLITE_ERROR,
               "*UTF-8*");
  expect_error("UPDATE corpus SET rowid = 'x'", SQLITE_MISMATCH, "corpus: *integer");
  expect_error("UPDATE corpus SET rowid = NULL", SQLITE_MISMATCH, "corpus: *integer");
  expect_error("UPDATE corpus SET cover = 99", SQLITE_ERROR, "corpus: cover is computed*");
  expect_error("UPDATE corpus SET period = 1 WHERE rowid = 3", SQLITE_ERROR,
               "corpus: period is computed*");
  expect_error("INSERT INTO corpus(text, length) VALUES ('a', 'x')", SQLITE_ERROR,
               "corpus: length is*");
  expect_error("INSERT INTO corpus(text, cover_doc) VALUES ('a', 9)", SQLITE_ERROR,
               "corpus: *hidden*");
  expect_error("INSERT INTO corpus(text, cover_w) VALUES ('a', 'b')", SQLITE_ERROR,
               "corpus: *hidden*");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 200);
  expect_error("REPLACE INTO corpus(rowid, text) VALUES (1, zeroblob(190))", SQLITE_TOOBIG,
               "corpus: *214*200 (rowid 1)");
  expect_error("REPLACE INTO corpus(rowid, text) VALUES (1, zeroblob(175))", SQLITE_TOOBIG,
               "corpus: *");
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1000000);
  run("COMMIT");
  expect(listing, listed);
  expect("INSERT INTO corpus SELECT * FROM corpus; SELECT count(*), sum(cover) FROM corpus",
         "10|40");
}

static void bad_reads_are_explained(void **state) {
  make_corpus();
  expect_error("SELECT 1 FROM corpus(1, 0, 0, '')", SQLITE_ERROR,
               "corpus: *i=0, j=0*length 8*1-based* (rowid 1)");
  expect_error("SELECT 1 FROM corpus(1, 'x', 0, '')", SQLITE_ERROR,
               "corpus: i must *'x' (rowid 1)");
  expect_error("SELECT 1 FROM corpus(1, 2)", SQLITE_ERROR, "corpus: *usage: corpus(rowid*");
}

static void options_are_checked(void **state) {
  static const char *const unknown[] = {"cache=1", "cache_mb", "cache_mbs=1", "text",
                                        "cache_mb=1, x=2"};
  static const char *const values[] = {"", "-1", "1.5", "lots", "1 2", "9999999999"};
  for (int i = 0; i < 5; i++) {
    expect_error(format("CREATE VIRTUAL TABLE t USING cover(%s)", unknown[i]), SQLITE_ERROR,
                 "cover: unknown option '*");
  }
  for (int i = 0; i < 6; i++) {
    expect_error(format("CREATE VIRTUAL TABLE t USING cover(cache_mb=%s)", values[i]), SQLITE_ERROR,
                 format("cover: cache_mb must *'%s'", values[i]));
  }
  run("CREATE VIRTUAL TABLE t USING cover( CACHE_MB = 999999999 ); CREATE TABLE u_stamps(x)");
  expect_error("CREATE VIRTUAL TABLE u USING cover()", SQLITE_ERROR, "cover: *u_stamps*exists");
  expect("SELECT name FROM sqlite_schema ORDER BY 1", "t t_blobs t_stamps u_stamps");
}

static void rename_vacuum_backup_attach_and_drop(void **state) {
  make_corpus();
  run("ALTER TABLE corpus RENAME TO \"odd \"\"name\"; VACUUM; CREATE TABLE corpus_stamps(x)");
  expect_error("ALTER TABLE \"odd \"\"name\" RENAME TO corpus", SQLITE_ERROR, "*corpus_stamps*");
  run("DROP TABLE corpus_stamps; BEGIN; ALTER TABLE \"odd \"\"name\" RENAME TO lost; ROLLBACK;"
      "ALTER TABLE \"odd \"\"name\" RENAME TO corpus");
  expect(listing, listed);
  sqlite3 *copy = open_with(library, scratch_file(0));
  copy_database(copy, db);
  expect_on(copy, listing, listed);
  sqlite3_close(copy);
  run(format("ATTACH %Q AS \"a b\"; UPDATE \"a b\".corpus SET text = 'zz';"
             "CREATE VIRTUAL TABLE temp.corpus USING cover; VACUUM \"a b\"",
             scratch_file(0)));
  expect("SELECT cover FROM main.corpus(1) UNION ALL SELECT cover FROM \"a b\".corpus(1) "
         "UNION ALL SELECT count(*) FROM temp.corpus",
         "8 1 0");
  expect("DROP TABLE \"a b\".corpus; SELECT name FROM \"a b\".sqlite_schema; DETACH \"a b\"",
         "edits");
}

static void defensive_mode_guards_the_shadow_tables(void **state) {
  sqlite3_db_config(db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
  run("PRAGMA trusted_schema = OFF");
  make_corpus();
  run("CREATE VIEW v AS SELECT cover FROM corpus(1, 6, 6, 'a'); CREATE TRIGGER t AFTER DELETE ON "
      "edits "
      "BEGIN DELETE FROM corpus WHERE rowid = 2; END; DELETE FROM edits; VACUUM");
  expect("SELECT *, (SELECT count(*) FROM corpus) FROM v", "3|4");
  expect("SELECT name FROM pragma_table_list WHERE type = 'shadow' ORDER BY 1",
         "corpus_blobs corpus_stamps");
  expect_error("DELETE FROM corpus_blobs", SQLITE_ERROR, "*may not be modified");
  run("DROP VIEW v; DROP TRIGGER t; ALTER TABLE corpus RENAME TO c; DROP TABLE c");
}

static void damaged_shadow_rows_are_named_and_can_be_replaced(void **state) {
  static const char *const damage[] = {
      "DELETE FROM c_blobs",
      "UPDATE c_blobs SET idx = NULL",
      "UPDATE c_blobs SET idx = 'text'",
      "UPDATE c_blobs SET idx = substr(idx, 1, 99)",
      "UPDATE c_blobs SET idx = CAST(replace(idx, 'xyz', 'xyy') AS BLOB)",
      "UPDATE c_blobs SET idx = CAST(substr(idx, 1, length(idx) - 1) || x'7f' AS BLOB)",
      "DELETE FROM c_stamps",
      "UPDATE c_stamps SET stamp = NULL",
      "UPDATE c_stamps SET stamp = x'01'",
      "UPDATE c_stamps SET stamp = '0123456789abcdef'"};
  run("CREATE VIRTUAL TABLE c USING cover");
  for (int i = 0; i < 10; i++) {
    run("REPLACE INTO c(rowid, text) VALUES (7, rep('a', 400) || 'xyz')");
    run(damage[i]);
    const char *message =
        i < 6 ? "c: row 7 is missing or damaged in c_blobs" : "c: row 7 * in c_stamps";
    expect_error("SELECT cover FROM c", SQLITE_CORRUPT, message);
    expect_error("SELECT 1 FROM c(7, 1, 0, '')", SQLITE_CORRUPT, message);
    expect("UPDATE c SET text = 'aa' WHERE rowid = 7; SELECT cover FROM c", "1");
    run(damage[i]);
    expect("DELETE FROM c; SELECT count(*) FROM c", "0");
  }
  run("INSERT INTO c(text) VALUES ('a'); UPDATE c_blobs SET idx = x'c0636f760400'");
  expect_error("SELECT cover FROM c", SQLITE_ERROR, "c: *newer release*");
  run("DROP TABLE c_stamps");
  expect_error("SELECT cover FROM c(1)", SQLITE_ERROR, "c: no such table: main.c_stamps");
  run("CREATE VIEW c_stamps(id, stamp) AS SELECT rowid, text FROM c");
  expect_error("SELECT cover FROM c", SQLITE_ERROR, "c: no such table*");
  run("DROP VIEW c_stamps; DROP TABLE c");
}

/* Loads are counted as the pages that SQLite is asked for. */
static int pages_for(const char *sql) {
  int hits, ignored;
  sqlite3_db_status(db, SQLITE_DBSTATUS_CACHE_HIT, &hits, &ignored, 1);
  free(rows_of(db, sql));
  sqlite3_db_status(db, SQLITE_DBSTATUS_CACHE_HIT, &hits, &ignored, 1);
  return hits;
}

static void the_cache_keeps_to_its_budget(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover(cache_mb=1);"
      "WITH RECURSIVE n(k) AS (VALUES (1) UNION ALL SELECT k + 1 FROM n LIMIT 37) "
      "INSERT INTO c(text) SELECT k || rep('a', iif(k > 35, 2000000, 300000)) FROM n");
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  expect("SELECT sum(length) FROM c WHERE rowid <= 35", "10500061");
  assert_in_range(sqlite3_memory_highwater(0) - before, 900000, 1 << 20);
  expect("SELECT sum(border) FROM c", "0");
  assert_in_range(sqlite3_memory_highwater(0) - before, 2900000, (1 << 20) + 2000100);

  static const struct {
    int doc;
    bool loads;
  } reads[] = {{37, false}, {33, false}, {1, true},   {33, false}, {35, false}, {34, true},
               {37, false}, {36, true},  {36, false}, {34, false}, {37, true}};
  for (size_t i = 0; i < sizeof reads / sizeof *reads; i++) {
    const int pages = pages_for(format("SELECT cover FROM c(%d, 9, 9, 'b')", reads[i].doc));
    assert_int_equal(pages > 50, reads[i].loads);
  }
  assert_in_range(pages_for("SELECT count(*), max(rowid) FROM c"), 0, 50);
}

static void many_small_texts_stay_apart(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover(cache_mb=1);"
      "WITH RECURSIVE n(k) AS (VALUES (1) UNION ALL SELECT k + 1 FROM n LIMIT 5000) "
      "INSERT INTO c(rowid, text) SELECT k * k * 4096, k * k * 4096 FROM n");
  expect("SELECT sum(a.text = '' || a.rowid AND b.text = a.text) FROM c a, c(a.rowid) b", "5000");
}

int test_corpus(void) {
  const struct CMUnitTest corpus[] = {
      TEST(rows_are_listed_with_and_without_an_edit),
      TEST(joins_work_in_any_order_without_a_scan),
      TEST(writes_change_rows),
      TEST(an_update_of_an_argument_shows_how_to_edit),
      TEST(conflict_clauses_act_as_on_any_table),
      TEST(bad_writes_are_refused_and_lose_nothing),
      TEST(bad_reads_are_explained),
      TEST(options_are_checked),
      TEST(rename_vacuum_backup_attach_and_drop),
      TEST(defensive_mode_guards_the_shadow_tables),
      TEST(damaged_shadow_rows_are_named_and_can_be_replaced),
      TEST(the_cache_keeps_to_its_budget),
      TEST(many_small_texts_stay_apart),
  };
  return cmocka_run_group_tests(corpus, NULL, NULL);
}
