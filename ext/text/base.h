/*
** What every layer shares: positions, little-endian words, bit tricks and the allocator.
*/
#ifndef COVER_BASE_H
#define COVER_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Marks what one file offers to another. The amalgamation defines it as static. */
#ifndef INTERNAL
#define INTERNAL
#endif

/* Coverage is measured with no inlining, which would count each branch once for each caller. */
#if defined(__GNUC__) && !defined(COVER_NO_INLINE)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 16")
/* The address may lie outside the text, where a pointer may not go. NOLINTNEXTLINE(*-int-to-ptr) */
#define PREFETCH(p, offset) __builtin_prefetch((void *)((intptr_t)(p) + (intptr_t)(offset)))
#else
#define ALWAYS_INLINE inline
#define UNROLL
#define PREFETCH(p, offset) ((void)0)
#endif

/* Tests shrink the thresholds, so that short texts take the paths made for long ones. */
#ifdef COVER_TINY
#define THRESHOLD(usual, tiny) (tiny)
#else
#define THRESHOLD(usual, tiny) (usual)
#endif

/* Tests count the work that a query does. */
#ifdef COVER_COUNT
extern int64_t counted_lookups, counted_bytes;
#define COUNT(what, amount) (counted_##what += (amount))
#else
#define COUNT(what, amount) ((void)0)
#endif

/* A 0-based offset or a length. Stored numbers have 32 bits, so sums of them cannot overflow. */
typedef int64_t Pos;

#define NOWHERE ((Pos)-1) /* what a search returns when it finds nothing */

#define MIXER UINT64_C(0x9e3779b97f4a7c15) /* 2^64 over the golden ratio: Fibonacci hashing */

static inline Pos min_pos(Pos a, Pos b) { return a < b ? a : b; }
static inline Pos max_pos(Pos a, Pos b) { return a > b ? a : b; }
static inline Pos clamp_pos(Pos x, Pos low, Pos high) { return max_pos(low, min_pos(x, high)); }
static inline Pos round_up(Pos x, Pos step) {
  return (x + step - 1) / step * step; /* NOLINT(clang-analyzer-core.DivideZero): step > 0 */
}

/* The host supplies these. As with realloc(), a failure returns NULL and keeps the old block. */
INTERNAL void *memory_resize(void *block, Pos size);
INTERNAL void memory_free(void *block);

/* Like memcpy(), but an empty source may be NULL. Returns the end of the copy. */
static inline uint8_t *append_bytes(uint8_t *to, const uint8_t *from, Pos size) {
  if (size > 0) memcpy(to, from, (size_t)size);
  return to + size;
}

/* A place from which a byte may be read, even if there are none. */
static inline const uint8_t *first_or_zero(const uint8_t *bytes, Pos size) {
  const uint8_t *const places[] = {(const uint8_t *)"", bytes};
  return places[size > 0];
}

/* Compilers turn each of these into one move, at any alignment. */
static inline uint32_t load32(const uint8_t *p) {
  return (uint32_t)p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24;
}

static inline uint64_t load64(const uint8_t *p) {
  return load32(p) | (uint64_t)load32(p + 4) << 32;
}

static inline void store32(uint8_t *p, Pos value) {
  p[0] = (uint8_t)value;
  p[1] = (uint8_t)(value >> 8);
  p[2] = (uint8_t)(value >> 16);
  p[3] = (uint8_t)(value >> 24);
}

/* But not two of these side by side, which GCC puts together a byte at a time. */
static inline void store64(uint8_t *p, uint64_t value) {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  memcpy(p, &value, sizeof value);
#else
  store32(p, (uint32_t)value);
  store32(p + 4, (uint32_t)(value >> 32));
#endif
}

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

static inline uint64_t reverse_bytes(uint64_t bits) {
  bits = (bits & 0x00ff00ff00ff00ff) << 8 | (bits >> 8 & 0x00ff00ff00ff00ff);
  bits = (bits & 0x0000ffff0000ffff) << 16 | (bits >> 16 & 0x0000ffff0000ffff);
  return bits << 32 | bits >> 32;
}

static inline uint64_t reverse_bits(uint64_t bits) {
  bits = (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
  bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
  return reverse_bytes((bits & 0x0f0f0f0f0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f0f0f0f0f));
}

/* The bits below this one, which may be any number. */
static inline uint64_t bits_below(Pos bit) {
  return ((uint64_t)(bit < 64) << (max_pos(bit, 0) & 63)) - 1;
}

/* Each bit, and the size - 1 bits above it. */
static inline uint64_t spread_bits(uint64_t bits, Pos size) {
  for (Pos done = 1; done < size; done *= 2) bits |= bits << min_pos(done, size - done);
  return bits;
}

/* The zeros are counted only in words that hold a one. */
#ifdef __GNUC__
static inline int count_ones(uint64_t bits) { return __builtin_popcountll(bits); }
static inline int low_zeros(uint64_t bits) { return __builtin_ctzll(bits); }
static inline int high_zeros(uint64_t bits) { return __builtin_clzll(bits); }
#else
static inline int count_ones(uint64_t bits) {
  int ones = 0;
  for (; bits; bits &= bits - 1) ones++;
  return ones;
}
static inline int low_zeros(uint64_t bits) { return count_ones(~bits & (bits - 1)); }
static inline int high_zeros(uint64_t bits) { return low_zeros(reverse_bits(bits)); }
#endif

/* In each byte, the ones in it and in the bytes below it. */
static inline uint64_t ones_so_far(uint64_t bits) {
  bits -= bits >> 1 & EACH_BYTE(0x55);
  bits = (bits & EACH_BYTE(0x33)) + (bits >> 2 & EACH_BYTE(0x33));
  return ((bits + (bits >> 4)) & EACH_BYTE(0x0f)) * EACH_BYTE(1);
}

/* How many of these rising bytes, all under 128, are at most n; but at most 7. */
static inline int bytes_up_to(uint64_t bytes, int n) {
  const uint64_t over = (bytes + EACH_BYTE((uint64_t)(127 - n))) & EACH_BYTE(0x80);
  return low_zeros(over | UINT64_C(1) << 63) / 8;
}

/* The place of the one that has n ones below it: first its byte, and then its bit. */
static inline int nth_one(uint64_t bits, int n) {
  const uint64_t counts = ones_so_far(bits);
  const int place = 8 * bytes_up_to(counts, n);
  const uint64_t spread = EACH_BYTE(bits >> place & 0xff) & 0x8040201008040201;
  const uint64_t ones = (spread + EACH_BYTE(0x7f)) >> 7 & EACH_BYTE(1);
  return place + bytes_up_to(ones * EACH_BYTE(1), n - (int)(counts << 8 >> place & 0xff));
}

#endif
