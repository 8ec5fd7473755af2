/*
** Each round starts from one anchor in the middle of the hit, where the motif has its first letter.
*/
#include "repeats/tandems/grow.h"

/* What one round of a hit goes by. */
typedef struct {
  Pos anchor;
  Pos reach;    /* on each side */
  Pos evidence; /* the best score so far */
  bool is_copy; /* whether the motif is the text at the anchor, which then proves nothing */
  Candidate *rival;
} Round;

/* The flaws stay in the extender. Sets *is_cut if either side stopped only because of the reach. */
static Candidate extend_both_ways(Grower *g, const Round *r, bool *is_cut) {
  Extender *e = &g->extender;
  const Pos anchor = r->anchor, reach = r->reach;
  const Pos p = e->period, before = anchor - g->settled, after = g->text.n - anchor;
  e->flaws.count = 0;
  Extension x = {g->text.bytes, anchor, min_pos(reach, before), r->evidence, r->evidence, r->rival};
  const Pos left = extend_stretch(e, &x, true), left_count = e->flaws.count;
  Pos faced = left;
  for (Pos i = 0; i < left_count; i++) faced += flaw_drift(e->flaws.at[i]);
  for (Pos i = 0, j = left_count - 1; i < j; i++, j--) {
    const Flaw flaw = e->flaws.at[i];
    e->flaws.at[i] = e->flaws.at[j];
    e->flaws.at[j] = flaw;
  }
  x.room = min_pos(reach, after);
  x.score = left - EDIT_COST * left_count - (r->is_copy ? p : 0);
  const Pos right = extend_stretch(e, &x, false);
  *is_cut = (reach < before && left > reach - 32) || (reach < after && right > reach - 32);
  return (Candidate){.start = anchor - left,
                     .stop = anchor + right,
                     .period = p,
                     .phase = (p - faced % p) % p,
                     .count = e->flaws.count,
                     .flaws = e->flaws.at};
}

/* The motif as most copies have it; or none, if that is as it is. */
static Flat amended(Grower *g, const Candidate *c) {
  const Pos p = c->period, longest = clamp_pos(g->longest, p, 2 * p);
  Ballot *ballot = &g->ballot;
  const Flat none = {NULL, 0, 0};
  if (c->count == 0 || 2 * c->count < (c->stop - c->start) / p - 1) return none;
  if (!ballot_open(ballot, extender_motif(&g->extender), c->count) ||
      !LIST_RESERVE(g->draft, longest, g->watch)) {
    return none;
  }
  Pos shift = c->phase - c->start;
  for (const Flaw *flaw = c->flaws; flaw < c->flaws + c->count; shift += flaw_drift(*flaw++))
    ballot_vote(ballot, (uint32_t)(flaw->x + shift) % (uint32_t)p, flaw->move, g->text, flaw->x);
  ballot_face(ballot, c->phase, c->stop + shift - c->phase);
  ballot_close(ballot, 2);
  g->extender.work += 16 * c->count + 4 * p;
  const Flat draft = amend_motif(ballot, ALL_THAT_GAIN, longest, g->draft.at);
  return draft.n > 0 ? flat_root(draft, g->watch) : none;
}

/* A row needs two copies. One that is a little short of that takes the next letters as they are. */
static void fill_second_copy(Grower *g, Candidate *c) {
  Extender *e = &g->extender;
  const uint8_t *motif = extender_motif(e).bytes, *text = g->text.bytes;
  const Pos p = c->period, lack = 2 * p - (c->stop - c->start);
  const Pos right = min_pos(lack, g->text.n - c->stop), left = lack - right;
  if (lack <= 0 || c->start - left < g->settled ||
      !LIST_RESERVE(e->flaws, c->count + lack, g->watch)) {
    return;
  }
  Pos shift = c->phase - c->start + p, count = 0;
  Flaw *own = memmove(e->flaws.at + left, e->flaws.at, (size_t)c->count * sizeof *own);
  c->flaws = e->flaws.at;
  for (Pos x = c->start - left; x < c->start; x++) {
    if (text[x] != motif[(x + shift) % p]) c->flaws[count++] = (Flaw){(uint32_t)x, SUBSTITUTE};
  }
  for (Pos i = 0; i < c->count; i++) shift += flaw_drift(c->flaws[count++] = own[i]);
  for (Pos x = c->stop; x < c->stop + right; x++) {
    if (text[x] != motif[(x + shift) % p]) c->flaws[count++] = (Flaw){(uint32_t)x, SUBSTITUTE};
  }
  *c = (Candidate){c->start - left,           c->stop + right, p,
                   (c->phase + p - left) % p, count,           .flaws = c->flaws};
}

