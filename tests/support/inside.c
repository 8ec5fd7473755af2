#include "inside.h"
#include "sets.h"

#include <stdio.h>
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

#define RUN_COLUMNS                                                                                \
  "SELECT start, stop, period, length, copies = 1.0 * length / period, motif FROM "
#define RUN_BOUNDS                                                                                 \
  " WHERE start BETWEEN ?5 AND ?6 AND stop BETWEEN ?7 AND ?8 AND period BETWEEN ?9 AND ?10 "       \
  "AND length BETWEEN ?11 AND ?12 AND copies BETWEEN ?13 / 2.0 AND ?14 / 2.0"

enum { ANY = 1 << 30 };

/* The least and the greatest start, stop, period, length, and copies times two. */
typedef struct {
  int at[10];
} RunBounds;

static RunBounds bounds_from(Random *random, int size) {
  RunBounds bounds;
  for (int i = 0; i < 10; i++) {
    const int most = i < 4 || !random ? size : i < 8 ? size >> random_in(random, 1, 6) : 12;
    const bool is_set = random && random_in(random, 0, 3) == 0;
    bounds.at[i] = is_set ? random_in(random, 0, most + 2) : i % 2 * ANY;
  }
  return bounds;
}

/* The rows must be the runs of a word that are within the bounds, and touch [from, to). */
static bool rows_are_runs(Subject *subject, sqlite3_stmt *rows, Word word, const DefinedRun *runs,
                          RunBounds within, int from, int to) {
  const int *bounds = within.at;
  for (int i = 0; i < 10; i++) sqlite3_bind_int(rows, i + 5, bounds[i]);
  bool ok = true;
  for (const DefinedRun *r = runs; ok && r->period; r++) {
    const int row[] = {r->start, r->stop, r->period, r->stop - r->start + 1, 1};
    bool wanted = r->start <= to + 1 && r->stop >= from &&
                  2 * row[3] >= (int64_t)bounds[8] * r->period &&
                  2 * row[3] <= (int64_t)bounds[9] * r->period;
    for (int i = 0; i < 4; i++) wanted &= bounds[2 * i] <= row[i] && row[i] <= bounds[2 * i + 1];
    const Word motif = {word.at + r->start - 1, r->period, 0};
    ok = !wanted ||
         (next_row_is(subject, rows, 5, row) && column_spells(subject, rows, 5, motif, r->period));
  }
  if (ok && no_more_rows(subject, rows)) return true;
  fprintf(stderr, "  at [%d, %d), within", from, to);
  for (int i = 0; i < 10; i++) fprintf(stderr, " %d%s", bounds[i], i < 9 ? "" : "\n");
  return false;
}

static bool runs_agree_within(Subject *subject, const DefinedRun *runs, RunBounds bounds) {
  sqlite3_stmt *rows = question(subject, RUN_COLUMNS "cover_runs(?1)" RUN_BOUNDS);
  return rows_are_runs(subject, rows, subject->word, runs, bounds, 0, ANY);
}

bool agree_some_runs(Subject *subject, Random *random) {
  DefinedRun *runs = defined_runs(subject->word);
  const bool ok = runs_agree_within(subject, runs, bounds_from(random, subject->word.size));
  free(runs);
  return ok;
}

bool agree_runs(Subject *subject) { return agree_some_runs(subject, NULL); }

static sqlite3_stmt *at_place(sqlite3_stmt *rows, int from, int to) {
  sqlite3_bind_int(rows, 2, from + 1);
  sqlite3_bind_int(rows, 3, to);
  return rows;
}

static bool runs_after_agree(Subject *subject, int from, int to, Word w, Random *random) {
  const Word edited = word_edited(subject->word, from, to, w);
  DefinedRun *runs = defined_runs(edited);
  bool ok = true;
  for (int round = 0; ok && round < (random ? 4 : 1); round++) {
    sqlite3_stmt *rows = question(subject, RUN_COLUMNS "cover_runs_at(?1, ?2, ?3, ?4)" RUN_BOUNDS);
    bind_word(subject, at_place(rows, from, to), 4, w);
    ok = rows_are_runs(subject, rows, edited, runs, bounds_from(round ? random : NULL, edited.size),
                       from, from + w.size);
  }
  free(runs);
  word_free(edited);
  return ok || blame_edit(from, to, w);
}

bool agree_runs_after(Subject *subject, int from, int to, Word w) {
  return runs_after_agree(subject, from, to, w, NULL);
}

/* cover_runs is given the same place as its bounds. */
bool agree_runs_at(Subject *subject, int from, int to, Word w, Random *random) {
  DefinedRun *runs = defined_runs(subject->word);
  bool ok = runs_after_agree(subject, from, to, w, random);
  for (int round = 0; ok && round < 3; round++) {
    sqlite3_stmt *rows = question(subject, RUN_COLUMNS "cover_runs_at(?1, ?2, ?3)" RUN_BOUNDS);
    RunBounds bounds = bounds_from(round ? random : NULL, subject->word.size);
    ok = rows_are_runs(subject, at_place(rows, from, to), subject->word, runs, bounds, from, to);
    bounds.at[1] = to + 1;
    bounds.at[2] = from;
    ok = ok && runs_agree_within(subject, runs, bounds);
  }
  free(runs);
  return ok;
}

bool agree_at_some_place(Subject *subject, Random *random) {
  static const int sizes[] = {0, 1, 1, 1, 2, 3, 4, 8, 15, 16, 17, 30, 70, 300};
  const int n = subject->word.size, size = sizes[random_in(random, 0, 13)];
  const int near = random_in(random, 0, n < 70 ? n : 70), any = random_in(random, 0, n);
  const int places[] = {any, any, any, n / 2, 0, n, near, n - near};
  const int from = places[random_in(random, 0, 7)];
  const int removed[] = {0, 1, size, size, size, random_in(random, 0, n - from), n};
  const int end = from + removed[random_in(random, 0, 6)];
  const int source = random_in(random, 0, 1) ? random_in(random, 0, n) : from;
  const Word w = word_slice(subject->word, source, source + size);
  const bool ok = agree_runs_at(subject, from, end < n ? end : n, w, random);
  word_free(w);
  return ok;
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
                  agree_at_some_place(subject, random) && agree_strings(subject, random) &&
                  agree_distance(subject, motif) && agree_motif(subject) &&
                  agree_repeats(subject, random_in(random, 1, 999),
                                random_in(random, 0, 40) >> random_in(random, 0, 4)) &&
                  agree_on_some_set(subject, random) &&
                  (subject->word.size > 100 || (agree_seeds(subject) && agree_partials(subject)));
  word_free(motif);
  return ok;
}
