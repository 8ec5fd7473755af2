/*
** Picks the kernels. The compiler's runtime has already asked the CPU, so there is no state here.
*/
#include "text/scan.h"

#ifdef COVER_AVX2
#define HAS(feature) __builtin_cpu_supports(feature)

/* Everything that avx2.c is compiled for. A virtual machine may hide any one of them. */
static inline bool has_avx2(void) {
  return HAS("avx2") && HAS("bmi") && HAS("bmi2") && HAS("popcnt");
}
#endif

const Kernels *kernels(void) {
#if defined(COVER_AVX512)
  /* VBMI2 marks the CPUs, from Ice Lake and Zen 4 on, that keep their clock speed under AVX-512. */
  if (has_avx2() && HAS("avx512f") && HAS("avx512bw") && HAS("avx512vbmi2")) {
    return avx512_kernels();
  }
#endif
#if defined(COVER_AVX2)
  if (has_avx2()) return avx2_kernels();
#endif
#if defined(COVER_VECTOR)
  return vector_kernels();
#else
  return portable_kernels();
#endif
}
