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

INTERNAL int add_reader(sqlite3 *db, const Offer *offer);

#endif
