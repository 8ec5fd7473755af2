/*
** The prefixes of E that end where R starts, and the few of them that can go on into R.
*/
#include "query/edited.h"

/*
** The members of a group below its top are all followed by the same letter, so one test dismisses
** them all. Each step down then divides the state by 3/2 or more, while a letter that matches adds
** only 1: O(|w| + log n) steps in all. In abababac at state 7, the group is {7, 5, 3}: c follows
** the top, and b follows both 5 and 3.
*/
static Pos fall_back(const Side *side, Pos state, uint8_t letter) {
  for (Walk walk = side_walk(side, state, state); walk.top; walk_on(&walk)) {
    if (strand_letter(side->text, walk.top) == letter) return walk.top;
    const Pos second = walk.top - walk_group(&walk).step;
    if (strand_letter(side->text, second) == letter) return second;
  }
  return 0;
}

Pos edited_feed(const Edited *e, Pos state, Pos *done, Pos goal) {
  const Strand text = e->near->text;
  Pos t = *done;
  while (t < e->size && state < goal) {
    const uint8_t letter = strand_letter(e->w, t);
    if (strand_letter(text, state) != letter) state = fall_back(e->near, state, letter);
    const Pos matched = common_prefix(strand_from(text, state), strand_from(e->w, t),
                                      min_pos(e->size - t, goal - state));
    state += matched;
    t += max_pos(matched, 1);
  }
  *done = t;
  return state;
}

Seam edited_seam(const Edited *e, Pos floor) {
  const Side *near = e->near;
  const Pos q = e->a - side_border(near, e->a);
  if (e->a - q + e->size <= floor) return (Seam){.prefixes.side = near};

  /* How far w keeps up the period of L. Only while it does can a border of L w outgrow L. */
  Pos done = common_prefix(strand_from(near->text, e->a - q), e->w, min_pos(q, e->size));
  if (done == q) done = run_end(e->w, q, q, e->size);
  Seam seam = {{.side = near, .floor = floor}, near->n - e->r, q, e->a + done};

  Pos state = e->a + done - q;
  if (state >= e->a) {
    seam.prefixes.top = state;
    seam.prefixes.group = group_of(state, q);
    if (done == e->size) return seam;
    state = seam.prefixes.group.bottom;
    seam.prefixes.group.top = 0;
  }
  walk_to(&seam.prefixes, edited_feed(e, state, &done, e->a));
  return seam;
}

/*
** The members of a group share a run, which goes on past the seam for some distance. A member goes
** on matching only if the run that the prefix begins with stops after the same distance, or lasts
** to the end. Finds the longest member that leaves that much of the prefix's run.
**
**   the prefix        ababababc       its run has 8 letters
**   at the seam   ...abababab|abc     the group is {8, 6, 4, 2}, and the run goes on for 2
**
** Only the member 8 - 2 = 6 brings the two c's together.
*/
static Pos aligned_member(const Seam *seam, Group g) {
  const Side *side = seam->prefixes.side;
  const Pos q = g.step, left = side->n - seam->rest;
  const Pos run = q == seam->period ? seam->run : q + side_match(side, q, side->n - q);
  const Pos skip = min_pos(2 * q - g.bottom, left); /* to where the run's root starts again */
  const Pos distance = skip + side_match(side, seam->rest + skip, left - skip);
  return group_member(g, max_pos(run - distance, g.bottom));
}

int seam_picks(const Seam *seam, Group g, Pos limit, Pos picks[PICKS_PER_GROUP]) {
  if (g.bottom > limit) return 0;
  int count = 0;
  const Pos top = picks[count++] = group_member(g, limit);
  if (top > g.bottom + g.step) {
    const Pos aligned = aligned_member(seam, g);
    if (aligned < top && aligned > g.bottom) picks[count++] = aligned;
  }
  if (top > g.bottom) picks[count++] = g.bottom;
  return count;
}
