/*
** Finds a key in INFO, and the end of a record.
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

bool end_by_length(const Variant *v, Pos *end) {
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
