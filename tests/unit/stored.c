/*
** Databases that releases have written. Every later release must pass these tests on these files
** as they are. The .sql file beside each says what is in it.
*/
#include "test.h"

static void open_copy_of(const char *name) {
  sqlite3 *fixture = open_with(library, format("file:tests/fixtures/%s.db?immutable=1", name));
  copy_database(db, fixture);
  sqlite3_close(fixture);
}

static void stored_blobs_give_the_answers_of_the_definitions(void **state) {
  sqlite3_stmt *rows;
  int count = 0;
  open_copy_of("format1");
  expect("SELECT count(*), min(cover_check(idx) = 'ok' AND cover_source(idx) = text) FROM blobs",
         "9|1");
  sqlite3_prepare_v2(db,
                     "SELECT letters, i, j, w_letters, lbae(idx, i, j, w), scae(idx, i, j, w), "
                     "c.border, c.cover FROM edits e JOIN blobs b ON b.id = e.doc "
                     "JOIN corpus(e.doc, e.i, e.j, e.w) c",
                     -1, &rows, NULL);
  for (; sqlite3_step(rows) == SQLITE_ROW; count++) {
    const Word text = word_of((const char *)sqlite3_column_text(rows, 0));
    const Word w = word_of((const char *)sqlite3_column_text(rows, 3));
    const Word edited =
        word_edited(text, sqlite3_column_int(rows, 1) - 1, sqlite3_column_int(rows, 2), w);
    const Expected expected = expected_of(edited);
    for (int column = 4; column < 8; column++) {
      assert_int_equal(sqlite3_column_int(rows, column),
                       column % 2 ? expected.cover : expected.border);
    }
    word_free(text);
    word_free(w);
    word_free(edited);
  }
  assert_int_equal(sqlite3_finalize(rows), SQLITE_OK);
  assert_int_equal(count, 9 * 33);
}

static void the_stored_table_is_whole_and_writable(void **state) {
  open_copy_of("format1");
  expect("SELECT count(*), sum(c.text = b.text), sum(c.text IS NULL) "
         "FROM corpus c LEFT JOIN blobs b ON b.id = c.rowid",
         "10|9|1");
  run("INSERT INTO corpus(text) VALUES ('abaababa'); DELETE FROM corpus WHERE rowid < 11");
  expect("SELECT rowid, cover FROM corpus", "11|3");
}

static void stored_sets_make_their_edits(void **state) {
  open_copy_of("sets1");
  expect("SELECT sum(cover_source(cover_edit(idx, edits)) = edited AND lbae(idx, edits) = border "
         "AND scae(idx, edits) = cover) FROM (SELECT *, cover_index(text) AS idx FROM sets) WHERE "
         "id < 7",
         "6");
  expect_error("SELECT lbae(text, edits) FROM sets WHERE id = 7", SQLITE_ERROR, "*4294967297*");
}

static void stored_words_and_lines_are_whole(void **state) {
  open_copy_of("format2");
  expect(
      "SELECT sum(cover_check(idx) = 'ok' AND cover_source(idx) = text AND shortest_period(idx) = "
      "period "
      "AND cover_slice(idx, 2, 2) = second AND lbae(idx, 1, 0, '') = length - period) FROM blobs",
      "7");
  expect("SELECT sum(c.text = b.text AND c.period = b.period AND c.length = b.length) FROM blobs b "
         "JOIN "
         "(SELECT rowid AS id, * FROM word_table UNION ALL SELECT rowid, * FROM line_table) c "
         "USING (id)",
         "6");
  run("INSERT INTO word_table(rowid, text) VALUES (9, 'a b a b')");
  expect("SELECT cover FROM word_table(9) UNION ALL SELECT cover FROM word_table(2, 6, 5, 'on')",
         "2 3");
}

static void stored_loose_tokens_and_their_folds_are_whole(void **state) {
  open_copy_of("format3");
  expect(
      "SELECT sum(cover_check(idx) = 'ok' AND cover_source(idx) = text AND shortest_period(idx) "
      "= period AND lbae(idx, 1, 0, text) >= length AND cover_fold(idx, 2) = folded AND second IS "
      "(SELECT key FROM cover_tokens(idx) WHERE position = 2)) FROM blobs",
      "8");
  expect("SELECT sum(c.text = b.text AND c.period = b.period AND c.length = b.length) FROM blobs b "
         "JOIN (SELECT rowid AS id, * FROM word_table UNION ALL SELECT rowid, * FROM line_table) c "
         "USING (id)",
         "7");
}

/* These two hold only for as long as these formats are the ones that are written. */
static void the_same_texts_give_the_same_bytes(void **state) {
  open_copy_of("format1");
  expect("SELECT min(cover_index(text) = idx) FROM blobs", "1");
  open_copy_of("format2");
  expect("SELECT min(cover_index(text, unit) = idx) FROM blobs", "1");
  open_copy_of("format3");
  expect("SELECT min(cover_index(text, unit) = idx) FROM blobs", "1");
}

static void the_same_edits_give_the_same_bytes(void **state) {
  open_copy_of("sets1");
  expect("SELECT sum(edits = (SELECT cover_edits(i, j, w) FROM edits WHERE id = s.id)) FROM sets s",
         "7");
}

/* The integrity check computes each entry of the SQL index again. */
static void stored_motifs_are_those_of_today(void **state) {
  open_copy_of("motifs1");
  expect("SELECT sum(motif IS cover_motif(cover_index(text, unit), max_period)), count(motif) "
         "FROM texts",
         "175|161");
  expect("PRAGMA integrity_check", "ok");
}

int test_stored(void) {
  const struct CMUnitTest stored[] = {
      TEST(stored_blobs_give_the_answers_of_the_definitions),
      TEST(the_stored_table_is_whole_and_writable),
      TEST(stored_sets_make_their_edits),
      TEST(stored_words_and_lines_are_whole),
      TEST(stored_loose_tokens_and_their_folds_are_whole),
      TEST(stored_motifs_are_those_of_today),
      TEST(the_same_texts_give_the_same_bytes),
      TEST(the_same_edits_give_the_same_bytes),
  };
  return cmocka_run_group_tests(stored, NULL, NULL);
}
