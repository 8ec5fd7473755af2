/*
** An ordinary text repeats neither of its ends, and finding that out is much of its build. So one
** pass looks for both, and tells each side where it need not look again.
*/
#include "index/draft.h"

/* An offset before which neither the first nor the last TAU letters start, save the first at 0. */
static Pos clear_of_ends(Strand text, Pos n, Watch *watch) {
  const Pos last = n - TAU;
  Sieve sieve;
  if (!sieve_init(&sieve, TAU, last)) return 0;
  Finder head = finder_of(text, TAU, text, n, watch);
  Finder tail = finder_of(strand_from(text, last), TAU, text, n, watch);
  sieve_add(&sieve, text);
  sieve_add(&sieve, strand_from(text, last));
  for (Pos x = 0, alarms = 0;; x += sieve.stride, alarms++) {
    x = sieve_skip(&sieve, text, x, last);
    const Pos to = x + sieve.stride - 1;
    if (alarms > 16 + x / 512) return x; /* the sieve does too little good */
    if (to >= last || finder_next(&head, max_pos(x, 1), to) != NOWHERE ||
        finder_next(&tail, x, to) != NOWHERE) {
      return x;
    }
  }
}

void draft_ends(Draft *forward, Draft *backward) {
  const Pos n = forward->side.n, clear = clear_of_ends(forward->side.text, n, forward->watch);
  forward->first = clear;
  forward->last = n - TAU;
  backward->first = 0;
  backward->last = n - TAU - clear;
}
