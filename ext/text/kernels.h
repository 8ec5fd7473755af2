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
**   V(differ)(a, b)  their exclusive or: zero in the bytes where they agree
**   V(either)(a, b)  their inclusive or
**   V(zeros)(a)      one bit for each zero byte, lowest address first
**   V(has_zero)(a)   whether there is one, which is quicker to find
**   V(any)(a)        whether any byte is not zero
**   V(over)(a, c)    the top bit set in the bytes greater than c, where c >= 0x7f
**   V(tops)(a)       one bit for each byte that has its top bit set
**   V(nth)(bits, n)  the place of the one that has n ones below it; anything if there is none
*/

static TARGET ALWAYS_INLINE Pos V(common_one_way)(Strand a, Strand b, Pos limit) {
  for (Pos x = 0;; x = min_pos(x + BLOCK, limit - BLOCK)) {
    V(Block) left = V(load)(strand_span(a, x, BLOCK)), right = V(load)(strand_span(b, x, BLOCK));
    COUNT(bytes, BLOCK);
    if (V(any)(V(differ)(left, right))) {
      const uint64_t differ = ~V(zeros)(V(differ)(left, right));
      return x + (a.backward ? high_zeros(differ) : low_zeros(differ));
    }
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

/* The starts from which a whole block has the period q <= BLOCK / 2. A letter that breaks it rules
** out the `reach` starts up to its own: two blocks hold all such letters. */
static TARGET ALWAYS_INLINE uint64_t V(periodic)(const uint8_t *starts, Pos q) {
  const Pos reach = BLOCK - q;
  uint64_t early = ~V(zeros)(V(differ)(V(load)(starts), V(load)(starts + q)));
  uint64_t late = ~V(zeros)(V(differ)(V(load)(starts + reach - 1), V(load)(starts + BLOCK - 1)));
  UNROLL
  for (int by = 1; by < BLOCK / 2; by *= 2) {
    early |= early >> by;
    late |= late << by;
  }
  return ~(early | early >> (reach - BLOCK / 2) | late | late << (reach - BLOCK / 2));
}

/* Whether two strings of 8 to BLOCK bytes differ. */
static TARGET ALWAYS_INLINE bool V(unlike)(const uint8_t *a, const uint8_t *b, Pos size) {
  if (size == BLOCK) return V(any)(V(differ)(V(load)(a), V(load)(b)));
  uint64_t differ = load64(a + size - 8) ^ load64(b + size - 8);
  for (Pos t = 0; t < size - 8; t += 8) differ |= load64(a + t) ^ load64(b + t);
  return differ;
}

static TARGET ALWAYS_INLINE uint64_t V(one_by_one)(const uint8_t *starts, const uint8_t *pattern,
                                                   Pos size, uint64_t mask) {
  for (uint64_t left = mask; left; left &= left - 1) {
    const int i = low_zeros(left);
    mask ^= (uint64_t)V(unlike)(starts + i, pattern, size) << i;
  }
  return mask;
}

/* Keeps the starts that match in full: one by one if they are few, else a letter at a time. */
static TARGET uint64_t V(confirm)(const Finder *finder, const uint8_t *starts, uint64_t mask) {
  const uint8_t *pattern = finder->pattern;
  const Pos size = finder->period ? finder->period : finder->size;
  if (finder->period) mask &= V(periodic)(starts, finder->period);
  const Pos count = count_ones(mask);
  if (finder->size == BLOCK && 2 * count <= size)
    return V(one_by_one)(starts, pattern, BLOCK, mask);
  if (size >= 8 && count <= 6) return V(one_by_one)(starts, pattern, size, mask);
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

/*
** Four letters of the pattern, not all alike if it can be helped, dismiss nearly every block. The
** second block overlaps the first so that it, and all that follow, start on a cache line.
*/
static TARGET Hits V(seek)(const Finder *finder, Pos from, Pos last) {
  const uint8_t *pattern = finder->pattern;
  const Pos size = finder->size, final = finder->final;
  const Pos t1 = finder->odd, t2 = finder->flaw, t3 = size - 1;
  const V(Block) c0 = V(splat)(pattern[0]), c1 = V(splat)(pattern[t1]);
  const V(Block) c2 = V(splat)(pattern[t2]), c3 = V(splat)(pattern[t3]);
  const Strand s = finder->text;
  for (;;) {
    Pos base = min_pos(from, final - (BLOCK - 1));
    const uint8_t *starts = strand_span(s, base, BLOCK - 1 + size);
    const Pos skew = (Pos)((s.backward ? 0 - (uintptr_t)starts : (uintptr_t)starts) % BLOCK);
    Pos blocks = skew ? 0 : (min_pos(last, final - (BLOCK - 1)) - base) / BLOCK;
    uint64_t mask = 0;
    for (;; blocks--, base += BLOCK, starts += s.backward ? -BLOCK : BLOCK) {
      const V(Block) near = V(either)(V(probe)(starts, 0, c0), V(probe)(starts, t1, c1));
      const V(Block) far = V(either)(V(probe)(starts, t2, c2), V(probe)(starts, t3, c3));
      const V(Block) wrong = V(either)(near, far);
      COUNT(bytes, BLOCK);
      PREFETCH(starts, s.backward ? -16 * BLOCK : 16 * BLOCK);
      if (V(has_zero)(wrong)) mask = V(confirm)(finder, starts, V(zeros)(wrong));
      if (mask || blocks == 0) break;
    }
    if (mask || base + BLOCK > last) return (Hits){base, s.backward ? reverse_bits(mask) : mask};
    from = base + BLOCK - skew;
  }
}

static TARGET ALWAYS_INLINE uint64_t V(equal)(V(Block) b, uint8_t letter) {
  return V(zeros)(V(differ)(b, V(splat)(letter)));
}

/* Moves each bit `by` letters towards the start of a strand. */
static TARGET ALWAYS_INLINE uint64_t V(earlier)(uint64_t bits, Pos by, bool backward) {
  return backward ? bits << by : bits >> by;
}

/* The letters before the first at which two blocks of a strand differ; at most 63. */
static TARGET ALWAYS_INLINE Pos V(agree)(Strand s, Pos x, Pos y) {
  const V(Block) a = V(load)(strand_span(s, x, BLOCK)), b = V(load)(strand_span(s, y, BLOCK));
  const uint64_t differ = ~V(zeros)(V(differ)(a, b));
  return s.backward ? high_zeros(differ | 1) : low_zeros(differ | UINT64_C(1) << 63);
}

/* While the prefix has the period q, what its first t letters rule out, their copies do too.
** Returns how many letters have then been used. */
static TARGET ALWAYS_INLINE Pos V(follow_period)(Strand s, Pos q, Pos t, uint64_t *wrong) {
  const Pos run = min_pos(q + V(agree)(s, 0, q), BLOCK);
  Pos step = q;
  for (; step <= t && t + step <= run; t += step, step *= 2) {
    *wrong |= V(earlier)(*wrong, step, s.backward);
  }
  step = max_pos(min_pos(t, run - t), 0);
  step -= (uint8_t)step % (uint8_t)q;
  *wrong |= V(earlier)(*wrong, step, s.backward);
  return t + step;
}

/*
** One bit for each start in a block that ends at y, or in the first block. Letter t of the prefix
** rules out the starts that it contradicts, until those that have yet to match up to y are few
** enough to compare.
*/
static TARGET ALWAYS_INLINE uint64_t V(overlaps_one_way)(Strand s, Pos n, Pos y, Pos limit) {
  enum { FEW = 12 };
  const Pos excess = max_pos(BLOCK - y, 0), base = y + excess - BLOCK;
  const V(Block) window = V(load)(strand_span(s, base, BLOCK));
  const uint64_t before_y = V(earlier)(UINT64_MAX, excess, s.backward);
  uint64_t starts = V(earlier)(~V(earlier)(UINT64_MAX, limit, s.backward), excess, s.backward);
  uint64_t wrong = 0, open = starts;
  for (Pos t = 0; open && (t == 0 || y + BLOCK > n || count_ones(open) > FEW);) {
    if (t == 4 && n >= (Pos)2 * BLOCK && count_ones(open) > FEW) {
      const Pos q = low_zeros(open & (open - 1)) - low_zeros(open);
      t = min_pos(V(follow_period)(s, q, t, &wrong), BLOCK - 4);
    }
    UNROLL
    for (Pos u = 0; u < 4; u++) {
      const uint64_t others = before_y & ~V(equal)(window, strand_letter(s, t + u));
      wrong |= V(earlier)(others, t + u, s.backward);
    }
    open = starts & ~wrong & V(earlier)(V(earlier)(before_y, t, s.backward), 4, s.backward);
    t = min_pos(t + 4, BLOCK - 4);
  }
  for (; open; open &= open - 1) {
    const Pos i = low_zeros(open), x = base + (s.backward ? BLOCK - 1 - i : i);
    wrong |= (uint64_t)(x + V(agree)(s, 0, x) < y) << i;
  }
  starts = V(earlier)(starts & ~wrong, excess, !s.backward);
  return (s.backward ? starts : reverse_bits(starts)) << 1 | 1;
}

static TARGET uint64_t V(overlaps)(Strand text, Pos n, Pos y, Pos limit) {
  if (text.backward) return V(overlaps_one_way)((Strand){text.origin, true}, n, y, limit);
  return V(overlaps_one_way)((Strand){text.origin, false}, n, y, limit);
}

static TARGET uint64_t V(places)(Strand text, uint8_t letter) {
  const uint64_t bits = V(equal)(V(load)(strand_span(text, 0, BLOCK)), letter);
  return text.backward ? reverse_bits(bits) : bits;
}

static TARGET Pos V(copies)(const uint8_t *window, const uint8_t *prefix, Pos longest, bool first,
                            uint64_t *copies) {
  uint64_t starts = UINT64_MAX - first;
  for (Pos c = 1; c <= longest; c++) {
    copies[c] = starts &= V(equal)(V(load)(window + c - 1), prefix[c - 1]);
    if (!starts) return c - 1;
  }
  return longest;
}

static TARGET ALWAYS_INLINE uint64_t V(above)(V(Block) b, uint8_t letter) {
  return V(tops)(V(over)(b, letter));
}

/* The top bit set in the bytes that continue a character. */
static TARGET ALWAYS_INLINE V(Block) V(continuing)(V(Block) b) {
  return V(differ)(b, V(over)(b, 0xbf));
}

/* The top bit set in the bytes that a lead, one or two bytes earlier, asks to continue it. */
static TARGET ALWAYS_INLINE V(Block) V(wanted)(const uint8_t *p) {
  return V(either)(V(over)(V(load)(p - 1), 0xbf), V(over)(V(load)(p - 2), 0xdf));
}

/* The leads of code points that are overlong, surrogates or past U+10FFFF. */
static TARGET ALWAYS_INLINE uint64_t V(forbidden)(V(Block) b, V(Block) next) {
  const uint64_t from_90 = V(above)(next, 0x8f), from_a0 = V(above)(next, 0x9f);
  return V(equal)(b, 0xc0) | V(equal)(b, 0xc1) | (V(equal)(b, 0xe0) & ~from_a0) |
         (V(equal)(b, 0xed) & from_a0) | (V(equal)(b, 0xf0) & ~from_90) |
         (V(equal)(b, 0xf4) & from_90) | V(above)(b, 0xf4);
}

/* The top bit set at leads that most text does without: C0, C1, E0, E1; and ED, F0 to FF. */
static TARGET ALWAYS_INLINE V(Block) V(rare)(V(Block) b) {
  const V(Block) low = V(differ)(V(either)(b, V(splat)(0x21)), V(splat)(0xe1 ^ 0xff));
  return V(either)(V(over)(low, 0xfe), V(over)(V(differ)(b, V(splat)(0xed ^ 0xef)), 0xee));
}

/* Each block claims the next sample, and the last to do so holds its character. */
static TARGET ALWAYS_INLINE void V(count_block)(Reader *r, uint64_t leads) {
  const uint64_t sample = (uint64_t)(r->chars + BLOCK - 1) / BLOCK;
  if (r->map) store32(r->map + 4 * sample, r->x + V(nth)(leads, (int)(-r->chars & (BLOCK - 1))));
  PREFETCH(r->warm, r->x);
  r->chars += count_ones(leads);
  r->x += BLOCK;
}

/* The whole check, for any characters. */
static TARGET bool V(well_formed)(const uint8_t *p, const uint8_t *end) {
  uint64_t faults = 0;
  for (; p < end; p += BLOCK) {
    const V(Block) b = V(load)(p), wanted = V(either)(V(wanted)(p), V(over)(V(load)(p - 3), 0xef));
    faults |= V(tops)(V(differ)(wanted, V(continuing)(b))) | V(forbidden)(V(load)(p - 1), b);
  }
  return !faults;
}

/* Plain ASCII is only counted. The rest is first taken to hold no rare lead, and is read again if
** there is any doubt. */
static TARGET bool V(validate)(Reader *reader, const uint8_t *p, const uint8_t *end) {
  Reader r = *reader; /* which a store to the map cannot touch */
  if (p[-1] <= 0x7f) {
    for (; p < end && !V(tops)(V(load)(p)); p += BLOCK) V(count_block)(&r, UINT64_MAX);
  }
  V(Block) doubts = p < end ? V(rare)(V(load)(p - LOOKBACK)) : V(splat)(0);
  for (const uint8_t *q = p; q < end; q += BLOCK) {
    const V(Block) b = V(load)(q), continuing = V(continuing)(b);
    doubts = V(either)(doubts, V(either)(V(rare)(b), V(differ)(V(wanted)(q), continuing)));
    V(count_block)(&r, ~V(tops)(continuing));
  }
  *reader = r;
  return !V(tops)(doubts) || V(well_formed)(p, end);
}

static TARGET Pos V(select)(const uint8_t *text, Pos size, Pos skip) {
  Pos x = 0;
  for (; x + BLOCK <= size; x += BLOCK) {
    uint64_t leads = ~V(tops)(V(continuing)(V(load)(text + x)));
    if (skip < count_ones(leads)) return x + V(nth)(leads, (int)skip);
    skip -= count_ones(leads);
  }
  while (x < size && ((text[x] & 0xc0) == 0x80 || skip-- > 0)) x++;
  return x;
}

/* Fletcher's two sums in 16 lanes, then folded into one lane. */
static TARGET uint64_t V(sum)(const uint8_t *bytes, Pos blocks, uint8_t *copy) {
  V(Block) sums = V(splat)(0), sums_of_sums = sums;
  for (Pos i = 0; i < blocks; i++) {
    const V(Block) b = V(load)(bytes + i * BLOCK);
    if (copy) V(store)(copy + i * BLOCK, b);
    sums = V(add)(sums, b);
    sums_of_sums = V(add)(sums_of_sums, sums);
  }
  uint8_t first[BLOCK], second[BLOCK];
  uint32_t plain = 0, weighted = 0;
  V(store)(first, sums);
  V(store)(second, sums_of_sums);
  for (size_t lane = 0; lane < 16; lane++) {
    const uint32_t sum = load32(first + 4 * lane);
    const uint32_t weight = (uint32_t)(16 * (size_t)blocks + lane + 1);
    plain += sum;
    weighted += weight * sum - 16 * load32(second + 4 * lane);
  }
  return (uint64_t)weighted << 32 | plain;
}

#include "text/run_kernels.h"
#include "text/short_kernels.h"

const Kernels *V(kernels)(void) {
  static const Kernels set = {V(common),   V(seek),   V(overlaps), V(places),    V(copies),
                              V(validate), V(select), V(sum),      V(stretches), V(squares),
                              V(sample),   V(border), V(cover)};
  return &set;
}

#undef V
#undef TARGET
