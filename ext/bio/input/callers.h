/*
** What a caller of repeats says of its locus: where that lies, and how long each allele is.
*/
#ifndef COVER_CALLERS_H
#define COVER_CALLERS_H

#include "bio/input/info.h"

/* What a record states in so many words. Unlike POS, REF and END, bcftools leaves it alone. */
typedef struct {
  Pos start; /* START; or NOWHERE */
  Pos size;  /* of the locus on the reference; or NOWHERE */
  Pos unit;  /* the bases that 1 stands for in its figures: those of a copy, or else 1 */
} Stated;

typedef struct {
  Pos start, stop; /* its stretch, from 1. It may be empty, and does not start before POS */
  bool is_sure;    /* whether its fields say where that starts, and do not contradict it */
  Stated stated;
  Field figures; /* the sample's, as AL=30,36 or GB=0|6 or REPCN=10/12; or absent */
} RepeatGenotype;

/* Only Straglr has these keys. */
static inline bool is_from_straglr(Field info) {
  static const char *const keys[] = {"RUS_REF", "RUL_REF", NULL};
  return field_has(info, '_') && first_value(info, keys).at;
}

/* False if it is none. */
INTERNAL bool read_repeat_genotype(const Variant *v, RepeatGenotype *repeat);

/* The size of TRGT's locus, by a sample's GT and AL; or NOWHERE. `record` has all of the ALTs. */
INTERNAL Pos size_by_lengths(const Variant *record, Field genotype, Field lengths);

#endif
