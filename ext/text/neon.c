/*
** The kernels for aarch64, where every CPU has NEON: a block is four vectors.
*/
#include "text/scan.h"

#ifdef COVER_NEON
#include <arm_neon.h>

#define V(name) neon_##name
#define TARGET

typedef uint8x16x4_t neon_Block;

#define NEON_EACH(operation, a, b)                                                                 \
  ((neon_Block){{operation((a).val[0], (b).val[0]), operation((a).val[1], (b).val[1]),             \
                 operation((a).val[2], (b).val[2]), operation((a).val[3], (b).val[3])}})

static inline neon_Block neon_load(const uint8_t *p) {
  return (neon_Block){{vld1q_u8(p), vld1q_u8(p + 16), vld1q_u8(p + 32), vld1q_u8(p + 48)}};
}

static inline void neon_store(uint8_t *p, neon_Block b) { memcpy(p, &b, BLOCK); }

static inline uint8x16_t add_words(uint8x16_t a, uint8x16_t b) {
  return vreinterpretq_u8_u32(vaddq_u32(vreinterpretq_u32_u8(a), vreinterpretq_u32_u8(b)));
}

static inline neon_Block neon_add(neon_Block a, neon_Block b) { return NEON_EACH(add_words, a, b); }

static inline neon_Block neon_splat(uint8_t letter) {
  const uint8x16_t v = vdupq_n_u8(letter);
  return (neon_Block){{v, v, v, v}};
}

static inline neon_Block neon_differ(neon_Block a, neon_Block b) {
  return NEON_EACH(veorq_u8, a, b);
}

static inline neon_Block neon_either(neon_Block a, neon_Block b) {
  return NEON_EACH(vorrq_u8, a, b);
}

static inline neon_Block neon_both(neon_Block a, neon_Block b) { return NEON_EACH(vminq_u8, a, b); }

/* Each true byte keeps one bit, by its place among eight; pairwise sums then pack the bits. */
static inline uint64_t neon_bits(neon_Block truth) {
  const uint8x16_t place = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
  uint8x16_t low = vpaddq_u8(vandq_u8(truth.val[0], place), vandq_u8(truth.val[1], place));
  uint8x16_t high = vpaddq_u8(vandq_u8(truth.val[2], place), vandq_u8(truth.val[3], place));
  uint8x16_t both = vpaddq_u8(low, high);
  return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(both, both)), 0);
}

static inline uint64_t neon_zeros(neon_Block b) {
  const neon_Block zero = neon_splat(0);
  return neon_bits(NEON_EACH(vceqq_u8, b, zero));
}

static inline bool neon_has_zero(neon_Block b) {
  return vminvq_u8(vminq_u8(vminq_u8(b.val[0], b.val[1]), vminq_u8(b.val[2], b.val[3]))) == 0;
}

static inline uint64_t neon_above(neon_Block b, uint8_t letter) {
  const neon_Block limit = neon_splat(letter);
  return neon_bits(NEON_EACH(vcgtq_u8, b, limit));
}

static inline int neon_nth(uint64_t bits, int n) { return nth_one(bits, n); }

#include "text/kernels.h"
#endif
