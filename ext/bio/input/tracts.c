/*
**   <STR4>             RU=CAG                          CAGCAGCAGCAG
**   <CNV:TR>,<CNV:TR>  RN=1,2;RUS=CA,CAG,T;RB=4,7,2    CACA, and CAGCAGCTT
*/
#include "bio/input/tracts.h"
#include "bio/input/bases.h"

#define LONGEST_TRACTS ((Pos)1 << 59) /* more than any value, with room to add another */

/* RUC may have a fraction, which is rounded to the nearest base. */
static bool take_tract(Tracts *rest, Field *unit, Pos *size) {
  const Field bases = field_take(&rest->sizes, ','), number = field_take(&rest->copies, ',');
  double copies;
  *unit = field_take(&rest->units, ',');
  if (unit->size == 0 || !accept_bases(*unit)) return false;
  if (field_number(bases, size)) return true;
  if (!field_decimal(number, &copies)) return false;
  copies = copies * (double)unit->size + 0.5;
  *size = copies < (double)LONGEST_TRACTS ? (Pos)copies : LONGEST_TRACTS;
  return true;
}

/* A list of intervals has two items for each tract. One with only a lower end reads 0,. */
static bool has_open_interval(Field list, Pos before, Pos count) {
  for (list = items_from(list, 2 * before); list.at && count > 0; count--) {
    const Field low = field_take(&list, ','), high = field_take(&list, ',');
    if (field_is(high, ".") && !field_is(low, ".")) return true;
  }
  return false;
}

/* RN says how many items each ALT has; with none, each has one. They must add up to all. */
static bool find_items(const Variant *v, Pos before, Pos all, Tracts *tracts) {
  Field counts = info_value(v->info, "RN"), units = info_value(v->info, "RUS");
  Pos total = 0;
  for (Field rest = units; rest.at; total++) field_take(&rest, ',');
  tracts->count = counts.at ? NOWHERE : 1;
  if (counts.at) all = 0;
  for (Pos allele = 1, number; counts.at && all <= total; allele++) {
    const Field item = field_take(&counts, ',');
    if (field_is(item, ".")) continue;
    if (!field_number(item, &number)) return false;
    if (allele == v->allele) before = all, tracts->count = number;
    all += number;
  }
  tracts->units = items_from(units, before);
  tracts->sizes = items_from(info_value(v->info, "RB"), before);
  /* With RUB the units have lengths of their own, so their number says too little. */
  if (!info_value(v->info, "RUB").at)
    tracts->copies = items_from(info_value(v->info, "RUC"), before);
  tracts->is_least = has_open_interval(info_value(v->info, "CIRB"), before, tracts->count) ||
                     has_open_interval(info_value(v->info, "CIRUC"), before, tracts->count);
  return all == total && tracts->count != NOWHERE;
}

bool read_tracts(const Variant *v, Pos before, Pos all, Tracts *tracts) {
  Pos size;
  *tracts = (Tracts){.count = 1, .unit = 1};
  if (str_copies(v->alt, &size)) {
    tracts->units = info_value(v->info, "RU");
    tracts->copies = (Field){v->alt.at + 4, v->alt.size - 5};
    if (field_has(tracts->units, ',')) return false;
  } else if (!find_items(v, before, all, tracts)) {
    return false;
  }
  Field unit;
  for (Tracts rest = *tracts; rest.count > 0; rest.count--) {
    if (!take_tract(&rest, &unit, &size)) return false;
    if (rest.count == tracts->count) tracts->unit = unit.size;
    tracts->size = min_pos(tracts->size + size, LONGEST_TRACTS);
  }
  return true;
}

void write_tracts(Tracts tracts, uint8_t *to) {
  Field unit;
  for (Pos size; tracts.count-- > 0 && take_tract(&tracts, &unit, &size); to += size) {
    append_bytes(to, unit.at, min_pos(unit.size, size));
    for (Pos done = unit.size; done < size; done *= 2)
      append_bytes(to + done, to, min_pos(done, size - done));
  }
}
