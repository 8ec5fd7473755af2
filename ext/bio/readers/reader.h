/*
** The skeleton of the table-valued functions that read files. Each supplies a Stream, and a state
** that is zeros at the start of each call.
*/
#ifndef COVER_READER_H
#define COVER_READER_H

#include "bio/readers/reading.h"
#include "sqlite/entry.h"

enum { MOST_ARGUMENTS = 4 };

/* One call. It lasts until finish(). */
typedef struct {
  sqlite3 *db;
  const char *text[MOST_ARGUMENTS]; /* NULL where none was given */
  sqlite3_value *option;            /* likewise */
  const Format *format;             /* of the offer, or NULL */
  void **shared;                    /* one pointer for all the calls on a connection */
} Given;

typedef struct {
  const char *columns, *arguments, *hidden; /* as in CREATE TABLE, where they come in this order */
  int column_count, argument_count;         /* of the first two */
  bool has_option; /* whether a value that the first of the third is held equal to is passed */
  const char *usage;
  size_t state_size;

  int (*start)(void *state, const Given *given, char **error);
  int (*step)(void *state, char **error); /* SQLITE_ROW, SQLITE_DONE or a failure */
  void (*column)(const void *state, int column, sqlite3_context *context); /* less the arguments */
  void (*finish)(void *state);
} Stream;

typedef Stream StreamOf(const Format *format);

/* The data of an Offer. */
typedef struct {
  StreamOf *stream;
  FormatOf *format; /* or NULL */
} ReaderOffer;

INTERNAL int add_reader(sqlite3 *db, const Offer *offer);

/* The rows of one file. */
INTERNAL StreamOf file_stream;

#endif
