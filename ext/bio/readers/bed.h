/*
** What read_regions has to tell apart: a header, a title, a bad row, and a file of another kind.
*/
#ifndef COVER_BED_H
#define COVER_BED_H

#include "bio/readers/reading.h"

enum { MOST_BED_TITLES = 5, MOST_BED_FIELDS = 4096 };

typedef struct {
  Pos place[REGION_MOTIFS + 1]; /* of each column, or ABSENT */
  Pos first;                    /* the number of a sequence's first base, as a start */
  bool is_named;                /* whether a header said so */
  uint8_t separator;            /* the header's, if its order is not BED's; or 0 */
  Pos count;                    /* of its fields */
} RegionColumns;

static inline RegionColumns bed_columns(void) {
  return (RegionColumns){.place = {0, 1, 2, 3, 5, ABSENT}};
}
static inline RegionColumns interval_list_columns(void) {
  return (RegionColumns){{0, 1, 2, 4, 3, ABSENT}, .first = 1, .separator = '\t', .count = 5};
}

static inline Field first_word(Field line) {
  Field word = {line.at, 0};
  while (word.size < line.size && !blank_size(line.at + word.size, 1)) word.size++;
  return word;
}

/* In headers.c. Takes the file's line as a header, if it names the columns. It may fail. */
INTERNAL bool read_region_header(RegionColumns *columns, Row *row, File *file);

/* In shapes.c. A tab if only tabs part the line's fields, or else a space. May drop an indent. */
INTERNAL uint8_t blanks_of(Bytes *line);

/* Whether a line that is no region was meant for one, and so is no title. */
INTERNAL bool is_bad_region(const Row *row);

/* Each fails, with the name of the format, and returns true, if this is not one that is read. */
INTERNAL bool refuse_by_first_lines(File *file, Field line);
INTERNAL bool refuse_by_first_row(File *file, const Row *row, bool has_sam_header);

/* In catalogs.c. How the first rows of what looks like BED come out right. */
typedef struct {
  int rows;
  int only_from[2]; /* if they count from 0, and from 1 */
} Tally;

typedef enum { FROM_0, PERHAPS_FROM_1, FROM_1 } Counting;

enum { TALLIED_ROWS = 100 };

INTERNAL void tally_row(Tally *tally, const Row *row);
INTERNAL Counting counting_of(const Tally *tally);

/* The fifth field, if the fourth is its length and it is bases; or absent. */
INTERNAL Field gangstr_motif(const Row *row);

/* In stretches.c. It takes over from region_format() when the file is a VCF. */
INTERNAL FormatOf stretch_format;

#endif
