#include "inside.h"

#include <stdlib.h>
#include <string.h>

static int least(int a, int b) { return a < b ? a : b; }

/* row[k] is the fewest edits so far, if the last letter faced letter k of the motif. */
int defined_distance(Word word, Word motif) {
  const int p = motif.size;
  int *row = allocate((size_t)p, sizeof *row), distance = word.size;
  for (int x = 0; x < word.size; x++) {
    for (int k = 0, before = row[p - 1]; k < p; k++) {
      const int next = least(before + (word.at[x] != motif.at[k]), row[k] + 1);
      before = row[k];
      row[k] = next;
    }
    for (int k = 0; k < 2 * p; k++) row[k % p] = least(row[k % p], row[(k + p - 1) % p] + 1);
  }
  for (int k = 0; k < p; k++) distance = least(distance, row[k]);
  free(row);
  return distance;
}

static Word unspell(const Subject *subject, sqlite3_stmt *statement, int column) {
  const uint8_t *bytes = sqlite3_column_blob(statement, column);
  Word word = word_new();
  for (int left = sqlite3_column_bytes(statement, column), letter = 0; left > 0; letter++) {
    if (letter == ALPHABET) abort();
    const Word spelt = spell((Word){&(uint8_t){(uint8_t)letter}, 1, 1}, subject->spelling);
    if (spelt.size <= left && memcmp(bytes, spelt.at, (size_t)spelt.size) == 0) {
      word_push(&word, letter);
      bytes += spelt.size, left -= spelt.size, letter = -1;
    }
    word_free(spelt);
  }
  return word;
}

/* The rows are in order, add up to the distance, and leave a perfect repeat. */
bool agree_distance(Subject *subject, Word motif) {
  const Word word = subject->word;
  sqlite3_stmt *rows = question(subject, "SELECT i, j, w FROM cover_interruptions(?1, ?2)");
  bind_word(subject, rows, 2, motif);
  Word mended = word_new();
  int edits = 0, done = 0, inserted = -1;
  bool ok = true;
  while (ok && sqlite3_step(rows) == SQLITE_ROW) {
    const int from = sqlite3_column_int(rows, 0) - 1, to = sqlite3_column_int(rows, 1);
    const Word w = unspell(subject, rows, 2);
    ok = done <= from && to <= word.size &&
         (from == to ? from > inserted : to == from + 1 && w.size < 2);
    if (ok) word_append(&mended, word.at + done, from - done);
    word_append(&mended, w.at, w.size);
    edits += from == to ? w.size : 1;
    inserted = from == to ? from : inserted;
    done = to;
    word_free(w);
  }
  if (ok) word_append(&mended, word.at + done, word.size - done);
  const int distance = defined_distance(word, motif);
  ok = (ok && edits == distance && defined_distance(mended, motif) == 0) ||
       differs(subject, rows, 0, distance);

  sqlite3_stmt *row = question(
      subject,
      "SELECT cover_distance(?1, ?2), (SELECT cover_source(cover_edit(?1, cover_edits(i, j, w))) "
      "FROM cover_interruptions(?1, ?2))");
  bind_word(subject, row, 2, motif);
  ok = ok && next_row_is(subject, row, 1, &distance) &&
       column_spells(subject, row, 1, mended, mended.size);
  word_free(mended);
  return ok;
}

/* It is primitive and short enough, and costs less than the text and no more than its period. */
bool agree_motif(Subject *subject) {
  const Word word = subject->word;
  const int period = word.size - expected_of(word).border;
  const bool periodic = period > 0 && 2 * period <= word.size && period <= 2000;
  sqlite3_stmt *row = question(subject, "SELECT cover_motif(?1)");
  if (sqlite3_step(row) != SQLITE_ROW) return differs(subject, row, 0, period);
  if (sqlite3_column_type(row, 0) == SQLITE_NULL)
    return !periodic || differs(subject, row, 0, period);
  const Word motif = unspell(subject, row, 0);
  const int p = motif.size, root = p - expected_of(motif).border;
  const bool ok = p > 0 && 2 * p <= word.size && (root == p || p % root) &&
                  p + 3 * defined_distance(word, motif) <= (periodic ? period : word.size - 1) &&
                  column_spells(subject, row, 0, motif, p);
  word_free(motif);
  return ok || differs(subject, row, 0, period);
}

/* Whether the word costs no more after many whole copies, which fix the place where it starts. */
static bool starts_as_motif(Word word, Word motif, int distance) {
  Word longer = word_new();
  for (int x = 0; x < (distance / motif.size + 2) * 2 * motif.size; x++)
    word_push(&longer, motif.at[x % motif.size]);
  word_append(&longer, word.at, word.size);
  const bool same = defined_distance(longer, motif) == distance;
  word_free(longer);
  return same;
}

/* A period that is not the shortest gives the same stretch, and only costs more. */
int best_of_runs(const int *letters, int n, int max_period, int price) {
  int *best = allocate((size_t)n + 1, sizeof *best);
  int *matched = allocate((size_t)n + 1, sizeof *matched); /* by period, up to here */
  for (int stop = 1; stop <= n; stop++) {
    best[stop] = best[stop - 1];
    for (int p = 1; p <= max_period && p < stop; p++) {
      matched[p] = letters[stop - 1] == letters[stop - 1 - p] ? matched[p] + 1 : 0;
      if (matched[p] < p || (stop < n && letters[stop] == letters[stop - p])) continue;
      const int total = best[stop - p - matched[p]] + matched[p] - price;
      if (total > best[stop]) best[stop] = total;
    }
  }
  const int total = best[n];
  free(best);
  free(matched);
  return total;
}

int floor_of(Word word, int max_period, int price) {
  int *letters = allocate((size_t)word.size + 1, sizeof *letters);
  for (int x = 0; x < word.size; x++) letters[x] = word.at[x];
  const int total = best_of_runs(letters, word.size, max_period, price);
  free(letters);
  return total;
}

bool agree_repeats(Subject *subject, int max_period, int price) {
  sqlite3_stmt *rows = question(
      subject,
      "SELECT start, stop, motif, distance, length = stop - start + 1 AND "
      "period = length(motif) AND saving = length - period - 3 * distance AND "
      "copies = 1.0 * length / period AND purity = 1 - 1.0 * distance / length "
      "OR period <> length(motif) AND instr(motif, char(0)) FROM cover_repeats(?1, ?2, ?3)");
  sqlite3_bind_int(rows, 3, price);
  sqlite3_bind_int(rows, 2, max_period);
  bool ok = true;
  int rc = SQLITE_DONE, total = 0;
  for (int done = 0; ok && (rc = sqlite3_step(rows)) == SQLITE_ROW;) {
    const int from = sqlite3_column_int(rows, 0) - 1, to = sqlite3_column_int(rows, 1);
    const Word motif = unspell(subject, rows, 2), stretch = word_slice(subject->word, from, to);
    const int p = motif.size, root = p - expected_of(motif).border;
    const int distance = defined_distance(stretch, motif);
    ok = (from >= done && stretch.size == to - from && stretch.size >= 2 * p && p <= max_period &&
          (root == p || p % root) && distance == sqlite3_column_int(rows, 3) &&
          stretch.size - p - 3 * distance > price && sqlite3_column_int(rows, 4) &&
          starts_as_motif(stretch, motif, distance)) ||
         differs(subject, rows, 3, distance);
    total += stretch.size - p - 3 * distance - price;
    done = to;
    word_free(motif);
    word_free(stretch);
  }
  const int floor = floor_of(subject->word, max_period, price);
  return ok && ((rc == SQLITE_DONE && total >= floor) || differs(subject, rows, 0, floor));
}
