/*
** The pass of one reader over one file. Each format supplies a state that starts out as zeros.
*/
#ifndef COVER_READING_H
#define COVER_READING_H

#include "bio/input/table.h"

/* The columns in SQL. The hidden ones are numbered on from the visible. */
enum { SEQUENCE_ID, SEQUENCE_DESCRIPTION, SEQUENCE_SEQ, SEQUENCE_COLUMNS };
enum {
  REGION_ID,
  REGION_START,
  REGION_STOP,
  REGION_NAME,
  REGION_STRAND,
  REGION_MOTIFS,
  REGION_DOUBT
};
enum {
  VARIANT_LINE,
  VARIANT_CHROM,
  VARIANT_POS,
  VARIANT_ID,
  VARIANT_REF,
  VARIANT_ALT,
  VARIANT_FILTER,
  VARIANT_ALLELE,
  VARIANT_GENOTYPE,
  VARIANT_I,
  VARIANT_J,
  VARIANT_W,
  VARIANT_INFO,
  VARIANT_PHASE_SET,
  VARIANT_EXTRA
};

/* The value of a column, until the next row. All zeros is NULL. */
typedef struct {
  Field text;
  Pos number;
  bool is_number;
  bool is_shared; /* whether the text is as sqlite/shared.h has it, with a NUL after it */
} Cell;

static inline Cell text_cell(Field text) { return (Cell){.text = text}; }
static inline Cell filled_cell(Field text) { return text.size > 0 ? text_cell(text) : (Cell){0}; }
static inline Cell number_cell(Pos number) { return (Cell){.number = number, .is_number = true}; }

typedef struct Format Format;

/* All zeros is a closed one. */
typedef struct {
  const Format *format;
  File *file;
  Row row;      /* for the format's use */
  Field sample; /* absent unless it was given */
  void *state;  /* the format's own */
} Reading;

struct Format {
  const char *columns; /* the visible ones, as in CREATE TABLE */
  int column_count;
  bool takes_sample;
  const char *hidden; /* those that follow the arguments */
  size_t state_size;

  bool (*start)(Reading *reading); /* or NULL */
  bool (*step)(Reading *reading);  /* false after the last row, or on a failure */
  Cell (*cell)(const Reading *reading, int column);
  void (*finish)(Reading *reading); /* or NULL */
};

typedef const Format *FormatOf(void);

INTERNAL FormatOf sequence_format, variant_format, region_format;

/* The path and the sample must outlast it. False if memory ran out; other failures come later. */
INTERNAL bool reading_open(Reading *reading, const Format *format, sqlite3 *db, const char *path,
                           const char *sample);

static inline Field reading_text(const Reading *reading, int column) {
  return reading->format->cell(reading, column).text;
}

/* SQLITE_ROW, SQLITE_DONE or a failure. */
INTERNAL int reading_step(Reading *reading, char **error);

INTERNAL void reading_close(Reading *reading);

/* These three are the same for a file that is open, and leave any failure in that. */
INTERNAL void reading_start(Reading *reading, const Format *format);
INTERNAL bool reading_next(Reading *reading);
INTERNAL void reading_finish(Reading *reading);

#endif
