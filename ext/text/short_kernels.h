/*
** The part of kernels.h that finds the longest border and the shortest cover of a Short.
**
** A word of bits stands for a block of places at which a copy of a prefix may start. The first LEAD
** letters rule out all of them in nearly any ordinary text, with no branch. Each start that is left
** is compared, and a mismatch rules out every other that would meet one of its two letters:
**
**   text     ababababcabababab      The start 2 fails where letter z = 6 meets letter y = 8.
**   x = 2      abababa              A start is left only if it has an a 6 letters on, like the
**                    ^              prefix, and does not put anything but a c on that c.
**
** So a run, which offers a start in each period, costs a comparison or two.
*/

/* Bit k is set if there is a border of that length, for k < LEAD up to limit; and bit 0. */
static TARGET ALWAYS_INLINE uint64_t V(least_borders)(const uint8_t *text, Pos m, Pos limit) {
  const uint64_t head = load64(text), tail = load64(text + m - LEAD);
  uint64_t borders = 0;
  UNROLL
  for (int spare = 8; spare < 64; spare += 8) {
    borders = 2 * borders + ((head << spare ^ tail) < UINT64_C(1) << spare);
  }
  return (2 * borders & bits_below(limit + 1)) | 1;
}

/* The places in a block that start with these letters, of which LEAD at most are read. */
static TARGET ALWAYS_INLINE uint64_t V(leading)(const uint8_t *block, const uint8_t *letters,
                                                Pos size) {
  V(Block) wrong = V(splat)(0);
  UNROLL
  for (Pos t = 0; t < LEAD; t++) {
    const Pos at = min_pos(t, size - 1);
    wrong = V(either)(wrong, V(probe)(block, at, V(splat)(letters[at])));
  }
  COUNT(bytes, BLOCK);
  return V(zeros)(wrong);
}

/* The starts, from base to last <= m - LEAD, of the borders that are right at both their ends. */
static TARGET ALWAYS_INLINE uint64_t V(border_starts)(const uint8_t *text, Pos m, Pos base,
                                                      Pos last) {
  const uint8_t *tail = text + m - LEAD;
  const uint64_t starts = V(leading)(text + base, text, LEAD) & bits_below(last - base + 1);
  return starts ? starts & reverse_bits(V(leading)(tail - base - (BLOCK - 1), tail, LEAD)) : 0;
}

/* How many of the first c letters come again at x. */
static TARGET ALWAYS_INLINE Pos V(matched)(const uint8_t *text, Pos x, Pos c) {
  for (Pos z = 0; z < c; z += BLOCK) {
    const uint64_t differ = ~V(zeros)(V(differ)(V(load)(text + z), V(load)(text + x + z)));
    COUNT(bytes, BLOCK);
    if (differ) return min_pos(z + low_zeros(differ), c);
  }
  return c;
}

/* The starts from base on that are left when letter z has met a different letter y. This holds for
** those of borders, and for later copies of the same prefix. */
static TARGET ALWAYS_INLINE uint64_t V(spared)(const uint8_t *text, Pos m, Pos base, Pos z, Pos y) {
  const uint64_t have = V(equal)(V(load)(text + min_pos(base + z, m)), text[z]);
  const uint64_t bring = V(equal)(V(load)(text + max_pos(y - base, 0) - (BLOCK - 1)), text[y]);
  return (have | ~bits_below(m - z - base)) & (reverse_bits(bring) | ~bits_below(y - base + 1));
}

/* A period up to z would carry the mismatch back to where the two copies agree. */
static TARGET Pos V(border)(const uint8_t *text, Pos m, Pos limit) {
  for (Pos base = m - limit, z = 0, y = 0; base <= m - LEAD; base = max_pos(base + BLOCK, z + 1)) {
    uint64_t starts = V(border_starts)(text, m, base, m - LEAD);
    if (y > 0) starts &= V(spared)(text, m, base, z, y);
    while (starts) {
      const Pos x = base + low_zeros(starts);
      z = V(matched)(text, x, m - x);
      y = x + z;
      if (y == m) return z;
      starts &= V(spared)(text, m, base, z, y) & ~bits_below(z + 1 - base);
    }
  }
  return BLOCK - 1 - high_zeros(V(least_borders)(text, m, limit));
}

/* The range of a border of up to 2 * LEAD letters. Each start is spread over its copy. */
static TARGET ALWAYS_INLINE Pos V(short_range)(const uint8_t *text, Pos m, Pos c) {
  for (Pos x = 0;;) {
    uint64_t starts = V(leading)(text + x, text, c) & bits_below(m - c - x + 1);
    if (c > LEAD) starts &= V(leading)(text + x + c - LEAD, text + c - LEAD, LEAD);
    uint64_t covered = starts;
    UNROLL
    for (Pos done = 1; done <= LEAD; done *= 2) covered |= covered << clamp_pos(c - done, 0, done);
    if (~covered) return x + low_zeros(~covered);
    x += BLOCK - 1 - high_zeros(starts);
  }
}

/* The range of a longer one, whose copies are few enough to take in turn. */
static TARGET ALWAYS_INLINE Pos V(long_range)(const uint8_t *text, Pos m, Pos c) {
  Pos end = c;
  for (Pos base = 1; base <= end && end + c < m; base += BLOCK) {
    uint64_t starts = V(leading)(text + base, text, LEAD) & bits_below(m - c - base);
    starts &= V(leading)(text + base + c - LEAD, text + c - LEAD, LEAD);
    for (; starts && base + low_zeros(starts) <= end;) {
      const Pos x = base + low_zeros(starts), z = V(matched)(text, x, c);
      if (z == c) end = x + c;
      starts &= z == c ? starts - 1 : V(spared)(text, m, base, z, x + z);
    }
  }
  return end + c < m ? end : m;
}

/*
** Of the borders under LEAD, only the shortest cover of the longest can cover the text. A word that
** short has a shorter cover just if it has a border of half its length or more: abaababa is the
** first exception.
*/
static TARGET ALWAYS_INLINE Pos V(least_cover)(uint64_t borders) {
  uint64_t covered = 0;
  UNROLL
  for (unsigned k = 1; k < LEAD - 1; k++) covered |= (borders & 1U << k) * ((2U << k) - 2);
  return BLOCK - 1 - high_zeros(borders & ~covered);
}

/* Tries the borders from the shortest. One within the range of a shorter one fails with it. */
static TARGET Pos V(cover)(const uint8_t *text, Pos m) {
  const uint64_t least = V(least_borders)(text, m, m - 1);
  Pos covered = 0;
  if (least > 1) {
    const Pos c = V(least_cover)(least);
    if ((covered = V(short_range)(text, m, c)) == m) return c;
  }
  for (Pos last = m - max_pos(LEAD, covered + 1); last > 0;) {
    const Pos base = max_pos(last - (BLOCK - 1), 1);
    for (uint64_t starts = V(border_starts)(text, m, base, last); starts;) {
      const Pos x = base + BLOCK - 1 - high_zeros(starts), c = m - x, z = V(matched)(text, x, c);
      if (z < c) {
        starts &= V(spared)(text, m, base, z, x + z);
        continue;
      }
      covered = c <= (Pos)2 * LEAD ? V(short_range)(text, m, c) : V(long_range)(text, m, c);
      if (covered == m) return c;
      starts &= bits_below(m - covered - base);
    }
    last = min_pos(base, m - covered) - 1;
  }
  return m;
}
