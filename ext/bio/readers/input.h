/*
** The rows of a reader, from a table or a view that has its columns, or else from a file. A table
** is read by a statement of its own.
*/
#ifndef COVER_INPUT_H
#define COVER_INPUT_H

#include "bio/readers/reading.h"

typedef enum { SEQUENCES, REGIONS, VARIANTS, INPUTS } InputKind;

/* The columns of each statement. A table of loci that were cut out has the four after seq. */
enum { IN_ID, IN_SEQ, IN_OFFSET, IN_SKIPPED, IN_BEFORE, IN_AFTER };
enum {
  IN_START = 1,
  IN_STOP,
  IN_NAME,
  IN_STRAND,
  IN_DOUBT,
  IN_MOTIFS,
  IN_LAST_MOTIFS = IN_MOTIFS + 2
};
enum {
  IN_POS = 1,
  IN_REF,
  IN_ALT,
  IN_LINE,
  IN_ALLELE,
  IN_FILTER,
  IN_GT,
  IN_INFO,
  IN_PS,
  IN_EXTRA,
  IN_MOST
};

/* One that is in the middle of a step, within another. A view may itself call read_alleles. */
typedef struct Stepping {
  const char *name;
  struct Stepping *outer;
} Stepping;

typedef struct {
  sqlite3 *db;
  void **innermost; /* the connection's Stepping */
  Watch *watch;
  const char *name; /* of the table, or the path */
  bool is_file;
  unsigned columns; /* a bit for each that it has, of those that are wanted */
  InputKind kind;
  sqlite3_stmt *statement;
  Reading reading;
  Pos row;     /* the number of the current one, from 1 */
  Bytes bases; /* a sequence or a list of motifs that was not fit to use as it stood */
} Input;

/* The first four fields are set. The sample may be NULL. Both must outlast the input. */
INTERNAL int input_open(Input *input, InputKind kind, const char *sample, char **error);
INTERNAL void input_close(Input *input);

/* SQLITE_ROW, SQLITE_DONE or a failure. */
INTERNAL int step_input(Input *input, char **error);

/* A number is given as one only if that is wanted. A text ends at its first NUL, as in most SQL. */
INTERNAL Cell input_cell(const Input *input, int column, bool wants_number);

static inline Field column_field(const Input *input, int column) {
  return input_cell(input, column, false).text;
}

#endif
