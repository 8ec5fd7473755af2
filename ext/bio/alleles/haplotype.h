/*
** One haplotype at one locus: its allele, and a remark on each call that leaves that in doubt.
*/
#ifndef COVER_HAPLOTYPE_H
#define COVER_HAPLOTYPE_H

#include "bio/alleles/records.h"
#include "bio/alleles/rule.h"

typedef enum {
  WRONG_REF,
  NO_CALL,
  SYMBOLIC_ALT,
  OVERLAPPING,
  CROSSES_EDGE,
  TOO_LONG,
  BESIDE_LOCUS,
  ONLY_SIZED,
  SIZED_OTHERWISE, /* calls that are spelled out give another length */
  FILTERED,
  UNPHASED
} RemarkKind;

typedef struct {
  RemarkKind kind;
  const Site *site;
} Remark;

/* All zeros is an empty one. It can be used again and again. */
typedef struct {
  Bases allele;         /* from the calls that could be applied */
  bool is_built;        /* whether it is within the limit */
  bool is_known;        /* whether those are all of them */
  bool is_changed;      /* whether there are any, or any remarks */
  LIST(Remark) remarks; /* by place */

  LIST(HaplotypeEdit) edits; /* room to work in */
  LIST(const Site *) sized;
  LIST(uint8_t *) spellings;
  Steps steps;
} Haplotype;

/* What is asked. */
typedef struct {
  Sites *sites;
  Span locus;
  Records records; /* gathered and phased */
  bool in_phase;
  Pos limit; /* on the length of an allele */
} Locus;

/* The haplotype with this number, from 0. */
INTERNAL void read_haplotype(const Locus *locus, int number, Haplotype *h);

/* One that has a single call. */
INTERNAL void read_lone_call(const Locus *locus, const Site *site, Haplotype *h);

INTERNAL void haplotype_free(Haplotype *h);

#endif
