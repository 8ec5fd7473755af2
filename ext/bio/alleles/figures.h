/*
** Holds the alleles of a locus against the lengths that its caller states for them.
*/
#ifndef COVER_FIGURES_H
#define COVER_FIGURES_H

#include "bio/alleles/haplotype.h"

/* A call whose figures the locus's haplotypes do not bear out; or NULL. `h` is room to work in. */
INTERNAL const Site *find_dispute(Locus *l, int ploidy, Haplotype *h);

#endif
