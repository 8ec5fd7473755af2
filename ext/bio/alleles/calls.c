/*
** Reads ALT, GT and INFO as VCF 4.2 to 4.5 define them, and <STRn> as ExpansionHunter writes it.
*/
#include "bio/alleles/calls.h"
#include "bio/input/bases.h"
#include "bio/input/notations.h"

/* Nearly all are empty. NOLINTNEXTLINE(clang-analyzer-*): a call always has a text */
static Pos note_size(const uint8_t *note) { return *note ? (Pos)strlen((const char *)note) : 0; }

Field call_note(const Call *call, Note note) {
  uint8_t *at = call_genotype(call).at + call_genotype(call).size;
  for (; note > 0; note--) at += note_size(at) + 1;
  return (Field){at, note_size(at)};
}

bool calls_in_phase(const Call *a, const Call *b) {
  return a->is_phased && b->is_phased &&
         field_order(call_note(a, PHASE_SET_NOTE), call_note(b, PHASE_SET_NOTE)) == 0;
}

static CallKind read_symbol(Call *call, const Variant *v) {
  const Field alt = v->alt;
  Pos end = 0, number;
  if (field_is(alt, "*")) return UPSTREAM;
  if (field_is(alt, ".") || field_is(alt, "<*>") || field_is(alt, "<NON_REF>")) {
    const bool has_length = field_number(extra_value(v->extra, "LEN"), &number) && number > 0;
    if (has_length) end = call->span.from + number;
    if ((call->has_end = has_length || variant_end(v, &end))) call->span.to = end;
    return BLOCK_ALT;
  }
  if (field_starts(alt, "<INS") || has_type(alt, "<BND") || has_type(alt, "<TRA") ||
      field_has(alt, '[') || field_has(alt, ']') || field_has(alt, '.')) {
    return JUNCTION;
  }
  if (*alt.at != '<') return SYMBOLIC;
  /* LongTR means all of REF, with no base before it. */
  if (has_type(alt, "<DEL") && info_value(v->info, "START").at) return DELETION;
  if (!variant_end(v, &end)) {
    const bool has_span = field_starts(alt, "<STR") || field_starts(alt, "<CN") ||
                          has_type(alt, "<DEL") || has_type(alt, "<DUP") || has_type(alt, "<INV");
    /* A REF that is more than padding gives the span, unless a view has left INFO out. */
    return has_span && (v->ref.size == 1 || !v->info.at) ? UNMEASURED : SYMBOLIC;
  }
  call->span.to = end;
  call->lead = 1;
  if (has_type(alt, "<DEL")) return DELETION;
  return str_copies(alt, &number) || has_type(alt, "<CNV:TR") ? SIZED : SYMBOLIC;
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

static const char *read_genotype(Call *call, Field genotype, bool is_void) {
  call->is_phased = !field_has(genotype, '/');
  for (Field rest = genotype; genotype.size > 0 && rest.at;) {
    Pos number;
    const bool is_read = take_allele(&rest, &number);
    if (call->ploidy == MOST_HAPLOTYPES) return "the genotype has more than 1000 alleles";
    if (!is_read || number == NOWHERE || number > NO_ALLELE || is_void) number = NO_ALLELE;
    uint8_t *to = call_genotype(call).at + 2 * (Pos)call->ploidy++;
    to[0] = (uint8_t)number;
    to[1] = (uint8_t)(number >> 8);
    call->is_called |= number != NO_ALLELE;
    call->is_carried |= number == call->allele;
    call->is_heterozygous |= number != allele_on(call, 0);
  }
  return NULL;
}

static uint8_t *write_note(uint8_t *to, Field note) {
  to = append_bytes(to, note.at, field_is(note, ".") ? 0 : note.size);
  *to = 0;
  return to + 1;
}

/* Manta gives HomRef to each sample that lacks the variant. */
static Field failure(Field filter) {
  const bool passes =
      field_is(filter, "PASS") || field_is(filter, "HomRef") || field_is(filter, ".");
  return passes ? (Field){NULL, 0} : filter;
}

static bool is_symbolic(const Call *call) { return call->kind != SPELLED && call->kind < UPSTREAM; }

/* The furthest that any of the intervals in a list goes, to the left or else to the right. */
static Pos widest_doubt(Field list, bool left) {
  Pos most = 0, number;
  for (bool is_left = true; list.at; is_left = !is_left) {
    if (take_magnitude(&list, &number) && is_left == left) most = max_pos(most, number);
  }
  return most;
}

static bool has_doubt(Field info, const char *key) {
  return widest_doubt(info_value(info, key), true) + widest_doubt(info_value(info, key), false) > 0;
}

/*
** Normalising puts END at the end of REF, and leaves the alleles with no end in common unless one
** is a single base. A record that gives its size shows more: its stretch no longer has that.
*/
static void keep_stretch_of(Call *call, const RepeatGenotype *repeat) {
  const Field ref = call_ref(call), alt = call_alt(call);
  call->stretch[0] = (uint32_t)min_pos(repeat->start - 1 - call->span.from, UINT32_MAX);
  call->stretch[1] = (uint32_t)min_pos(repeat->stop - call->span.from, UINT32_MAX);
  call->is_sure = repeat->is_sure;
  call->is_moved =
      call->kind == SPELLED && repeat->stop == call->span.to &&
      (is_bare_indel(call) || !repeat->is_sure ||
       (repeat->stated.start != NOWHERE && ref.at[ref.size - 1] != alt.at[alt.size - 1]));
}

const char *call_from_row(const CallRow *row, Call *call, uint8_t **room) {
  const Variant *v = &row->variant;
  const Field none = {NULL, 0}, alt = field_is(v->alt, "-") ? none : v->alt;
  if (v->allele < 1 || v->allele >= NO_ALLELE) return "allele must be from 1 to 65534";
  RepeatGenotype repeat;
  const bool is_repeat = v->info.size > 1 && read_repeat_genotype(v, &repeat);
  if (is_repeat) *room = append_bytes(*room, (uint8_t *)&repeat.stated, sizeof repeat.stated);
  *call = (Call){.span = {v->pos - 1, v->pos - 1 + v->ref.size},
                 .line = row->line,
                 .text = *room,
                 .ref_size = (uint32_t)v->ref.size,
                 .alt_size = (uint32_t)alt.size,
                 .allele = (uint16_t)v->allele,
                 .is_repeat = is_repeat};
  append_bytes(append_bytes(call->text, v->ref.at, v->ref.size), alt.at, alt.size);
  call->kind = (uint8_t)(accept_bases(call_alt(call)) ? SPELLED : read_symbol(call, v));
  call->has_bad_ref = v->ref.size == 0 || !accept_bases(call_ref(call));
  if (call->has_bad_ref && call->kind == SPELLED) call->kind = SYMBOLIC;
  if (call->kind == SPELLED) trim_call(call);
  if (is_repeat) keep_stretch_of(call, &repeat);
  call->is_borrowed = call->kind == SIZED && extra_value(v->extra, "borrowed").at;
  const bool is_block = call->kind == BLOCK_ALT && call->allele == 1;
  const bool has_no_depth = is_block && (field_is(extra_value(v->extra, "DP"), "0") ||
                                         field_is(extra_value(v->extra, "MIN_DP"), "0"));
  const char *fault = read_genotype(call, row->genotype, has_no_depth);
  const Field failed = failure(extra_value(v->extra, "FT"));
  uint8_t *to = call_genotype(call).at + call_genotype(call).size;
  to = write_note(to, failure(row->filter));
  to = write_note(to, is_block && failed.size == 0 ? failure(row->filter) : failed);
  to = write_note(to, row->phase_set);
  *room = write_note(to, is_symbolic(call) ? v->info : none);
  if (is_repeat) *room = write_note(*room, repeat.figures);
  call->is_imprecise = info_value(v->info, "IMPRECISE").at ||
                       (is_symbolic(call) && !info_value(v->info, "HOMLEN").at &&
                        (has_doubt(v->info, "CIPOS") || has_doubt(v->info, "CIEND")));
  return fault;
}

Span call_extent(const Call *call) {
  Span span = call->span;
  if (call->is_repeat) {
    const Pos start = call_stated(call).start;
    span = span_hull(span, call_stretch(call));
    if (start != NOWHERE) span = span_hull(span, (Span){start, start});
  }
  if (!is_symbolic(call) || (call->kind <= SIZED && !call->is_imprecise)) return span;
  const Field info = call_note(call, INFO_NOTE), first = info_value(info, "CIPOS");
  const Field last = call->kind == JUNCTION ? first : info_value(info, "CIEND");
  return (Span){span.from - widest_doubt(first, true), span.to + widest_doubt(last, false)};
}
