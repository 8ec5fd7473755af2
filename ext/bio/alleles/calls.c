/*
** Reads ALT, GT and INFO as VCF 4.2 to 4.5 define them, and <STRn> as ExpansionHunter writes it.
*/
#include "bio/alleles/calls.h"
#include "bio/input/bases.h"
#include "bio/input/notations.h"

Field call_note(const Call *call, Note note) {
  uint8_t *at = call_genotype(call).at + call_genotype(call).size;
  for (; note > 0; note--) at += strlen((char *)at) + 1; /* NOLINT: a call always has a text */
  return (Field){at, (Pos)strlen((char *)at)};
}

static Field info_value(Field info, const char *key) {
  while (info.at) {
    Field value = field_take(&info, ';');
    if (field_is(field_take(&value, '='), key)) return value;
  }
  return (Field){NULL, 0};
}

static Pos item_count(Field list) {
  Pos count = 0;
  for (; list.at; count++) field_take(&list, ',');
  return count;
}

static Field items_from(Field list, Pos first) {
  for (; first > 0 && list.at; first--) field_take(&list, ',');
  return list;
}

/* Up to VCF 4.3, the length of a deletion is negative. */
static bool take_magnitude(Field *list, Pos *number) {
  const Field item = field_take(list, ',');
  return field_number(field_starts(item, "-") ? field_from(item, 1) : item, number);
}

/* <DEL> or a subtype, such as <DEL:ME>. */
static bool has_type(Field alt, const char *type) {
  const Pos size = (Pos)strlen(type);
  return field_starts(alt, type) && alt.size > size && strchr(">:", alt.at[size]);
}

static bool str_copies(Field alt, Pos *copies) {
  return field_starts(alt, "<STR") && alt.at[alt.size - 1] == '>' &&
         field_number((Field){alt.at + 4, alt.size - 5}, copies);
}

/* SVLEN has a value for each ALT. END is for the record, so it counts only where SVLEN does not. */
static bool find_end(Call *call, Field info, bool by_length) {
  Field lengths = by_length ? info_value(info, "SVLEN") : (Field){NULL, 0};
  Pos number;
  if (field_has(lengths, ',')) lengths = items_from(lengths, call->allele - 1);
  if (take_magnitude(&lengths, &number)) {
    number += call->span.from + 1;
  } else if (!field_number(info_value(info, "END"), &number) || number <= call->span.from) {
    return false;
  }
  call->span.to = number;
  return call->has_end = true;
}

static CallKind read_symbol(Call *call, Field info) {
  const Field alt = call_alt(call);
  Pos copies;
  if (field_is(alt, "*")) return UPSTREAM;
  if (field_is(alt, ".") || field_is(alt, "<*>") || field_is(alt, "<NON_REF>")) {
    find_end(call, info, false);
    return BLOCK_ALT;
  }
  if (field_starts(alt, "<INS") || has_type(alt, "<BND") || has_type(alt, "<TRA") ||
      field_has(alt, '[') || field_has(alt, ']') || field_has(alt, '.')) {
    return JUNCTION;
  }
  const bool is_str = str_copies(alt, &copies);
  if (*alt.at != '<') return SYMBOLIC;
  if (!find_end(call, info, !is_str)) {
    const bool has_span = field_starts(alt, "<STR") || field_starts(alt, "<CN") ||
                          has_type(alt, "<DEL") || has_type(alt, "<DUP") || has_type(alt, "<INV");
    return has_span ? UNMEASURED : SYMBOLIC;
  }
  if (!is_str && !has_type(alt, "<CNV:TR") && !has_type(alt, "<DEL")) return SYMBOLIC;
  call->lead = 1;
  /* A repeat that the reference lacks is given a length of 1, and replaces nothing. */
  if (has_type(alt, "<CNV:TR") && span_size(call->span) == 2) call->span.to--;
  return has_type(alt, "<DEL") ? DELETION : SIZED;
}

/* Drops what REF and ALT share: on the right first, but not the first base, which is padding. */
static void trim_call(Call *call) {
  const Field ref = call_ref(call), alt = call_alt(call);
  const Pos shorter = min_pos(ref.size, alt.size);
  Pos lead = shorter > 0 && *ref.at == *alt.at, tail = 0;
  while (lead + tail < shorter && ref.at[ref.size - 1 - tail] == alt.at[alt.size - 1 - tail])
    tail++;
  while (lead + tail < shorter && ref.at[lead] == alt.at[lead]) lead++;
  call->lead = (uint32_t)lead;
  call->tail = (uint32_t)tail;
}

static const char *read_genotype(Call *call, Field genotype) {
  call->is_phased = !field_has(genotype, '/');
  for (Field rest = genotype; genotype.size > 0 && rest.at; call->ploidy++) {
    Pos number;
    if (!take_allele(&rest, &number)) return "the genotype must be like 0|1";
    if (call->ploidy == MOST_HAPLOTYPES) return "the genotype has more than 1000 alleles";
    if (number == NOWHERE || number > NO_ALLELE) number = NO_ALLELE;
    uint8_t *to = call_genotype(call).at + call_genotype(call).size;
    to[0] = (uint8_t)number;
    to[1] = (uint8_t)(number >> 8);
  }
  return NULL;
}

static uint8_t *write_note(uint8_t *to, Field note) {
  to = append_bytes(to, note.at, field_is(note, ".") ? 0 : note.size);
  *to = 0;
  return to + 1;
}

