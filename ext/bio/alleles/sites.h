/*
** The calls that bear on one sequence, each with how far it can reach. That is the one test of
** whether a call is looked at for a locus, and it is generous: the rule decides what it does.
*/
#ifndef COVER_SITES_H
#define COVER_SITES_H

#include "bio/alleles/catalog.h"
#include "bio/alleles/reference.h"

/* A call may name the sequence's chromosome, or if that is another name, its id. */
enum { BY_CHROM, BY_ID, NAMINGS };

typedef struct {
  Chromosome *chromosome; /* or NULL */
  Pos shift;              /* the bases, under this name, before the reference */
  bool ends;              /* whether the name has no bases after it */
} Address;

typedef enum { REF_AGREES, REF_DIFFERS, REF_PAST_END } RefCheck;

/* A call on a sequence. */
typedef struct Site {
  const Call *call;
  Span span;  /* the call's, on the reference */
  Span reach; /* it can matter only to a locus that this meets, whatever the calls beside it are */
  RefCheck check;
} Site;

typedef struct {
  Reference reference;
  Address address[NAMINGS];
  LIST(Site) sites;     /* by place, with those of a record side by side */
  SpanIndex index;      /* of their reaches */
  LIST(Site *) carried; /* those that a chain may run through */
} Sites;

/* The reference and the addresses are set. */
INTERNAL void sites_place(Sites *s);
INTERNAL void sites_free(Sites *s);

/* Whether its bases are known. */
static inline bool is_spelled(const Site *site) {
  return site->call->kind == SPELLED || (site->call->kind == DELETION && !site->call->is_imprecise);
}

static inline Span site_stretch(const Site *site) {
  return span_moved(call_stretch(site->call), site->span.from - site->call->span.from);
}

/* Of a spelled call. It may lie outside the reference, if that is a part of a chromosome. */
INTERNAL Replacement site_change(const Sites *s, const Site *site);

#endif
