/*
** A candidate explains a hit that lies in it, unless its flaws come again at the hit's distance.
** Only then can a motif of that period mend them:
**
**   text   C A G C A A C A G C A A C A G C A T C A G
**   CAG    - - - - - x - - - - - x - - - - - x - - -      the first flaw comes again, 6 later
*/
#include "repeats/tandems/sift.h"

/* Whether the letters from x - 1 to x + 1 are those p before. One alone often is by chance. */
static bool recurs(Flat text, Pos x, Pos p) {
  return x > p && x + 1 < text.n && memcmp(text.bytes + x - 1, text.bytes + x - 1 - p, 3) == 0;
}

/* How many flaws must come again. A longer motif costs more, and there are more to choose from. */
static Pos flaws_to_mend(Pos p, Pos period) {
  enum { LEAST = 2, MOST = 16, LETTERS_A_FLAW = 16, PERIODS_A_FLAW = 64 };
  return clamp_pos(LEAST + (p - period) / LETTERS_A_FLAW + p / PERIODS_A_FLAW, LEAST, MOST);
}

/* Goes out from x each way, for as long as one flaw in four comes again. */
static bool flaws_recur(Grower *g, Candidate *c, Pos x, Pos p) {
  enum { GAIN = 3, LOSS = 1 };
  const Pos first = flaws_before(c, x), enough = GAIN * flaws_to_mend(p, c->motif.n);
  Pos best = 0;
  for (Pos step = 1; step >= -1; step -= 2) {
    Pos score = best, i = first - (step < 0);
    for (; i >= 0 && i < c->count && score > best - GAIN && best < enough; i += step) {
      score += recurs(g->text, c->flaws[i].x, p) ? GAIN : -LOSS;
      best = max_pos(best, score);
    }
    g->extender.work += WORK_PER_PLACE * step * (i - first);
  }
  return best >= enough;
}

/* Whether it has most of the hit and its echo, and a motif that a shorter one would hardly beat. */
static bool holds_hit(const Candidate *c, Hit hit) {
  enum {
    FRINGE = 7, /* letters, which a hit may have by chance */
    LONGER = 4  /* its motif may be longer by one part in so many, and a letter */
  };
  const Pos p = hit.period, from = hit.from, to = hit.to + p;
  const Pos outside = max_pos(c->start - from, 0) + max_pos(to - c->stop, 0);
  return outside <= p / 2 + min_pos(FRINGE, (to - from) / 2) && c->motif.n <= p + p / LONGER + 1;
}

/* One that explains a hit is tried first for the next. */
static bool is_explained(Grower *g, Hit hit) {
  Candidate **live = g->live.at;
  const Pos last = g->live.count - 1, echo = (hit.from + hit.to) / 2 + hit.period;
  for (Pos i = last; i >= 0; i--, g->extender.work++) {
    Candidate *c = live[i];
    if (!holds_hit(c, hit) || flaws_recur(g, c, echo, hit.period)) continue;
    live[i] = live[last];
    live[last] = c;
    return true;
  }
  return false;
}

/*
** The search keeps to a bound on its work, so it is linear whatever the text is. Past the bound, it
** takes only a hit that goes beyond every candidate.
*/
static bool can_afford(const HitScan *scan, const Grower *g, Hit hit) {
  enum {
    WORK_PER_LETTER = 200,
    HEAD_START = 32768 /* letters: a short text is searched in full */
  };
  return g->extender.work < WORK_PER_LETTER * (scan->x + HEAD_START) ||
         hit.to + hit.period > g->furthest;
}

/*
** A hit with a long period is costly to grow. So its lane then keeps quiet as far as that looked,
** but for the last few letters, where another repeat may start. Indels shift the longest periods
** from copy to copy, so those share the quiet with their neighbours.
*/
static void try_hit(const HitScan *scan, Grower *g, Hit hit) {
  enum { STEADY_PERIOD = 64, LAST_LETTERS = 20, QUIET_COPIES = 16 };
  const Pos p = hit.period, x = hit.from + p;
  Lane *lane = lane_of(scan, p, false), *other = lane_of(scan, p, true);
  const bool is_quiet =
      p > SHORT_HIT && x < lane->quiet && (p > STEADY_PERIOD || p == lane->period);
  if (is_quiet || !can_afford(scan, g, hit) || is_explained(g, hit)) return;
  const Pos looked = grow_hit(g, hit);
  if (p <= SHORT_HIT) return;
  lane->quiet = (uint32_t)clamp_pos(looked - LAST_LETTERS, x, x + QUIET_COPIES * p);
  lane->period = (uint32_t)p;
  if (p > STEADY_PERIOD) other->quiet = (uint32_t)max_pos(other->quiet, lane->quiet);
}

/*
** The shorter periods go first, so that they are there to dismiss their multiples. Each pass takes
** periods half as long again. Weak hits go last, or their poor candidates would dismiss good hits.
*/
void sift_hits(HitScan *scan, Grower *g) {
  const Pos last_turn = 2 * max_pos(scan->farthest, SHORT_HIT); /* a pass after every period's */
  forget_candidates(g, scan->x - HIT_WINDOW);
  for (Pos most = SHORT_HIT; scan->hits.count > 0; most += most / 2) {
    Pos left = 0;
    for (Pos i = 0; i < scan->hits.count && !watch_spend(g->watch, WORK_PER_PLACE); i++) {
      const Hit hit = scan->hits.at[i];
      if ((hit.is_weak ? last_turn : hit.period) <= most) {
        try_hit(scan, g, hit);
      } else {
        scan->hits.at[left++] = hit;
      }
    }
    scan->hits.count = left;
  }
}
