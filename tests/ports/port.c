/*
** usage: port LIBRARY OUTPUT
**
** Runs on another CPU or system. It checks answers against the definitions, reading each index at
** an odd address, and writes indexes and repeats to a file, which must be the same everywhere.
*/
#include "../support/inside.h"
#include "../support/load.h"
#include "../support/tandems.h"
#include "../support/tokens.h"

#include <stdio.h>

static bool fixture_gives(const char *library, const char *path, const char *sql, int count) {
  sqlite3 *db = open_with(library, path);
  sqlite3_stmt *same;
  sqlite3_prepare_v2(db, sql, -1, &same, NULL);
  const bool whole = sqlite3_step(same) == SQLITE_ROW && sqlite3_column_int(same, 0) == count;
  sqlite3_finalize(same);
  sqlite3_close(db);
  return whole;
}

static bool fixtures_are_whole(const char *library) {
  return fixture_gives(library, "file:tests/fixtures/format1.db?immutable=1",
                       "SELECT sum(cover_check(idx) = 'ok' AND c.text = b.text) "
                       "FROM blobs b, corpus(b.id) c",
                       9) &&
         fixture_gives(
             library, "file:tests/fixtures/format2.db?immutable=1",
             "SELECT sum(cover_check(idx) = 'ok' AND cover_source(idx) = text) FROM blobs", 7) &&
         fixture_gives(library, "file:tests/fixtures/format3.db?immutable=1",
                       "SELECT sum(cover_check(idx) = 'ok' AND cover_fold(idx, 2) = folded) "
                       "FROM blobs",
                       8) &&
         fixture_gives(library, "file:tests/fixtures/motifs1.db?immutable=1",
                       "SELECT sum(motif IS cover_motif(cover_index(text, unit), max_period)) "
                       "FROM texts",
                       175) &&
         fixture_gives(library, "file:tests/fixtures/sets1.db?immutable=1",
                       "SELECT sum(cover_source(cover_edit(cover_index(text), edits)) = edited) "
                       "FROM sets WHERE id < 7",
                       6);
}

int main(int argc, char **argv) {
  enum { TEXTS = 600 };
  FILE *out = argc == 3 ? fopen(argv[2], "wb") : NULL;
  if (!out) return 2;
  sqlite3 *db = open_with(argv[1], ":memory:");
  Subject subject;
  Random random = {61};
  int failed = !fixtures_are_whole(argv[1]);
  subject_open(&subject, db);
  for (int i = 0; i < TEXTS; i++) {
    failed += !agree_on_damaged(&subject, &random, random_in(&random, 1, i % 20 ? 900 : 20000));
    fwrite(subject.x.at + 1, 1, (size_t)subject.x.size - 1, out);
  }
  for (int i = 0; i < TEXTS; i++) {
    const Word word = word_repetitive(&random, random_in(&random, 1, i % 20 ? 60 : 900));
    subject_set(&subject, word, i % SPELLINGS, i % 2);
    failed += !agree_inside(&subject, &random) || !agree_tokens(db, word, i % TOKEN_UNITS, &random);
    const Word index = token_index(db, word, i % TOKEN_UNITS, &random);
    fwrite(index.at, 1, (size_t)index.size, out);
    word_free(index);
    word_free(word);
  }
  const Word repeats = tandem_transcript(db);
  fwrite(repeats.at, 1, (size_t)repeats.size, out);
  word_free(repeats);
  subject_close(&subject);
  sqlite3_close(db);
  printf("%s: %d passed, %d failed\n", argv[1], 2 * TEXTS + 1 - failed, failed);
  return fclose(out) != 0 || failed > 0;
}
