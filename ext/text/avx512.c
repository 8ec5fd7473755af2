/*
** The kernels for x86-64 with AVX-512: a block is one vector, and a comparison gives its bits.
*/
#include "text/scan.h"

#ifdef COVER_AVX512
#include <immintrin.h>

#define V(name) avx512_##name
#define TARGET __attribute__((target("avx512f,avx512bw,bmi,bmi2,popcnt")))

typedef __m512i avx512_Block;

static TARGET ALWAYS_INLINE __m512i avx512_load(const uint8_t *p) { return _mm512_loadu_si512(p); }

static TARGET ALWAYS_INLINE void avx512_store(uint8_t *p, __m512i b) { _mm512_storeu_si512(p, b); }

static TARGET ALWAYS_INLINE __m512i avx512_add(__m512i a, __m512i b) {
  return _mm512_add_epi32(a, b);
}

static TARGET ALWAYS_INLINE __m512i avx512_splat(uint8_t letter) {
  return _mm512_set1_epi8((char)letter);
}

static TARGET ALWAYS_INLINE __m512i avx512_differ(__m512i a, __m512i b) {
  return _mm512_xor_si512(a, b);
}

static TARGET ALWAYS_INLINE __m512i avx512_either(__m512i a, __m512i b) {
  return _mm512_or_si512(a, b);
}

static TARGET ALWAYS_INLINE uint64_t avx512_zeros(__m512i b) {
  return _mm512_testn_epi8_mask(b, b);
}

static TARGET ALWAYS_INLINE bool avx512_has_zero(__m512i b) { return avx512_zeros(b); }

static TARGET ALWAYS_INLINE bool avx512_any(__m512i b) { return ~avx512_zeros(b); }

/* The mean, rounded up, reaches 0x80 just if the byte is greater. */
static TARGET ALWAYS_INLINE __m512i avx512_over(__m512i b, uint8_t letter) {
  return _mm512_avg_epu8(b, avx512_splat((uint8_t)(0xfe - letter)));
}

static TARGET ALWAYS_INLINE uint64_t avx512_tops(__m512i b) { return _mm512_movepi8_mask(b); }

static TARGET ALWAYS_INLINE int avx512_nth(uint64_t bits, int n) {
  return (int)_tzcnt_u64(_pdep_u64(UINT64_C(1) << n, bits));
}

#include "text/kernels.h"
#endif
