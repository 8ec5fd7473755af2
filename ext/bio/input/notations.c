/*
** samtools calls a part of a chromosome 22:101-200, and adds /rc for the minus strand. bedtools
** calls it 22:100-200, may put NAME:: before that, and may add (+) or (-).
*/
#include "bio/input/notations.h"

static bool take_ending(Field *id, const char *ending) {
  const Pos start = id->size - (Pos)strlen(ending);
  if (start < 0 || !field_is(field_from(*id, start), ending)) return false;
  id->size = start;
  return true;
}

static Field after_name(Field chrom) {
  for (Pos x = chrom.size - 1; x >= 2; x--) {
    if (chrom.at[x - 1] == ':' && chrom.at[x - 2] == ':') return field_from(chrom, x);
  }
  return chrom;
}

/* The length tells whether the start counts from 0 or from 1. */
Origin origin_of(Field id, Pos length) {
  Origin origin = {id, 0, {NULL, 0}};
  const bool is_minus = take_ending(&id, "(-)") || take_ending(&id, "/rc");
  if (!is_minus && !take_ending(&id, "(+)") && !take_ending(&id, "(.)")) take_ending(&id, "()");
  Pos colon = id.size - 1, start, stop;
  while (colon > 0 && id.at[colon] != ':') colon--;
  if (colon <= 0) return origin;
  Field last = field_from(id, colon + 1);
  const Field first = field_take(&last, '-'), chrom = after_name((Field){id.at, colon});
  if (!field_number(first, &start) || !field_number(last, &stop) || stop < start) return origin;
  if (is_minus) return (Origin){origin.chrom, 0, chrom};
  return (Origin){chrom, stop - start == length ? start : max_pos(start - 1, 0), {NULL, 0}};
}

static bool joins_alleles(uint8_t byte) { return byte == '/' || byte == '|'; }

/* From VCF 4.4 on, the first allele may have a separator before it too. */
bool take_allele(Field *rest, Pos *number) {
  Field allele = {rest->at + (rest->size > 0 && joins_alleles(*rest->at)), 0};
  const Pos most = rest->at + rest->size - allele.at;
  while (allele.size < most && !joins_alleles(allele.at[allele.size])) allele.size++;
  *rest = (Field){allele.size < most ? allele.at + allele.size : NULL, most - allele.size};
  *number = NOWHERE;
  return field_is(allele, ".") || field_number(allele, number);
}
