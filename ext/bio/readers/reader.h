/*
** The readers as table-valued functions.
*/
#ifndef COVER_READER_H
#define COVER_READER_H

#include "bio/readers/reading.h"
#include "sqlite/entry.h"

/* The data of an Offer. */
typedef struct {
  FormatOf *format;
} ReaderOffer;

/* Plans a call that reads a whole file, and so must be the outermost loop of a join if it can. */
INTERNAL int plan_reading(sqlite3_index_info *info, int first, int count);

INTERNAL int add_reader(sqlite3 *db, const Offer *offer);

#endif
