/*
** A sized allele, of which only the lengths and the units were measured: ExpansionHunter's <STRn>,
** or <CNV:TR> as VCF 4.5 defines it.
*/
#ifndef COVER_TRACTS_H
#define COVER_TRACTS_H

#include "bio/input/info.h"

/* The lists in INFO have an item for each tract, a run of copies of one unit, of each ALT. */
typedef struct {
  Field units, sizes, copies; /* from the allele's first tract on; the last two may be absent */
  Pos count;                  /* of its tracts */
  Pos size;                   /* of them all */
  Pos unit;                   /* the length of the first unit, or else 1 */
  bool is_least;              /* whether the size is only a lower bound */
} Tracts;

/* False if INFO does not tell. Of the record's ALTs, `all` are <CNV:TR>, and `before` of those come
** before this one. */
INTERNAL bool read_tracts(const Variant *v, Pos before, Pos all, Tracts *tracts);

INTERNAL void write_tracts(Tracts tracts, uint8_t *to);

#endif