/* A copy in one block, if it pays its price; or NULL. */
static Candidate *copy_if_it_pays(Grower *g, Candidate c) {
  if (c.period > g->longest) return NULL;
  if (saving_of(&c) > ROW_PRICE) fill_second_copy(g, &c);
  if (saving_of(&c) <= ROW_PRICE || c.stop - c.start < 2 * c.period) return NULL;
  const Pos flaws_size = c.count * (Pos)sizeof(Flaw);
  Candidate *copy = memory_resize(NULL, (Pos)sizeof c + flaws_size + c.period);
  if (!copy) {
    watch_run_out(g->watch);
    return NULL;
  }
  *copy = c;
  copy->flaws = (Flaw *)(copy + 1);
  copy->motif = append_bytes((uint8_t *)copy->flaws, (uint8_t *)c.flaws, flaws_size);
  memcpy(copy->motif, extender_motif(&g->extender).bytes, (size_t)c.period);
  g->extender.work += 64 + 2 * c.period + 32 * c.count; /* with its share of the parse */
  return copy;
}

static void keep_candidate(Grower *g, Candidate *c) {
  if (!c) return;
  g->furthest = max_pos(g->furthest, c->stop);
  c->print = motif_fingerprint((Flat){c->motif, c->period, 0});
  if (LIST_PUSH(g->pending, c, g->watch)) {
    (void)LIST_PUSH(g->live, c, g->watch);
  } else {
    memory_free(c);
  }
}

/* Whether a candidate with this motif is there already. */
static bool is_known(const Grower *g, Flat motif, Pos anchor) {
  uint64_t print = 0;
  for (Pos i = 0; i < g->live.count; i++) {
    const Candidate *c = g->live.at[i];
    if (c->period != motif.n || anchor < c->start || anchor >= c->stop) continue;
    if (!print) print = motif_fingerprint(motif);
    if (c->print == print) return true;
  }
  return false;
}

/*
** A copy has flaws of its own, so the first rounds stay near it, until the motif is steady. Where
** the hit is an exact run, its motif is kept too: the votes may come from a neighbour, as they do
** for a few copies of ATTTC among many of ATTTT.
*/
Pos grow_hit(Grower *g, Hit hit, Candidate *rival) {
  enum { ROUNDS = 4, LEAST_HOPE = 6 };
  const Pos size = hit.to - hit.from;
  Round r = {max_pos(hit.from + min_pos(size / 2, 16), g->settled), 8 * hit.period + 256, size,
             true, rival};
  Pos looked = hit.to + hit.period, most = INT64_MIN;
  if (r.anchor >= hit.to) return looked;
  Flat motif = flat_part(g->text, r.anchor, hit.period);
  if (hit.period > SHORT_HIT && is_power_at((Strand){g->text.bytes, false}, r.anchor, hit.period))
    return looked;
  Candidate *best = NULL;
  bool goes_on = !is_known(g, motif, r.anchor), is_cut;
  for (int round = 0; goes_on && extender_load(&g->extender, motif); round++) {
    const Candidate c = extend_both_ways(g, &r, &is_cut);
    const Pos saving = saving_of(&c);
    looked = max_pos(looked, c.stop);
    if (4 * (c.stop - c.start) < 7 * c.period || watch_stopped(g->watch)) break;
    const bool may_amend = round < ROUNDS && saving > most && saving + c.count >= LEAST_HOPE;
    motif = may_amend ? amended(g, &c) : (Flat){NULL, 0, 0};
    if (motif.n == 0 && is_cut) {
      motif = extender_motif(&g->extender);
      r.reach = r.reach < 64 * c.period + 2048 ? 64 * c.period + 2048 : g->text.n;
      continue;
    }
    if (r.is_copy && size > ROW_PRICE && size >= 2 * hit.period) {
      keep_candidate(g, copy_if_it_pays(g, c));
    } else if (saving > most) {
      Candidate *better = copy_if_it_pays(g, c);
      if (better) memory_free(best), best = better;
    }
    most = is_cut ? INT64_MIN : max_pos(most, saving);
    r.evidence = max_pos(r.evidence, saving);
    r.is_copy = false;
    goes_on = motif.n > 0 && !is_known(g, motif, r.anchor);
  }
  keep_candidate(g, best);
  return looked;
}

void forget_candidates(Grower *g, Pos x) {
  Pos kept = 0;
  for (Pos i = 0; i < g->live.count; i++) {
    if (g->live.at[i]->stop > x) g->live.at[kept++] = g->live.at[i];
  }
  g->live.count = kept;
}

void grower_free(Grower *g) {
  for (Pos i = 0; i < g->pending.count; i++) memory_free(g->pending.at[i]);
  memory_free(g->pending.at);
  memory_free(g->live.at);
  memory_free(g->draft.at);
  extender_free(&g->extender);
  ballot_free(&g->ballot);
}
