/*
** The kernels that scan.h declares. This file is included once for each instruction set, after:
**
**   V(name)          the name of a function for that set
**   TARGET           the attribute that enables its instructions
**   V(Block)         64 bytes
**   V(load)(p)       the block at p, at any alignment
**   V(splat)(c)      64 copies of c
**   V(differ)(a, b)  zero in the bytes where a and b agree
**   V(either)(a, b)  zero in the bytes where both are zero
**   V(zeros)(a)      one bit for each zero byte, lowest address first
**   V(above)(a, c)   one bit for each byte greater than c, where c >= 0x7f
**   V(nth)(bits, n)  the place of the one that has n ones below it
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

/* Rules out starts with every letter of the pattern, eight letters at a time. */
static TARGET uint64_t V(confirm)(const uint8_t *starts, const uint8_t *pattern, Pos size) {
  V(Block) wrong = V(splat)(0);
  for (Pos t = 0; t < size; t++) {
    wrong = V(either)(wrong, V(probe)(starts, t, V(splat)(pattern[t])));
    if (t % 8 == 7 && !V(zeros)(wrong)) break;
  }
  return V(zeros)(wrong);
}

/* Four letters, spread over the pattern, dismiss nearly every block of ordinary text. */
static TARGET Hits V(seek)(const Strand *text, Pos from, Pos last, Pos final,
                           const uint8_t *pattern, Pos size) {
  const Pos t1 = size * 5 / 16, t2 = (size - 1) / 2, t3 = size - 1;
  const V(Block) c0 = V(splat)(pattern[0]), c1 = V(splat)(pattern[t1]);
  const V(Block) c2 = V(splat)(pattern[t2]), c3 = V(splat)(pattern[t3]);
  const Strand s = *text;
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
      if (mask) mask = V(confirm)(starts, pattern, size);
      if (mask || blocks == 0) break;
    }
    from = base + BLOCK;
    if (mask || from > last) return (Hits){base, s.backward ? reverse_bits(mask) : mask};
  }
}

/* Moves each bit `by` letters towards the start of a strand. */
static TARGET ALWAYS_INLINE uint64_t V(earlier)(uint64_t bits, Pos by, bool backward) {
  return backward ? bits << by : bits >> by;
}

/*
** One bit for each start in the 64 letters before y. Letter t of the prefix rules out the starts
** that it contradicts, until every start that is left has matched up to y.
*/
static TARGET ALWAYS_INLINE Pos V(overlap_one_way)(Strand s, Pos y, Pos limit) {
  const Pos missing = max_pos(BLOCK - y, 0);
  const V(Block) window = V(load)(strand_span(s, y + missing - BLOCK, BLOCK));
  uint64_t starts = ~V(earlier)(UINT64_MAX, limit, s.backward);
  for (Pos t = 0; t < BLOCK && V(earlier)(starts, t, !s.backward); t += 4) {
    for (Pos u = t; u < t + 4; u++) {
      uint64_t wrong = ~V(zeros)(V(differ)(window, V(splat)(strand_letter(s, u))));
      starts &= ~V(earlier)(V(earlier)(wrong, missing, !s.backward), u, s.backward);
    }
  }
  if (!starts) return 0;
  return BLOCK - (s.backward ? high_zeros(starts) : low_zeros(starts));
}

static TARGET Pos V(overlap)(Strand text, Pos y, Pos limit) {
  if (text.backward) return V(overlap_one_way)((Strand){text.origin, true}, y, limit);
  return V(overlap_one_way)((Strand){text.origin, false}, y, limit);
}

/* The bytes that start a character. */
static TARGET ALWAYS_INLINE uint64_t V(leads)(V(Block) b) {
  return ~V(above)(b, 0x7f) | V(above)(b, 0xbf);
}

static TARGET ALWAYS_INLINE uint64_t V(equal)(V(Block) b, uint8_t letter) {
  return V(zeros)(V(differ)(b, V(splat)(letter)));
}

/*
** The bytes of a block that break a rule of UTF-8. `owed` carries the continuation bytes that a
** block leaves to the next. The block one byte further on shows each lead its second byte.
*/
static TARGET ALWAYS_INLINE uint64_t V(faults)(const uint8_t *p, uint64_t *owed) {
  const V(Block) b = V(load)(p);
  uint64_t two = V(above)(b, 0xbf), three = V(above)(b, 0xdf), four = V(above)(b, 0xef);
  uint64_t faults = (V(above)(b, 0x7f) & ~two) ^ (*owed | two << 1 | three << 2 | four << 3);
  uint64_t upper = V(above)(V(load)(p + 1), 0x9f);
  *owed = two >> 63 | three >> 62 | four >> 61;
  faults |= two & ~V(above)(b, 0xc1);   /* overlong */
  faults |= V(equal)(b, 0xe0) & ~upper; /* overlong */
  faults |= V(equal)(b, 0xed) & upper;  /* a surrogate */
  if (four) {
    upper = V(above)(V(load)(p + 1), 0x8f);
    faults |= V(equal)(b, 0xf0) & ~upper;                      /* overlong */
    faults |= (V(equal)(b, 0xf4) & upper) | V(above)(b, 0xf4); /* past U+10FFFF */
  }
  return faults;
}

static TARGET Pos V(validate)(const uint8_t *text, Pos size, uint8_t *map) {
  uint8_t padded[BLOCK + 1] = {0};
  uint64_t faults = 0, owed = 0;
  Pos chars = 0, x = 0;
  for (; x < size; x += BLOCK) {
    const uint8_t *p = text + x;
    if (size - x <= BLOCK) p = memcpy(padded, p, (size_t)(size - x));
    /* Each block claims the next sample, and the last to do so holds its character. */
    if (map) store32(map + (chars + BLOCK - 1) / BLOCK * 4, x + (-chars & (BLOCK - 1)));
    if (V(above)(V(load)(p), 0x7f) | owed) {
      faults |= V(faults)(p, &owed);
      chars += count_ones(V(leads)(V(load)(p)));
    } else {
      chars += BLOCK;
    }
  }
  return faults | owed ? NOWHERE : chars - (x - size);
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

/* Fletcher's two sums in 16 lanes, which compilers vectorise, then folded into one lane. */
static TARGET uint64_t V(sum)(const uint8_t *bytes, Pos blocks) {
  uint32_t sums[16] = {0}, earlier[16] = {0}, plain = 0, weighted = 0;
  for (Pos i = 0; i < blocks; i++, bytes += BLOCK) {
    for (size_t lane = 0; lane < 16; lane++) {
      sums[lane] += load32(bytes + 4 * lane);
      earlier[lane] += sums[lane];
    }
  }
  for (uint32_t lane = 0; lane < 16; lane++) {
    plain += sums[lane];
    weighted += (16 * (uint32_t)blocks + lane + 1) * sums[lane] - 16 * earlier[lane];
  }
  return (uint64_t)weighted << 32 | plain;
}

const Kernels *V(kernels)(void) {
  static const Kernels set = {V(common), V(seek), V(overlap), V(validate), V(select), V(sum)};
  return &set;
}

#undef V
#undef TARGET
