/*
** read_alleles(sequences [, regions [, variants [, sample]]]): each locus as the reference has it,
** and as each haplotype of a sample has it. docs/files.md is the reference.
**
** Each file here uses only those below it, and those from walk.c down do not know SQLite.
**
**   read_alleles.c  the arguments and the columns
**   inputs.c        rows, as what they stand for   flags.c  remarks, as words
**   walk.c          from sequence to locus to haplotype
**   phase.c         which haplotype has which      figures.c  whether the caller agrees
**   haplotype.c     calls to edits and remarks
**   records.c       the calls at one locus         rule.c   edits to an allele
**   sites.c         the calls on one sequence      reference.c  how far an edit slides
**   catalog.c       all regions and calls          calls.c  what a line of VCF says
*/
#ifndef COVER_READ_ALLELES_H
#define COVER_READ_ALLELES_H

#include "bio/readers/reader.h"

INTERNAL StreamOf allele_stream;

#endif
