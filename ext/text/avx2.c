/*
** The kernels for x86-64 with AVX2 and BMI2: a block is two vectors. Only these functions use the
** newer instructions, so the library loads on any x86-64 CPU.
*/
#include "text/scan.h"

#ifdef COVER_AVX2
#include <immintrin.h>

#define V(name) avx2_##name
#define TARGET __attribute__((target("avx2,bmi,bmi2,popcnt")))

/* GCC for Windows spills vectors with aligned moves, to a stack that it has not aligned (its bug
** 54412). So the assembler is told to write the unaligned moves in their place. */
#if defined(_WIN32) && !defined(__clang__)
__asm__(".macro vmovdqa operands:vararg\n vmovdqu \\operands\n.endm\n"
        ".macro vmovaps operands:vararg\n vmovups \\operands\n.endm\n");
#endif

typedef struct {
  __m256i low, high;
} avx2_Block;

static TARGET ALWAYS_INLINE avx2_Block avx2_load(const uint8_t *p) {
  const void *low = p, *high = p + 32;
  return (avx2_Block){_mm256_loadu_si256(low), _mm256_loadu_si256(high)};
}

static TARGET ALWAYS_INLINE void avx2_store(uint8_t *p, avx2_Block b) {
  void *low = p, *high = p + 32;
  _mm256_storeu_si256(low, b.low);
  _mm256_storeu_si256(high, b.high);
}

static TARGET ALWAYS_INLINE avx2_Block avx2_add(avx2_Block a, avx2_Block b) {
  return (avx2_Block){_mm256_add_epi32(a.low, b.low), _mm256_add_epi32(a.high, b.high)};
}

static TARGET ALWAYS_INLINE avx2_Block avx2_splat(uint8_t letter) {
  return (avx2_Block){_mm256_set1_epi8((char)letter), _mm256_set1_epi8((char)letter)};
}

static TARGET ALWAYS_INLINE avx2_Block avx2_differ(avx2_Block a, avx2_Block b) {
  return (avx2_Block){_mm256_xor_si256(a.low, b.low), _mm256_xor_si256(a.high, b.high)};
}

static TARGET ALWAYS_INLINE avx2_Block avx2_either(avx2_Block a, avx2_Block b) {
  return (avx2_Block){_mm256_or_si256(a.low, b.low), _mm256_or_si256(a.high, b.high)};
}

static TARGET ALWAYS_INLINE uint64_t avx2_top_bits(__m256i low, __m256i high) {
  return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high) << 32;
}

static TARGET ALWAYS_INLINE uint64_t avx2_zeros(avx2_Block b) {
  const __m256i zero = _mm256_setzero_si256();
  return avx2_top_bits(_mm256_cmpeq_epi8(b.low, zero), _mm256_cmpeq_epi8(b.high, zero));
}

static TARGET ALWAYS_INLINE bool avx2_has_zero(avx2_Block b) {
  const __m256i least = _mm256_min_epu8(b.low, b.high);
  return _mm256_movemask_epi8(_mm256_cmpeq_epi8(least, _mm256_setzero_si256()));
}

static TARGET ALWAYS_INLINE bool avx2_any(avx2_Block b) {
  const __m256i both = _mm256_or_si256(b.low, b.high);
  return !_mm256_testz_si256(both, both);
}

/* The mean, rounded up, reaches 0x80 just if the byte is greater. */
static TARGET ALWAYS_INLINE avx2_Block avx2_over(avx2_Block b, uint8_t letter) {
  const __m256i rest = _mm256_set1_epi8((char)(0xfe - letter));
  return (avx2_Block){_mm256_avg_epu8(b.low, rest), _mm256_avg_epu8(b.high, rest)};
}

static TARGET ALWAYS_INLINE uint64_t avx2_tops(avx2_Block b) {
  return avx2_top_bits(b.low, b.high);
}

static TARGET ALWAYS_INLINE int avx2_nth(uint64_t bits, int n) {
  return (int)_tzcnt_u64(_pdep_u64(UINT64_C(1) << n, bits));
}

#include "text/kernels.h"
#endif
