/*
** The shortest cover after an edit. It is a superprimitive border, so it is the first border that
** is not periodic and whose chain of copies gets through E.
**
** Ranges settle whether a chain gets through L and through R. A border whose chain gets through L
** covers every border up to about |L|, so only O(1) borders are ever followed across the edit.
*/
#include "query/edited.h"

/* Whether the chain of T[0, c), which gets within c of limit, gets to x without passing limit. */
static bool chain_gets_to(const Side *side, Pos c, Pos x, Pos limit) {
  const Pos y = limit - c; /* where the last copy may start */
  if (x <= max_pos(c, y + 1)) return true;
  if (x > limit) return false;
  if (side_lists(side, x - c, y, c)) return side_has_listed(side, x - c, y, c);
  if (side_occurs(side, y, c)) return true;
  Seam seam = {side_walk(side, y, limit - x), y, 0, 0};
  for (; seam.prefixes.top; walk_on(&seam.prefixes)) {
    Pos picks[PICKS_PER_GROUP];
    const int count = seam_picks(&seam, walk_group(&seam.prefixes), limit - x, picks);
    for (int i = 0; i < count; i++) {
      if (side_occurs(side, y - picks[i], c)) return true;
    }
  }
  return false;
}

/* A chain of copies of the border c in E. Where it leaves L is not looked up until that matters. */
typedef struct {
  const Edited *e;
  Pos c;
  Pos end;      /* it gets at least this far */
  Pos range[2]; /* in T, from L's end and from R's */
} Chain;

static bool chain_takes(const Chain *chain, Pos x) {
  const Edited *e = chain->e;
  if (x <= chain->end) return true;
  return chain->end <= e->a && x <= chain->range[0] && chain_gets_to(e->near, chain->c, x, e->a);
}

/* Given that it gets to R, whether it meets the chain that comes from the other end. */
static bool chain_finishes(const Chain *chain) {
  const Edited *e = chain->e;
  const Pos left = min_pos(e->m - chain->end, e->r);
  if (chain->c > e->r) return left == 0;
  return left <= chain->range[1] && chain_gets_to(e->far, chain->c, left, e->r);
}

/* Adds the copies that end inside w, for c <= |L|. Returns the seam after w, or where it broke. */
static Seam follow_through_w(Chain *chain) {
  const Edited *e = chain->e;
  const Side *near = e->near;
  const Pos c = chain->c;
  Seam seam = {side_walk(near, e->a, c - 1), near->n - e->r, 0, 0};
  Walk *walk = &seam.prefixes;
  for (Pos done = 0, border = NOWHERE; done < e->size;) {
    edited_feed(e, walk, &done, c);
    if (walk->top < c || !chain_takes(chain, e->a + done - c)) break;
    chain->end = e->a + done;
    if (border == NOWHERE) border = walk_border(walk, c);
    walk->top = border;
  }
  return seam;
}

/*
** Whether a border whose chain gets through L, and through R, also gets across the edit. If it is
** longer than L, another copy that ended inside L w would make it periodic. The part in R of a copy
** that crosses into R is a suffix of E, and so of T.
*/
static bool bridges_edit(Chain chain) {
  const Edited *e = chain.e;
  const Pos c = chain.c, r = e->r, at_r = e->m - r;
  if (2 * c >= e->m) return true;
  const Seam seam = c <= e->a ? follow_through_w(&chain) : edited_seam(e, 0);
  Walk walk = seam.prefixes;
  walk.floor = max_pos(c - r - 1, 0);
  for (; walk.top > walk.floor; walk_on(&walk)) {
    const Pos top = min_pos(walk.top, c - 1);
    if (top < c - r || !side_may_have(e->far, r - c + 1, r - c + top, c - top)) break;
    Pos picks[PICKS_PER_GROUP];
    const int count = seam_picks(&seam, walk_group(&walk), top, picks);
    for (int i = 0; i < count; i++) {
      const Pos x = at_r - picks[i], tail = c - picks[i];
      if (tail > r || !side_occurs(e->far, r - tail, tail)) continue;
      if (!chain_takes(&chain, x)) return false;
      chain.end = x + c;
      if (chain_finishes(&chain)) return true;
    }
  }
  return chain.end <= at_r && chain_takes(&chain, at_r) && chain_finishes(&chain);
}

/*
** Tries a border with these ranges in T, and moves `covered` past the borders that fail with it.
** A longer cover must hold a place that this one leaves out, in its first copy and in its last.
*/
static inline bool border_covers(const Edited *e, Pos c, Pos near, Pos far, Pos *covered) {
  if (near + c <= e->a) {
    *covered = max_pos(*covered, near);
    return false;
  }
  *covered = max_pos(2 * c, e->a - c + clamp_pos(e->r - c, 0, far));
  return far + c > e->r && bridges_edit((Chain){e, c, c, {near, far}});
}

/* The shortest cover among the borders that are longer than R, or else |E|. */
static Pos long_cover(const Edited *e, Pos covered) {
  const Pos a = e->a, r = e->r, reach = edited_reach(e);
  /* Near an end of ordinary text this nearly always holds. Elsewhere it is not worth asking. */
  if (reach <= END && side_first_to_reach(e->near, 1, a) > reach) return e->m;
  const Seam seam = edited_seam(e, max_pos(covered - r, 0));
  Walk walk = seam.prefixes;
  if (!edited_may_have_border(e, walk.top)) return e->m;
  covered =
      max_pos(covered, side_first_to_reach(e->near, min_pos(max_pos(covered, r) + 1, a), a) - 1);
  walk.floor = max_pos(covered - r, 0);
  Borders borders;
  borders.count = 0;
  do {
    borders.group[borders.count++] = walk_group(&walk);
    walk_on(&walk);
  } while (edited_may_have_border(e, walk.top));

  while (borders.count-- > 0) {
    Pos picks[PICKS_PER_GROUP];
    const Group g = borders.group[borders.count];
    for (int i = g.top + r > covered ? seam_picks(&seam, g, g.top, picks) : 0; i-- > 0;) {
      const Pos c = picks[i] + r;
      if (c <= covered || !edited_has_border(e, picks[i])) continue;
      if (2 * c <= a && 2 * side_border(e->near, c) >= c) continue; /* it is periodic */
      const Pos range = c > a ? c : side_range(e->near, c);
      if (border_covers(e, c, range, c, &covered)) return c;
    }
  }
  return e->m;
}

static Pos scan_for_cover(const Index *index, const Edit *edit, Watch *watch) {
  Written written;
  if (!written_init(&written, index, edit)) return NO_MEMORY;
  const Pos cover = text_cover(written.text, written.size, watch);
  written_free(&written);
  return cover;
}

Pos cover_after(const Index *index, const Edit *edit, Watch *watch) {
  Short s;
  Edited e;
  if (edited_short(&s, index, edit)) return short_cover(&s);
  if (!edited_view(&e, index, edit)) return scan_for_cover(index, edit, watch);
  const bool mirror = e.w.backward;
  Pos covered = 0;
  for (Pos i = 0; i < index->groups.count; i++) {
    const Pos c = index_group_word(index, i, GROUP_BOTTOM);
    COUNT(lookups, 1);
    if (c > e.r) break;
    if (c > covered && border_covers(&e, c, index_group_word(index, i, GROUP_RANGE + mirror),
                                     index_group_word(index, i, GROUP_RANGE + !mirror), &covered)) {
      return c;
    }
  }
  return edited_may_gain(&e) ? long_cover(&e, covered) : e.m;
}
