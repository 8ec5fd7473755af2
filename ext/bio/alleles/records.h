/*
** The records that bear on one locus, and which of their alleles each haplotype has.
*/
#ifndef COVER_RECORDS_H
#define COVER_RECORDS_H

#include "bio/alleles/rule.h"
#include "bio/alleles/sites.h"

/* How surely a record is the repeat genotype of a locus. */
typedef enum {
  NO_PART,
  STRAY,      /* it was moved, and its START is before the locus */
  PART,       /* some of its stretch is in the locus, or it was moved from another */
  UNPLACED,   /* it was moved, and does not say from where */
  SAME_SIZE,  /* it was moved, from a locus of this size */
  NEAR_START, /* its START is a base from the locus's */
  SAME_START,
  NEARLY_OWN, /* each end of its stretch is within a base of the locus's */
  NEARLY_OWN_CALLED,
  OWN,
  OWN_CALLED
} Rank;

typedef struct {
  const Site *sites;
  Pos count;
  Span span;          /* the hull of theirs */
  const Site *repeat; /* one that makes it a repeat genotype, or NULL */
  const Site *wrong;  /* one that the sequence does not have, or NULL */
  Rank rank;          /* NO_PART if it is no repeat genotype */
  bool is_own;        /* whether it is a repeat genotype of this very locus */
  bool reaches;       /* whether it is, or lies in the locus, or has an ALT that would belong */
  int turn;           /* haplotype h has the genotype's allele h + turn */
  Pos leader;         /* the record that its phase follows from; NOWHERE if that cannot matter */
} Record;

typedef struct {
  Sites *sites;
  Span span;
  Span window;          /* the calls that are carried are looked at if they can reach this */
  LIST(Record) records; /* by place, and then by content, so that the order of lines is nothing */
  Rank rank;            /* the highest of theirs */
  const Site *disputed; /* a call whose figures the alleles do not bear out, or NULL */
  bool is_unphased;     /* whether another phasing of them may give other alleles */
  Pos limit;            /* on the length of an allele */
  Steps steps;          /* room for the rule */
} Locus;

static inline Watch *watch_at(const Locus *l) { return l->sites->reference.watch; }

/* The sites and the span are set. */
INTERNAL void gather_records(Locus *l);

/* Whether its span is in the locus; or it has no place, and the locus is at the nearer end; or its
** REF cannot be read, and lies where an indel may slide in from. */
INTERNAL bool site_lies_in(const Locus *l, const Site *site);

/* Whether the rule makes this edit, when it is the only one, a part of a span of the reference. */
INTERNAL bool edit_belongs(Locus *l, HaplotypeEdit edit, Span span);

/* The same for a call and the locus. One that the rule cannot take does if it may. */
INTERNAL bool site_concerns(Locus *l, const Site *site);

/* The locus, with any part of a copy of itself that the reference has on each side of it. */
INTERNAL Span locus_with_fringes(const Locus *l);

/* The site of a haplotype's allele. NULL for REF, and if the genotype names no ALT there. */
INTERNAL const Site *carried_site(const Record *record, int haplotype);

static inline int record_allele(const Record *record, int haplotype) {
  const Call *call = record->sites->call;
  const bool is_turned = record->turn > 0 && haplotype < call->ploidy;
  return allele_on(call, is_turned ? (haplotype + record->turn) % call->ploidy : haplotype);
}

/* Of two repeat genotypes: whether they have one place, and if so whether one allele too. */
typedef enum { APART, ONE_PLACE, ONE_ALLELE } Likeness;
INTERNAL Likeness likeness_of(const Site *a, const Site *b);

static inline HaplotypeEdit edit_of(Replacement change, const Site *site) {
  return (HaplotypeEdit){change, {site->span.from + 1, site->span.to}, site, IN_FLANK};
}

/* The rule cannot take an indel that lies outside a part of a chromosome. */
static inline bool is_in_sight(const Locus *l, const Replacement *r) {
  return span_holds(whole_span(&l->sites->reference), r->span) || spans_overlap(r->span, l->span) ||
         growth_of(r) == 0;
}

#endif
