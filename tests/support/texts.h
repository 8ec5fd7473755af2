/*
** The repetitive texts of the benchmark, the counting test and the size test.
*/
#ifndef TESTS_TEXTS_H
#define TESTS_TEXTS_H

#include "words.h"

typedef enum {
  ONE_LETTER,
  SHORT_PERIOD,
  MIDDLE_PERIOD, /* just too long to be stored as a run: the most records for its length */
  LONG_PERIOD,
  FIBONACCI,
  THUE_MORSE,
  ZIMIN,
  SHORT_COVER,
  LONG_COVER,
  NOISY_REPEAT,
  UVUVU,
  STURMIAN,   /* with irregular steps, of up to 4 copies */
  SHORT_TILE, /* random overlaps of ACAACACA */
  STURMIAN_2,
  STURMIAN_5,
  STURMIAN_9,
  LONG_TILE, /* random overlaps of (AC)^35 G (AC)^35 */
  FAMILIES
} Family;

extern const char *const family_name[FAMILIES];

/* About n letters from 'a' on, already spelt. */
Word family_text(Family family, int n);

/* The same for variant 0. The others have other seeds, alphabets and shapes. */
enum { VARIANTS = 4 };
Word family_variant(Family family, int variant, int n);

/* One of many: exactly n letters, from the start of a variant or from within, in any alphabet. */
Word family_row(Family family, Random *random, int n);

/* Texts that make a search for runs slow, unless it takes care. */
typedef enum { JOINED_RUNS, GAPPED_DNA, GROWING_RUNS, TRAPS } Trap;

extern const char *const trap_name[TRAPS];
Word trap_text(Trap trap, int n);

/* Copies of a motif in which this share of the letters is edited, in three equal ways. */
Word planted_repeat(Random *random, Word motif, int copies, int edits_per_hundred);

/* Spells the letters 0 to 3 as ACGT, in place, with a NUL after them. */
Word as_dna(Word word);

/* A primitive word of DNA's four letters. */
Word random_motif(Random *random, int size);

/* The planted repeats of the manual: the number picks a kind, and seeds it. */
enum { PLANTED_KINDS = 8 * 2 * 3 };
Word planted_case(int number, Word *motif);

#endif
