/*
** Finds copies of a pattern in a strand, in linear time and without allocating.
*/
#ifndef COVER_SEARCH_H
#define COVER_SEARCH_H

#include "text/scan.h"

static inline Finder finder_of(Strand pattern, Pos size, Strand text, Pos n, Watch *watch) {
  const Strand bytes = {strand_span(pattern, 0, size), false};
  const Pos odd = size > 2 ? 1 + extend_right(bytes, 0, 1, size - 2) : 0;
  return (Finder){text, n - size, bytes.origin, size,  odd, size / 2,
                  0,    0,        {-BLOCK, 0},  watch, NULL};
}

/* Lets a finder skip what cannot start a longer pattern, if it has enough starts to look at. */
static inline void finder_sift(Finder *finder, Sieve *sieve, Strand pattern, Pos size, Pos starts) {
  if (!sieve_init(sieve, size, starts)) return;
  sieve_add(sieve, pattern);
  finder->sieve = sieve;
}

/* Moves on to a later block. False if the watch has stopped. */
INTERNAL bool finder_refill(Finder *finder, Pos from, Pos last);

/* The first copy that starts in [from, last], or NOWHERE. */
static inline Pos finder_next(Finder *finder, Pos from, Pos last) {
  last = min_pos(last, finder->final);
  while (from <= last) {
    if ((uint64_t)(from - finder->hits.base) >= BLOCK) {
      if (!finder_refill(finder, from, last)) break;
      from = max_pos(from, finder->hits.base);
    }
    uint64_t ahead = finder->hits.mask >> ((from - finder->hits.base) & (BLOCK - 1));
    if (ahead) return from + low_zeros(ahead) <= last ? from + low_zeros(ahead) : NOWHERE;
    from = finder->hits.base + BLOCK;
  }
  return NOWHERE;
}

/* From the copy at x, follows copies that touch or overlap until one starts at `goal` or later, or
** there is no more. Returns the last. */
INTERNAL Pos finder_chain(Finder *finder, Pos x, Pos goal);

/* By the three squares lemma the periods of square prefixes grow like Fibonacci numbers. */
enum { MAX_SQUARES = 48 };

/*
** Looks for a pattern of any length. In place of a border array it knows the pattern's square
** prefixes: aabaabaac starts with period 1 for 2 letters, and with period 3 for 8.
*/
typedef struct {
  Strand pattern; /* what to look for */
  Pos size;       /* its length */
  Pos period;     /* its shortest period if that is at most size / 2, or else 0 */
  Pos n;          /* the length of the text */
  Finder heads;   /* finds its first few letters in the text */
  int squares;    /* how many of these there are: */
  struct {
    Pos period; /* a square prefix has this primitive root, */
    Pos end;    /* whose repeats stop here */
  } square[MAX_SQUARES];
} Needle;

INTERNAL void needle_init(Needle *needle, Strand pattern, Pos size, Strand text, Pos n,
                          Watch *watch);

/* The first copy that starts in [from, last], or NOWHERE. */
INTERNAL Pos needle_next(Needle *needle, Pos from, Pos last);

/* The shortest period of text[0, n). */
INTERNAL Pos text_period(Strand text, Pos n, Watch *watch);

#endif
