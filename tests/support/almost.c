/*
** Seeds and partial covers by their definitions, in O(n^3) time.
*/
#include "inside.h"

#include <stdlib.h>

/* At [x * (n + 1) + y], how far the suffixes at x and y agree. */
static int *agreements(Word word) {
  const int n = word.size;
  int *agree = allocate((size_t)(n + 1) * (size_t)(n + 1), sizeof *agree);
  for (int x = n - 1; x >= 0; x--) {
    for (int y = n - 1; y >= 0; y--) {
      if (word.at[x] == word.at[y]) agree[x * (n + 1) + y] = 1 + agree[(x + 1) * (n + 1) + y + 1];
    }
  }
  return agree;
}

/* The positions in a copy of the k letters at `start`, or -1 if that is not their first copy. */
static int covered_by(const int *agree, int n, int start, int k, bool overhang) {
  int covered = 0, end = 0;
  for (int x = overhang ? 1 - k : 0; x < (overhang ? n : n - k + 1); x++) {
    const int from = x < 0 ? 0 : x, to = x + k < n ? x + k : n;
    if (agree[(start + from - x) * (n + 1) + from] < to - from) continue;
    if (to - from == k && x < start) return -1;
    covered += to - (from > end ? from : end);
    end = to;
  }
  return covered;
}

/* The rows are as long as they can be, and in order of shortest and start. */
bool agree_seeds(Subject *subject) {
  const int n = subject->word.size;
  int *agree = agreements(subject->word), shortest = 0;
  bool *is_seed = allocate((size_t)(n + 2) * (size_t)n, sizeof *is_seed), ok = true;
  for (int k = n; k > 0; k--) {
    for (int x = 0; x + k <= n; x++) {
      is_seed[k * n + x] = covered_by(agree, n, x, k, true) == n;
      shortest = is_seed[k * n + x] ? k : shortest;
    }
  }
  sqlite3_stmt *rows = question(subject, "SELECT * FROM cover_seeds(?1)");
  for (int k = 1; k <= n; k++) {
    for (int x = 0; ok && x < n; x++) {
      if (!is_seed[k * n + x] || is_seed[(k - 1) * n + x]) continue;
      int longest = k;
      while (is_seed[(longest + 1) * n + x]) longest++;
      ok = next_row_is(subject, rows, 3, (int[]){x + 1, k, longest});
    }
  }
  free(agree);
  free(is_seed);
  return ok && no_more_rows(subject, rows) &&
         next_row_is(subject, question(subject, "SELECT shortest_seed(?1)"), 1, &shortest);
}

bool agree_partials(Subject *subject) {
  const int n = subject->word.size;
  int *agree = agreements(subject->word), best[3] = {0};
  sqlite3_stmt *rows = question(subject, "SELECT * FROM cover_partials(?1)");
  bool ok = true;
  for (int k = 1; ok && best[2] < n; k++) {
    for (int x = 0; x + k <= n; x++) {
      const int covered = covered_by(agree, n, x, k, false);
      if (covered <= best[2]) continue;
      best[0] = x + 1;
      best[1] = k;
      best[2] = covered;
    }
    ok = best[1] < k || next_row_is(subject, rows, 3, best);
  }
  free(agree);
  return ok && no_more_rows(subject, rows);
}
