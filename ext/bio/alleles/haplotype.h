/*
** One haplotype at one locus: its allele, and a remark on each call that leaves that in doubt.
*/
#ifndef COVER_HAPLOTYPE_H
#define COVER_HAPLOTYPE_H

#include "bio/alleles/records.h"

typedef enum {
  WRONG_REF,
  NO_CALL,
  SYMBOLIC_ALT,
  OVERLAPPING,
  CROSSES_EDGE,
  TOO_LONG,
  BESIDE_LOCUS,
  ONLY_SIZED,
  AT_LEAST,
  BORROWED,
  START_IN_DOUBT,
  SIZED_OTHERWISE, /* calls that are spelled out give another length */
  IMPRECISE,
  FILTERED,
  GENOTYPE_FILTERED,
  COUNTS_FROM_1,
  DISPUTED,
  UNPHASED
} RemarkKind;

typedef struct {
  RemarkKind kind;
  const Site *site;
} Remark;

/* All zeros is an empty one. It can be used again and again. */
typedef struct {
  Bytes allele;         /* from the calls that could be applied */
  bool is_built;        /* whether it is within the limit */
  bool is_known;        /* whether those are all of them */
  bool is_changed;      /* whether there are any, or any remarks */
  LIST(Remark) remarks; /* by place */

  LIST(HaplotypeEdit) edits; /* room to work in */
  LIST(uint8_t *) spellings;
} Haplotype;

/* The haplotype with this number, from 0. */
INTERNAL void read_haplotype(Locus *locus, int number, Haplotype *h);

/* One that has a single call. */
INTERNAL void read_lone_call(Locus *locus, const Record *record, const Site *site, Haplotype *h);

/* In phase.c. Turns the unphased ones so that calls that overlap lie on different haplotypes. */
INTERNAL void phase_records(Locus *l);

/* Whether another phasing may give other alleles. The three haplotypes are room to work in. */
INTERNAL bool phase_matters(Locus *locus, Haplotype h[3]);

INTERNAL void haplotype_free(Haplotype *h);

#endif
