/*
** Picks the kernels. The compiler's runtime has already asked the CPU, so there is no state here.
*/
#include "text/scan.h"

const Kernels *kernels(void) {
#if defined(COVER_AVX512)
  /* VBMI2 marks the CPUs, from Ice Lake and Zen 4 on, that keep their clock speed under AVX-512. */
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2"))
    return avx512_kernels();
#endif
#if defined(COVER_AVX2)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) return avx2_kernels();
  return portable_kernels();
#elif defined(COVER_NEON)
  return neon_kernels();
#else
  return portable_kernels();
#endif
}
