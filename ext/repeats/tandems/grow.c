/*
** Each round starts from one anchor in the hit, where the motif has its first letter.
*/
#include "repeats/tandems/grow.h"

#define NO_MOTIF ((Flat){NULL, 0, 0})

/* What one round of a hit goes by. */
typedef struct {
  Pos anchor;
  Pos reach;    /* on each side */
  Pos evidence; /* the best score so far */
  bool is_copy; /* whether the motif is the text at the anchor, which then proves nothing */
  bool is_cut;  /* whether the last round stopped only because of the reach */
} Round;

void grower_start(Grower *g, Narrowed *narrowed, Pos longest, Pos price, Pos edit_cost,
                  Watch *watch) {
  *g = (Grower){narrowed,
                narrowed->bytes,
                longest,
                min_pos(price, USUAL_PRICE),
                watch,
                .extender = {.watch = watch, .edit_cost = edit_cost},
                .ballot.watch = watch};
}

/* What a candidate saves, if its edits cost what they do in an extension. */
static Pos score_of(const Grower *g, const Candidate *c) {
  return c->stop - c->start - c->motif.n - cost_of_edits(&g->extender, c->count);
}

/*
** The motif and the flaws stay in the extender. A motif that did no better than a far shorter one
** on one side is likely a multiple of that, so it is not followed further on the other.
*/
static Candidate extend_both_ways(Grower *g, Round *r) {
  enum { LAST_FLAWS = 32 }; /* the letters that an extension may give back where it is cut */
  Extender *e = &g->extender;
  const Pos anchor = r->anchor, reach = r->reach;
  const Pos p = e->period, before = anchor - g->settled, after = g->text.n - anchor;
  e->flaws.count = 0;
  Extension x = {g->text.bytes, anchor, min_pos(reach, before), r->evidence, r->evidence,
                 &g->live,      false};
  const Pos left = extend_stretch(e, &x, true), left_count = e->flaws.count;
  Pos faced = left;
  for (Pos i = 0; i < left_count; i++) faced += flaw_drift(e->flaws.at[i]);
  for (Pos i = 0, j = left_count - 1; i < j; i++, j--) {
    const Flaw flaw = e->flaws.at[i];
    e->flaws.at[i] = e->flaws.at[j];
    e->flaws.at[j] = flaw;
  }
  x.room = min_pos(reach, after);
  x.score = left - cost_of_edits(e, left_count) - (r->is_copy ? p : 0);
  const Pos right = extend_stretch(e, &x, false);
  r->is_cut = !x.is_multiple && ((reach < before && left > reach - LAST_FLAWS) ||
                                 (reach < after && right > reach - LAST_FLAWS));
  return (Candidate){anchor - left,       anchor + right, extender_motif(e),
                     (p - faced % p) % p, e->flaws.count, .flaws = e->flaws.at};
}

/* The motif as most copies have it; or none, if that is as it is. A change needs half of them. */
static Flat amended(Grower *g, const Candidate *c) {
  enum {
    MOST_VOTES = 1 << 15, /* more would take memory, and tell nothing new */
    MANY_COPIES = 8       /* among fewer, two indels that are near each other may win by chance */
  };
  const Pos p = c->motif.n, longest = clamp_pos(g->longest, p, 2 * p);
  const Pos votes = min_pos(c->count, MOST_VOTES),
            stop = votes < c->count ? c->flaws[votes].x : c->stop;
  Ballot *ballot = &g->ballot;
  if (c->count == 0 || 2 * c->count < (c->stop - c->start) / p - 1 ||
      !ballot_open(ballot, c->motif, votes) || !LIST_RESERVE(g->draft, longest, g->watch)) {
    return NO_MOTIF;
  }
  Pos shift = c->phase - c->start;
  for (const Flaw *flaw = c->flaws; flaw < c->flaws + votes; shift += flaw_drift(*flaw++))
    ballot_vote(ballot, (uint32_t)(flaw->x + shift) % (uint32_t)p, flaw->move, g->text, flaw->x);
  ballot_face(ballot, c->phase, stop + shift - c->phase);
  if (stop - c->start >= MANY_COPIES * p) ballot_pool(ballot);
  ballot_close(ballot, 2);
  g->extender.work += WORK_PER_FLAW * votes + WORK_PER_PLACE * p;
  const Flat draft = amend_motif(ballot, ALL_THAT_GAIN, longest, g->draft.at);
  return draft.n > 0 ? flat_root(draft, g->watch) : NO_MOTIF;
}

