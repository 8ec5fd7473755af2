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

extern Subject subject; /* open on db, for a SUBJECT_TEST */
int open_subject(void **state);
int close_subject(void **state);
#define SUBJECT_TEST(name) cmocka_unit_test_setup_teardown(name, open_subject, close_subject)

/* Numbers the binary words by length: 1 is the empty word, 2 and 3 have one letter, and so on. */
Word binary_word(unsigned number);

/* Checks the subject, whose word this is, with each binary w up to that number at each place. */
void try_every_edit(Word word, unsigned words, bool (*agree)(Subject *, int, int, Word));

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

/* The instructions that SQLite runs for a query, which must give these rows. */
int steps_for(const char *sql, const char *rows);

/* A generator for this seed, or another if COVER_SEED is set. */
Random seeded(uint64_t salt);

/* The first value that a query gives. */
Word blob_of(const char *sql);

void copy_database(sqlite3 *to, sqlite3 *from);

/* The cover table c, and the plain tables that the tests of plans join to it. */
void make_plan_tables(void);

/* SQL functions for tests: rep(text, count) and family(number, length). */
void add_test_functions(sqlite3 *connection);

/* Each group, and whether it is run when none is named. */
/* clang-format off */
#define GROUPS(G)                                                                                  \
  G(published, true) G(arguments, true) G(rows, true) G(planner, true) G(utf8, true)               \
  G(format, true) G(layout, true) G(stored, true) G(corpus, true) G(compose, true)                 \
  G(definitions, true) G(exhaustive, true) G(edits, true) G(runs, true) G(motifs, true)            \
  G(tandems, true) G(arrays, true) G(seeds, true) G(files, true) G(memory, true)                   \
  G(stopping, true) G(transactions, true) G(threads, true) G(hosts, true) G(shorts, true)          \
  G(tokens, true) G(places, true) G(loose, true) G(merges, true)                                   \
  G(polls, false) G(portable, false) G(large, false)
/* clang-format on */

#define DECLARE_GROUP(name, usual) int test_##name(void);
GROUPS(DECLARE_GROUP)

#endif
