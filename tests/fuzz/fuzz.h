/*
** What the libFuzzer targets share. They link the library in, so that its branches guide them.
*/
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "../support/agree.h"
#include "../support/hostile.h"
#include "../support/inside.h"
#include "../support/sets.h"
#include "../support/tokens.h"
#include "cover.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
  const uint8_t *next, *end;
} Input;

/* A number below `limit`, from the next byte or two; 0 once the input has run out. */
static inline int take(Input *in, int limit) {
  int value = 0;
  for (int bytes = limit > 256 ? 2 : 1; bytes > 0 && in->next < in->end; bytes--) {
    value = value << 8 | *in->next++;
  }
  return value % limit;
}

/* Reads a word in the manner of LZ77, so that a few bytes give a long and repetitive one. */
static inline Word take_word(Input *in, int longest) {
  Word word = word_new();
  for (int pieces = take(in, 24); pieces > 0; pieces--) {
    const int kind = take(in, 2 * ALPHABET);
    if (kind < ALPHABET || word.size == 0) {
      word_push(&word, kind % ALPHABET);
      continue;
    }
    int from = kind % 2 ? 0 : word.size - 1 - take(in, word.size);
    for (int count = take(in, kind < 10 ? 100 : longest); count > 0 && word.size < longest;
         count--) {
      word_push(&word, word.at[from++]);
    }
  }
  return word;
}

static inline sqlite3 *open_fuzzed(void) {
  sqlite3 *db;
  if (sqlite3_open(":memory:", &db) || sqlite3_cover_init(db, NULL, NULL)) abort();
  return db;
}

/* The one connection of a target that changes no table. */
static inline Subject *fuzzed_subject(void) {
  static Subject subject;
  if (!subject.db) subject_open(&subject, open_fuzzed());
  return &subject;
}

#endif
