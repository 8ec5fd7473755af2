/*
** The three inputs of read_alleles. A table or a view is read by a statement of its own, and a
** file by its reader.
*/
#ifndef COVER_INPUTS_H
#define COVER_INPUTS_H

#include "bio/alleles/walk.h"
#include "bio/readers/reading.h"

typedef enum { SEQUENCES, REGIONS, VARIANTS, INPUTS } InputKind;

/* One that is in the middle of a step, within another. A view may itself call read_alleles. */
typedef struct Stepping {
  const char *name;
  const struct Stepping *outer;
} Stepping;

typedef struct {
  sqlite3 *db;
  const Stepping **innermost; /* the connection's */
  Watch *watch;
  const char *name; /* of the table, or the path */
  bool is_file;
  unsigned columns; /* a bit for each that it has, of those that are wanted */
  InputKind kind;
  sqlite3_stmt *statement;
  Reading reading;
  Pos row;      /* the number of the current one, from 1 */
  Buffer bases; /* a sequence that was not fit to use as it stood */
} Input;

/* The first four fields are set. The sample may be NULL. Both must outlast the input. */
INTERNAL int input_open(Input *input, InputKind kind, const char *sample, char **error);
INTERNAL void input_close(Input *input);

/* These read all that there is. */
INTERNAL int load_regions(Input *input, Catalog *catalog, char **error);
INTERNAL int load_calls(Input *input, Catalog *catalog, char **error);

/* SQLITE_ROW, SQLITE_DONE or a failure. A flank shorter than `flank` ends at the sequence's end. */
INTERNAL int next_sequence(Input *input, Pos flank, Sequence *sequence, char **error);

#endif
