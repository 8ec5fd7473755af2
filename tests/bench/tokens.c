/*
** The figures for indexes of words and lines.
*/
#include "bench.h"

#include <stdio.h>
#include <string.h>

typedef enum { PROSE, LOG, TIMED_LOG, SERIALS, SERIAL_LINES, TOKEN_TEXTS } TokenText;

static const struct {
  const char *name, *unit;
} texts[TOKEN_TEXTS] = {[PROSE] = {"English, in words", "word"},
                        [LOG] = {"a log, in lines", "line"},
                        [TIMED_LOG] = {"a log with times, in lines", "line"},
                        [SERIALS] = {"words that all differ", "word"},
                        [SERIAL_LINES] = {"lines that differ only at the end", "line"}};

/* A made-up server's log. With times, every line differs. */
static int write_record(char line[200], Random *random, TokenText kind, int number) {
  static const char *const events[] = {"INFO  http: GET /api/v2/items/%d returned 200",
                                       "INFO  pool: connection %d was returned to the pool",
                                       "WARN  cache: miss in shard %d, so it reads from the store",
                                       "ERROR     at org.example.store.Table.read(Table.java:%d)"};
  if (kind == SERIALS) return sprintf(line, "%08x ", (unsigned)number * 2654435761U);
  if (kind == SERIAL_LINES)
    return sprintf(line, "2026-01-05 host %08x\n", (unsigned)number * 2654435761U);
  const int time = kind == TIMED_LOG ? sprintf(line, "2026-01-05T%09.3f ", number * 0.037) : 0;
  const int size =
      time + sprintf(line + time, events[random_in(random, 0, 3)], random_in(random, 1, 500));
  return size + sprintf(line + size, "\n");
}

static Word token_text(TokenText kind, int n) {
  Word text = kind == PROSE ? real_text(ENGLISH) : word_new();
  Random random = {kind};
  char line[200];
  for (int number = 0; text.size < n; number++)
    word_append(&text, (uint8_t *)line, write_record(line, &random, kind, number));
  text.size = n;
  return terminated(text);
}

static sqlite3_stmt *token_build(sqlite3 *db, TokenText kind, Word text) {
  sqlite3_stmt *build = with_text(db, "SELECT length(cover_index(?1, ?2))", text);
  sqlite3_bind_text(build, 2, texts[kind].unit, -1, SQLITE_STATIC);
  return build;
}

/* Each puts a token of the text before or in place of another. Half are within 90 of an end. */
static void make_token_edits(sqlite3 *db, Word index) {
  Random random = {1};
  const int n = (int)value_of(with_blob(db, "SELECT length FROM cover_indexed(?1)", index));
  must_run(db, "DROP TABLE IF EXISTS edits; CREATE TABLE edits(i, j, w); BEGIN");
  sqlite3_stmt *insert =
      with_blob(db, "INSERT INTO edits VALUES (?2, ?3, cover_slice(?1, ?4, ?4))", index);
  for (int count = 0; count < 50000; count++) {
    const int far = random_in(&random, 1, random_in(&random, 0, 1) ? 90 : n);
    const int i = random_in(&random, 0, 1) ? far : n + 1 - far;
    sqlite3_bind_int(insert, 2, i);
    sqlite3_bind_int(insert, 3, i - random_in(&random, 0, 1));
    sqlite3_bind_int(insert, 4, random_in(&random, 1, n));
    if (sqlite3_step(insert) != SQLITE_DONE) die(sqlite3_errmsg(db));
    sqlite3_reset(insert);
  }
  sqlite3_finalize(insert);
  must_run(db, "COMMIT");
}

static void note_token_text(sqlite3 *db, TokenText kind) {
  const char *name = texts[kind].name;
  const Word text = token_text(kind, MILLION);
  sqlite3_stmt *build = with_text(db, "SELECT cover_index(?1, ?2)", text);
  sqlite3_bind_text(build, 2, texts[kind].unit, -1, SQLITE_STATIC);
  const Word index = first_blob(build);
  note("tokens: cover_index / plain pass", 6, name,
       ratio_of(token_build(db, kind, text), plain_pass(db, text)));
  note("tokens: index bytes / text bytes", 2, name, (double)index.size / text.size);
  make_token_edits(db, index);
  for (const char *const *sql = (const char *[]){"SELECT sum(lbae(?1, i, j, w)) FROM edits",
                                                 "SELECT sum(scae(?1, i, j, w)) FROM edits", NULL};
       *sql; sql++) {
    note("tokens: query / empty call", 4, name,
         ratio_of(with_blob(db, *sql, index),
                  with_blob(db, "SELECT sum(empty_call(?1, i, j, w)) FROM edits", index)));
  }
  word_free(index);
  word_free(text);
}

/* Rows of about 100 bytes, each with a word put in place of its third. */
static void note_sentences(sqlite3 *db) {
  const Word prose = token_text(PROSE, MILLION);
  must_run(db, "CREATE TABLE rows(text, idx AS (cover_index(text, 'word')) STORED, w AS "
               "(cover_slice(idx, 5, 5)) STORED)");
  time_once(with_blob(db,
                      "WITH n(k) AS (SELECT 0 UNION ALL SELECT k + 100 FROM n LIMIT 10000) "
                      "INSERT INTO rows SELECT substr(?1, k + 1, 100) FROM n",
                      prose));
  must_run(db, "DELETE FROM rows WHERE w = ''");
  note("rows of 100 bytes in words: index bytes / text bytes", 0, "",
       value_of(prepare(db, "SELECT total(length(idx)) / total(length(text)) FROM rows")));
  note("rows of 100 bytes in words: query / empty call", 4, "",
       ratio_of(prepare(db, "SELECT sum(scae(idx, 3, 3, w)) FROM rows"),
                prepare(db, "SELECT sum(empty_call(idx, 3, 3, w)) FROM rows")));
  word_free(prose);
}

void bench_tokens(void) {
  sqlite3 *db = open_bench(":memory:");
  for (TokenText kind = 0; kind < TOKEN_TEXTS; kind++) {
    const int n = kind == PROSE ? 3 * MILLION : 8 * MILLION;
    const Word small = token_text(kind, n / 10), large = token_text(kind, n);
    if (kind < SERIALS) note_token_text(db, kind);
    note("tokens: ten times the text", 15, texts[kind].name,
         ratio_of(token_build(db, kind, large), token_build(db, kind, small)));
    word_free(small);
    word_free(large);
  }
  note_sentences(db);
  sqlite3_close(db);
}
