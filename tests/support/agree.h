/*
** Compares the SQL functions with the oracle. Each check prints what differs and returns false.
** The unit tests, the fuzzer and the ports share these.
*/
#ifndef TESTS_AGREE_H
#define TESTS_AGREE_H

#include "oracle.h"

#include <sqlite3.h>

enum { QUESTIONS = 9, OTHER_QUESTIONS = 24 };

typedef struct {
  sqlite3 *db;
  sqlite3_stmt *statement[QUESTIONS];
  sqlite3_stmt *other[OTHER_QUESTIONS]; /* from question() */
  Word word;                            /* borrowed */
  Spelling spelling;                    /* of the word and of each w */
  bool indexed;                         /* whether x is an index, or the text itself */
  Word x;                               /* its bytes start at x.at + 1, an odd address */
} Subject;

void subject_open(Subject *subject, sqlite3 *db);
void subject_set(Subject *subject, Word word, Spelling spelling, bool indexed);
void subject_close(Subject *subject);

/* Edits replace the letters [from, to) with w. */
bool agree_lengths(Subject *subject, int from, int to, Word w); /* lbae, scae and spae */
bool agree_edit(Subject *subject, int from, int to, Word w);    /* everything that takes an edit */
bool agree_whole(Subject *subject);   /* everything that takes none, but for cover_repairs */
bool agree_repairs(Subject *subject); /* tries every edit, so it is for short words */

/* All of these, on one damaged word: with the edit that repairs it, and with others. */
bool agree_on_damaged(Subject *subject, Random *random, int size);

/* ---- For checks in other files ---- */

/* A statement with x bound to ?1. The subject keeps it. */
sqlite3_stmt *question(Subject *subject, const char *sql);
void bind_word(const Subject *subject, sqlite3_stmt *statement, int at, Word word);

/* Steps, and compares the first columns of the row. A negative value matches anything. */
bool next_row_is(const Subject *subject, sqlite3_stmt *statement, int count, const int *values);
bool no_more_rows(const Subject *subject, sqlite3_stmt *statement);
bool column_spells(const Subject *subject, sqlite3_stmt *statement, int column, Word word,
                   int size);

/* Prints what differs, and returns false. */
bool differs(const Subject *subject, sqlite3_stmt *statement, int column, int expected);
bool blame_edit(int from, int to, Word w);

/* The letters, in the order of their bytes. */
uint8_t *letter_order(Spelling spelling);

#endif
