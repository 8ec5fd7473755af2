/*
** Compares the functions that take a set of edits with making the edits and asking the oracle.
*/
#ifndef TESTS_SETS_H
#define TESTS_SETS_H

#include "agree.h"

/* Replaces the letters [from, to) with w. */
typedef struct {
  int from, to;
  Word w;
} WordEdit;

/* The bytes of the set, as docs/format.md describes them. The edits are in order. */
Word set_of(const WordEdit *edits, int count, Spelling spelling);
void repair_set_checksum(Word set);

bool agree_on_set(Subject *subject, const WordEdit *edits, int count);
bool agree_on_some_set(Subject *subject, Random *random);

/* Damages the subject's word in several places, and checks the set that restores it. */
bool agree_on_restoring_set(Subject *subject, Random *random);

#endif
