/*
** A text of words or lines must give what its twin does, which has one character for each token.
*/
#ifndef TESTS_TOKENS_H
#define TESTS_TOKENS_H

#include "words.h"

#include <sqlite3.h>

enum { VOCABULARY = 200 };

typedef enum { WORDS, LINES, LOOSE_WORDS, LOOSE_LINES, TOKEN_UNITS } TokenUnit;

/* A word's letters as tokens, which are in the same order, with all kinds of space and line end. */
Word token_spelling(Word word, TokenUnit unit, Random *random);

/* The index of that, as bytes. */
Word token_index(sqlite3 *db, Word word, TokenUnit unit, Random *random);

/* Every function, with a few edits. Prints what differs, and returns false. */
bool agree_tokens(sqlite3 *db, Word word, TokenUnit unit, Random *random);

#endif
