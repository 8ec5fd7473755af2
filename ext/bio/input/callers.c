/*
** Each caller of repeats writes its locus in its own way. For the bases 11 to 40:
**
**   ExpansionHunter   10  C          END=40;RL=30;RU=CAG   REF is the base before
**   Straglr           10  C          END=40;RUS_REF=CAG
**   TRGT              10  CCAG...    END=40;TRID=L         before 1.0, mostly without that base
**   GangSTR           11  CAG...     END=40;PERIOD=3;REF=10
**   HipSTR, LongTR     8  ATCCAG...  START=11;END=40       REF may have some of each flank
**
** bcftools merge cuts from REF the end that all alleles share, which is all but one base if there
** is no ALT. bcftools norm moves POS and END as well.
*/
#include "bio/input/callers.h"
#include "bio/input/notations.h"

/* NOWHERE if it is none. */
static Pos whole_number(Field field) {
  Pos number;
  return field_number(field, &number) ? number : NOWHERE;
}

/* Whether a stretch of this size that ends at `stop` starts at POS, or just after it. */
static bool size_fits(Pos size, Pos pos, Pos stop) {
  return size >= 0 && (size == stop - pos || size == stop - pos + 1);
}

/*
** AL less an allele's gain is the size. An ALT is the better witness, since splitting a record
** turns each other ALT into a 0. Phasing may swap the alleles in GT and leave AL as it was, so
** 0|1 and 31,30 with a gain of 1 mean 30, and not 29; unless a split record could mean either.
*/
Pos size_by_lengths(const Variant *record, Field genotype, Field lengths) {
  Pos stop, allele[2], gain[2], length[2];
  if (!variant_end(record, &stop)) return NOWHERE;
  for (int h = 0; h < 2; h++) {
    if (!genotype.at || !take_allele(&genotype, &allele[h])) allele[h] = NOWHERE;
    Field alts = items_from(record->alt, allele[h] - 1);
    const Field alt = field_take(&alts, ',');
    gain[h] = allele[h] > 0 ? (field_is(alt, ".") ? 0 : alt.size) - record->ref.size : 0;
    length[h] = whole_number(field_take(&lengths, ','));
  }
  const int h = allele[1] > allele[0];
  const Pos size = length[h] - gain[h], swapped = length[0] - gain[1];
  if (allele[h] == NOWHERE || length[h] == NOWHERE || size < 0) return NOWHERE;
  if (swapped == size || swapped != length[1] - gain[0] || !size_fits(swapped, record->pos, stop))
    return size;
  return size_fits(size, record->pos, stop) ? NOWHERE : swapped;
}

/* The length of a copy; or 0. */
static Pos copy_size(Field info) {
  static const char *const keys[] = {"RU", "MOTIF", "RUS_REF", NULL};
  const Field unit = first_value(info, keys);
  if (unit.at && !field_has(unit, ',')) return unit.size;
  return clamp_pos(whole_number(info_value(info, "PERIOD")), 0, INT32_MAX);
}

/* With its key. */
static Field extra_entry(Field extra, const char *key) {
  const Field value = extra_value(extra, key);
  const Pos before = (Pos)strlen(key) + 1;
  return value.size > 0 ? (Field){value.at - before, before + value.size} : (Field){NULL, 0};
}

/* GB goes with START. An early GangSTR has a GB too, but that is in copies. */
static void find_figures(const Variant *v, Pos copy, RepeatGenotype *r) {
  r->figures = r->stated.start != NOWHERE ? extra_entry(v->extra, "GB") : (Field){NULL, 0};
  if (!r->figures.at) r->figures = extra_entry(v->extra, "AL");
  r->stated.unit = r->figures.at ? 1 : max_pos(copy, 1);
  if (!r->figures.at && copy > 0) r->figures = extra_entry(v->extra, "REPCN");
}

/* By a size in bases; or else by which caller it is. Whole copies may fall short of the locus. */
static void find_start(const Variant *v, bool is_padded, Pos copy, RepeatGenotype *r) {
  Pos size = whole_number(info_value(v->info, "RL"));
  if (size == NOWHERE) size = whole_number(extra_value(v->extra, "RL"));
  r->stated.size = size;
  r->start = r->stop - size + 1;
  if ((r->is_sure = size_fits(size, v->pos, r->stop))) return;
  const Pos copies = whole_number(info_value(v->info, "REF"));
  const bool is_counted = size == NOWHERE && copy > 0 && copies >= 0 && copies <= INT32_MAX;
  if (is_counted) r->stated.size = copies * copy;
  if (is_padded || info_value(v->info, "PERIOD").at) {
    r->is_sure = true;
  } else if (info_value(v->info, "TRID").at) {
    const Field version = extra_value(v->extra, "trgtVersion");
    is_padded = !field_starts(version, "0.");
    r->is_sure = version.at;
  } else {
    is_padded = v->ref.size == 1 && r->stated.size != r->stop - v->pos + 1;
    r->is_sure = v->ref.size > 1 || is_counted || info_value(v->info, "REPID").at;
  }
  r->start = v->pos + is_padded;
  const Pos spare = r->stop - r->start + 1 - r->stated.size;
  if (r->stated.size != NOWHERE) r->is_sure &= is_counted && spare > -copy && spare < copy;
}

bool read_repeat_genotype(const Variant *v, RepeatGenotype *r) {
  static const char *const units[] = {"RU", "MOTIF", "MOTIFS", "PERIOD", NULL};
  const bool is_padded =
      str_copies(v->alt, &r->start) || has_type(v->alt, "<CNV:TR") || is_from_straglr(v->info);
  if (!is_padded && !(info_value(v->info, "END").at && first_value(v->info, units).at))
    return false;
  if (!variant_end(v, &r->stop) && !(is_from_straglr(v->info) && end_by_length(v, &r->stop)))
    return false;
  const Pos copy = copy_size(v->info);
  r->stated = (Stated){whole_number(info_value(v->info, "START")), NOWHERE, 1};
  r->start = r->stated.start;
  r->is_sure = r->start >= v->pos - 1 && r->start <= r->stop; /* some count START from 0 */
  if (r->start == NOWHERE) find_start(v, is_padded, copy, r);
  r->start = clamp_pos(r->start, max_pos(v->pos, 1), r->stop + 1);
  find_figures(v, copy, r);
  return true;
}
