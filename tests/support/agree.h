/*
** Compares the SQL functions with the oracle. Each check prints what differs and returns false.
** The unit tests, the fuzzer and the ports share these.
*/
#ifndef TESTS_AGREE_H
#define TESTS_AGREE_H

#include "oracle.h"

#include <sqlite3.h>

enum { QUESTIONS = 9 };

typedef struct {
  sqlite3 *db;
  sqlite3_stmt *statement[QUESTIONS];
  Word word;         /* borrowed */
  Spelling spelling; /* of the word and of each w */
  bool indexed;      /* whether x is an index, or the text itself */
  Word x;            /* its bytes start at x.at + 1, an odd address */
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

#endif
