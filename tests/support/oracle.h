/*
** Expected values. Nothing here shares code with the library. Arrays are the caller's to free.
*/
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include "words.h"

/* The definitions, word for word. They are slow. */
bool occurs_at(Word word, int k, int x); /* the prefix of length k, at x */
bool is_border(Word word, int k);
int range_of(Word word, int k); /* the longest prefix that the prefix of length k covers */
int defined_border(Word word);
int defined_cover(Word word);

/* The textbook linear passes, for long words. A test checks them against the definitions. */
int *border_array(Word word); /* entries 0..size */
int *z_array(Word word);      /* entries 0..size */
int *cover_array(Word word, const int *border, int *range);

typedef struct {
  int border, cover;
} Expected;

/* By the definitions if the word is short, and otherwise by the linear passes. */
Expected expected_of(Word word);

#endif
