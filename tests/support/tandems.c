#include "tandems.h"
#include "inside.h"
#include "texts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PRICE = 8, LONGEST = 9 };

typedef struct {
  const uint8_t *letters;
  int size;
  int open[LONGEST]; /* the best total with a row of it still open, by the letter that is next */
} OpenRow;

static int greater(int a, int b) { return a > b ? a : b; }

static void read_letter(OpenRow *row, int letter, int closed) {
  const int p = row->size;
  int next[LONGEST] = {0};
  for (int k = 0; k < p; k++) row->open[k] = greater(row->open[k], closed - PRICE - p);
  for (int k = 0; k < p; k++) {
    const int faced = row->open[k] + (row->letters[k] == letter ? 1 : -2);
    next[(k + 1) % p] = greater(faced, row->open[(k + 1) % p] - 2);
  }
  for (int k = 0; k < 2 * p; k++) next[(k + 1) % p] = greater(next[(k + 1) % p], next[k % p] - 3);
  memcpy(row->open, next, (size_t)p * sizeof *next);
}

/* A motif that is not primitive only costs more, and a row that pays its price has two copies. */
int best_tandems(Word word, int longest) {
  OpenRow *rows = allocate((size_t)word.size * (size_t)longest + 1, sizeof *rows);
  int count = 0, best = 0;
  for (int p = 1; p <= longest; p++) {
    for (int x = 0; x + p <= word.size; x++, count++) {
      rows[count] = (OpenRow){word.at + x, p, {0}};
      for (int k = 0; k < p; k++) rows[count].open[k] = -PRICE - p;
    }
  }
  for (int x = 0; x < word.size; x++) {
    const int closed = best;
    for (int i = 0; i < count; i++) {
      read_letter(&rows[i], word.at[x], closed);
      for (int k = 0; k < rows[i].size; k++) best = greater(best, rows[i].open[k]);
    }
  }
  free(rows);
  return best;
}

static void add_word(Word *to, Word part) {
  word_append(to, part.at, part.size);
  word_free(part);
}

Word compound_word(Random *random) {
  Word word = word_random(random, random_in(random, 0, 10), 4), motif = word_new();
  for (int parts = random_in(random, 1, 3); parts > 0; parts--) {
    if (motif.size > 0 && random_in(random, 0, 1)) {
      motif.at[random_in(random, 0, motif.size - 1)] = (uint8_t)random_in(random, 0, 3);
    } else {
      word_free(motif);
      motif = random_motif(random, random_in(random, 1, 6));
    }
    const int copies = random_in(random, 12, 48) / motif.size;
    add_word(&word, planted_repeat(random, motif, copies, random_in(random, 1, 7)));
    add_word(&word, word_random(random, greater(random_in(random, -6, 6), 0), 4));
  }
  word_free(motif);
  return word;
}

/* The text ends with a NUL, so SQLite makes no copy of it. */
static int sum_for_text(sqlite3 *db, const char *sql, Word text, int number) {
  sqlite3_stmt *query;
  sqlite3_prepare_v2(db, sql, -1, &query, NULL);
  sqlite3_bind_text(query, 1, (char *)text.at, -1, SQLITE_STATIC);
  sqlite3_bind_int(query, 2, number);
  if (sqlite3_step(query) != SQLITE_ROW) abort();
  const int sum = sqlite3_column_int(query, 0);
  sqlite3_finalize(query);
  return sum;
}

/* Spells a word as DNA, or as a protein, and frees it. */
static int sum_for(sqlite3 *db, const char *sql, Word word) {
  for (int x = 0; x < word.size; x++) word.at[x] = (uint8_t) "ACGTDEFHIKLMNPQRSVWY"[word.at[x]];
  word = terminated(word);
  const int sum = sum_for_text(db, sql, word, 0);
  word_free(word);
  return sum;
}

static Word substituted(Random *random, Word motif, int n, int per_hundred, int alphabet) {
  Word word = word_new();
  for (int x = 0; x < n; x++) {
    const int change =
        random_in(random, 1, 100) <= per_hundred ? random_in(random, 1, alphabet - 1) : 0;
    word_push(&word, (motif.at[x % motif.size] + change) % alphabet);
  }
  return word;
}

Word noisy_array(Random *random, Word motif, int n, int substitutions_per_hundred) {
  return as_dna(substituted(random, motif, n, substitutions_per_hundred, 4));
}

double share_of_period(sqlite3 *db, Word text, int period) {
  return 100.0 *
         sum_for_text(db, "SELECT sum(length) FROM cover_repeats(?1) WHERE period = ?2", text,
                      period) /
         text.size;
}

