/*
** Small notations: a doubt about a region, a region in a sequence's id, and a genotype.
*/
#ifndef COVER_NOTATIONS_H
#define COVER_NOTATIONS_H

#include "bio/input/field.h"

/* About the start of a region, as the column cover_doubt has it. */
typedef enum { NO_DOUBT, MAY_COUNT_FROM_1, MAY_START_ELSEWHERE } Doubt;

/* Where a sequence was cut from. */
typedef struct {
  Field chrom;   /* the whole id, unless it names a part of the plus strand */
  Pos offset;    /* the bases there before the sequence */
  Field reverse; /* the chromosome, if it names a part of the minus strand; or absent */
} Origin;

/* Of a sequence with this id and length. */
INTERNAL Origin origin_of(Field id, Pos length);

/*
** Takes the next allele off a genotype such as 0|1, with NOWHERE for a dot. After the last, `rest`
** is absent. False if this is no genotype.
*/
INTERNAL bool take_allele(Field *rest, Pos *number);

#endif
