/*
** Two starts compete. If their rotations first differ after k letters, the loser's next k starts
** lose too, each to the start as far after the winner: in abcabd, abd loses to abc, bd to bc and d
** to c. So k letters compared move a start on by more than k.
*/
#include "repeats/motifs/rotation.h"
#include "text/scan.h"

/* How far the rotations at x and y agree. */
static Pos common_rotation(Strand text, Pos n, Pos x, Pos y) {
  Pos k = 0;
  while (k < n) {
    const Pos limit = min_pos(n - k, n - max_pos(x, y)), same = extend_right(text, x, y, limit);
    k += same;
    if (same < limit) break;
    x = x + same < n ? x + same : 0;
    y = y + same < n ? y + same : 0;
  }
  return k;
}

Pos least_rotation(const Text *text, Watch *watch) {
  const uint8_t *bytes = text->bytes;
  const Pos n = text->size;
  Pos x = 0, y = text_next(text, 0); /* every other start before y has lost */
  while (y < n) {
    const Pos k = bytes[x] == bytes[y] ? common_rotation((Strand){bytes, false}, n, x, y) : 0;
    if (k == n || watch_spend(watch, 4 + k / 8)) break;
    if (bytes[x + k < n ? x + k : x + k - n] < bytes[y + k < n ? y + k : y + k - n]) {
      y = text_next(text, y + k);
    } else {
      x = max_pos(text_next(text, x + k), y);
      y = text_next(text, x);
    }
  }
  return min_pos(x, n);
}
