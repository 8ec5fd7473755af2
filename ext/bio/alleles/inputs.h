/*
** The three inputs of read_alleles, as regions, calls and sequences.
*/
#ifndef COVER_INPUTS_H
#define COVER_INPUTS_H

#include "bio/alleles/walk.h"
#include "bio/readers/input.h"

/* These read all that there is. */
INTERNAL int load_regions(Input *input, Catalog *catalog, char **error);
INTERNAL int load_calls(Input *input, Catalog *catalog, char **error);

/* SQLITE_ROW, SQLITE_DONE or a failure. A flank shorter than `flank` ends at the sequence's end. */
INTERNAL int next_sequence(Input *input, Pos flank, Sequence *sequence, char **error);

#endif
