/*
** Lines as fields, and tables whose header names them.
*/
#ifndef COVER_BIO_TABLE_H
#define COVER_BIO_TABLE_H

#include "bio/input/file.h"

enum { MOST_NAMES = 11, ABSENT = -1 };

typedef struct Row Row;

/* What a reader wants of a table. */
typedef struct {
  const char *const *names;             /* of its columns, and then NULL */
  int required;                         /* how many of the first of them must be there */
  bool (*looks_like_data)(const Row *); /* for the lines above the header */
  const char *expected;                 /* what the file should have been, for a message */
} Layout;

/* All zeros is an empty one. Its fields point into the file's line, without their padding. */
struct Row {
  uint8_t separator; /* a space stands for any number of blanks */
  bool is_literal;   /* whether a quote is a character like any other */
  Pos width;         /* the fields in the header, and so the most that are kept; 0 before it */
  Pos count;         /* in this row */
  Pos filled;        /* up to the last that is not empty */
  Bytes fields;      /* Field[] */

  const Layout *layout;
  Pos place[MOST_NAMES]; /* of each of its columns in the header, or ABSENT */
  Bytes header;          /* its names, each with a NUL after it */
};

static inline void row_free(Row *row) {
  bytes_free(&row->fields);
  bytes_free(&row->header);
}

typedef enum { SPLIT, SPLIT_IN_QUOTES, SPLIT_AFTER_QUOTE, SPLIT_FAILED } Split;

/* Splits the file's line, and leaves it as it is. */
INTERNAL Split row_split(Row *row, File *file);

/* The same, but a quoted field may go on over the next lines. It fails if it cannot split. */
INTERNAL bool row_split_lines(Row *row, File *file);

/* Makes the fields final: "" in quotes becomes ". The line cannot be split again. */
INTERNAL void row_unquote(Row *row, const File *file);

static inline void row_drop_first(Row *row) {
  memmove(row->fields.at, row->fields.at + sizeof(Field), (size_t)--row->count * sizeof(Field));
  row->filled--;
}

/* Absent if the row has no such field. */
static inline Field row_field(const Row *row, Pos place) {
  if (place == ABSENT || place >= row->count) return (Field){NULL, 0};
  return ((const Field *)(const void *)row->fields.at)[place];
}

static inline Field row_named(const Row *row, int name) { return row_field(row, row->place[name]); }

/* A column's name, without the # that may come before it. */
INTERNAL Field header_name(Field field);

/* Whether the file's line is the header. */
INTERNAL bool table_has_header(Row *row, File *file, const Layout *layout);

/* Finds the header at or below the file's line, and leaves it in the row. */
INTERNAL bool table_start(Row *row, File *file, const Layout *layout);

/* Reads the next row that is not blank. It has the required fields, and no more than the header. */
INTERNAL bool table_next(Row *row, File *file);

#endif
