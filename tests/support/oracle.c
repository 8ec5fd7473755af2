#include "oracle.h"

#include <stdlib.h>
#include <string.h>

bool occurs_at(Word word, int k, int x) {
  return x + k <= word.size && memcmp(word.at, word.at + x, (size_t)k) == 0;
}

bool is_border(Word word, int k) { return k < word.size && occurs_at(word, k, word.size - k); }

int range_of(Word word, int k) {
  int end = k;
  for (int x = 1; x <= end; x++) {
    if (occurs_at(word, k, x)) end = x + k;
  }
  return end;
}

int defined_border(Word word) {
  int k = word.size;
  while (k > 0 && !is_border(word, k)) k--;
  return k;
}

int defined_cover(Word word) {
  for (int k = 1; k < word.size; k++) {
    if (is_border(word, k) && range_of(word, k) == word.size) return k;
  }
  return word.size;
}

int *border_array(Word word) {
  int *border = allocate((size_t)word.size, sizeof(int));
  for (int x = 1, b = 0; x < word.size; x++) {
    while (b > 0 && word.at[b] != word.at[x]) b = border[b];
    b += word.at[b] == word.at[x];
    border[x + 1] = b;
  }
  return border;
}

int *z_array(Word word) {
  int *z = allocate((size_t)word.size, sizeof(int));
  z[0] = word.size;
  for (int x = 1, left = 0, right = 0; x < word.size; x++) {
    if (x < right) z[x] = z[x - left] < right - x ? z[x - left] : right - x;
    while (x + z[x] < word.size && word.at[z[x]] == word.at[x + z[x]]) z[x]++;
    if (x + z[x] <= right) continue;
    left = x;
    right = x + z[x];
  }
  return z;
}

int *cover_array(Word word, const int *border, int *range) {
  int *cover = allocate((size_t)word.size, sizeof(int));
  for (int k = 1; k <= word.size; k++) {
    const int c = cover[border[k]];
    cover[k] = c > 0 && range[c] + c >= k ? c : k;
    range[cover[k]] = k;
  }
  return cover;
}

Expected expected_of(Word word) {
  if (word.size <= 16) return (Expected){defined_border(word), defined_cover(word)};
  int *border = border_array(word), *range = allocate((size_t)word.size, sizeof(int));
  int *cover = cover_array(word, border, range);
  const Expected expected = {border[word.size], cover[word.size]};
  free(border);
  free(range);
  free(cover);
  return expected;
}
