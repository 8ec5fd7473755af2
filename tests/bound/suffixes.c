/*
** The suffix array, which no SQL function shows, against a plain sort.
*/
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "../support/texts.h"
#include "repeats/seeds/suffixes.h"

static Word sorting;

static int shared_letters(int x, int y) {
  int k = 0;
  while (x + k < sorting.size && y + k < sorting.size && sorting.at[x + k] == sorting.at[y + k])
    k++;
  return k;
}

static int compare_suffixes(const void *a, const void *b) {
  const int x = *(const Small *)a, y = *(const Small *)b, k = shared_letters(x, y);
  if (x + k == sorting.size || y + k == sorting.size) return y - x;
  return sorting.at[x + k] - sorting.at[y + k];
}

static void check_sorting(Word word) {
  const size_t n = (size_t)word.size;
  Small *plain = allocate(3 * n, sizeof *plain), *sorted = plain + n, *shared = sorted + n;
  Numbered text;
  sorting = word;
  for (int x = 0; x < word.size; x++) plain[x] = x;
  qsort(plain, n, sizeof *plain, compare_suffixes);
  assert_true(number_letters(&(Text){word.at, word.size, word.size, NULL}, &text));
  assert_true(sort_suffixes(text, sorted, NULL) && compare_neighbours(text, sorted, shared, NULL));
  assert_memory_equal(sorted, plain, n * sizeof *plain);
  for (size_t r = 0; r < n; r++) {
    assert_int_equal(shared[plain[r]], r ? shared_letters(plain[r - 1], plain[r]) : 0);
  }
  memory_free(text.at);
  free(plain);
  word_free(word);
}

void suffixes_are_sorted(void **state) {
  Random random = {55};
  for (int size = 1; size <= 13; size++) {
    for (unsigned bits = 0; bits < 1U << size; bits++) check_sorting(word_binary(bits, size));
  }
  for (int round = 0; round < 300; round++) {
    check_sorting(word_random(&random, random_in(&random, 1, 3000), 1 + round % 256));
    check_sorting(word_repetitive(&random, random_in(&random, 9, 600)));
  }
  for (int family = 0; family < FAMILIES; family++) check_sorting(family_text(family, 4000));
}
