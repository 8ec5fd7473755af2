/*
** The loops that read a block of 64 bytes at a time, and the choice of instruction set.
**
** kernels.h has each loop once. The file for an instruction set says how to load and compare a
** block, then includes it. Every set of kernels returns the same results.
*/
#ifndef COVER_SCAN_H
#define COVER_SCAN_H

#include "text/sieve.h"
#include "text/watch.h"

enum { BLOCK = 64, LONGEST_STRETCH = 16 };
enum { LEAD = 8 }; /* the letters of a word, by which a Short is sifted */

/* Which of the 64 positions from base on start a copy of a pattern. */
typedef struct {
  Pos base;      /* the position that bit 0 stands for */
  uint64_t mask; /* one bit a position */
} Hits;

/* Looks for a pattern of up to BLOCK letters, and remembers the last block that it saw. */
typedef struct {
  Strand text;            /* where to look */
  Pos final;              /* the last position at which the pattern fits */
  const uint8_t *pattern; /* its lowest address */
  Pos size;               /* its length */
  Pos odd;                /* the offset of a byte that differs from the first, if there is one */
  Pos flaw;               /* that of the byte which ends its longest repeat, or of its middle */
  Pos period;             /* of a pattern of BLOCK letters, if it is at most half that; or 0 */
  Pos spent;              /* in letters; those two are looked for once this is enough to repay it */
  Hits hits;              /* the last block */
  Watch *watch;           /* once this has stopped, nothing more is found */
  const Sieve *sieve;     /* NULL, or one for a pattern that starts with this one */
} Finder;

/* How far the validation of a text has got. */
typedef struct {
  Pos x, chars;        /* the next offset, and the characters before it */
  uint8_t *map;        /* NULL, or room for a sample (see utf8.h) for each block, and one more */
  const uint8_t *warm; /* offset x of this is fetched on the way: the text, or where it will go */
} Reader;

enum { NEAR_PERIOD = THRESHOLD(BLOCK / 4, 3) };

/* For each period p, a bit for each place x in a block. */
typedef struct {
  uint64_t same[NEAR_PERIOD + 1];   /* whether letter x is letter x + p */
  uint64_t starts[NEAR_PERIOD + 1]; /* whether a square that is wanted starts there */
} Squares;

enum { LOOKBACK = 3 }; /* a byte's character starts at most this far before it */

typedef struct {
  /* The length of the common prefix of a and b, up to limit >= BLOCK. */
  Pos (*common)(Strand a, Strand b, Pos limit);

  /* The first block with a copy of the pattern, among those that start in [from, last]; failing
  ** that, the last of them. The text has room for a whole block of starts. */
  Hits (*seek)(const Finder *finder, Pos from, Pos last);

  /* Sets bit b if the prefix of length b ends at y, for each b up to limit < min(y, BLOCK).
  ** The text has n >= BLOCK letters. */
  uint64_t (*overlaps)(Strand text, Pos n, Pos y, Pos limit);

  /* Sets bit t if letter t of the text's first block is this one. */
  uint64_t (*places)(Strand text, uint8_t letter);

  /* Sets bit x of copies[c] if the prefix of length c starts at x in a window of two blocks; but
  ** not bit 0, in the first. Returns the greatest c, up to longest < BLOCK, that has a bit. */
  Pos (*copies)(const uint8_t *window, const uint8_t *prefix, Pos longest, bool first,
                uint64_t *copies);

  /* Counts and maps the blocks in [p, end), and says whether they may follow the LOOKBACK bytes
  ** before them in UTF-8. */
  bool (*validate)(Reader *reader, const uint8_t *p, const uint8_t *end);

  /* The offset of the character that has `skip` characters before it, or size if there is none. */
  Pos (*select)(const uint8_t *text, Pos size, Pos skip);

  /* For 32-bit words w1, w2...: the sum of w[i], and in the high half the sum of i * w[i].
  ** Writes them to `copy` on the way, unless it is NULL. */
  uint64_t (*sum)(const uint8_t *bytes, Pos blocks, uint8_t *copy);

  /* Lists each x in [from, to) at which text[x] = text[x + p] begins to hold, and then holds
  ** `least` <= LONGEST_STRETCH times in a row. Writes x - from, and returns how many there are. */
  int (*stretches)(const uint8_t *text, Pos size, Pos from, Pos to, Pos p, int least,
                   uint16_t *found);

  /* Finds the squares with periods up to `longest` that overlap or adjoin the `width` letters from
  ** 2 * NEAR_PERIOD on. Both are at most NEAR_PERIOD. Bit p says whether period p has any. */
  uint32_t (*squares)(const uint8_t *block, Pos width, Pos longest, Squares *squares);

  /* The starts in a block at which LEAD letters, from all over a pattern, are right. */
  uint64_t (*sample)(const uint8_t *starts, const uint8_t *pattern, Pos size);

  /* The longest border up to limit < m, and the shortest cover, of the m bytes of a Short. */
  Pos (*border)(const uint8_t *text, Pos m, Pos limit);
  Pos (*cover)(const uint8_t *text, Pos m);
} Kernels;

