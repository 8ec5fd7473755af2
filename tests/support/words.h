/*
** Test texts. A word is a string over the letters 0, 1, 2...; a spelling turns it into bytes.
*/
#ifndef TESTS_WORDS_H
#define TESTS_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint8_t *at; /* never NULL */
  int size, capacity;
} Word;

/* Zeroed memory. Exits if there is none. */
void *allocate(size_t count, size_t size);

Word word_new(void);
Word word_of(const char *letters); /* 'a' is 0 */
Word word_binary(unsigned bits, int size);
Word word_slice(Word word, int from, int to);
Word word_edited(Word word, int from, int to, Word w);
void word_push(Word *word, int letter);
void word_append(Word *word, const uint8_t *letters, int size);
void word_free(Word word);
Word terminated(Word text); /* with a NUL after it, so that SQLite has no need to copy it */

/* WIDE mixes widths, and its characters share leading and trailing bytes. BYTES is not UTF-8. */
typedef enum { ASCII, WIDE, BYTES, SPELLINGS } Spelling;
enum { ALPHABET = 6 };

Word spell(Word word, Spelling spelling);

/* SplitMix64, so that a seed gives the same texts on every platform. */
typedef struct {
  uint64_t state;
} Random;

int random_in(Random *random, int low, int high); /* both ends included */

Word word_random(Random *random, int size, int alphabet);

/* Copies of a tile, each overlapping the last by one of its borders, with a gap now and then. */
Word word_overlaps(Random *random, Word tile, int size, int gaps_per_hundred);

/* One of several kinds of word with many long borders, of roughly this size. */
Word word_repetitive(Random *random, int size);

/* A repetitive word that was damaged, and the edit that undoes the damage. */
typedef struct {
  Word text, w;
  int from, to;
} Damaged;

Damaged word_damaged(Random *random, int size);

#endif
