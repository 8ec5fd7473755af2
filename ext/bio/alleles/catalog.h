/*
** The regions and the calls, held by the name of their sequence and sorted by place. The sequences
** then stream past them.
*/
#ifndef COVER_CATALOG_H
#define COVER_CATALOG_H

#include "bio/alleles/calls.h"

typedef struct {
  Span span;        /* from 0, as it was given; an end that was not given is ENDLESS away */
  Pos number;       /* in its input, from 1 */
  const char *name; /* or NULL */
  char strand;      /* +, - or 0 */
  bool is_placed;   /* whether it has been found on a sequence */
} Region;

/* All that is known by one name. */
typedef struct {
  Field name;
  LIST(Region) regions;
  LIST(Call) calls;
  SpanIndex index; /* of the calls; made when a part of the chromosome first needs it */
  bool is_id;      /* whether a sequence with this id has gone by */
  bool is_seen;    /* or one that is a part of this chromosome */
} Chromosome;

/* All zeros, with a watch, is an empty one. */
typedef struct {
  Watch *watch;
  bool lines_are_records;         /* if not, only their content tells the records apart */
  LIST(Chromosome *) chromosomes; /* in the order that they came */
  Chromosome **slots, *latest;    /* a hash table of them, at most half full */
  Pos slot_count;
  LIST(uint8_t *) blocks; /* of memory, for all that does not move */
  uint8_t *room, *room_end;
} Catalog;

/* NULL if there is none, or if memory ran out. */
INTERNAL Chromosome *catalog_find(const Catalog *catalog, Field name);
INTERNAL Chromosome *catalog_enter(Catalog *catalog, Field name);

/* The one called chr1 for 1, or 1 for chr1. */
INTERNAL Chromosome *catalog_find_twin(const Catalog *catalog, Field name);

/* The name of a region may be absent. */
INTERNAL void catalog_add_region(Catalog *catalog, Field chrom, Region region, Field name);

/* Returns what is wrong with the row, or NULL. */
INTERNAL const char *catalog_add_call(Catalog *catalog, Field chrom, const CallRow *row);

/* Once all are added. */
INTERNAL void catalog_sort(Catalog *catalog);

INTERNAL void catalog_free(Catalog *catalog);

#endif
