/*
** The kernels that scan.h declares. This file is included once for each instruction set, after:
**
**   V(name)          the name of a function for that set
**   TARGET           the attribute that enables its instructions
**   V(Block)         64 bytes
**   V(load)(p)       the block at p, at any alignment
**   V(store)(p, a)   the reverse
**   V(add)(a, b)     the sums of their 32-bit words
**   V(splat)(c)      64 copies of c
**   V(differ)(a, b)  zero in the bytes where a and b agree
**   V(either)(a, b)  not zero in the bytes where either is not
**   V(both)(a, b)    not zero in the bytes where both are not
**   V(zeros)(a)      one bit for each zero byte, lowest address first
**   V(above)(a, c)   one bit for each byte greater than c, where c >= 0x7f
**   V(nth)(bits, n)  the place of the one that has n ones below it; anything if there is none
*/

static TARGET ALWAYS_INLINE Pos V(common_one_way)(Strand a, Strand b, Pos limit) {
  for (Pos x = 0;; x = min_pos(x + BLOCK, limit - BLOCK)) {
    V(Block) left = V(load)(strand_span(a, x, BLOCK)), right = V(load)(strand_span(b, x, BLOCK));
    uint64_t differ = ~V(zeros)(V(differ)(left, right));
    COUNT(bytes, BLOCK);
    if (differ) return x + (a.backward ? high_zeros(differ) : low_zeros(differ));
    if (x + BLOCK == limit) return limit;
  }
}

static TARGET Pos V(common)(Strand a, Strand b, Pos limit) {
  if (a.backward) {
    return V(common_one_way)((Strand){a.origin, true}, (Strand){b.origin, true}, limit);
  }
  return V(common_one_way)((Strand){a.origin, false}, (Strand){b.origin, false}, limit);
}

/* Zero for each of the 64 starts at which letter t of the pattern matches. */
static TARGET ALWAYS_INLINE V(Block) V(probe)(const uint8_t *starts, Pos t, V(Block) letter) {
  return V(differ)(V(load)(starts + t), letter);
}

/* Keeps the starts that match in full: a start at a time if they are few, else a letter at a time.
 */
static TARGET uint64_t V(confirm)(const uint8_t *starts, const uint8_t *pattern, Pos size,
                                  uint64_t mask) {
  if (size == BLOCK && count_ones(mask) <= 8) {
    for (uint64_t left = mask; left; left &= left - 1) {
      const int i = low_zeros(left);
      mask ^= (uint64_t)(~V(zeros)(V(differ)(V(load)(starts + i), V(load)(pattern))) != 0) << i;
    }
    return mask;
  }
  Pos t = 0;
  for (; mask && t + 8 <= size; t += 8) {
    V(Block) wrong = V(splat)(0);
    UNROLL
    for (Pos u = 0; u < 8; u++) {
      wrong = V(either)(wrong, V(probe)(starts, t + u, V(splat)(pattern[t + u])));
    }
    mask &= V(zeros)(wrong);
  }
  for (; mask && t < size; t++) mask &= V(zeros)(V(probe)(starts, t, V(splat)(pattern[t])));
  return mask;
}

/* Four letters of the pattern, not all alike if it can be helped, dismiss nearly every block. */
static TARGET Hits V(seek)(const Finder *finder, Pos from, Pos last) {
  const uint8_t *pattern = finder->pattern;
  const Pos size = finder->size, final = finder->final;
  const Pos t1 = finder->odd, t2 = (size - 1) / 2, t3 = size - 1;
  const V(Block) c0 = V(splat)(pattern[0]), c1 = V(splat)(pattern[t1]);
  const V(Block) c2 = V(splat)(pattern[t2]), c3 = V(splat)(pattern[t3]);
  const Strand s = finder->text;
  for (;;) {
    Pos base = min_pos(from, final - (BLOCK - 1));
    Pos blocks = (min_pos(last, final - (BLOCK - 1)) - base) / BLOCK;
    const uint8_t *starts = strand_span(s, base, BLOCK - 1 + size);
    uint64_t mask;
    for (;; blocks--, base += BLOCK, starts += s.backward ? -BLOCK : BLOCK) {
      V(Block) near = V(either)(V(probe)(starts, 0, c0), V(probe)(starts, t1, c1));
      V(Block) far = V(either)(V(probe)(starts, t2, c2), V(probe)(starts, t3, c3));
      COUNT(bytes, BLOCK);
      mask = V(zeros)(V(either)(near, far));
      if (mask) mask = V(confirm)(starts, pattern, size, mask);
      if (mask || blocks == 0) break;
    }
    from = base + BLOCK;
    if (mask || from > last) return (Hits){base, s.backward ? reverse_bits(mask) : mask};
  }
}

