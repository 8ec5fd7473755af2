/*
** The two small notations that recipes meet: a region in a sequence's id, and a genotype.
*/
#ifndef COVER_NAMES_H
#define COVER_NAMES_H

#include "bio/input/buffer.h"

INTERNAL void sql_region_chrom(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_region_offset(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_genotype_alleles(sqlite3_context *context, int argc, sqlite3_value **argv);

#endif
