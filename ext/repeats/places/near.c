/*
** The runs with short periods at a short place. The letters around it are written out, and a kernel
** compares one block of them with each shift of itself. A run touches the place just if one of its
** squares does, and those that may do so all start in that block.
*/
#include "repeats/places/place.h"

enum { NEAR_LEFT = 2 * NEAR_PERIOD, NEAR_RIGHT = BLOCK + NEAR_PERIOD - NEAR_LEFT };

/* Away from the ends of the text, the sizes of the two long copies are fixed. */
static ALWAYS_INLINE void write_block(const Place *place, uint8_t *block) {
  const Pos base = place->from - NEAR_LEFT, first = max_pos(base, 0);
  if (base >= 0 && place->size - place->to >= NEAR_RIGHT) {
    memcpy(block, place->text.bytes + base, NEAR_LEFT);
    memcpy(block + NEAR_LEFT + place->w.size, place->text.bytes + place->resume, NEAR_RIGHT);
    if (place->w.size == 1) {
      block[NEAR_LEFT] = *place->w.bytes;
    } else {
      memcpy(block + NEAR_LEFT, place->w.bytes, (size_t)place->w.size);
    }
  } else {
    memset(block, 0, NEAR_LEFT + NEAR_RIGHT);
    place_copy(place, first, min_pos(place->from + NEAR_RIGHT, place->size),
               block + (first - base));
  }
}

/* If the square at x has a shorter period too, so has its run, and that has a square of it. */
static ALWAYS_INLINE bool has_shorter_period(const Squares *squares, uint32_t periods, int x,
                                             Pos p) {
  for (; periods; periods &= periods - 1) {
    if ((~squares->same[low_zeros(periods)] >> x & bits_below(p)) == 0) return true;
  }
  return false;
}

/* The run of the square at x. Only one that reaches an edge of the block needs the text. */
static ALWAYS_INLINE void add_near_run(Place *place, uint64_t same, int x, Pos p) {
  const Pos base = place->from - NEAR_LEFT, n = place->size;
  const uint64_t before = ~same & bits_below(x), after = ~same & ~bits_below(x);
  Pos start = base + (before ? BLOCK - high_zeros(before) : 0);
  Pos stop = base + p + (after ? low_zeros(after) : BLOCK);
  if (!before && start > 0) start -= place_extend(place, start, start + p, start, true);
  if (!after && stop < n) stop += place_extend(place, stop - p, stop, n - stop, false);
  place_add(place, max_pos(start, 0), min_pos(stop, n), p);
}

void find_near_runs(Place *place, Pos longest) {
  const Pos base = place->from - NEAR_LEFT;
  uint8_t block[NEAR_LEFT + NEAR_PERIOD + NEAR_RIGHT];
  Squares squares;
  write_block(place, block);
  uint32_t periods = kernels()->squares(block, place->w.size, longest, &squares);
  for (uint32_t shorter = 0; periods; shorter |= periods & -periods, periods &= periods - 1) {
    const Pos p = low_zeros(periods);
    const uint64_t in_text = ~bits_below(-base) & bits_below(place->size - 2 * p - base + 1);
    const uint64_t starts = squares.starts[p] & in_text;
    for (uint64_t firsts = starts & ~(starts << 1); firsts; firsts &= firsts - 1) {
      const int x = low_zeros(firsts);
      if (!has_shorter_period(&squares, shorter, x, p) && place_wants(place, base + x, p))
        add_near_run(place, squares.same[p], x, p);
    }
  }
}
