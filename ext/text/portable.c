/*
** The kernels in plain C: a block is eight 64-bit words.
*/
#include "text/scan.h"

#ifndef COVER_VECTOR
#define V(name) portable_##name
#define TARGET

#define EACH_WORD(i) UNROLL for (size_t i = 0; (i) < 8; (i)++)

typedef struct {
  uint64_t word[8];
} portable_Block;

static ALWAYS_INLINE portable_Block portable_load(const uint8_t *p) {
  portable_Block b;
  EACH_WORD (i) b.word[i] = load64(p + 8 * i);
  return b;
}

static ALWAYS_INLINE void portable_store(uint8_t *p, portable_Block b) {
  EACH_WORD (i) store64(p + 8 * i, b.word[i]);
}

static ALWAYS_INLINE portable_Block portable_add(portable_Block a, portable_Block b) {
  EACH_WORD (i) {
    a.word[i] = ((a.word[i] >> 32) + (b.word[i] >> 32)) << 32 | (uint32_t)(a.word[i] + b.word[i]);
  }
  return a;
}

static ALWAYS_INLINE portable_Block portable_splat(uint8_t letter) {
  portable_Block b;
  EACH_WORD (i) b.word[i] = EACH_BYTE(letter);
  return b;
}

static ALWAYS_INLINE portable_Block portable_differ(portable_Block a, portable_Block b) {
  EACH_WORD (i) a.word[i] ^= b.word[i];
  return a;
}

static ALWAYS_INLINE portable_Block portable_either(portable_Block a, portable_Block b) {
  EACH_WORD (i) a.word[i] |= b.word[i];
  return a;
}

/* Here and below, a sum in the low seven bits of a byte carries into its top bit and no further. */
static ALWAYS_INLINE uint64_t not_zero(uint64_t word) {
  return (word | ((word & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f))) & EACH_BYTE(0x80);
}

/* The top bit of each of the eight bytes. */
static ALWAYS_INLINE uint64_t top_bits(uint64_t word) {
  return (word & EACH_BYTE(0x80)) * 0x0002040810204081 >> 56;
}

static ALWAYS_INLINE uint64_t portable_zeros(portable_Block b) {
  uint64_t bits = 0;
  EACH_WORD (i) bits |= top_bits(not_zero(b.word[i])) << 8 * i;
  return ~bits;
}

/* Only a zero byte starts a borrow. */
static ALWAYS_INLINE bool portable_has_zero(portable_Block b) {
  uint64_t borrowed = 0;
  EACH_WORD (i) borrowed |= (b.word[i] - EACH_BYTE(1)) & ~b.word[i];
  return borrowed & EACH_BYTE(0x80);
}

static ALWAYS_INLINE bool portable_any(portable_Block b) {
  uint64_t all = 0;
  EACH_WORD (i) all |= b.word[i];
  return all;
}

static ALWAYS_INLINE portable_Block portable_over(portable_Block b, uint8_t letter) {
  EACH_WORD (i) b.word[i] &= (b.word[i] & EACH_BYTE(0x7f)) + EACH_BYTE(0xffU - letter);
  return b;
}

static ALWAYS_INLINE uint64_t portable_tops(portable_Block b) {
  uint64_t bits = 0;
  EACH_WORD (i) bits |= top_bits(b.word[i]) << 8 * i;
  return bits;
}

static ALWAYS_INLINE int portable_nth(uint64_t bits, int n) { return nth_one(bits, n); }

#include "text/kernels.h"
#endif
