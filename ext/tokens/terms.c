/*
** Sorts terms: a byte at a time from the first, until they are few or share a long start.
*/
#include "tokens/terms.h"

enum { FEW_TERMS = THRESHOLD(24, 2), DEEPEST_HEAD = THRESHOLD(56, 8), AHEAD_IN_ORDER = 16 };

static int term_order(const void *left, const void *right) { return compare_terms(left, right); }

static void insert_terms(Term *terms, Pos count) {
  for (Pos i = 1; i < count; i++) {
    const Term term = terms[i];
    Pos k = i;
    for (; k > 0 && compare_terms(&terms[k - 1], &term) > 0; k--) terms[k] = terms[k - 1];
    terms[k] = term;
  }
}

/* The bits in which the heads of some terms are not all the same. */
static uint64_t differing_bits(const Term *terms, Pos count) {
  uint64_t bits = 0;
  for (Pos i = 1; i < count; i++) bits |= terms[i].head ^ terms[0].head;
  return bits;
}

static void load_heads(Term *terms, Pos count, Pos depth) {
  for (Term *term = terms; term < terms + count; term++) {
    const Pos skip = min_pos(depth, term->size);
    term->head = term_of(term->bytes + skip, term->size - skip, term->size - skip, 0).head;
  }
}

/*
** The terms have their first `depth` bytes in common, and for now their heads are the next 8. Equal
** terms keep their order.
** NOLINTNEXTLINE(*-recursion): each level takes a byte or more, up to DEEPEST_HEAD */
static void sort_terms(Term *terms, Term *spare, Pos count, Pos depth, Watch *watch) {
  if (count <= FEW_TERMS) insert_terms(terms, count);
  if (count <= FEW_TERMS || watch_spend(watch, 8 * count)) return;
  const uint64_t head = terms->head, differing = differing_bits(terms, count);
  if (differing) {
    const int shift = 56 - high_zeros(differing) / 8 * 8;
    uint32_t next[257] = {0};
    for (Pos i = 0; i < count; i++) next[(terms[i].head >> shift & 0xff) + 1]++;
    for (int byte = 1; byte < 256; byte++) next[byte] += next[byte - 1];
    for (Pos i = 0; i < count; i++) spare[next[terms[i].head >> shift & 0xff]++] = terms[i];
    memcpy(terms, spare, (size_t)count * sizeof *terms);
    for (uint32_t byte = 0, from = 0; from < count; from = next[byte++]) {
      if (next[byte] - from > 1) sort_terms(terms + from, spare, next[byte] - from, depth, watch);
    }
  } else if (depth < DEEPEST_HEAD) {
    load_heads(terms, count, depth + 8);
    sort_terms(terms, spare, count, depth + 8, watch);
    for (Pos i = 0; i < count; i++) terms[i].head = head;
  } else {
    sort_items(terms, count, sizeof *terms, term_order, watch);
  }
}

Pos rank_terms(Term *terms, Pos count, Pos first, uint32_t *ranks, Watch *watch) {
  Term *spare = count > FEW_TERMS ? memory_resize(NULL, count * (Pos)sizeof *spare) : NULL;
  if (count > FEW_TERMS && !spare) watch_run_out(watch);
  sort_terms(terms, spare, count, 0, watch);
  if (spare) memory_free(spare);
  Pos kept = 0;
  for (Pos i = 0; i < count; i++) {
    const Term term = terms[i];
    PREFETCH(terms[min_pos(i + AHEAD_IN_ORDER, count - 1)].bytes,
             8); /* in order, they lie far apart */
    if (kept == 0 || compare_terms(&terms[kept - 1], &term) != 0) terms[kept++] = term;
    ranks[term.number] = (uint32_t)(first + kept - 1);
  }
  return kept;
}
