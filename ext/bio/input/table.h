/*
** Lines as fields, and tables whose header names them.
*/
#ifndef COVER_BIO_TABLE_H
#define COVER_BIO_TABLE_H

#include "bio/input/file.h"

enum { MOST_NAMES = 10, ABSENT = -1 };

/* All zeros is an empty one. Its fields point into the file's line, without their padding. */
typedef struct {
  uint8_t separator; /* a space stands for any number of blanks */
  bool is_literal;   /* whether a quote is a character like any other */
  Pos width;         /* the fields in the header, and so the most that are kept; 0 before it */
  Pos count;         /* in this row */
  Pos filled;        /* up to the last that is not empty */
  Buffer fields;     /* Field[] */

  const char *const *names; /* of the columns that are wanted */
  int required;             /* how many of the first of them must be there */
  Pos place[MOST_NAMES];    /* of each in the header, or ABSENT */
} Row;

typedef enum { SPLIT, SPLIT_IN_QUOTES, SPLIT_AFTER_QUOTE, SPLIT_FAILED } Split;

/* Splits the file's line, and leaves it as it is. */
INTERNAL Split row_split(Row *row, File *file);

/* Makes the fields final: "" in quotes becomes ". The line cannot be split again. */
INTERNAL void row_unquote(Row *row, const File *file);

/* Absent if the row has no such field. */
static inline Field row_field(const Row *row, Pos place) {
  if (place == ABSENT || place >= row->count) return (Field){NULL, 0};
  return ((const Field *)(const void *)row->fields.bytes)[place];
}

static inline Field row_named(const Row *row, int name) { return row_field(row, row->place[name]); }

/*
** Finds the header at or below the file's line, and leaves it in the row. The names end with NULL.
** `expected` says what the file should have been.
*/
INTERNAL bool table_start(Row *row, File *file, const char *const *names, int required,
                          const char *expected);

/* Reads the next row that is not blank. It has the required fields, and no more than the header. */
INTERNAL bool table_next(Row *row, File *file);

#endif
