/*
** The regions and the calls, held by the name of their sequence and sorted by place. The sequences
** then stream past them.
*/
#ifndef COVER_CATALOG_H
#define COVER_CATALOG_H

#include "bio/alleles/calls.h"
#include "bio/input/notations.h"

typedef struct {
  Span span;  /* from 0, as it was given; an end that was not given is ENDLESS away */
  Pos number; /* in its input, from 1 */
  const char *name, *motifs; /* or NULL */
  Doubt doubt;
  char strand;    /* +, - or 0 */
  bool is_placed; /* whether it has been found on a sequence */
} Region;

/* All that is known by one name. Its aliases differ by case, the prefix chr, or as MT and M do. */
typedef struct Chromosome {
  Field name;
  struct Chromosome *alias; /* the next, or NULL */
  LIST(Region) regions;
  LIST(Call) calls;
  SpanIndex index; /* of the calls; made when a part of the chromosome first needs it */
  Field seen_as;   /* the name of a sequence that has gone by: this one, or else an alias */
  bool is_id;      /* whether one had it as its whole id */
  bool is_contig;  /* whether the header of the variants names it */
} Chromosome;

/* All zeros, with a watch, is an empty one. */
typedef struct {
  Watch *watch;
  bool lines_are_records;         /* if not, only their content tells the records apart */
  const Chromosome *misnamed;     /* one with calls, if no calls are on that of any region */
  LIST(Chromosome *) chromosomes; /* in the order that they came */
  Chromosome **slots, *latest;    /* a hash table of the first aliases, at most half full */
  Pos slot_count;
  LIST(uint8_t *) blocks; /* of memory, for all that does not move */
  uint8_t *room, *room_end;
} Catalog;

/* NULL if there is none, or if memory ran out. */
INTERNAL Chromosome *catalog_find(const Catalog *catalog, Field name);
INTERNAL Chromosome *catalog_enter(Catalog *catalog, Field name);

/* The first of the aliases of a name, which may have that very name. */
INTERNAL Chromosome *catalog_aliases(const Catalog *catalog, Field name);

/* A copy with a NUL after it. It is absent if the text is, or if memory ran out. */
INTERNAL Field catalog_keep(Catalog *catalog, Field text);

static inline Chromosome *if_called(Chromosome *chromosome) {
  return chromosome && chromosome->calls.count > 0 ? chromosome : NULL;
}

/* Returns what is wrong with the row, or NULL. */
INTERNAL const char *catalog_add_call(Catalog *catalog, Field chrom, const CallRow *row);

/* A call with the place, the REF, the genotype and the number of another; or NULL. */
INTERNAL const Call *catalog_find_twice(Catalog *catalog);

/* Once all are added. */
INTERNAL void catalog_sort(Catalog *catalog);

INTERNAL void catalog_free(Catalog *catalog);

#endif
