/*
** What the INFO of a VCF record says about where it ends.
*/
#ifndef COVER_INFO_H
#define COVER_INFO_H

#include "bio/input/field.h"

/* One ALT of a record. Any field may be absent. */
typedef struct {
  Pos pos, allele; /* both from 1 */
  Field ref, alt, info;
  Field extra; /* what the header and the sample's field add to INFO: see variants.c */
} Variant;

/* The value of a key in a list such as END=9;IMPRECISE. It is empty for a flag, or else absent. */
INTERNAL Field keyed_value(Field list, uint8_t separator, const char *key);

/* Most records have a dot for the one and nothing for the other. */
static inline Field info_value(Field info, const char *key) {
  return info.size > 1 ? keyed_value(info, ';', key) : (Field){NULL, 0};
}
static inline Field extra_value(Field extra, const char *key) {
  return extra.size > 0 ? keyed_value(extra, ' ', key) : (Field){NULL, 0};
}

/* That of the first of these keys, before a NULL, that has one other than a dot. */
INTERNAL Field first_value(Field info, const char *const *keys);

/* Of a list with commas. */
static inline Field items_from(Field list, Pos first) {
  for (; first > 0 && list.at; first--) field_take(&list, ',');
  return list;
}

/* Takes the next item, without its sign: up to VCF 4.3, the length of a deletion is negative. */
INTERNAL bool take_magnitude(Field *list, Pos *number);

/* Whether an ALT is <DEL>, say, or a subtype such as <DEL:ME>. `type` lacks the >. */
INTERNAL bool has_type(Field alt, const char *type);

/* Whether it is ExpansionHunter's <STRn>, and if so n. */
INTERNAL bool str_copies(Field alt, Pos *copies);

/* The position of its last base, if INFO tells. SVLEN has a value for each ALT, so where that is a
** length on the reference it comes before END. */
INTERNAL bool variant_end(const Variant *v, Pos *end);

/* The same by SVLEN alone. */
INTERNAL bool end_by_length(const Variant *v, Pos *end);

#endif
