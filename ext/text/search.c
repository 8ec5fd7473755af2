/*
** String matching after Galil and Seiferas: compare from scratch at each stop, at vector speed, and
** then shift by at least half of what matched.
*/
#include "text/search.h"
#include "text/short.h"

enum {
  WHOLE_PATTERN = THRESHOLD(BLOCK, 3), /* a Finder alone does for a pattern up to this long */
  HEAD = THRESHOLD(16, 2),             /* a pattern meets itself where this many letters match, */
  LONG_PATTERN = THRESHOLD(4096, 12)   /* or from this length on, where WHOLE_PATTERN do */
};

/* Counts a search, and sets the flaw and the period once the finder has had enough to do. */
static void study_pattern(Finder *finder, Pos letters) {
  enum { ENOUGH = 256 * BLOCK, EACH_SEARCH = 16 * BLOCK };
  const Strand bytes = {finder->pattern, false};
  if (finder->size < BLOCK || finder->spent >= ENOUGH) return;
  if ((finder->spent += EACH_SEARCH + letters) < ENOUGH) return;
  for (Pos q = 1, longest = 8; q <= BLOCK / 2 && !finder->period; q++) {
    const Pos matched = extend_right(bytes, 0, q, BLOCK - q);
    if (q + matched == BLOCK) {
      finder->period = q;
    } else if (matched >= longest) {
      longest = matched;
      finder->flaw = q + matched;
    }
  }
}

bool finder_refill(Finder *finder, Pos from, Pos last) {
  if (finder->final >= BLOCK - 1) {
    Pos start = from;
    last = min_pos(last, from + WORK_PER_POLL);
    if (finder->sieve) { /* where it dismisses nothing, it is not asked again for a while */
      if (!finder->hits.mask) start = sieve_skip(finder->sieve, finder->text, from, last);
      last = min_pos(last, start + (start > from ? finder->sieve->stride - 1 : 16 * (Pos)BLOCK));
    }
    study_pattern(finder, last - start);
    finder->hits = kernels()->seek(finder, start, last);
    return !watch_spend(finder->watch, (Pos)2 * BLOCK + (finder->hits.base - from) / 8);
  }
  const Strand pattern = strand_of(finder->pattern, finder->size, finder->text.backward);
  finder->hits = (Hits){0, 0};
  for (Pos x = 0; x <= finder->final; x++) {
    bool copy = common_prefix(pattern, strand_from(finder->text, x), finder->size) == finder->size;
    finder->hits.mask |= (uint64_t)copy << x;
  }
  return true;
}

/* Takes all of a block's copies up to the first letter that they leave out. */
Pos finder_chain(Finder *finder, Pos x, Pos goal) {
  const Pos size = finder->size;
  for (Pos next; x < goal && (next = finder_next(finder, x + 1, x + size)) != NOWHERE;) {
    const uint64_t starts = finder->hits.mask >> (next - finder->hits.base);
    const uint64_t covered = spread_bits(starts, size);
    x = next + BLOCK - 1 - high_zeros(starts & (covered ^ (covered + 1)));
  }
  return x;
}

/* The next place worth trying, after exactly `matched` letters of the pattern matched at x. */
static Pos next_stop(const Needle *needle, Strand text, Pos n, Pos x, Pos matched) {
  for (int i = 0; i < needle->squares && 2 * needle->square[i].period <= matched; i++) {
    const Pos q = needle->square[i].period, end = needle->square[i].end;
    if (matched > end) continue;
    /* The repeats must stop at the same letter in the pattern and in the text. */
    Pos spare = matched < end ? 0 : run_end(text, x + end, q, n) - (x + end);
    return x + (spare > 0 ? round_up(spare, q) : matched - q + 1);
  }
  return x + matched / 2 + 1; /* what matched has no period up to half its length */
}

/* Slides a pattern along itself and notes its square prefixes. Returns a period <= last, or 0. */
static Pos learn_squares(Needle *needle, Strand s, Pos n, Pos last, Watch *watch) {
  const Pos head = n < LONG_PATTERN ? min_pos(HEAD, n) : WHOLE_PATTERN;
  Finder heads = finder_of(s, head, s, n, watch);
  needle->squares = 0;
  for (Pos x = 1; x <= last;) {
    if (x >= head && x <= heads.final) { /* elsewhere a match shorter than HEAD matters too */
      Pos found = finder_next(&heads, x, last);
      x = found == NOWHERE ? heads.final + 1 : found;
      if (found == NOWHERE) continue;
    } else if (strand_letter(s, x) != strand_letter(s, 0)) {
      x++;
      continue;
    }
    Pos matched = extend_right(s, 0, x, n - x);
    if (matched >= x) {
      needle->square[needle->squares].period = x;
      needle->square[needle->squares++].end = x + matched;
    }
    if (x + matched == n) return x;
    x = next_stop(needle, s, n, x, matched);
  }
  return 0;
}

void needle_init(Needle *needle, Strand pattern, Pos size, Strand text, Pos n, Watch *watch) {
  needle->pattern = pattern;
  needle->size = size;
  needle->period = learn_squares(needle, pattern, size, size / 2, watch);
  needle->n = n;
  needle->heads = finder_of(pattern, min_pos(size, WHOLE_PATTERN), text, n, watch);
}

Pos needle_next(Needle *needle, Pos from, Pos last) {
  const Strand text = needle->heads.text;
  last = min_pos(last, needle->n - needle->size);
  for (;;) {
    Pos x = finder_next(&needle->heads, from, last);
    if (x == NOWHERE || needle->size <= WHOLE_PATTERN) return x;
    Pos matched = common_prefix(needle->pattern, strand_from(text, x), needle->size);
    if (matched == needle->size) return x;
    from = next_stop(needle, text, needle->n, x, matched);
  }
}

Pos text_period(Strand text, Pos n, Watch *watch) {
  if (n <= SHORT_TEXT) { /* a text has the same periods from either end */
    Short s;
    short_copy(&s, strand_span(text, 0, n), n);
    return n - short_border(&s, n);
  }
  Needle needle;
  Pos period = learn_squares(&needle, text, n, n - 1, watch);
  return period ? period : n;
}
