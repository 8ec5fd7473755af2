#include "inside.h"
#include "sets.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  int start, stop, period; /* as in SQL */
} DefinedRun;

static int compare_runs(const void *left, const void *right) {
  const DefinedRun *a = left, *b = right;
  return a->start != b->start ? a->start - b->start
         : a->stop != b->stop ? a->stop - b->stop
                              : a->period - b->period;
}

static int shortest_period(const uint8_t *letters, int size) {
  int p = 1;
  while (memcmp(letters, letters + p, (size_t)(size - p)) != 0) p++;
  return p;
}

/* There are fewer runs than letters. The list ends with zeros. */
static DefinedRun *defined_runs(Word word) {
  DefinedRun *runs = allocate((size_t)word.size, sizeof *runs);
  size_t count = 0;
  for (int p = 1; 2 * p <= word.size; p++) {
    for (int x = 0; x + p < word.size; x++) {
      const int start = x;
      while (x + p < word.size && word.at[x] == word.at[x + p]) x++;
      if (x - start < p || shortest_period(word.at + start, 2 * p) < p) continue;
      runs[count++] = (DefinedRun){start + 1, x + p, p};
    }
  }
  qsort(runs, count, sizeof *runs, compare_runs);
  return runs;
}

/* Bounds: the least and the greatest start, stop, period, length, and copies times two. */
static bool runs_agree_within(Subject *subject, const int bounds[10]) {
  sqlite3_stmt *rows = question(
      subject,
      "SELECT start, stop, period, length, copies = 1.0 * length / period, motif FROM "
      "cover_runs(?1) "
      "WHERE start BETWEEN ?2 AND ?3 AND stop BETWEEN ?4 AND ?5 AND period BETWEEN ?6 AND ?7 "
      "AND length BETWEEN ?8 AND ?9 AND copies BETWEEN ?10 / 2.0 AND ?11 / 2.0");
  DefinedRun *runs = defined_runs(subject->word);
  for (int i = 0; i < 10; i++) sqlite3_bind_int(rows, i + 2, bounds[i]);
  bool ok = true;
  for (const DefinedRun *r = runs; ok && r->period; r++) {
    const int row[] = {r->start, r->stop, r->period, r->stop - r->start + 1, 1};
    bool wanted = 2 * row[3] >= (int64_t)bounds[8] * r->period &&
                  2 * row[3] <= (int64_t)bounds[9] * r->period;
    for (int i = 0; i < 4; i++) wanted &= bounds[2 * i] <= row[i] && row[i] <= bounds[2 * i + 1];
    const Word motif = {subject->word.at + r->start - 1, r->period, 0};
    ok = !wanted ||
         (next_row_is(subject, rows, 5, row) && column_spells(subject, rows, 5, motif, r->period));
  }
  free(runs);
  return ok && no_more_rows(subject, rows);
}

enum { ANY = 1 << 30 };

bool agree_runs(Subject *subject) {
  return runs_agree_within(subject, (int[]){0, ANY, 0, ANY, 0, ANY, 0, ANY, 0, ANY});
}

bool agree_some_runs(Subject *subject, Random *random) {
  int bounds[10];
  for (int i = 0; i < 10; i++) {
    const int most = i < 4   ? subject->word.size
                     : i < 8 ? subject->word.size >> random_in(random, 1, 6)
                             : 12;
    bounds[i] = random_in(random, 0, 3) == 0 ? random_in(random, 0, most + 2) : i % 2 * ANY;
  }
  return runs_agree_within(subject, bounds);
}

static Word defined_rotation(const Subject *subject) {
  const Word word = subject->word;
  Word twice = word_slice(word, 0, word.size), ranks = word_new();
  word_append(&twice, word.at, word.size);
  for (int x = 0; x < twice.size; x++) {
    const uint8_t *order = letter_order(subject->spelling);
    word_push(&ranks, (int)((const uint8_t *)memchr(order, twice.at[x], ALPHABET) - order));
  }
  int least = 0;
  for (int x = 1; x < word.size; x++) {
    if (memcmp(ranks.at + x, ranks.at + least, (size_t)word.size) < 0) least = x;
  }
  const Word rotation = word_slice(twice, least, least + word.size);
  word_free(twice);
  word_free(ranks);
  return rotation;
}

bool agree_strings(Subject *subject, Random *random) {
  const int n = subject->word.size, start = random_in(random, -2, n + 2),
            stop = random_in(random, -2, n + 2);
  const int from = start < 1 ? 0 : start > n ? n : start - 1;
  const Word rotation = defined_rotation(subject), slice = word_slice(subject->word, from, stop);
  sqlite3_stmt *row = question(subject, "SELECT 1, least_rotation(?1), cover_slice(?1, ?2, ?3)");
  sqlite3_bind_int(row, 2, start);
  sqlite3_bind_int(row, 3, stop);
  const bool ok = next_row_is(subject, row, 1, (int[]){1}) &&
                  column_spells(subject, row, 1, rotation, n) &&
                  column_spells(subject, row, 2, slice, slice.size);
  word_free(rotation);
  word_free(slice);
  return ok;
}

bool agree_inside(Subject *subject, Random *random) {
  if (subject->word.size > 3000) return true;
  Word motif = word_slice(subject->word, 0, random_in(random, 0, subject->word.size) % 40);
  if (motif.size == 0 || random_in(random, 0, 1)) word_push(&motif, random_in(random, 0, 2));
  const bool ok = agree_runs(subject) && agree_some_runs(subject, random) &&
                  agree_strings(subject, random) && agree_distance(subject, motif) &&
                  agree_motif(subject) &&
                  agree_repeats(subject, random_in(random, 1, 999),
                                random_in(random, 0, 40) >> random_in(random, 0, 4)) &&
                  agree_on_some_set(subject, random) &&
                  (subject->word.size > 100 || (agree_seeds(subject) && agree_partials(subject)));
  word_free(motif);
  return ok;
}
