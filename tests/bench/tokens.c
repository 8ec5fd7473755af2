/*
** The figures for indexes of words and lines, strict and loose, and for their folds.
*/
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
  PROSE,
  LOG,
  TIMED_LOG,
  SERIALS,
  SERIAL_LINES,
  RUSSIAN_PROSE,
  CHINESE_PROSE
} TokenText;

typedef struct {
  const char *name, *unit;
  TokenText kind;
  double build; /* the target, in plain passes; or 0 for none, and then no other either */
} TokenCase;

static const TokenCase cases[] = {{"English, in words", "word", PROSE, 6},
                                  {"a log, in lines", "line", LOG, 6},
                                  {"a log with times, in lines", "line", TIMED_LOG, 6},
                                  {"words that all differ", "word", SERIALS, 0},
                                  {"lines that differ only at the end", "line", SERIAL_LINES, 0},
                                  {"English, in loose words", "loose_word", PROSE, 8},
                                  {"Russian, in loose words", "loose_word", RUSSIAN_PROSE, 0},
                                  {"Chinese, in loose words", "loose_word", CHINESE_PROSE, 0},
                                  {"a log with times, in loose lines", "loose_line", TIMED_LOG, 3}};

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
  const int real = kind == PROSE ? ENGLISH : kind == RUSSIAN_PROSE ? RUSSIAN : CHINESE;
  Word text = kind == PROSE || kind >= RUSSIAN_PROSE ? real_text(real) : word_new();
  Random random = {kind};
  char line[200];
  for (int number = 0; text.size < n; number++)
    word_append(&text, (uint8_t *)line, write_record(line, &random, kind, number));
  text.size = n;
  return terminated(text);
}

static sqlite3_stmt *token_build(sqlite3 *db, const char *unit, Word text) {
  sqlite3_stmt *build = with_text(db, "SELECT cover_index(?1, ?2)", text);
  sqlite3_bind_text(build, 2, unit, -1, SQLITE_STATIC);
  return build;
}

static const char *const folds[] = {"SELECT cover_fold(?1)", "SELECT cover_fold(?1, 3)",
                                    "SELECT cover_fold(?1, 3, '{text} ({copies} times)')"};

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

static void note_case(const char *name, const char *figure, double target, double value) {
  char both[100];
  snprintf(both, sizeof both, "%s: %s", name, figure);
  note(both, target, "", value);
}

static void note_token_text(sqlite3 *db, const TokenCase *c, Word text) {
  const bool has_targets = c->build > 0;
  const Word index = first_blob(token_build(db, c->unit, text));
  double least[2];
  times_of(2, (sqlite3_stmt *[]){token_build(db, c->unit, text), plain_pass(db, text)}, least);
  note_case(c->name, "cover_index / plain pass", c->build, least[0] / least[1]);
  note_case(c->name, "cover_index, ns a byte", 0, 1e9 * least[0] / text.size);
  note_case(c->name, "index bytes / text bytes", 2 * has_targets, (double)index.size / text.size);
  make_token_edits(db, index);
  for (const char *const *sql = (const char *[]){"SELECT sum(lbae(?1, i, j, w)) FROM edits",
                                                 "SELECT sum(scae(?1, i, j, w)) FROM edits", NULL};
       *sql; sql++) {
    note_case(c->name, "query / empty call", 4 * has_targets,
              ratio_of(with_blob(db, *sql, index),
                       with_blob(db, "SELECT sum(empty_call(?1, i, j, w)) FROM edits", index)));
  }
  for (int f = 0; f < 3 && strstr(c->unit, "loose"); f++) {
    note_case(c->name, "cover_fold / cover_index", 2 * has_targets,
              ratio_of(with_blob(db, folds[f], index), token_build(db, c->unit, text)));
  }
  word_free(index);
}

static void note_tenfold_text(sqlite3 *db, const char *name, const char *unit, Word small,
                              Word large) {
  note("tokens: ten times the text, to index", 15, name,
       ratio_of(token_build(db, unit, large), token_build(db, unit, small)));
  const Word few = first_blob(token_build(db, unit, small));
  const Word many = first_blob(token_build(db, unit, large));
  for (int f = 0; f < 3 && strstr(unit, "loose"); f++) {
    note("tokens: ten times the text, to fold", 15, name,
         ratio_of(with_blob(db, folds[f], many), with_blob(db, folds[f], few)));
  }
  const Word words[] = {small, large, few, many};
  for (int i = 0; i < 4; i++) word_free(words[i]);
}

/* A word or a line for each letter of a family, with capitals or numbers that do not count. */
static Word family_tokens(Family family, bool lines, int n) {
  const Word letters = family_text(family, n / 5);
  Word text = word_new();
  for (int x = 0; x < letters.size; x++) {
    char token[16];
    const int size = lines ? sprintf(token, "%c %02d\n", letters.at[x], x % 97)
                           : sprintf(token, "%c%cx, ", x % 7 ? 'w' : 'W', letters.at[x]);
    word_append(&text, (uint8_t *)token, size);
  }
  word_free(letters);
  return terminated(text);
}

/* Real logs, if COVER_LOGS names a folder of them, gzipped. */
static void note_real_logs(sqlite3 *db) {
  if (!getenv("COVER_LOGS")) return;
  if (system("gzip -dc \"$COVER_LOGS\"/*.log.gz > build/data/logs") != 0) die("COVER_LOGS");
  const Word text = read_data("logs");
  note_token_text(db, &(TokenCase){"real logs, in loose lines", "loose_line", LOG, 3}, text);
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
  for (const TokenCase *c = cases; c < cases + sizeof cases / sizeof *cases; c++) {
    const int n = c->kind == PROSE          ? 3 * MILLION
                  : c->kind < RUSSIAN_PROSE ? 8 * MILLION
                                            : 2 * MILLION;
    const Word text = token_text(c->kind, MILLION);
    if (c->kind != SERIALS && c->kind != SERIAL_LINES) note_token_text(db, c, text);
    note_tenfold_text(db, c->name, c->unit, token_text(c->kind, n / 10), token_text(c->kind, n));
    word_free(text);
  }
  for (int k = 0; k < 2 * FAMILIES; k++) {
    note_tenfold_text(db, family_name[k / 2], k % 2 ? "loose_line" : "loose_word",
                      family_tokens(k / 2, k % 2, MILLION),
                      family_tokens(k / 2, k % 2, 10 * MILLION));
  }
  note_real_logs(db);
  note_sentences(db);
  sqlite3_close(db);
}
