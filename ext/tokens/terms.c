/*
** Sorts terms: by their keys, a byte at a time from the first, and then by comparing.
*/
#include "tokens/terms.h"

enum { FEW_TERMS = THRESHOLD(24, 2) };

static int term_order(const void *left, const void *right) { return compare_terms(left, right); }

static void insert_terms(Term *terms, Pos count) {
  for (Pos i = 1; i < count; i++) {
    const Term term = terms[i];
    Pos k = i;
    for (; k > 0 && compare_terms(&terms[k - 1], &term) > 0; k--) terms[k] = terms[k - 1];
    terms[k] = term;
  }
}

/* Their keys differ only in the last `bits`. Equal terms keep their order.
** NOLINTNEXTLINE(*-recursion): it goes 8 deep */
static void sort_terms(Term *terms, Term *spare, Pos count, int bits, Watch *watch) {
  if (count <= FEW_TERMS) insert_terms(terms, count);
  if (count <= FEW_TERMS || watch_spend(watch, 8 * count)) return;
  if (bits == 0) {
    sort_items(terms, count, sizeof *terms, term_order, watch);
    return;
  }
  bits -= 8;
  uint32_t next[257] = {0};
  for (Pos i = 0; i < count; i++) next[(terms[i].key >> bits & 0xff) + 1]++;
  for (int byte = 1; byte < 256; byte++) next[byte] += next[byte - 1];
  for (Pos i = 0; i < count; i++) spare[next[terms[i].key >> bits & 0xff]++] = terms[i];
  memcpy(terms, spare, (size_t)count * sizeof *terms);
  for (uint32_t byte = 0, from = 0; from < count; from = next[byte++]) {
    if (next[byte] - from > 1) sort_terms(terms + from, spare, next[byte] - from, bits, watch);
  }
}

Pos rank_terms(Term *terms, Pos count, Pos first, uint32_t *ranks, Watch *watch) {
  Term *spare = count > FEW_TERMS ? memory_resize(NULL, count * (Pos)sizeof *spare) : NULL;
  if (count > FEW_TERMS && !spare) watch_run_out(watch);
  sort_terms(terms, spare, count, 64, watch);
  if (spare) memory_free(spare);
  Pos kept = 0;
  for (Pos i = 0; i < count; i++) {
    const Term term = terms[i];
    if (kept == 0 || compare_terms(&terms[kept - 1], &term) != 0) terms[kept++] = term;
    ranks[term.number] = (uint32_t)(first + kept - 1);
  }
  return kept;
}
