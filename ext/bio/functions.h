/*
** The scalar functions of cover_bio.
*/
#ifndef COVER_FUNCTIONS_H
#define COVER_FUNCTIONS_H

#include "bio/input/buffer.h"

INTERNAL void sql_reverse_complement(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_canonical_motif(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_motif_streak(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_motif_count(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_region_chrom(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_region_offset(sqlite3_context *context, int argc, sqlite3_value **argv);
INTERNAL void sql_genotype_alleles(sqlite3_context *context, int argc, sqlite3_value **argv);

#endif
