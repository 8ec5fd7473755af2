/*
** The part of kernels.h that looks for runs: letters that come again a period later.
*/

/* Bit i is whether text[x + i] = text[x + i + p], for a block that may stick out of the text. */
static TARGET uint64_t V(repeats_at_an_end)(const uint8_t *text, Pos size, Pos x, Pos p) {
  const Pos base = clamp_pos(x, 0, size - p - BLOCK);
  uint64_t same = 0;
  if (size - p >= BLOCK) {
    same = V(zeros)(V(differ)(V(load)(text + base), V(load)(text + base + p)));
  } else {
    for (Pos i = 0; i < size - p; i++) same |= (uint64_t)(text[i] == text[i + p]) << i;
  }
  return x < base ? same << 1 : same >> (x - base);
}

/* A block starts one letter early, to see what begins; and it ends late, to see what lasts. */
static TARGET int V(stretches)(const uint8_t *text, Pos size, Pos from, Pos to, Pos p, int least,
                               uint16_t *found) {
  enum { STEP = BLOCK - LONGEST_STRETCH };
  int shift[4], count = 0; /* each shift at most doubles the length that a bit stands for */
  for (int i = 0, length = 1; i < 4; length += shift[i++])
    shift[i] = (int)min_pos(length, least - length);
  to = min_pos(to, size - p);
  for (Pos x = from; x < to; x += STEP) {
    const uint8_t *at = text + x;
    const uint64_t same = x > 0 && x + p + BLOCK <= size
                              ? V(zeros)(V(differ)(V(load)(at - 1), V(load)(at - 1 + p)))
                              : V(repeats_at_an_end)(text, size, x - 1, p);
    uint64_t lasting = same;
    UNROLL
    for (int i = 0; i < 4; i++) lasting &= lasting >> shift[i];
    COUNT(bytes, BLOCK);
    if (!lasting) continue;
    uint64_t starts = lasting >> 1 & ~same & ((UINT64_C(1) << min_pos(STEP, to - x)) - 1);
    for (; starts; starts &= starts - 1) found[count++] = (uint16_t)(x - from + low_zeros(starts));
  }
  return count;
}

static TARGET uint32_t V(squares)(const uint8_t *block, Pos width, Pos longest, Squares *squares) {
  const V(Block) letters = V(load)(block);
  const uint64_t early_enough = bits_below((Pos)2 * NEAR_PERIOD + width + 1);
  uint32_t periods = 0;
  UNROLL
  for (int p = 1; p <= NEAR_PERIOD; p++) {
    if (p > longest) break;
    uint64_t lasting = squares->same[p] = V(zeros)(V(differ)(letters, V(load)(block + p)));
    UNROLL
    for (int done = 1; done < p; done *= 2) lasting &= lasting >> min_pos(done, p - done);
    squares->starts[p] = lasting &= early_enough & UINT64_MAX << 2 * (NEAR_PERIOD - p);
    periods |= (uint32_t)(lasting != 0) << p;
    COUNT(bytes, BLOCK);
  }
  return periods;
}

/* Four of the letters dismiss nearly every block, but in DNA. */
static TARGET uint64_t V(sample)(const uint8_t *starts, const uint8_t *pattern, Pos size) {
  V(Block) wrong = V(splat)(0);
  COUNT(bytes, BLOCK);
  UNROLL
  for (size_t t = 0; t < LEAD; t++) {
    static const uint8_t eighths[LEAD] = {0, 8, 3, 6, 1, 2, 4, 5};
    const size_t at = ((size_t)size - 1) * eighths[t] / 8;
    if (t == LEAD / 2 && !V(has_zero)(wrong)) return 0;
    wrong = V(either)(wrong, V(probe)(starts, (Pos)at, V(splat)(pattern[at])));
  }
  return V(zeros)(wrong);
}
