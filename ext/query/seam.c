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
static void fall_back(Walk *walk, uint8_t letter) {
  const Strand text = walk->side->text;
  while (walk->top && strand_letter(text, walk->top) != letter && !walk_is_short(walk)) {
    const Pos second = walk->top - walk_group(walk).step;
    if (strand_letter(text, second) == letter) {
      walk->top = second;
    } else {
      walk_on(walk);
    }
  }
}

/* A walk's bits spare a scan later, but for many letters that match a comparison is quicker. */
void edited_feed(const Edited *e, Walk *walk, Pos *done, Pos goal) {
  enum { FEW_LETTERS = 4 };
  const Strand text = e->near->text;
  Pos t = *done;
  while (t < e->size && walk->top < goal) {
    const uint8_t letter = strand_letter(e->w, t);
    if (!walk_is_short(walk)) fall_back(walk, letter);
    if (walk_is_short(walk) &&
        (e->size - t <= FEW_LETTERS || strand_letter(text, walk->top) != letter)) {
      walk_past(walk, letter);
      t++;
      continue;
    }
    const Pos matched = common_prefix(strand_from(text, walk->top), strand_from(e->w, t),
                                      min_pos(e->size - t, goal - walk->top));
    *walk = (Walk){.side = e->near, .top = walk->top + matched};
    t += max_pos(matched, 1);
  }
  *done = t;
}

Seam edited_seam(const Edited *e, Pos floor) {
  const Side *near = e->near;
  Seam seam = {{.side = near}, near->n - e->r, 0, 0};
  Walk *walk = &seam.prefixes;
  const Pos border = walk_border(walk, e->a), q = e->a - border;
  if (border + e->size <= floor) return seam;

  /* How far w keeps up the period of L. Only while it does can a border of L w outgrow L. */
  Pos done = common_prefix(strand_from(near->text, border), e->w, min_pos(q, e->size));
  if (done == q) done = run_end(e->w, q, q, e->size);
  seam.period = q;
  seam.run = e->a + done;

  if (border + done >= e->a) {
    const Group g = group_of(border + done, q);
    *walk = (Walk){.side = near, .top = g.top, .group = g, .floor = floor};
    if (done == e->size) return seam;
    *walk = (Walk){.side = near, .top = g.bottom};
  } else {
    if (walk->short_ones) done = 0;
    walk->top = border + done;
  }
  edited_feed(e, walk, &done, e->a);
  walk->floor = floor;
  walk_to(walk, walk->top);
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
