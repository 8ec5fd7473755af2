/*
** The rows of read_alleles: for each sequence its loci from left to right, for each locus its
** haplotypes, and at the end the regions that were on no sequence.
*/
#ifndef COVER_WALK_H
#define COVER_WALK_H

#include "bio/alleles/haplotype.h"
#include "bio/input/notations.h"

/* A sequence, or a locus with its flanks that was cut out of one. */
typedef struct {
  Pos number; /* in its input, from 1 */
  Field id;
  Origin origin;
  Field bases;
  Span own;    /* those that are not flanks */
  Pos skipped; /* the bases of the sequence before these */
  bool ends;   /* whether it has none after them */
  bool is_cut;
} Sequence;

/* A region on the sequence. */
typedef struct {
  const Region *region;    /* NULL if the locus is the sequence itself */
  const Chromosome *chrom; /* the name that the region used */
  Span span;
} Placed;

typedef enum {
  REFERENCE_ROW,
  HAPLOTYPE_ROW,
  LONE_CALL_ROW,
  MISNAMED_ROW, /* the calls are under another name, and so were not applied */
  UNPLACED_ROW,
  NO_ROW_YET
} RowKind;

/* It starts as zeros, but for the catalog, `has_regions`, the limit in `locus`, and `kind`. */
typedef struct {
  Catalog catalog;
  bool has_regions;

  Sequence sequence;
  bool is_duplicate;          /* whether an earlier one had its id, which has regions or calls */
  const Chromosome *misnamed; /* calls that may be meant for it, or NULL */
  Sites sites;
  LIST(Placed) loci;
  Pos next_locus;

  Placed placed; /* the current locus */
  Locus locus;
  int ploidy;
  Pos record, alt; /* the next that may be a lone call */

  RowKind kind;           /* the current row */
  int number;             /* of its haplotype, from 1 */
  const Site *lone;       /* or its call */
  Haplotype haplotype[3]; /* the first; the others are room to work in */
} Walk;

/* As chr1 and 1 do. */
static inline bool differ_by_prefix(Field a, Field b) {
  const Field longer = a.size > b.size ? a : b, shorter = a.size > b.size ? b : a;
  return longer.size == shorter.size + 3 && field_order(field_from(longer, 3), shorter) == 0;
}

/* The sequence must last until the next one, or until the end. */
INTERNAL void walk_sequence(Walk *walk, const Sequence *sequence);
INTERNAL void walk_unplaced(Walk *walk);

/* False when there are no more rows for now, or the watch has stopped. */
INTERNAL bool walk_next(Walk *walk);

INTERNAL void walk_free(Walk *walk);

#endif
