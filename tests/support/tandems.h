/*
** What cover_repeats promises, the best that it could do, and texts to try it on.
*/
#ifndef TESTS_TANDEMS_H
#define TESTS_TANDEMS_H

#include "words.h"

#include <sqlite3.h>

/* The greatest sum of saving - 8, over the motifs of up to `longest` <= 9 letters in the word. */
int best_tandems(Word word, int longest);

/* One to three short repeats side by side, of like or unlike motifs, with a few edits. */
Word compound_word(Random *random);

/* In percent: what cover_repeats saves, less the prices, on such words ÷ what the best rows do. */
double compound_share(sqlite3 *db, Random *random, int count);

/*
** In percent: the planted repeats for which it saves 90% of what the planted motif does. Each round
** has motifs of 2 to 2,000 letters; 3, 5 or 10 copies, but 60 letters at least; and 2, 5 or 10%
** edits.
*/
double planted_share(sqlite3 *db, Random *random, int rounds);

/*
** The same for proteins: motifs of 7 to 45 letters, 3 to 12 copies, and 5 to 25% substitutions.
** Only those that save 20 or more count.
*/
double protein_share(sqlite3 *db, Random *random, int count);

/* In percent: repeats of up to 24 letters, with one flaw, that get their saving at a price of 2. */
double short_share(sqlite3 *db, Random *random, int count);

/* Copies of a motif, as DNA, in which this share of the letters is replaced. */
Word noisy_array(Random *random, Word motif, int n, int substitutions_per_hundred);

/* In percent: the letters of a text that lie in rows with this period. */
double share_of_period(sqlite3 *db, Word text, int period);

/* Writes its rows for some seeded texts, which must be the same on every platform. */
Word tandem_transcript(sqlite3 *db);

#endif
