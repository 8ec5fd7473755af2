#include "test.h"

#include <stdio.h>
#include <unistd.h>

const char *library;
sqlite3 *db;
Subject subject;

enum { SCRATCH_FILES = 2 };

static void sql_rep(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const uint8_t *unit = sqlite3_value_text(argv[0]);
  Word word = word_new();
  for (int i = sqlite3_value_int(argv[1]); i > 0; i--) {
    word_append(&word, unit, sqlite3_value_bytes(argv[0]));
  }
  sqlite3_result_text(context, (char *)word.at, word.size, free);
}

static void sql_family(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const Word word = family_text(sqlite3_value_int(argv[0]), sqlite3_value_int(argv[1]));
  sqlite3_result_text(context, (char *)word.at, word.size, free);
}

void add_test_functions(sqlite3 *connection) {
  const int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS;
  sqlite3_create_function(connection, "rep", 2, flags, NULL, sql_rep, NULL, NULL);
  sqlite3_create_function(connection, "family", 2, flags, NULL, sql_family, NULL, NULL);
}

const char *scratch_file(int number) {
  static char name[SCRATCH_FILES][64];
  if (!*name[number]) { /* a child process keeps the name */
    snprintf(name[number], sizeof *name, "build/scratch-%ld-%d.db", (long)getpid(), number);
  }
  return name[number];
}

int open_db(void **state) {
  (void)state;
  db = open_with(library, ":memory:");
  load_bio(db, library);
  add_test_functions(db);
  return 0;
}

int close_db(void **state) {
  (void)state;
  static const char *const suffixes[] = {"", "-journal", "-wal", "-shm"};
  const int rc = sqlite3_close(db);
  for (int i = 0; i < 4 * SCRATCH_FILES; i++) {
    remove(format("%s%s", scratch_file(i / 4), suffixes[i % 4]));
  }
  return rc;
}

const char *format(const char *pattern, ...) {
  static char buffer[8][4096];
  static int turn;
  va_list arguments;
  va_start(arguments, pattern);
  const char *text = sqlite3_vsnprintf(sizeof *buffer, buffer[turn++ % 8], pattern, arguments);
  va_end(arguments);
  return text;
}

static void append_text(Word *out, const char *text) {
  word_append(out, (const uint8_t *)text, (int)strlen(text));
}

static int append_row(void *out, int count, char **values, char **names) {
  (void)names;
  for (int i = 0; i < count; i++) {
    append_text(out, i > 0 ? "|" : ((Word *)out)->size > 0 ? " " : "");
    append_text(out, values[i] ? values[i] : "NULL");
  }
  return 0;
}

char *rows_of(sqlite3 *connection, const char *sql) {
  Word out = word_new();
  const int rc = sqlite3_exec(connection, sql, append_row, &out, NULL);
  if (rc != SQLITE_OK) {
    char code[32];
    out.size = 0;
    append_text(&out,
                sqlite3_snprintf(sizeof code, code, "error %d: ", sqlite3_errcode(connection)));
    append_text(&out, sqlite3_errmsg(connection));
  }
  word_push(&out, 0);
  return (char *)out.at;
}

static void check_rows(const char *sql, char *actual, const char *expected, bool matches) {
  if (!matches) print_error("%s\n  gives    %.2000s\n  expected %.2000s\n", sql, actual, expected);
  free(actual);
  assert_true(matches);
}

void expect_on(sqlite3 *connection, const char *sql, const char *rows) {
  char *actual = rows_of(connection, sql);
  check_rows(sql, actual, rows, strcmp(actual, rows) == 0);
}

void expect_error(const char *sql, int code, const char *pattern) {
  char *actual = rows_of(db, sql);
  const char *expected = format("error %d: %s", code, pattern);
  check_rows(sql, actual, expected, sqlite3_strglob(expected, actual) == 0);
}

Word blob_of(const char *sql) {
  sqlite3_stmt *statement;
  Word blob = word_new();
  assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &statement, NULL), SQLITE_OK);
  assert_int_equal(sqlite3_step(statement), SQLITE_ROW);
  const uint8_t *bytes = sqlite3_column_blob(statement, 0);
  word_append(&blob, bytes, sqlite3_column_bytes(statement, 0));
  sqlite3_finalize(statement);
  return blob;
}

void copy_database(sqlite3 *to, sqlite3 *from) {
  sqlite3_backup *backup = sqlite3_backup_init(to, "main", from, "main");
  assert_int_equal(sqlite3_backup_step(backup, -1), SQLITE_DONE);
  assert_int_equal(sqlite3_backup_finish(backup), SQLITE_OK);
}

Random seeded(uint64_t salt) {
  const char *seed = getenv("COVER_SEED");
  return (Random){(seed ? strtoull(seed, NULL, 10) << 32 : 0) + salt};
}

int steps_for(const char *sql, const char *rows) {
  sqlite3_stmt *statement;
  expect(sql, rows);
  sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
  while (sqlite3_step(statement) == SQLITE_ROW) continue;
  const int steps = sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 0);
  sqlite3_finalize(statement);
  return steps;
}

int open_subject(void **state) {
  open_db(state);
  subject_open(&subject, db);
  return 0;
}

int close_subject(void **state) {
  subject_close(&subject);
  return close_db(state);
}

Word binary_word(unsigned number) { return word_binary(number, 31 - __builtin_clz(number)); }

void try_every_edit(Word word, unsigned words, bool (*agree)(Subject *, int, int, Word)) {
  for (unsigned number = 1; number <= words; number++) {
    const Word w = binary_word(number);
    for (int from = 0; from <= word.size; from++) {
      for (int to = from; to <= word.size; to++) assert_true(agree(&subject, from, to, w));
    }
    word_free(w);
  }
}
