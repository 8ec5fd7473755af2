/*
** What the cmocka tests share. Each file is one group, which main.c lists.
*/
#ifndef TESTS_TEST_H
#define TESTS_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <sqlite3.h>

#include "../support/agree.h"
#include "../support/load.h"
#include "../support/texts.h"

extern const char *library; /* the build under test */
extern sqlite3 *db;         /* a fresh database in memory for each test */

int open_db(void **state);
int close_db(void **state);
#define TEST(name) cmocka_unit_test_setup_teardown(name, open_db, close_db)

/* The name of a database file that does not exist yet. It is removed after the test. */
const char *scratch_file(int number);

/* Runs statements. Gives their rows as "a|b c|d", or "error CODE: message"; free with free(). */
char *rows_of(sqlite3 *connection, const char *sql);

void expect_on(sqlite3 *connection, const char *sql, const char *rows);
#define expect(sql, rows) expect_on(db, sql, rows)
#define run(sql) expect_on(db, sql, "")

/* The message must match the GLOB pattern. */
void expect_error(const char *sql, int code, const char *pattern);

/* Formats as sqlite3_mprintf() does, into one of a few buffers that are reused in turn. */
const char *format(const char *pattern, ...);

/* The first value that a query gives. */
Word blob_of(const char *sql);

void copy_database(sqlite3 *to, sqlite3 *from);

/* SQL functions for tests: rep(text, count) and family(number, length). */
void add_test_functions(sqlite3 *connection);

int test_published(void), test_definitions(void), test_arguments(void), test_rows(void);
int test_utf8(void), test_format(void), test_stored(void), test_corpus(void);
int test_transactions(void), test_memory(void), test_threads(void), test_portable(void);
int test_hosts(void), test_layout(void), test_large(void);

#endif