static TARGET ALWAYS_INLINE uint64_t V(equal)(V(Block) b, uint8_t letter) {
  return V(zeros)(V(differ)(b, V(splat)(letter)));
}

/* Moves each bit `by` letters towards the start of a strand. */
static TARGET ALWAYS_INLINE uint64_t V(earlier)(uint64_t bits, Pos by, bool backward) {
  return backward ? bits << by : bits >> by;
}

/*
** One bit for each start in a block that ends at y, or in the first block. Letter t of the prefix
** rules out the starts that it contradicts, until every start that is left has matched up to y.
*/
static TARGET ALWAYS_INLINE uint64_t V(overlaps_one_way)(Strand s, Pos y, Pos limit) {
  const Pos excess = max_pos(BLOCK - y, 0);
  const V(Block) window = V(load)(strand_span(s, y + excess - BLOCK, BLOCK));
  const uint64_t before_y = V(earlier)(UINT64_MAX, excess, s.backward);
  uint64_t starts = V(earlier)(~V(earlier)(UINT64_MAX, limit, s.backward), excess, s.backward);
  for (Pos t = 0; t < BLOCK && starts & V(earlier)(before_y, t, s.backward); t += 4) {
    UNROLL
    for (Pos u = 0; u < 4; u++) {
      const uint64_t wrong = before_y & ~V(equal)(window, strand_letter(s, t + u));
      starts &= ~V(earlier)(wrong, t + u, s.backward);
    }
  }
  starts = V(earlier)(starts, excess, !s.backward);
  return (s.backward ? starts : reverse_bits(starts)) << 1 | 1;
}

static TARGET uint64_t V(overlaps)(Strand text, Pos y, Pos limit) {
  if (text.backward) return V(overlaps_one_way)((Strand){text.origin, true}, y, limit);
  return V(overlaps_one_way)((Strand){text.origin, false}, y, limit);
}

/* The bytes that start a character. */
static TARGET ALWAYS_INLINE uint64_t V(leads)(V(Block) b) {
  return ~V(above)(b, 0x7f) | V(above)(b, 0xbf);
}

/* The continuation bytes that are missing or unwanted. `owed` carries some over to the next block.
 */
static TARGET ALWAYS_INLINE uint64_t V(misplaced)(V(Block) b, uint64_t four, uint64_t *owed) {
  const uint64_t two = V(above)(b, 0xbf), three = V(above)(b, 0xdf);
  const uint64_t wanted = *owed | two << 1 | three << 2 | four << 3;
  *owed = two >> 63 | three >> 62 | four >> 61;
  return wanted ^ ~V(leads)(b);
}

/* The leads of code points that are overlong, surrogates or past U+10FFFF. */
static TARGET ALWAYS_INLINE uint64_t V(forbidden)(V(Block) b, V(Block) next) {
  const uint64_t from_90 = V(above)(next, 0x8f), from_a0 = V(above)(next, 0x9f);
  return V(equal)(b, 0xc0) | V(equal)(b, 0xc1) | (V(equal)(b, 0xe0) & ~from_a0) |
         (V(equal)(b, 0xed) & from_a0) | (V(equal)(b, 0xf0) & ~from_90) |
         (V(equal)(b, 0xf4) & from_90) | V(above)(b, 0xf4);
}

/* Zero at C0, C1, E0, ED and F0 to FF: the leads that most text does without. */
static TARGET ALWAYS_INLINE V(Block) V(usual)(V(Block) b) {
  const V(Block) two = V(differ)(V(either)(b, V(splat)(0x01)), V(splat)(0xc1));
  const V(Block) four = V(differ)(V(either)(b, V(splat)(0x0f)), V(splat)(0xff));
  const V(Block) three = V(both)(V(differ)(b, V(splat)(0xe0)), V(differ)(b, V(splat)(0xed)));
  return V(both)(V(both)(two, four), three);
}

