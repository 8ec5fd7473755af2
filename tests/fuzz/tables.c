/*
** Runs statements on a cover table while damaging its shadow tables. Any of them may fail.
*/
#include "fuzz.h"

/* ?1 and ?2 are small numbers, ?3 is a text, and ?4 is a hostile index with good checksums. */
static const char *const statements[] = {
    "REPLACE INTO c(rowid, text) VALUES (?1, ?3)",
    "INSERT INTO c(text) VALUES (CAST(?3 AS BLOB)), (NULL)",
    "INSERT OR IGNORE INTO c SELECT * FROM c LIMIT 3",
    "UPDATE OR REPLACE c SET rowid = ?2 WHERE rowid = ?1",
    "UPDATE c SET text = ?3, cover = ?2 WHERE rowid = ?1",
    "DELETE FROM c WHERE rowid = ?1 OR period = ?2",
    "SELECT * FROM c",
    "SELECT * FROM c(?1, ?2 * 9, ?2 * 9, substr(?3, 1, ?2 * 9))",
    "SELECT b.* FROM c a, c(a.rowid, a.length / 2 + 1, a.length / 2, 'a') b",
    "SELECT * FROM c WHERE cover_i = 1 AND cover_j = ?2 AND cover_w = ?3",
    "SELECT scae(cover_idx, 1, 0, ?3) FROM c WHERE rowid >= ?1 ORDER BY rowid DESC",
    "UPDATE c SET text = cover_edit(cover_idx, 1, ?2, 'a') WHERE rowid <= ?1",
    "REPLACE INTO c(rowid, text) VALUES (?1, ?4)",
    "REPLACE INTO c_blobs VALUES (?1, ?4)",
    "UPDATE c_blobs SET idx = ?4",
    "UPDATE c_blobs SET idx = substr(idx, 1, ?2 * 7) WHERE id = ?1",
    "UPDATE c_blobs SET idx = iif(?2 > 3, ?3, nullif(?2, 0)) WHERE id = ?1",
    "REPLACE INTO c_stamps VALUES (?1, iif(?2 > 0, zeroblob(?2 + 12), NULL))",
    "UPDATE c_stamps SET stamp = ?3 WHERE id = ?1",
    "UPDATE c_stamps SET id = 9223372036854775807 WHERE id = ?1",
    "DELETE FROM c_blobs WHERE id = ?1",
    "DELETE FROM c_stamps WHERE id = ?1",
    "DROP TABLE c_blobs",
    "DROP TABLE c_stamps",
    "CREATE TABLE c_blobs(idx, id)",
    "CREATE TABLE c_stamps(id, stamp)",
    "CREATE VIEW c_stamps(id, stamp) AS SELECT rowid, text FROM c",
    "CREATE TRIGGER t AFTER INSERT ON c_blobs BEGIN DELETE FROM c; END",
    "CREATE TRIGGER u BEFORE INSERT ON c_blobs BEGIN SELECT RAISE(IGNORE); END",
    "SAVEPOINT s",
    "ROLLBACK TO s",
    "ROLLBACK",
    "ALTER TABLE c RENAME TO d",
    "DROP TABLE c",
    "CREATE VIRTUAL TABLE c USING cover(cache_mb=0)",
    "CREATE VIRTUAL TABLE c USING cover(unit=word)",
    "UPDATE c_blobs SET idx = cover_index(?3, 'word') WHERE id = ?1",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Input in = {data, data + size};
  Subject *subject = fuzzed_subject();
  const Word word = take_word(&in, 900), text = spell(word, WIDE);
  subject_set(subject, word, take(&in, SPELLINGS), true);
  static const char *const tables[] = {"CREATE VIRTUAL TABLE c USING cover",
                                       "CREATE VIRTUAL TABLE c USING cover(unit=line)",
                                       "CREATE VIRTUAL TABLE c USING cover(unit=loose_word)"};
  const int kind = take(&in, 3);
  const Word blob =
      kind ? token_index(subject->db, word, kind == 1 ? LINES : LOOSE_WORDS, &(Random){1})
           : word_slice(subject->x, 1, subject->x.size);
  sqlite3 *db = open_fuzzed();
  sqlite3_exec(db, tables[kind], NULL, NULL, NULL);
  sqlite3_exec(db, "INSERT INTO c(text) VALUES ('aba'), (NULL)", NULL, NULL, NULL);
  for (int steps = 0; steps < 40 && in.next < in.end; steps++) {
    sqlite3_stmt *statement;
    sqlite3_prepare_v2(db, statements[take(&in, sizeof statements / sizeof *statements)], -1,
                       &statement, NULL);
    const int choice = take(&in, 256);
    damage_index(blob, &(Random){(uint64_t)choice});
    repair_checksums(blob);
    if (!statement) continue;
    sqlite3_bind_int(statement, 1, choice % 4);
    sqlite3_bind_int(statement, 2, choice / 4 % 8);
    sqlite3_bind_text(statement, 3, (const char *)text.at, text.size, SQLITE_STATIC);
    sqlite3_bind_blob(statement, 4, blob.at, blob.size, SQLITE_STATIC);
    while (sqlite3_step(statement) == SQLITE_ROW) continue;
    sqlite3_finalize(statement);
  }
  if (sqlite3_close(db) != SQLITE_OK) abort();
  word_free(blob);
  word_free(word);
  word_free(text);
  return 0;
}
