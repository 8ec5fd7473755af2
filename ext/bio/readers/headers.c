/*
** The names that UCSC, Ensembl, Bioconductor and people give to the columns of regions.
*/
#include "bio/readers/bed.h"

/* For each column, from the surest on. An id is a name, if something else is the chromosome. */
static const char *const column_names[REGION_MOTIFS + 1] = {
    "chrom chr chromosome seqname seqnames seqid contig scaffold genoname tname chromosomename "
    "chromosome/scaffoldname seqregionname sequence id",
    "start chromstart genostart tstart txstart startpos startposition start(bp) genestart(bp) "
    "begin "
    "from",
    "end stop chromend genoend tend txend endpos endposition end(bp) geneend(bp) to",
    "name repname locus locusid id gene genename qname label",
    "strand",
    "locusmotifs motifs motif",
};

/* Case, blanks, dots and underscores make no difference. */
static bool is_called(Field field, const char *name, size_t size) {
  size_t done = 0;
  field = header_name(field);
  for (Pos x = 0; x < field.size; x++) {
    if (strchr(" ._", field.at[x])) continue;
    if (done == size || upper_case(field.at[x]) != upper_case((uint8_t)name[done++])) return false;
  }
  return done == size;
}

/* The first field with the first of these names that there is. Sets *twice if it has a twin. */
static Pos place_of(const Row *row, const char *names, Pos taken, bool *twice) {
  Pos found = ABSENT;
  for (size_t size; *names && found == ABSENT; names += size + (names[size] == ' ')) {
    size = strcspn(names, " ");
    for (Pos place = row->count - 1; place >= 0; place--) {
      if (place == taken || !is_called(row_field(row, place), names, size)) continue;
      if (found != ABSENT && twice) *twice = true;
      found = place;
    }
  }
  return found;
}

static bool has_bed_order(const RegionColumns *c) {
  return c->place[REGION_ID] <= 0 && c->place[REGION_START] == 1 && c->place[REGION_STOP] == 2;
}

/* A sentence may hold the names too, but has other words between them. */
static bool is_sentence(const RegionColumns *c) {
  Pos last = 0, named = 0;
  for (int column = 0; column <= REGION_STOP; column++) last = max_pos(last, c->place[column]);
  for (int column = 0; column <= REGION_MOTIFS; column++)
    named += c->place[column] != ABSENT && c->place[column] <= last;
  return c->place[REGION_ID] == ABSENT || named <= last;
}

/* In BED's order, the columns that the header does not name are BED's too. */
static void fill_in_bed(RegionColumns *c, const Row *row) {
  c->place[REGION_ID] = 0;
  if (c->place[REGION_NAME] == ABSENT || place_of(row, "name", ABSENT, NULL) == ABSENT) {
    const Pos other = place_of(row, "strand score width length", ABSENT, NULL);
    if (other != 3 && c->place[REGION_STRAND] != 3) c->place[REGION_NAME] = 3;
  }
  if (c->place[REGION_STRAND] == ABSENT && row->filled <= 5) c->place[REGION_STRAND] = 5;
}

static bool take_header(RegionColumns *columns, const Row *row, File *file) {
  RegionColumns c = {.is_named = true, .count = row->count};
  bool twice = false;
  for (int column = 0; column <= REGION_MOTIFS; column++) {
    c.place[column] = place_of(row, column_names[column], column ? c.place[REGION_ID] : ABSENT,
                               column <= REGION_STOP ? &twice : NULL);
  }
  if (row->count < 3 || (row->separator == ' ' && is_sentence(&c))) return false;
  const int known = (c.place[0] != ABSENT) + (c.place[1] != ABSENT) + (c.place[2] != ABSENT);
  if (has_bed_order(&c)) {
    fill_in_bed(&c, row);
  } else if (known == 3 && !twice) {
    c.separator = row->separator;
  } else {
    bool is_moved = false;
    for (int column = 0; column <= REGION_STOP; column++)
      is_moved |= c.place[column] != ABSENT && c.place[column] != column;
    return known >= 2 && is_moved &&
           file_fail(file, "the header needs one column each called chrom, start and end");
  }
  /* Bioconductor counts from 1, and this is how it writes ranges out. */
  c.first = field_is(header_name(row_field(row, c.place[REGION_ID])), "seqnames") &&
            place_of(row, "width", ABSENT, NULL) != ABSENT;
  *columns = c;
  return true;
}

bool read_region_header(RegionColumns *columns, Row *row, File *file) {
  const Field line = field_trim(bytes_field(&file->line));
  if (field_starts(line, "##")) return false;
  row->is_literal = false;
  for (const char *separator = "\t;, "; *separator && file->rc == SQLITE_OK; separator++) {
    row->separator = (uint8_t)*separator;
    if (row_split(row, file) != SPLIT) continue;
    if (*separator == ' ' && field_is(row_field(row, 0), "#")) row_drop_first(row);
    if (take_header(columns, row, file)) return true;
  }
  return false;
}
