/*
** What one haplotype's edits make of a locus. If the haplotype is everything before the locus, then
** X, then everything after it, the allele is X, however the edits are spelled.
**
**   reference   T T G A T G  C A G C A G  T T G
**   haplotype   T T G A T[G C A]G  C A G C A G  T T G      GCA is inserted in the flank,
**               T T G A T G  C A G C A G C A G  T T G      and yet both flanks are as they were
**
** So the edits that touch the locus count, with as many of their neighbours on each side as leave
** both flanks whole. The neighbours beyond those really change a flank, and are no part of it.
*/
#ifndef COVER_RULE_H
#define COVER_RULE_H

#include "bio/alleles/reference.h"

typedef enum {
  IN_FLANK, /* it is no part of the allele */
  APPLIED,
  CLIPPED, /* a deletion that crosses an edge: the allele is what it leaves */
  CROSSING /* another edit that does, or may: the allele is made without it */
} Fate;

typedef struct {
  Replacement change;
  Span written;            /* its REF, less the first base, which may be padding */
  const struct Site *site; /* the caller's */
  Fate fate;
} HaplotypeEdit;

/* An edit, or a part of one, as the rule places it. */
typedef struct {
  Replacement change;
  HaplotypeEdit *edit;
  Pos before; /* the growth from the steps before it */
} Step;

typedef LIST(Step) Steps;

/*
** The edits are in order and do not overlap. One may stick out of the reference only if it overlaps
** the locus or keeps the length. Sets their fates, and writes the allele; or returns false if that
** would be longer than `limit`. The allele may be NULL. `steps` is room to work in.
*/
INTERNAL bool make_allele(Reference *reference, Span locus, HaplotypeEdit *edits, Pos count,
                          Pos limit, Steps *steps, Bytes *allele);

/* What stands at the locus after an edit that meets it, if the flanks keep their lengths. */
INTERNAL void write_by_position(const Reference *reference, Span locus, const Replacement *r,
                                Bytes *allele);

#endif