/* Whether the rows save 90% of what a repeat does, when it has random flanks. Frees the repeat. */
static bool is_found(sqlite3 *db, Random *random, Word repeat, int saving, int alphabet) {
  Word word = word_random(random, 100, alphabet);
  add_word(&word, repeat);
  add_word(&word, word_random(random, 100, alphabet));
  return 10 * sum_for(db, "SELECT sum(saving) FROM cover_repeats(?1)", word) >= 9 * saving;
}

static int saving_of(Word repeat, Word motif) {
  return repeat.size - motif.size - 3 * defined_distance(repeat, motif);
}

double protein_share(sqlite3 *db, Random *random, int count) {
  int found = 0;
  for (int k = 0; k < count;) {
    const Word motif = word_random(random, random_in(random, 7, 45), 20);
    const int n = random_in(random, 3, 12) * motif.size;
    const Word repeat = substituted(random, motif, n, 5 + k % 5 * 5, 20);
    const int saving = saving_of(repeat, motif);
    k += saving >= 20;
    found += is_found(db, random, repeat, saving, 20) && saving >= 20;
    word_free(motif);
  }
  return 100.0 * found / count;
}

double compound_share(sqlite3 *db, Random *random, int count) {
  double found = 0, best = 0;
  while (count-- > 0) {
    const Word word = compound_word(random);
    best += best_tandems(word, 6);
    found += sum_for(db, "SELECT sum(saving - 8) FROM cover_repeats(?1, 6)", word);
  }
  return 100 * found / best;
}

double short_share(sqlite3 *db, Random *random, int count) {
  enum { LOW_PRICE = 2, FLANK = 20, LETTERS = 20 };
  int found = 0;
  for (int k = 0; k < count;) {
    const Word motif = random_motif(random, random_in(random, 1, 6));
    const int size = random_in(random, 2 * motif.size, 24),
              gain = size - motif.size - 3 - LOW_PRICE;
    const Word word = word_random(random, FLANK + size + FLANK, k % 2 ? 4 : LETTERS);
    for (int x = 0; x < size; x++) word.at[FLANK + x] = motif.at[x % motif.size];
    word.at[FLANK + random_in(random, 0, size - 1)] ^= 1;
    char sql[120];
    snprintf(
        sql, sizeof sql,
        "SELECT sum(saving - %d) FROM cover_repeats(?1, 9, %d) WHERE stop > %d AND start <= %d",
        LOW_PRICE, LOW_PRICE, FLANK, FLANK + size);
    found += sum_for(db, sql, word) >= gain && gain > 0;
    k += gain > 0;
    word_free(motif);
  }
  return 100.0 * found / count;
}

double planted_share(sqlite3 *db, Random *random, int rounds) {
  static const int sizes[] = {2, 3, 4, 6, 12, 24, 38, 68, 171, 400, 1000, 2000};
  static const int copies[] = {3, 5, 10}, edits[] = {2, 5, 10};
  const int count = rounds * 12 * 3 * 3;
  int found = 0;
  for (int k = 0; k < count; k++) {
    const Word motif = random_motif(random, sizes[k % 12]);
    const Word repeat = planted_repeat(random, motif, greater(copies[k / 12 % 3], 60 / motif.size),
                                       edits[k / 36 % 3]);
    found += is_found(db, random, repeat, saving_of(repeat, motif), 4);
    word_free(motif);
  }
  return 100.0 * found / count;
}

Word tandem_transcript(sqlite3 *db) {
  Random random = {71};
  Word transcript = word_new();
  sqlite3_stmt *rows;
  sqlite3_prepare_v2(
      db, "SELECT start || ' ' || stop || motif || distance FROM cover_repeats(?1, 2000, ?2)", -1,
      &rows, NULL);
  for (int k = 0; k < 12; k++) {
    Word word = word_repetitive(&random, 2000);
    for (int part = 0; part < 30; part++) {
      const Word motif = random_motif(&random, random_in(&random, 2, part % 6 ? 40 : 400));
      add_word(&word, planted_repeat(&random, motif, random_in(&random, 2, 9), part / 2));
      add_word(&word, compound_word(&random));
      word_free(motif);
    }
    const Word text = spell(word, k % 2 ? WIDE : ASCII);
    sqlite3_bind_text(rows, 1, (char *)text.at, text.size, free);
    sqlite3_bind_int(rows, 2, k % 3 ? 8 : 2);
    while (sqlite3_step(rows) == SQLITE_ROW) {
      const uint8_t *row = sqlite3_column_text(rows, 0);
      word_append(&transcript, row, sqlite3_column_bytes(rows, 0) + 1);
    }
    if (sqlite3_reset(rows) != SQLITE_OK) abort();
    word_free(word);
  }
  sqlite3_finalize(rows);
  return transcript;
}
