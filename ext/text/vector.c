/*
** The kernels for 128-bit vectors: SSE2, NEON and WebAssembly. A block is four of them. The
** compiler's vector types say nearly everything, and each instruction set adds four functions.
*/
#include "text/scan.h"

#ifdef COVER_VECTOR
#define V(name) vector_##name
#define TARGET

#define EACH_PART(i) UNROLL for (size_t i = 0; (i) < 4; (i)++)

typedef uint8_t Bytes16 __attribute__((vector_size(16)));
typedef uint32_t Words4 __attribute__((vector_size(16)));

typedef struct {
  Bytes16 part[4];
} vector_Block;

#if defined(__SSE2__)
#include <emmintrin.h>

static ALWAYS_INLINE Bytes16 least_bytes(Bytes16 a, Bytes16 b) {
  return (Bytes16)_mm_min_epu8((__m128i)a, (__m128i)b);
}

static ALWAYS_INLINE Bytes16 mean_bytes(Bytes16 a, Bytes16 b) {
  return (Bytes16)_mm_avg_epu8((__m128i)a, (__m128i)b);
}

static ALWAYS_INLINE uint64_t top_bits(Bytes16 a) {
  return (uint32_t)_mm_movemask_epi8((__m128i)a);
}

static ALWAYS_INLINE bool any_true(Bytes16 truth) { return top_bits(truth); }
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>

static ALWAYS_INLINE Bytes16 least_bytes(Bytes16 a, Bytes16 b) {
  return (Bytes16)wasm_u8x16_min((v128_t)a, (v128_t)b);
}

static ALWAYS_INLINE Bytes16 mean_bytes(Bytes16 a, Bytes16 b) {
  return (Bytes16)wasm_u8x16_avgr((v128_t)a, (v128_t)b);
}

static ALWAYS_INLINE uint64_t top_bits(Bytes16 a) {
  return (uint32_t)wasm_i8x16_bitmask((v128_t)a);
}

static ALWAYS_INLINE bool any_true(Bytes16 truth) { return wasm_v128_any_true((v128_t)truth); }
#else
#include <arm_neon.h>

static ALWAYS_INLINE Bytes16 least_bytes(Bytes16 a, Bytes16 b) {
  return (Bytes16)vminq_u8((uint8x16_t)a, (uint8x16_t)b);
}

static ALWAYS_INLINE Bytes16 mean_bytes(Bytes16 a, Bytes16 b) {
  return (Bytes16)vrhaddq_u8((uint8x16_t)a, (uint8x16_t)b);
}

/* Each such byte keeps one bit, by its place among eight, and sums then pack the bits. */
static ALWAYS_INLINE uint64_t top_bits(Bytes16 a) {
  const uint8x16_t place = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
  const uint8x16_t bits = vandq_u8((uint8x16_t)(a > 0x7f), place);
  return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
}

static ALWAYS_INLINE bool any_true(Bytes16 truth) { return vmaxvq_u8((uint8x16_t)truth); }
#endif

static ALWAYS_INLINE vector_Block vector_load(const uint8_t *p) {
  vector_Block b;
  EACH_PART (i) memcpy(&b.part[i], p + 16 * i, 16);
  return b;
}

static ALWAYS_INLINE void vector_store(uint8_t *p, vector_Block b) {
  EACH_PART (i) memcpy(p + 16 * i, &b.part[i], 16);
}

static ALWAYS_INLINE vector_Block vector_add(vector_Block a, vector_Block b) {
  EACH_PART (i) a.part[i] = (Bytes16)((Words4)a.part[i] + (Words4)b.part[i]);
  return a;
}

static ALWAYS_INLINE vector_Block vector_splat(uint8_t letter) {
  const Bytes16 all = (Bytes16){0} + letter;
  return (vector_Block){{all, all, all, all}};
}

static ALWAYS_INLINE vector_Block vector_differ(vector_Block a, vector_Block b) {
  EACH_PART (i) a.part[i] ^= b.part[i];
  return a;
}

static ALWAYS_INLINE vector_Block vector_either(vector_Block a, vector_Block b) {
  EACH_PART (i) a.part[i] |= b.part[i];
  return a;
}

static ALWAYS_INLINE uint64_t vector_zeros(vector_Block b) {
  uint64_t bits = 0;
  EACH_PART (i) bits |= top_bits((Bytes16)(b.part[i] == 0)) << 16 * i;
  return bits;
}

static ALWAYS_INLINE bool vector_has_zero(vector_Block b) {
  const Bytes16 low = least_bytes(b.part[0], b.part[1]), high = least_bytes(b.part[2], b.part[3]);
  return any_true((Bytes16)(least_bytes(low, high) == 0));
}

static ALWAYS_INLINE bool vector_any(vector_Block b) {
  return any_true((Bytes16)((b.part[0] | b.part[1] | b.part[2] | b.part[3]) != 0));
}

/* The mean, rounded up, reaches 0x80 just if the byte is greater. */
static ALWAYS_INLINE vector_Block vector_over(vector_Block b, uint8_t letter) {
  EACH_PART (i) b.part[i] = mean_bytes(b.part[i], (Bytes16){0} + (uint8_t)(0xfe - letter));
  return b;
}

static ALWAYS_INLINE uint64_t vector_tops(vector_Block b) {
  uint64_t bits = 0;
  EACH_PART (i) bits |= top_bits(b.part[i]) << 16 * i;
  return bits;
}

static ALWAYS_INLINE int vector_nth(uint64_t bits, int n) { return nth_one(bits, n); }

#include "text/kernels.h"
#endif
