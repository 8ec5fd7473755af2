/*
** Puts what is in doubt about a row into words.
*/
#ifndef COVER_FLAGS_H
#define COVER_FLAGS_H

#include "bio/alleles/walk.h"
#include "sqlite/host.h"

static inline Doubt region_doubt(const Walk *walk) {
  return walk->placed.region ? walk->placed.region->doubt : NO_DOUBT;
}

/* Whether there is anything to write. */
static inline bool has_flags(const Walk *walk) {
  return walk->kind >= MISNAMED_ROW || walk->is_duplicate || region_doubt(walk) != NO_DOUBT ||
         (walk->kind != REFERENCE_ROW && walk->haplotype->remarks.count > 0);
}

INTERNAL void write_flags(const Walk *walk, sqlite3_str *out);

#endif
