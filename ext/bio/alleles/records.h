/*
** The records that bear on one locus, and which of their alleles each haplotype has.
*/
#ifndef COVER_RECORDS_H
#define COVER_RECORDS_H

#include "bio/alleles/sites.h"

typedef struct {
  const Site *sites;
  Pos count;
  Span span;    /* the hull of theirs */
  bool is_near; /* whether one of them may reach the locus; if not, it lies between such a one */
  bool reaches; /* whether it lies in the locus, or has an ALT that would belong to it */
  int turn;     /* haplotype h has the genotype's allele h + turn */
  Pos leader;   /* the record that its phase follows from, which may be itself; or NOWHERE */
} Record;

typedef LIST(Record) Records;

/* In order of place. Then by content, so that the order of the lines does not matter; or by line,
** for those that have no genotype and are known by it. */
INTERNAL void gather_records(Sites *s, Span locus, Records *records);

/* Turns the unphased ones so that calls that overlap lie on different haplotypes. */
INTERNAL void phase_records(const Sites *s, Records *records);

/* Whether it is heterozygous, with an allele that concerns the locus. */
INTERNAL bool needs_phase(const Sites *s, const Record *record, Span locus);

/* Whether all such records are phased with each other. */
INTERNAL bool is_in_phase(const Sites *s, const Records *records, Span locus);

/* Whether its span is in the locus; or it has no place, and the locus is at the nearer end. */
INTERNAL bool site_lies_in(const Sites *s, const Site *site, Span locus);

/* Whether the locus would not be as the reference has it, or might not, with this call alone. */
INTERNAL bool site_concerns(const Sites *s, const Site *site, Span locus);

/* The locus, with any part of a copy of itself that the reference has on each side of it. */
INTERNAL Span locus_with_fringes(const Reference *reference, Span locus);

/* The site of a haplotype's allele. NULL for REF, and if the genotype names no ALT there. */
INTERNAL const Site *carried_site(const Record *record, int haplotype);

static inline int record_allele(const Record *record, int haplotype) {
  const Call *call = record->sites->call;
  const bool is_turned = record->turn > 0 && haplotype < call->ploidy;
  return allele_on(call, is_turned ? (haplotype + record->turn) % call->ploidy : haplotype);
}

#endif
