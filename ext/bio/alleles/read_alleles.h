/*
** read_alleles(sequences [, regions [, variants [, sample]]]): each locus as the reference has it,
** and as each haplotype of a sample has it. docs/files.md is the reference.
**
** Each file here uses only those below it, and those from walk.c down do not know SQLite.
**
**   read_alleles.c  the virtual table
**   inputs.c        tables and files, as rows      flags.c  remarks, as words
**   walk.c          from sequence to locus to haplotype
**   haplotype.c     calls to edits and remarks     rule.c   edits to an allele
**   records.c       the calls at one locus         phase.c  which haplotype has which
**   sites.c         the calls on one sequence      reference.c  how far an indel slides
**   catalog.c       all regions and calls          calls.c  what a line of VCF says
*/
#ifndef COVER_READ_ALLELES_H
#define COVER_READ_ALLELES_H

#include "sqlite/entry.h"

INTERNAL int add_read_alleles(sqlite3 *db, const Offer *offer);

#endif
