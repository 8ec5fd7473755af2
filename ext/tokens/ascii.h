/*
** Reads ASCII eight bytes at a time. Each test gives the top bit of the bytes that pass it.
*/
#ifndef COVER_ASCII_H
#define COVER_ASCII_H

#include "text/watch.h"

#define TOP_BITS EACH_BYTE(0x80)

/* The 8 bytes from x < size on. Past the end they are zeros. */
static ALWAYS_INLINE uint64_t load_within(const uint8_t *bytes, Pos size, Pos x) {
  uint64_t word = 0;
  if (x + 8 <= size) return load64(bytes + x);
  if (size >= 8) return load64(bytes + size - 8) >> 8 * (x + 8 - size);
  while (size > x) word = word << 8 | bytes[--size];
  return word;
}

/* The bound is at most 128. */
static ALWAYS_INLINE uint64_t bytes_under(uint64_t word, uint64_t bound) {
  return ~(((word & EACH_BYTE(0x7f)) + EACH_BYTE(0x80 - bound)) | word) & TOP_BITS;
}

static ALWAYS_INLINE uint64_t bytes_from_to(uint64_t word, uint64_t first, uint64_t last) {
  return bytes_under(word, last + 1) & ~bytes_under(word, first);
}

static ALWAYS_INLINE uint64_t digits_in(uint64_t word) { return bytes_from_to(word, '0', '9'); }

static ALWAYS_INLINE uint64_t alphanumerics_in(uint64_t word) {
  return digits_in(word) | bytes_from_to(word | EACH_BYTE(0x20), 'a', 'z');
}

static ALWAYS_INLINE uint64_t in_lower_case(uint64_t word) {
  return word | bytes_from_to(word, 'A', 'Z') >> 2;
}

/* How many bytes come before the first that has passed a test; 8 if none has. */
static ALWAYS_INLINE Pos bytes_before(uint64_t passed) {
  return passed ? low_zeros(passed) / 8 : 8;
}

static inline bool is_digit(uint8_t byte) { return byte >= '0' && byte <= '9'; }
static inline bool is_alphanumeric(uint8_t byte) { return alphanumerics_in(byte); }

/* One token, or one gap, may be most of a text. So a scan of it looks at the watch now and then. */
typedef struct {
  Watch *watch;
  Pos next; /* the place at which it does */
} Pacer;

enum { PACE = THRESHOLD(1 << 16, 32) };

static inline Pacer pacer_from(Pos x, Watch *watch) { return (Pacer){watch, x + PACE}; }

/* Whether a scan that has got to x has more to read, and may go on. */
static ALWAYS_INLINE bool scan_goes_on(Pacer *pacer, Pos x, Pos size) {
  if (x < pacer->next) return x < size;
  if (watch_spend(pacer->watch, PACE)) return false;
  pacer->next = x + PACE;
  return x < size;
}

#endif
