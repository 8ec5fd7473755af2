/*
** Myers's bit vectors (J. ACM 46, 1999), bent into a ring.
**
** The text is read from its end. Entry k of a column is the fewest edits for what has been read, if
** that starts at letter p - 1 - k of the motif. An entry differs from the one before it by at most
** 1, and the one before the first is the last. So a column is two sets of bits:
**
**   entry   2 1 1 2 3
**   rises   . . . 1 1
**   falls   1 1 . . .
*/
#include "repeats/motifs/dense.h"

typedef struct {
  uint64_t rises, falls;
} Slopes;

/* Where the entries of a word go up and down in the next column, if the one before them drops. */
static ALWAYS_INLINE Slopes changes_of(Slopes s, uint64_t equal, uint64_t drops) {
  equal |= drops;
  const uint64_t stays = (((equal & s.rises) + s.rises) ^ s.rises) | equal;
  return (Slopes){s.falls | ~(stays | s.rises), s.rises & stays};
}

/*
** The last entry's change feeds the first. A drop is handed on only through entries that rise, and
** a ring cannot rise all the way round; so the last word can be worked out before the others.
*/
static ALWAYS_INLINE Pos next_column(Slopes *column, const uint64_t *equal, Pos words, int top) {
  Pos w = words - 2;
  while (w > 0 && column[w].rises == UINT64_MAX && !equal[w]) w--;
  const uint64_t drops = w < 0 ? 0 : changes_of(column[w], equal[w], 0).falls >> 63;
  const Slopes last = changes_of(column[words - 1], equal[words - 1], drops);
  Slopes in = {last.rises >> top & 1, last.falls >> top & 1};
  const Pos change = (Pos)in.rises - (Pos)in.falls;
  for (w = 0; w < words; w++) {
    const Slopes c = changes_of(column[w], equal[w], in.falls);
    const uint64_t level = equal[w] | column[w].falls;
    const uint64_t up = c.rises << 1 | in.rises, down = c.falls << 1 | in.falls;
    column[w] = (Slopes){down | ~(level | up), up & level};
    in = (Slopes){c.rises >> 63, c.falls >> 63};
  }
  return change;
}

static Pos least_entry(const Slopes *column, Pos p, Pos entry, Pos *phase) {
  const Pos given = *phase;
  Pos least = INT64_MAX;
  for (Pos k = 0; k < p; k++) {
    entry += (Pos)(column[k / 64].rises >> k % 64 & 1) - (Pos)(column[k / 64].falls >> k % 64 & 1);
    if (entry < least || (entry == least && p - 1 - k == given)) least = entry, *phase = p - 1 - k;
  }
  return least;
}

Pos dense_distance(Flat text, Flat motif, Pos *phase, Watch *watch) {
  enum { BATCH = 256 };
  const Pos p = motif.n, words = (p + 63) / 64;
  uint16_t row_of[256] = {0}; /* row 0 is for the letters that the motif lacks */
  Pos rows = 1, last = 0;
  for (Pos k = 0; k < p; k++) {
    if (!row_of[motif.bytes[k]]) row_of[motif.bytes[k]] = (uint16_t)rows++;
  }
  const Pos size = words * ((Pos)sizeof(Slopes) + 8 * rows);
  Slopes *column = memory_resize(NULL, size);
  if (!column) {
    watch_run_out(watch);
    return 0;
  }
  memset(column, 0, (size_t)size);
  uint64_t *equal = (uint64_t *)(column + words);
  for (Pos k = 0; k < p; k++)
    equal[row_of[motif.bytes[p - 1 - k]] * words + k / 64] |= UINT64_C(1) << k % 64;
  const int top = (int)((p - 1) % 64);
  Slopes only = {0, 0};
  for (Pos x = text.n; x > 0 && !watch_spend(watch, 2 * words * min_pos(x, BATCH));) {
    for (const Pos end = max_pos(x - BATCH, 0); x > end;) {
      const uint64_t *row = equal + row_of[text.bytes[--x]] * words;
      last += words == 1 ? next_column(&only, row, 1, top) : next_column(column, row, words, top);
    }
  }
  const Pos least = least_entry(words == 1 ? &only : column, p, last, phase);
  memory_free(column);
  return least;
}
