/*
** Decides which haplotype has which allele of an unphased record. That is the order in which they
** are written, unless another call says otherwise. These two cannot be on one haplotype:
**
**   13  G  GCAG     0/1        so one of them is turned, and they are then in phase
**   13  G  GCAGCAG  0/1
*/
#include "bio/alleles/haplotype.h"

/* Whether it is heterozygous, with an allele that the locus looks at. */
static bool has_phase(const Locus *l, const Record *record) {
  for (int h = 0; record->sites->call->is_heterozygous && h < record->sites->call->ploidy; h++) {
    const Site *site = carried_site(record, h);
    if (site ? spans_meet(site->reach, l->window)
             : record->reaches && record_allele(record, h) != 0)
      return true;
  }
  return false;
}

/* Those with one POS and one long REF are a record that was split. */
static bool exclude_each_other(const Sites *s, const Site *a, const Site *b) {
  if (a->call->is_repeat && b->call->is_repeat && !a->call->is_moved && !b->call->is_moved)
    return likeness_of(a, b) == ONE_PLACE;
  if (!is_spelled(a) || !is_spelled(b)) return false;
  const Replacement x = site_change(s, a), y = site_change(s, b);
  if (is_same_change(&x, &y)) return false;
  return spans_overlap(x.span, y.span) ||
         (a->span.from == b->span.from &&
          ((growth_of(&x) && growth_of(&y)) ||
           (a->call->ref_size > 1 && a->call->ref_size == b->call->ref_size)));
}

/* Whether b is what a, on the same haplotype, stands for or sums up. */
static bool is_explained_by(const Record *a, int haplotype, const Site *b) {
  const Site *own = carried_site(a, haplotype);
  if (!b || b->call->kind == UPSTREAM) return false;
  if (own ? own->call->kind == UPSTREAM : record_allele(a, haplotype) != 0)
    return span_holds(b->span, (Span){a->span.from, a->span.from + 1});
  return own && own->call->kind == SIZED && is_spelled(b) && !b->call->is_repeat &&
         b->call->alt_size != span_size(b->span) && spans_meet(b->reach, a->span);
}

/* Over the haplotypes: 1 for each pair of alleles that belong together, and -1 if they cannot. */
static int affinity(const Sites *s, const Record *a, const Record *b) {
  int sum = 0;
  for (int h = 0; h < a->sites->call->ploidy; h++) {
    const Site *x = carried_site(a, h), *y = carried_site(b, h);
    sum += is_explained_by(a, h, y) || is_explained_by(b, h, x);
    sum -= x && y && exclude_each_other(s, x, y);
  }
  return sum;
}

/* Turns a record to suit one that is settled, if that makes any difference. */
static void follow_record(const Sites *s, Record *record, const Record *settled) {
  enum { MOST_TURNS = 8 }; /* which keeps the time linear for a pooled sample */
  const int ploidy = record->sites->call->ploidy;
  int best = 0, most = INT32_MIN, least = INT32_MAX;
  for (record->turn = 0; record->turn < min_pos(ploidy, MOST_TURNS); record->turn++) {
    const int sum = affinity(s, record, settled);
    if (sum > most) most = sum, best = record->turn;
    if (sum < least) least = sum;
    watch_spend(s->reference.watch, 32 * (Pos)ploidy);
  }
  record->turn = best;
  if (most > least) record->leader = settled->leader;
}

/* Each looks at its nearest neighbours with a phase, and at the earlier one that goes furthest. */
void phase_records(Locus *l) {
  enum { NEIGHBOURS = 8, OPEN = -2 };
  Record *at = l->records.at;
  for (Pos i = 0; i < l->records.count; i++)
    at[i].leader = !has_phase(l, &at[i]) ? NOWHERE : at[i].sites->call->is_phased ? i : OPEN;
  for (Pos i = 0, furthest = NOWHERE; i < l->records.count && !watch_stopped(watch_at(l)); i++) {
    if (at[i].leader == OPEN && furthest != NOWHERE) follow_record(l->sites, &at[i], &at[furthest]);
    for (Pos step = -1; step <= 1; step += 2) {
      for (Pos k = i + step, seen = 0;
           at[i].leader == OPEN && k >= 0 && k < l->records.count && seen < NEIGHBOURS; k += step) {
        seen += at[k].leader != NOWHERE;
        if (at[k].leader >= 0) follow_record(l->sites, &at[i], &at[k]);
      }
    }
    if (at[i].leader == NOWHERE) continue;
    /* With more than two haplotypes, that one is ruled out does not say which it is. */
    if (at[i].leader == OPEN || at[i].sites->call->ploidy > 2) at[i].leader = i;
    if (furthest == NOWHERE || at[i].span.to > at[furthest].span.to) furthest = i;
  }
}

static bool is_same_allele(const Haplotype *a, const Haplotype *b) {
  return a->is_known == b->is_known && field_order((Field){a->allele.at, a->allele.count},
                                                   (Field){b->allele.at, b->allele.count}) == 0;
}

/* The number of a record's block: those that are phased with each other, or follow one another. */
static int block_of(const Locus *l, const Record *record, const Call **blocks, int count) {
  const Call *call = l->records.at[record->leader].sites->call;
  int block = 0;
  while (block < count && blocks[block] != call && !calls_in_phase(blocks[block], call)) block++;
  if (block == count) blocks[block] = call;
  return block;
}

static void turn_block(Locus *l, const Call **blocks, int count, int block) {
  for (Record *record = l->records.at; record < l->records.at + l->records.count; record++) {
    if (record->leader != NOWHERE && block_of(l, record, blocks, count) == block) record->turn ^= 1;
  }
}

/* Tries each phasing of two haplotypes, turning one block at a time as a Gray code does. */
bool phase_matters(Locus *l, Haplotype h[3]) {
  enum { MOST_BLOCKS = 8 };
  const Call *blocks[MOST_BLOCKS + 1];
  int count = 0;
  bool is_diploid = true, matters = false;
  for (Pos i = 0; i < l->records.count && count <= MOST_BLOCKS; i++) {
    if (l->records.at[i].leader == NOWHERE) continue;
    count += block_of(l, &l->records.at[i], blocks, count) == count;
    is_diploid &= l->records.at[i].sites->call->ploidy == 2;
  }
  if (count < 2 || count > MOST_BLOCKS || !is_diploid) return count >= 2;
  for (int number = 0; number < 2; number++) read_haplotype(l, number, &h[number]);
  unsigned step = 0;
  while (!matters && ++step < 1U << (count - 1) && !watch_stopped(watch_at(l))) {
    turn_block(l, blocks, count, low_zeros(step));
    read_haplotype(l, 0, &h[2]);
    const bool is_first = is_same_allele(&h[2], &h[0]);
    matters = !is_first && !is_same_allele(&h[2], &h[1]);
    read_haplotype(l, 1, &h[2]);
    matters |= !is_same_allele(&h[2], &h[is_first]);
  }
  step -= !matters;
  for (unsigned turned = step ^ step >> 1; turned; turned &= turned - 1)
    turn_block(l, blocks, count, low_zeros(turned));
  return matters;
}
