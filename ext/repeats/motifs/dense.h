/*
** The same distance as align() finds, for a text of bytes that needs many edits. Where that takes
** about p steps for each edit, this takes p / 64 for each letter.
*/
#ifndef COVER_DENSE_H
#define COVER_DENSE_H

#include "repeats/motifs/flat.h"

/*
** Moves *phase, if need be, to a place in the motif from which that few edits will do. The result
** means nothing if the watch has stopped, as it does if memory runs out.
*/
INTERNAL Pos dense_distance(Flat text, Flat motif, Pos *phase, Watch *watch);

#endif