/* A row needs two copies. One that is short of that takes the next letters as they are, if it can
** pay for half of them to be flaws. */
static void fill_second_copy(Grower *g, Candidate *c) {
  Extender *e = &g->extender;
  const uint8_t *motif = c->motif.bytes, *text = g->text.bytes;
  const Pos p = c->motif.n, lack = 2 * p - (c->stop - c->start);
  const Pos right = min_pos(lack, g->text.n - c->stop), left = lack - right;
  if (lack <= 0 || score_of(g, c) - lack / 2 <= g->price || c->start - left < g->settled ||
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
  c->start -= left;
  c->stop += right;
  c->phase = (c->phase + p - left) % p;
  c->count = count;
}

/* A copy in one block, with the text's own letters, if it pays its price; or NULL. */
static Candidate *copy_if_it_pays(Grower *g, Candidate c) {
  const Pos p = c.motif.n;
  if (p > g->longest || score_of(g, &c) <= g->price) return NULL;
  fill_second_copy(g, &c);
  if (score_of(g, &c) <= g->price || c.stop - c.start < 2 * p) return NULL;
  c.print = motif_fingerprint(c.motif);
  widen_candidate(g->narrowed, &c, g->watch);
  const Pos flaws_size = c.count * (Pos)sizeof(Flaw);
  Candidate *copy = memory_resize(NULL, (Pos)sizeof c + flaws_size + flat_size(c.motif));
  if (!copy) {
    watch_run_out(g->watch);
    return NULL;
  }
  *copy = c;
  copy->flaws = (Flaw *)(copy + 1);
  uint8_t *motif = append_bytes((uint8_t *)copy->flaws, (uint8_t *)c.flaws, flaws_size);
  copy->motif.bytes = memcpy(motif, c.motif.bytes, (size_t)flat_size(c.motif));
  g->extender.work += 2 * (c.count + 1) * WORK_PER_FLAW + WORK_PER_PLACE * p; /* and its parse */
  return copy;
}

static void keep_candidate(Grower *g, Candidate *c) {
  if (!c) return;
  g->furthest = max_pos(g->furthest, c->stop);
  if (LIST_PUSH(g->waiting, c, g->watch)) {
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
    if (c->motif.n != motif.n || anchor < c->start || anchor >= c->stop) continue;
    if (!print) print = motif_fingerprint(motif);
    if (c->print == print) return true;
  }
  return false;
}

/* Whether it is nearly two copies, and would nearly pay once it has been amended. */
static bool is_hopeful(const Grower *g, const Candidate *c) {
  enum {
    LACKING = 4, /* one part in so many of the second copy, which a better motif may reach */
    SPARED = 3,  /* and of the edits, which are the copy's own flaws */
    NEARLY = 2   /* letters */
  };
  const Pos p = c->motif.n, spared = cost_of_edits(&g->extender, c->count) / SPARED;
  return c->stop - c->start >= 2 * p - p / LACKING && score_of(g, c) + spared >= g->price - NEARLY;
}

/* The motif to try after this candidate's, if there is a new one or it has further to go. */
static Flat next_motif(Grower *g, const Round *r, const Candidate *c) {
  Flat motif = is_hopeful(g, c) ? amended(g, c) : NO_MOTIF;
  if (motif.n == 0 && r->is_cut) return c->motif;
  return motif.n > 0 && is_known(g, motif, r->anchor) ? NO_MOTIF : motif;
}

/*
** A copy has flaws of its own, so the first round stays near it. A round that runs out of reach is
** followed by a longer one. The others go on while they gain enough or change the period, and the
** best is kept.
*/
Pos grow_hit(Grower *g, Hit hit) {
  enum {
    FIRST_COPIES = 4,    /* to each side, which is enough for a vote */
    FIRST_LETTERS = 256, /* more, so that most short repeats need no second round */
    FURTHER = 8,         /* times: so the rounds that are cut cost little beside the last */
    MOST_ROUNDS = 4,     /* that are not cut */
    LEAST_GAIN = 32      /* one part in so many */
  };
  const Pos size = hit.to - hit.from, p = hit.period;
  Round r = {max_pos(hit.from + size / 2, g->settled), FIRST_COPIES * p + FIRST_LETTERS, size, true,
             false};
  Pos looked = hit.to + p, most = INT64_MIN, period = p;
  if (r.anchor >= hit.to || is_power_at((Strand){g->text.bytes, false}, r.anchor, p)) return looked;
  Flat motif = flat_part(g->text, r.anchor, p);
  if (is_known(g, motif, r.anchor)) return looked;
  Candidate *best = NULL;
  for (int rounds = 0; motif.n > 0 && extender_load(&g->extender, motif); r.is_copy = false) {
    const Candidate c = extend_both_ways(g, &r);
    const Pos score = score_of(g, &c);
    looked = max_pos(looked, c.stop);
    if (score <= most || watch_stopped(g->watch)) break;
    const bool is_steady = score - score / LEAST_GAIN <= most && c.motif.n == period;
    const bool goes_on = r.is_cut || (rounds++ < MOST_ROUNDS && !is_steady);
    period = c.motif.n;
    motif = goes_on ? next_motif(g, &r, &c) : NO_MOTIF;
    r.evidence = max_pos(r.evidence, score);
    if (r.is_cut) {
      r.reach *= FURTHER;
      continue;
    }
    Candidate *better = copy_if_it_pays(g, c);
    if (better) {
      memory_free(best);
      best = better;
    }
    most = score;
  }
  keep_candidate(g, best);
  return looked;
}

void forget_candidates(Grower *g, Pos x) {
  Pos kept = 0;
  for (Pos i = 0; i < g->live.count; i++) {
    Candidate *c = g->live.at[i];
    if (c->stop > g->settled && c->stop + (c->stop - c->start) > x) g->live.at[kept++] = c;
  }
  g->live.count = kept;
}

void grower_free(Grower *g) {
  free_candidates(&g->waiting);
  memory_free(g->live.at);
  memory_free(g->draft.at);
  extender_free(&g->extender);
  ballot_free(&g->ballot);
}
