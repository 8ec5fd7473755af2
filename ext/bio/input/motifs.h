/*
** The motifs of a locus, as the column locus_motifs has them.
*/
#ifndef COVER_BIO_MOTIFS_H
#define COVER_BIO_MOTIFS_H

#include "bio/input/buffer.h"

/* Rewrites a list with commas, or a JSON array of motifs, as a JSON array in upper case. That is
** empty, and not [], if there are none. False if memory ran out. */
INTERNAL bool write_motifs(Field list, Bytes *json);

#endif
