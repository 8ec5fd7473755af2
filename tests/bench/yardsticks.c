/*
** What the library is measured against: a call that does nothing, two classical ways to find the
** shortest cover of a text, and the loops that people write to find runs.
*/
#include "bench.h"

#include <stdlib.h>
#include <string.h>

/* Reads the same four arguments as lbae(). */
static void empty_call(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  sqlite3_int64 sum = sqlite3_value_blob(argv[0]) ? sqlite3_value_bytes(argv[0]) : 0;
  sum += sqlite3_value_int64(argv[1]) + sqlite3_value_int64(argv[2]);
  sum += sqlite3_value_text(argv[3]) ? sqlite3_value_bytes(argv[3]) : 0;
  sqlite3_result_int64(context, sum);
}

static int *new_array(int n) {
  int *array = malloc(((size_t)n + 2) * sizeof(int));
  if (!array) abort();
  array[0] = array[1] = 0;
  return array;
}

static int *failure_function(const uint8_t *text, int n) {
  int *border = new_array(n);
  for (int x = 1, b = 0; x < n; x++) {
    while (b > 0 && text[b] != text[x]) b = border[b];
    if (text[b] == text[x]) b++;
    border[x + 1] = b;
  }
  return border;
}

/* Knuth, Morris and Pratt's pass, then Breslauer's. */
static void plain_two_loops(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const uint8_t *text = sqlite3_value_text(argv[0]);
  const int n = sqlite3_value_bytes(argv[0]);
  int *border = failure_function(text, n), *cover = new_array(n), *range = new_array(n);
  for (int k = 1; k <= n; k++) {
    const int c = cover[border[k]]; /* NOLINT: a border is shorter than k, so this is set */
    cover[k] = c > 0 && range[c] + c >= k ? c : k; /* NOLINT: and so is this */
    range[cover[k]] = k;
  }
  sqlite3_result_int(context, cover[n]);
  free(border);
  free(cover);
  free(range);
}

/* The same, with both done for each letter. This is the fastest on ordinary texts. */
static void plain_one_loop(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const uint8_t *text = sqlite3_value_text(argv[0]);
  const int n = sqlite3_value_bytes(argv[0]);
  int *border = new_array(n), *cover = new_array(n), *range = new_array(n);
  cover[1] = range[1] = 1;
  for (int k = 2, b = 0; k <= n; k++) {
    const uint8_t letter = text[k - 1];
    while (b > 0 && text[b] != letter) b = border[b]; /* NOLINT: b < k, so this is set */
    if (text[b] == letter) b++;
    border[k] = b;
    int c = cover[b];                      /* NOLINT: and so is this */
    if (b == 0 || range[c] + c < k) c = k; /* NOLINT: and this */
    cover[k] = c;
    range[c] = k;
  }
  sqlite3_result_int(context, cover[n]); /* NOLINT: and this */
  free(border);
  free(cover);
  free(range);
}

/* The same again, in words that a compiler gives other branches. On a text that the CPU foresees,
** such as a Fibonacci word, this is over twice as fast. */
static void plain_by_sums(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const uint8_t *text = sqlite3_value_text(argv[0]);
  const int n = sqlite3_value_bytes(argv[0]);
  int *border = new_array(3 * (n + 2)), *cover = border + n + 2, *range = cover + n + 2;
  cover[0] = 0;
  cover[1] = range[1] = 1;
  for (int k = 2, b = 0; k <= n; k++) {
    while (b != 0 && text[b] != text[k - 1]) b = border[b]; /* NOLINT: b < k, so this is set */
    b += text[b] == text[k - 1];
    border[k] = b;
    int c = cover[b];                      /* NOLINT: and so is this */
    if (c == 0 || range[c] < k - c) c = k; /* NOLINT: and this */
    cover[k] = c;
    range[c] = k;
  }
  sqlite3_result_int(context, cover[n]); /* NOLINT: and this */
  free(border);
}