/* Keeps only the entries that are needed later. */
static uint8_t *write_info(uint8_t *to, Field info) {
  static const char *const keys[] = {"RU=", "RN=", "RUS=", "RUC=", "RB=", "CIPOS=", "CIEND="};
  while (info.at) {
    const Field entry = field_take(&info, ';');
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
      if (!field_starts(entry, keys[i])) continue;
      to = append_bytes(to, entry.at, entry.size);
      *to++ = ';';
    }
  }
  *to = 0;
  return to + 1;
}

const char *call_from_row(const CallRow *row, Call *call, uint8_t **room) {
  const Field alt = field_is(row->alt, "-") ? (Field){NULL, 0} : row->alt;
  if (row->allele < 1 || row->allele >= NO_ALLELE) return "allele must be from 1 to 65534";
  *call = (Call){.span = {row->pos - 1, row->pos - 1 + row->ref.size},
                 .line = row->line,
                 .text = *room,
                 .ref_size = (uint32_t)row->ref.size,
                 .alt_size = (uint32_t)alt.size,
                 .allele = (uint16_t)row->allele};
  append_bytes(append_bytes(call->text, row->ref.at, row->ref.size), alt.at, alt.size);
  if (row->ref.size == 0 || !accept_bases(call_ref(call))) return "ref must be bases";
  call->kind = (uint8_t)(accept_bases(call_alt(call)) ? SPELLED : read_symbol(call, row->info));
  if (call->kind == SPELLED) trim_call(call);
  const char *fault = read_genotype(call, row->genotype);
  uint8_t *to = call_genotype(call).at + call_genotype(call).size;
  to = write_note(to, field_is(row->filter, "PASS") ? (Field){NULL, 0} : row->filter);
  to = write_note(to, call->is_phased ? row->phase_set : (Field){NULL, 0});
  *room = write_info(to, call->kind == SPELLED ? (Field){NULL, 0} : row->info);
  return fault;
}

/* The furthest that any of the intervals in a list goes, to the left or else to the right. */
static Pos widest_doubt(Field list, bool left) {
  Pos most = 0, number;
  for (bool is_left = true; list.at; is_left = !is_left) {
    if (take_magnitude(&list, &number) && is_left == left) most = max_pos(most, number);
  }
  return most;
}

Span call_extent(const Call *call) {
  if (call->kind != JUNCTION && call->kind != SYMBOLIC) return call->span;
  const Field info = call_note(call, INFO_NOTE), first = info_value(info, "CIPOS");
  const Field last = call->kind == JUNCTION ? first : info_value(info, "CIEND");
  return (Span){call->span.from - widest_doubt(first, true),
                call->span.to + widest_doubt(last, false)};
}

static Pos bounded_product(Pos copies, Pos size) {
  return copies < ENDLESS / 4 / size ? copies * size : ENDLESS / 4;
}

/* RUC may have a fraction. Rounds to the nearest base. */
static bool copies_as_bases(Field copies, Pos unit, Pos *size) {
  const Field whole = field_take(&copies, '.');
  Pos number, fraction = 0, scale = 1;
  if (!field_number(whole, &number)) return false;
  for (Pos x = 0; x < copies.size; x++) {
    if (!is_digit(copies.at[x])) return false;
    if (x < 9) fraction = 10 * fraction + (copies.at[x] - '0'), scale *= 10;
  }
  *size = bounded_product(number, unit) + (fraction * unit + scale / 2) / scale;
  return true;
}

/* Which items of RUS, RUC and RB are this call's. They must add up to all that there are. */
static bool find_items(const Call *call, const Call *record, Pos count, Pos total, Span *items) {
  Field counts = info_value(call_note(call, INFO_NOTE), "RN");
  const bool has_counts = counts.at;
  Pos sum = 0;
  *items = (Span){0, NOWHERE};
  for (Pos i = 0; has_counts ? counts.at != NULL : i < count; i++) {
    const Field item = field_take(&counts, ',');
    Pos number = !has_counts && has_type(call_alt(&record[i]), "<CNV:TR");
    const bool is_known = !has_counts || field_number(item, &number);
    if (!is_known && !field_is(item, ".")) return false;
    if (is_known && (has_counts ? i + 1 : record[i].allele) == call->allele)
      *items = (Span){sum, sum + number};
    if ((sum += number) > total) return false;
  }
  return sum == total && span_size(*items) >= 0;
}

bool sized_tracts(const Call *call, const Call *record, Pos count, Tracts *tracts, Watch *watch) {
  const Field info = call_note(call, INFO_NOTE);
  Tract tract = {info_value(info, "RU"), 0};
  tracts->count = 0;
  if (str_copies(call_alt(call), &tract.size)) {
    if (tract.unit.size == 0 || !accept_bases(tract.unit)) return false;
    tract.size = bounded_product(tract.size, tract.unit.size);
    return LIST_PUSH(*tracts, tract, watch);
  }
  Field units = info_value(info, "RUS");
  Span items;
  if (!find_items(call, record, count, item_count(units), &items)) return false;
  Field sizes = items_from(info_value(info, "RB"), items.from);
  Field copies = items_from(info_value(info, "RUC"), items.from);
  for (units = items_from(units, items.from); tracts->count < span_size(items);) {
    const Field size = field_take(&sizes, ','), number = field_take(&copies, ',');
    tract.unit = field_take(&units, ',');
    if (tract.unit.size == 0 || !accept_bases(tract.unit)) return false;
    if (!field_number(size, &tract.size) && !copies_as_bases(number, tract.unit.size, &tract.size))
      return false;
    if (!LIST_PUSH(*tracts, tract, watch)) return false;
  }
  return true;
}
