/*
** The skeleton of the readers. Each format supplies a state that starts out as zeros. The skeleton
** plans, opens the file, numbers the rows and reports errors.
*/
#ifndef COVER_READER_H
#define COVER_READER_H

#include "bio/input/table.h"
#include "sqlite/entry.h"

/* One call. */
typedef struct {
  File *file;
  Row row;      /* for the format's use */
  Field sample; /* absent unless it was given */
  void *state;  /* the format's own */
} Reading;

typedef struct {
  const char *columns; /* the visible ones, as in CREATE TABLE */
  int column_count;
  bool takes_sample;
  const char *hidden; /* those after the arguments; column() numbers them on from the visible */
  size_t state_size;

  bool (*start)(Reading *reading); /* or NULL */
  bool (*step)(Reading *reading);  /* false after the last row, or on a failure */
  void (*column)(const Reading *reading, int column, sqlite3_context *context);
  void (*finish)(Reading *reading); /* or NULL */
} Format;

typedef const Format *FormatOf(void);

/* The data of an Offer. */
typedef struct {
  FormatOf *format;
} ReaderOffer;

INTERNAL int add_reader(sqlite3 *db, const Offer *offer);

INTERNAL FormatOf sequence_format, variant_format, region_format;

#endif