#if defined(__GNUC__) && !defined(COVER_PORTABLE) &&                                               \
    (defined(__SSE2__) || defined(__wasm_simd128__) ||                                             \
     (defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)))
#define COVER_VECTOR
INTERNAL const Kernels *vector_kernels(void);
#else
INTERNAL const Kernels *portable_kernels(void);
#endif

#if defined(COVER_VECTOR) && defined(__x86_64__) && !defined(COVER_NO_AVX2)
#define COVER_AVX2
INTERNAL const Kernels *avx2_kernels(void);
#if !defined(COVER_NO_AVX512) && !defined(_WIN32) && (__GNUC__ >= 8 || __clang_major__ >= 7)
#define COVER_AVX512
INTERNAL const Kernels *avx512_kernels(void);
#endif
#endif

/* The fastest kernels that this CPU runs. */
INTERNAL const Kernels *kernels(void);

/* The length of the common prefix of two strands that run the same way, up to limit. */
static ALWAYS_INLINE Pos common_prefix(Strand a, Strand b, Pos limit) {
  Pos done = 0;
  for (; done + 8 <= limit; done += 8) {
    uint64_t differ = load64(strand_span(a, done, 8)) ^ load64(strand_span(b, done, 8));
    COUNT(bytes, 8);
    if (differ) return done + (a.backward ? high_zeros(differ) : low_zeros(differ)) / 8;
    if (limit >= BLOCK) return kernels()->common(a, b, limit);
  }
  COUNT(bytes, limit - done);
  while (done < limit && strand_letter(a, done) == strand_letter(b, done)) done++;
  return done;
}

/* How far text[x..] and text[y..] agree, up to limit. */
static ALWAYS_INLINE Pos extend_right(Strand text, Pos x, Pos y, Pos limit) {
  return common_prefix(strand_from(text, x), strand_from(text, y), limit);
}

/* How far text[..x) and text[..y) agree, up to limit. */
static ALWAYS_INLINE Pos extend_left(Strand text, Pos x, Pos y, Pos limit) {
  return common_prefix(strand_before(text, x), strand_before(text, y), limit);
}

/* Whether the `size` letters at x are copies of their first `root`. */
static inline bool has_root(Strand text, Pos x, Pos size, Pos root) {
  return extend_right(text, x, x + root, size - root) == size - root;
}

/* Whether they are copies of any fewer. If so, size / k will do, for a prime k. O(sqrt(size)). */
static inline bool is_power_at(Strand text, Pos x, Pos size) {
  for (uint32_t k = 2, rest = (uint32_t)size; rest > 1; k = k * k < rest ? k + 1 : rest) {
    if (rest % k == 0 && has_root(text, x, size, (uint32_t)size / k)) return true;
    while (rest % k == 0) rest /= k;
  }
  return false;
}

/* Where the period q, which holds just before x, breaks; `end` if it holds that far. */
static inline Pos run_end(Strand text, Pos x, Pos q, Pos end) {
  return x + extend_right(text, x - q, x, end - x);
}

#endif
