/*
** A hit is weighed against each candidate on a short stretch, by the flaws that that has there.
*/
#include "repeats/tandems/sift.h"

/* What a pure motif would gain over a candidate on [from, to). */
static Pos gain_over(Candidate *c, Pos from, Pos to) {
  const Pos a = clamp_pos(c->start, from, to), b = clamp_pos(c->stop, from, to);
  const Pos before = flaws_before(c, a);
  return (to - from) - (b - a) + EDIT_COST * (flaws_before(c, b) - before);
}

/*
** Whether a hit would gain at least `bar` over each candidate that covers some of [from, to); and
** the one over which it gains least. A shorter motif may do as well as a longer one for less, so it
** has a head start, and a great one if it is much shorter. One that wins is tried first next time.
*/
static bool beats_rivals(Grower *g, Pos from, Pos to, Pos p, Pos bar, Candidate **rival) {
  Candidate **live = g->live.at;
  Pos least = INT64_MAX, i = g->live.count;
  *rival = NULL;
  while (least >= bar && i > 0) {
    Candidate *c = live[--i];
    if ((c->stop <= from) | (c->start >= to)) continue;
    const Pos start = c->period <= p + p / 8 + 1 ? 0 : 2 * c->period <= 3 * p ? 6 : 100;
    const Pos gain = gain_over(c, from, to) + start;
    if (gain < least) least = gain, *rival = c;
    g->extender.work += 16;
  }
  g->extender.work += g->live.count - i;
  if (least >= bar) return true;
  live[i] = live[g->live.count - 1];
  live[g->live.count - 1] = *rival;
  return false;
}

/*
** The search keeps to a bound on its work, so it is linear whatever the text is. Past the bound, it
** takes only a long exact hit, or one that goes beyond every candidate.
*/
static bool can_afford(const HitScan *scan, const Grower *g, Hit hit) {
  enum { WORK_PER_LETTER = 300, SURE_HIT = 112, ALLOWANCE = 32768 };
  return g->extender.work < WORK_PER_LETTER * (scan->x + ALLOWANCE) ||
         hit.to - hit.from >= SURE_HIT || hit.to + hit.period > g->furthest;
}

/* A short hit is an exact run, so its gain is known. */
static void try_short_hit(Grower *g, Hit hit) {
  const Pos stop = hit.to + hit.period, bar = min_pos(ROW_PRICE, stop - hit.from);
  Candidate *rival;
  if (beats_rivals(g, hit.from, stop, hit.period, bar, &rival)) grow_hit(g, hit, rival);
}

/* A longer one is judged on a sample, where each letter that misses stands for some flaws. */
static void try_long_hit(const HitScan *scan, Grower *g, Hit hit) {
  const Pos p = hit.period, x = hit.from + p, width = p < 48 ? 32 : 64;
  Lane *lane = lane_of(scan, p, false), *other = lane_of(scan, p, true);
  if (x < lane->quiet && (p > 64 || p == lane->period)) return;
  const Pos from = (hit.from + hit.to - width) / 2;
  const Pos misses = width - agreement(g->text, from, p, (int)width / 8);
  Candidate *rival;
  if (!beats_rivals(g, from + p, from + p + width, p, min_pos(ROW_PRICE + 2 * misses, width),
                    &rival))
    return;
  const Pos looked = grow_hit(g, hit, rival);
  lane->quiet = (uint32_t)clamp_pos(looked - 20, x, x + 16 * p);
  lane->period = (uint32_t)p;
  if (p > 64) other->quiet = (uint32_t)max_pos(other->quiet, lane->quiet);
}

/* The shorter periods go first, so that they are there to dismiss their multiples. */
void sift_hits(HitScan *scan, Grower *g) {
  forget_candidates(g, scan->x - HIT_WINDOW - 128);
  for (Pos most = SHORT_HIT; scan->hits.count > 0; most = max_pos(most + most / 2, 32)) {
    Pos left = 0;
    for (Pos i = 0; i < scan->hits.count && !watch_spend(g->watch, 16); i++) {
      const Hit hit = scan->hits.at[i];
      if (hit.period > most) {
        scan->hits.at[left++] = hit;
      } else if (can_afford(scan, g, hit)) {
        if (most == SHORT_HIT) try_short_hit(g, hit);
        if (most > SHORT_HIT) try_long_hit(scan, g, hit);
      }
    }
    scan->hits.count = left;
  }
}