/* Checks some blocks, and notes which of their bytes start characters. Reads one byte more. */
static TARGET ALWAYS_INLINE bool V(check_blocks)(const uint8_t *p, Pos blocks, uint64_t *owed,
                                                 uint64_t *leads) {
  V(Block) all = V(splat)(0), usual = V(splat)(1);
  for (Pos i = 0; i < blocks; i++) {
    all = V(either)(all, V(load)(p + i * BLOCK));
    usual = V(both)(usual, V(usual)(V(load)(p + i * BLOCK)));
    leads[i] = UINT64_MAX;
  }
  if (!V(above)(all, 0x7f)) return !*owed;
  const bool unusual = V(zeros)(usual);
  uint64_t faults = 0;
  for (Pos i = 0; i < blocks; i++, p += BLOCK) {
    const V(Block) b = V(load)(p);
    if (unusual) {
      faults |= V(misplaced)(b, V(above)(b, 0xef), owed) | V(forbidden)(b, V(load)(p + 1));
    } else {
      faults |= V(misplaced)(b, 0, owed);
    }
    leads[i] = V(leads)(b);
  }
  return !faults;
}

/* In batches, so that the test for plain ASCII is seldom mispredicted. */
static TARGET Pos V(validate)(const uint8_t *text, Pos size, uint8_t *map) {
  enum { BATCH = 64 };
  uint8_t padded[BLOCK + 1] = {0};
  uint64_t leads[BATCH], owed = 0;
  Pos chars = 0, x = 0;
  while (x < size) {
    const Pos blocks = clamp_pos((size - x - 1) / BLOCK, 1, BATCH);
    const uint8_t *p = size - x > BLOCK ? text + x : memcpy(padded, text + x, (size_t)(size - x));
    if (!V(check_blocks)(p, blocks, &owed, leads)) return NOWHERE;
    for (Pos i = 0; i < blocks; i++, x += BLOCK) {
      /* Each block claims the next sample, and the last to do so holds its character. */
      const uint64_t sample = (uint64_t)(chars + BLOCK - 1) / BLOCK;
      if (map) store32(map + 4 * sample, x + V(nth)(leads[i], (int)(-chars & (BLOCK - 1))));
      chars += count_ones(leads[i]);
    }
  }
  return owed ? NOWHERE : chars - (x - size);
}

static TARGET Pos V(select)(const uint8_t *text, Pos size, Pos skip) {
  Pos x = 0;
  for (; x + BLOCK <= size; x += BLOCK) {
    uint64_t leads = V(leads)(V(load)(text + x));
    if (skip < count_ones(leads)) return x + V(nth)(leads, (int)skip);
    skip -= count_ones(leads);
  }
  while (x < size && ((text[x] & 0xc0) == 0x80 || skip-- > 0)) x++;
  return x;
}

/* Fletcher's two sums in 16 lanes, then folded into one lane. */
static TARGET uint64_t V(sum)(const uint8_t *bytes, Pos blocks) {
  V(Block) sums = V(splat)(0), sums_of_sums = sums;
  for (Pos i = 0; i < blocks; i++) {
    sums = V(add)(sums, V(load)(bytes + i * BLOCK));
    sums_of_sums = V(add)(sums_of_sums, sums);
  }
  uint8_t first[BLOCK], second[BLOCK];
  uint32_t plain = 0, weighted = 0;
  V(store)(first, sums);
  V(store)(second, sums_of_sums);
  for (size_t lane = 0; lane < 16; lane++) {
    const uint32_t sum = load32(first + 4 * lane),
                   weight = (uint32_t)(16 * (size_t)blocks + lane + 1);
    plain += sum;
    weighted += weight * sum - 16 * load32(second + 4 * lane);
  }
  return (uint64_t)weighted << 32 | plain;
}

const Kernels *V(kernels)(void) {
  static const Kernels set = {V(common), V(seek), V(overlaps), V(validate), V(select), V(sum)};
  return &set;
}

#undef V
#undef TARGET
