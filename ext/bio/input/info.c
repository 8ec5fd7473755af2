/*
** Each caller of repeats writes its locus in its own way. For the bases 11 to 40:
**
**   ExpansionHunter   10  C          END=40;RU=CAG        REF is the base before
**   Straglr           10  C          SVLEN=30;RUS_REF=CAG
**   TRGT              10  CCAG...    END=40;TRID=L        with that base, from its version 1.0 on
**   GangSTR           11  CAG...     END=40;RU=CAG
**   HipSTR, LongTR     8  ATCCAG...  START=11;END=40      REF may have some of each flank
*/
#include "bio/input/info.h"

Field keyed_value(Field list, uint8_t separator, const char *key) {
  const Pos size = (Pos)strlen(key);
  for (Field rest = list; rest.size >= size;) {
    uint8_t *at = memchr(rest.at, *key, (size_t)(rest.size - size + 1));
    if (!at) break;
    Field entry = field_from(rest, at - rest.at);
    rest = field_from(entry, 1);
    if ((at > list.at && at[-1] != separator) || memcmp(at, key, (size_t)size) != 0) continue;
    entry = field_from(field_take(&entry, separator), size);
    if (entry.size == 0 || *entry.at == '=') return field_from(entry, entry.size > 0);
  }
  return (Field){NULL, 0};
}

Field first_value(Field info, const char *const *keys) {
  for (; *keys; keys++) {
    const Field value = info_value(info, *keys);
    if (value.size > 0 && !field_is(value, ".")) return value;
  }
  return (Field){NULL, 0};
}

bool take_magnitude(Field *list, Pos *number) {
  const Field item = field_take(list, ',');
  return field_number(field_starts(item, "-") ? field_from(item, 1) : item, number);
}

bool has_type(Field alt, const char *type) {
  const Pos size = (Pos)strlen(type);
  return field_starts(alt, type) && alt.size > size && strchr(">:", alt.at[size]);
}

bool str_copies(Field alt, Pos *copies) {
  return field_starts(alt, "<STR") && alt.at[alt.size - 1] == '>' &&
         field_number((Field){alt.at + 4, alt.size - 5}, copies);
}

static bool end_by_length(const Variant *v, Pos *end) {
  Field lengths = info_value(v->info, "SVLEN");
  if (field_has(lengths, ',')) lengths = items_from(lengths, v->allele - 1);
  if (!take_magnitude(&lengths, end)) return false;
  /* A repeat that the reference lacks is given a length of 1, and replaces nothing. */
  *end = v->pos + (*end == 1 && has_type(v->alt, "<CNV:TR") ? 0 : *end);
  return true;
}

bool variant_end(const Variant *v, Pos *end) {
  const bool by_length = field_starts(v->alt, "<") && !field_starts(v->alt, "<STR") &&
                         !field_is(v->alt, "<*>") && !field_is(v->alt, "<NON_REF>");
  if (by_length && end_by_length(v, end)) return true;
  return field_number(info_value(v->info, "END"), end) && *end >= v->pos;
}

bool variant_stretch(const Variant *v, Pos *start, Pos *stop) {
  static const char *const straglr[] = {"RUS_REF", "RUL_REF", NULL};
  static const char *const units[] = {"RU", "MOTIF", "MOTIFS", "PERIOD", NULL};
  const bool is_sized = str_copies(v->alt, start) || has_type(v->alt, "<CNV:TR");
  const bool is_straglr = field_has(v->info, '_') && first_value(v->info, straglr).at;
  if (!is_sized && !is_straglr &&
      !(info_value(v->info, "END").at && first_value(v->info, units).at))
    return false;
  if (!variant_end(v, stop) && !(is_straglr && end_by_length(v, stop))) return false;
  const bool is_old_trgt = field_starts(extra_value(v->extra, "trgtVersion"), "0.");
  if (field_number(info_value(v->info, "START"), start)) {
    *start = max_pos(*start, v->pos);
  } else {
    *start = v->pos + (v->ref.size == 1 || (info_value(v->info, "TRID").at && !is_old_trgt));
  }
  return *start > 0 && *start <= *stop + 1;
}