/*
** What a user would write for a short row: the edit on the stack, and then a plain pass. It checks
** nothing, allocates nothing, and takes positions for bytes. Each form gets other branches.
*/
static inline __attribute__((always_inline)) void plain_edit(sqlite3_context *context,
                                                             sqlite3_value **argv, bool by_sums) {
  enum { ROOM = 4096 };
  uint8_t text[ROOM];
  short border[ROOM], cover[ROOM], range[ROOM];
  const uint8_t *old = sqlite3_value_text(argv[0]), *w = sqlite3_value_text(argv[3]);
  const int kept = sqlite3_value_int(argv[1]) - 1, resume = sqlite3_value_int(argv[2]);
  const int added = sqlite3_value_bytes(argv[3]), rest = sqlite3_value_bytes(argv[0]) - resume;
  const int n = kept + added + rest;
  memcpy(text, old, (size_t)kept);
  memcpy(text + kept, w, (size_t)added);
  memcpy(text + kept + added, old + resume, (size_t)rest);
  border[1] = cover[0] = 0;
  cover[1] = range[1] = 1;
  for (int k = 2, b = 0; k <= n; k++) {
    while (b != 0 && text[b] != text[k - 1]) b = border[b]; /* NOLINT: b < k, so this is set */
    if (by_sums) {
      b += text[b] == text[k - 1];
    } else if (text[b] == text[k - 1]) {
      b++;
    }
    border[k] = (short)b;
    int c = cover[b];                                      /* NOLINT: and so is this */
    if ((by_sums ? c : b) == 0 || range[c] < k - c) c = k; /* NOLINT: and this */
    cover[k] = (short)c;
    range[c] = (short)k;
  }
  sqlite3_result_int(context, cover[n]); /* NOLINT: and this */
}

static void edit_by_sums(sqlite3_context *context, int argc, sqlite3_value **argv) {
  plain_edit(context, argv, true);
}

static void edit_by_tests(sqlite3_context *context, int argc, sqlite3_value **argv) {
  plain_edit(context, argv, false);
}

static int *failure_function_by_sums(const uint8_t *text, int n) {
  int *border = new_array(n);
  for (int k = 2, b = 0; k <= n; k++) {
    while (b != 0 && text[b] != text[k - 1]) b = border[b]; /* NOLINT: b < k, so this is set */
    b += text[b] == text[k - 1];
    border[k] = b;
  }
  return border;
}

/* The same array, for a text in which the first letter is rare. */
static int *failure_function_by_memchr(const uint8_t *text, int n) {
  int *border = new_array(n);
  memset(border, 0, ((size_t)n + 1) * sizeof *border);
  for (int x = 1, b = 0; x < n; x++) {
    while (b > 0 && text[b] != text[x]) b = border[b];
    if (text[b] != text[x]) {
      const uint8_t *next = memchr(text + x, text[0], (size_t)(n - x));
      if (!next) break;
      x = (int)(next - text);
    }
    border[x + 1] = ++b;
  }
  return border;
}

/* Whether the prefix of length c, which covers the first `end` letters, covers the first n. */
static bool prefix_covers(const uint8_t *text, int n, const int *border, int c, int end) {
  const int overlap = border[c];
  for (int x = end, b = overlap; x < n; x++) {
    if (text[b] != text[x]) {
      while (b > 0 && text[b] != text[x]) b = border[b]; /* NOLINT: b < c, so this is set */
      if (text[b] != text[x] || x - b > end) return false;
    }
    if (++b < c) continue;
    end = x + 1;
    b = overlap;
  }
  return end == n;
}

typedef struct {
  int *(*of)(const uint8_t *text, int n);
} Failure;

/* Apostolico, Farach and Iliopoulos: the only candidate is the shortest cover of the border. */
static void afi(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const uint8_t *text = sqlite3_value_text(argv[0]);
  int lengths[64], depth = 0, k = sqlite3_value_bytes(argv[0]);
  int *border = ((const Failure *)sqlite3_user_data(context))->of(text, k);
  for (; border[k] > 0; depth++) {
    const int period = k - border[k];
    lengths[depth] = k;
    k = 2 * period <= k ? k % period + period : border[k];
  }
  for (int covered = k; depth-- > 0; covered = lengths[depth]) {
    const int n = lengths[depth];
    if (2 * (n - border[n]) > n && !prefix_covers(text, n, border, k, covered)) k = n;
  }
  sqlite3_result_int(context, k);
  free(border);
}

