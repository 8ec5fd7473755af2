/*
** bcftools respells a record, and leaves the sample's figures as they were. So they show whatever
** was lost on the way, with no rule for any one caller. On 30 bases of CAG, each of these says that
** one allele gains nothing and the other gains 6:
**
**   GB=0|6        AL=30,36        REPCN=10/12
*/
#include "bio/alleles/figures.h"

typedef struct {
  Pos at[MOST_HAPLOTYPES], count; /* in bases, and in order once they are all there */
} Lengths;

static int length_order(const void *a, const void *b) {
  return order_of(*(const Pos *)a, *(const Pos *)b);
}

/* Leaves out those that are no numbers. False unless there is one figure for each haplotype. */
static bool read_figures(const Call *call, Lengths *figures) {
  Field rest = call_note(call, FIGURES_NOTE);
  field_take(&rest, '=');
  figures->count = 0;
  for (int h = 0; h < call->ploidy; h++) {
    if (!rest.at) return false;
    const Field figure = field_take(&rest, (uint8_t)rest.at[strcspn((char *)rest.at, ",/|")]);
    const bool is_loss = field_starts(figure, "-");
    double number;
    if (!field_decimal(field_from(figure, is_loss), &number) || number > INT32_MAX) continue;
    const Pos bases = (Pos)(number * (double)call_stated(call).unit + 0.5);
    figures->at[figures->count++] = is_loss ? -bases : bases;
  }
  return !rest.at && figures->count > 0;
}

/* How many of the gains have a figure of their own that is less than a unit from base + gain. */
static Pos count_matches(const Lengths *gains, const Lengths *figures, Pos base, Pos unit) {
  Pos matches = 0;
  for (Pos i = 0, k = 0; i < gains->count && k < figures->count;) {
    const Pos excess = base + gains->at[i] - figures->at[k];
    matches += excess > -unit && excess < unit;
    i += excess < unit;
    k += excess > -unit;
  }
  return matches;
}

/* As the records that splitting one leaves do. */
static bool tell_one_genotype(const Call *a, const Call *b) {
  if (!b->is_repeat || !have_same_figures(a, b)) return false;
  const Stated x = call_stated(a), y = call_stated(b);
  if (x.start != NOWHERE || y.start != NOWHERE) return x.start == y.start;
  if (!a->is_moved && !b->is_moved) return spans_equal(call_stretch(a), call_stretch(b));
  return x.size == y.size || x.size == NOWHERE || y.size == NOWHERE;
}

/*
** If another record changes the length, the figures were never meant for all of it. But once either
** was moved, a repeat genotype may be the next locus's, and then not even a part of a copy is let
** pass; unless this record has no ALT, and so is where its caller put it.
*/
static bool bears_out(Locus *l, const Record *record, int ploidy, Haplotype *h) {
  const Call *call = record->repeat->call;
  Lengths gains, figures;
  if (!read_figures(call, &figures)) return true;
  Pos unit = call_stated(call).unit;
  gains.count = 0;
  for (int number = 0; number < ploidy; number++) {
    read_haplotype(l, number, h);
    if (watch_stopped(watch_at(l))) return true;
    for (Pos i = 0; i < h->edits.count; i++) {
      const HaplotypeEdit *edit = &h->edits.at[i];
      const Call *other = edit->site->call;
      if (edit->fate == IN_FLANK || growth_of(&edit->change) == 0 || tell_one_genotype(call, other))
        continue;
      const bool may_be_stray = other->is_repeat && (other->is_moved || call->is_moved);
      if (!may_be_stray || call->kind == BLOCK_ALT) return true;
      unit = 1;
    }
    if (h->is_known) gains.at[gains.count++] = h->allele.count - span_size(l->span);
  }
  LIST_SORT(gains, length_order, watch_at(l));
  LIST_SORT(figures, length_order, watch_at(l));
  const Pos needed = gains.count - (call->ploidy - figures.count);
  if (field_starts(call_note(call, FIGURES_NOTE), "GB"))
    return count_matches(&gains, &figures, 0, unit) >= needed;
  /* The others are lengths: of the locus, or else of a stretch that is still where it was. */
  return count_matches(&gains, &figures, span_size(l->span), unit) >= needed ||
         ((record->is_own || !call->is_moved) &&
          count_matches(&gains, &figures, span_size(call_stretch(call)), unit) >= needed);
}

const Site *find_dispute(Locus *l, int ploidy, Haplotype *h) {
  const Call *last = NULL;
  for (Pos i = 0; i < l->records.count && !watch_stopped(watch_at(l)); i++) {
    const Record *record = &l->records.at[i];
    if (record->rank != l->rank && record->rank != SAME_SIZE) continue;
    if (last && tell_one_genotype(last, record->repeat->call)) continue;
    if (!bears_out(l, record, ploidy, h)) return record->repeat;
    last = record->repeat->call;
  }
  return NULL;
}
