/*
** The calls that bear on one sequence, each with how far it can reach.
*/
#ifndef COVER_SITES_H
#define COVER_SITES_H

#include "bio/alleles/catalog.h"
#include "bio/alleles/reference.h"

/* A call may name the sequence's chromosome, or if that is another name, its id. */
typedef enum { BY_CHROM, BY_ID, NAMINGS } Naming;

typedef struct {
  Chromosome *chromosome; /* or NULL */
  Pos shift;              /* the bases, under this name, before the reference */
  bool ends;              /* whether the name has no bases after it */
} Address;

typedef enum { REF_AGREES, REF_DIFFERS, REF_PAST_END } RefCheck;

/* A call on a sequence. Each pair of distances is to the left and to the right. */
typedef struct {
  const Call *call;
  uint32_t slide[2]; /* how far it can move */
  uint32_t reach[2]; /* how far beyond its span it may matter, with the calls beside it */
  uint8_t naming;    /* a Naming */
  uint8_t check;     /* a RefCheck */
} Site;

typedef struct {
  Reference reference;
  Address address[NAMINGS];
  LIST(Site) sites; /* by place, with those of a record side by side */
  SpanIndex index;  /* of their reaches */
  Numbers found;    /* room to work in */
  Tracts tracts;    /* likewise */
} Sites;

/* The reference and the addresses are set. */
INTERNAL void sites_place(Sites *s);
INTERNAL void sites_free(Sites *s);

static inline Span site_span(const Sites *s, const Site *site) {
  return span_moved(site->call->span, -s->address[site->naming].shift);
}

static inline Span site_reach(const Sites *s, const Site *site) {
  const Span span = site_span(s, site);
  return (Span){span.from - site->reach[0], span.to + site->reach[1]};
}

/* The same for site i of some Sites. One that has no place reaches the nearer end. */
INTERNAL SpanOf site_reach_at;

/* Whether its bases are known. */
static inline bool is_spelled(const Site *site) { return site->call->kind <= DELETION; }

/* Of a spelled call. It may lie outside the reference, if that is a part of a chromosome. */
INTERNAL Replacement site_change(const Sites *s, const Site *site);

/* Leaves the tracts of a sized call in `tracts`. False if its INFO does not tell them. */
INTERNAL bool site_tracts(Sites *s, const Site *site);

#endif