/* Counts the runs with period <= 6 and length >= 12, one letter at a time for each period. */
static void textbook_scan(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const uint8_t *text = sqlite3_value_text(argv[0]);
  const int n = sqlite3_value_bytes(argv[0]);
  int runs = 0;
  for (int p = 1; p <= 6; p++) {
    for (int x = p, matched = 0; x < n; x++) {
      matched = (matched + 1) & -(text[x] == text[x - p]); /* a branch here is mispredicted */
      if (matched != 12 - p) continue;
      int root = 1;
      while (p % root || memcmp(text + x - 11, text + x - 11 + root, (size_t)(p - root)) != 0)
        root++;
      runs += root == p;
    }
  }
  sqlite3_result_int(context, runs);
}

/*
** plain_loop(text, i, j, w, longest): what a user would write for the repeats at a short edit. It
** writes out the letters around the edit, and tries each period up to longest <= 2000. It checks
** nothing, takes positions for bytes, and counts each stretch of two copies, primitive or not.
*/
static void plain_loop(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  uint8_t near[8400];
  const uint8_t *old = sqlite3_value_blob(argv[0]), *w = sqlite3_value_text(argv[3]);
  const int kept = sqlite3_value_int(argv[1]) - 1, resume = sqlite3_value_int(argv[2]);
  const int added = sqlite3_value_bytes(argv[3]), rest = sqlite3_value_bytes(argv[0]) - resume;
  const int longest = sqlite3_value_int(argv[4]), margin = 2 * longest + 64;
  const int left = kept < margin ? kept : margin, right = rest < margin ? rest : margin;
  const int n = left + added + right, first = left - (left > 0), last = left + added - (right == 0);
  memcpy(near, old + kept - left, (size_t)left);
  memcpy(near + left, w, (size_t)added);
  memcpy(near + left + added, old + resume, (size_t)right);
  int found = 0;
  for (int p = 1; p <= longest && 2 * p <= n; p++) {
    const int end = last + p < n ? last : n - p - 1;
    for (int x = first > p ? first - p : 0; x <= end;) { /* p matches in a row hold some such x */
      int from = x, to = x;
      if (near[x] == near[x + p]) { /* NOLINT: both were written */
        while (from > 0 && near[from - 1] == near[from - 1 + p]) from--;
        while (to + p < n && near[to] == near[to + p]) to++;
        found += to - from >= p;
      }
      if (to >= end) break;
      x = to + p < end ? to + p : end;
    }
  }
  sqlite3_result_int(context, found);
}

void add_yardsticks(sqlite3 *db) {
  static Failure ways[] = {
      {failure_function}, {failure_function_by_sums}, {failure_function_by_memchr}};
  const int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC;
  sqlite3_create_function(db, "empty_call", 4, flags, NULL, empty_call, NULL, NULL);
  sqlite3_create_function(db, "plain_one_loop", 1, flags, NULL, plain_one_loop, NULL, NULL);
  sqlite3_create_function(db, "plain_two_loops", 1, flags, NULL, plain_two_loops, NULL, NULL);
  sqlite3_create_function(db, "plain_by_sums", 1, flags, NULL, plain_by_sums, NULL, NULL);
  sqlite3_create_function(db, "edit_by_sums", 4, flags, NULL, edit_by_sums, NULL, NULL);
  sqlite3_create_function(db, "edit_by_tests", 4, flags, NULL, edit_by_tests, NULL, NULL);
  sqlite3_create_function(db, "plain_loop", 5, flags, NULL, plain_loop, NULL, NULL);
  sqlite3_create_function(db, "textbook_scan", 1, flags, NULL, textbook_scan, NULL, NULL);
  sqlite3_create_function(db, "afi_pass", 1, flags, ways, afi, NULL, NULL);
  sqlite3_create_function(db, "afi_by_sums", 1, flags, ways + 1, afi, NULL, NULL);
  sqlite3_create_function(db, "afi_by_memchr", 1, flags, ways + 2, afi, NULL, NULL);
}
