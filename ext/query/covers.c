/*
** The shortest cover after an edit. It is a superprimitive border, so it is the first border that
** is not periodic and whose chain of copies gets through E.
**
** Ranges settle whether a chain gets through L and through R. A border whose chain gets through L
** covers every border up to about |L|, so only O(1) borders are ever followed across the edit.
*/
#include "query/edited.h"

/* The end of the last copy of T[0, c) inside T[0, limit), given that its chain gets that far. */
static Pos last_copy_end(const Side *side, Pos limit, Pos c) {
  const Pos y = limit - c;
  if (side_occurs(side, y, c)) return limit;
  const Seam seam = {side_walk(side, y, c), y, 0, 0};
  Pos picks[MAX_PICKS];
  for (int i = seam_picks(&seam, c, picks) - 1; i >= 0; i--) {
    if (side_occurs(side, y - picks[i], c)) return limit - picks[i];
  }
  return c;
}

/* Where the chain of a border c <= |L| ends, among the copies inside L w; and the seam after w. */
static Pos follow_through_w(const Edited *e, Pos c, Seam *seam) {
  const Side *near = e->near;
  Pos end = last_copy_end(near, e->a, c), state = side_walk(near, e->a, c - 1).group.top;
  for (Pos done = 0, border = NOWHERE; done < e->size;) {
    state = edited_feed(e, state, &done, c);
    if (state < c || e->a + done - c > end) break;
    end = e->a + done;
    if (border == NOWHERE) border = side_border(near, c);
    state = border;
  }
  *seam = (Seam){side_walk(near, state, state), near->n - e->r, 0, 0};
  return end;
}

/* Whether a border whose chain gets through L, and through R, also gets across the edit. */
static bool bridges_edit(const Edited *e, Pos c) {
  if (2 * c >= e->m) return true;
  Seam seam;
  Pos end = c; /* if c > |L|, another copy that ended inside L w would make it periodic */
  if (c <= e->a) {
    end = follow_through_w(e, c, &seam);
  } else {
    seam = edited_seam(e);
  }

  /* The copies that cross into R. The part in R is a suffix of E, and so of T. */
  Pos picks[MAX_PICKS];
  const int count = seam_picks(&seam, c - 1, picks);
  for (int i = 0; i < count; i++) {
    const Pos x = e->a + e->size - picks[i], tail = c - picks[i];
    if (x > end || tail > e->r) break;
    if (side_occurs(e->far, e->r - tail, tail)) end = max_pos(end, x + c);
  }
  if (end < e->a + e->size || c > e->r) return end == e->m;
  return end + last_copy_end(e->far, e->r, c) >= e->m;
}

/* Tries a border with these ranges in T, and moves `covered` past the borders that it covers. */
static inline bool border_covers(const Edited *e, Pos c, Pos near, Pos far, Pos *covered) {
  if (near + c <= e->a) {
    *covered = max_pos(*covered, near);
    return false;
  }
  *covered = max_pos(2 * c, e->a - c);
  return far + c > e->r && bridges_edit(e, c);
}

/* The shortest cover among the borders that are longer than R, or else |E|. */
static Pos long_cover(const Edited *e, Pos covered) {
  const Seam seam = edited_seam(e);
  Pos picks[MAX_PICKS];
  for (int i = seam_picks(&seam, e->m, picks) - 1; i >= 0; i--) {
    const Pos c = picks[i] + e->r;
    if (c <= covered || !edited_has_border(e, picks[i])) continue;
    if (border_covers(e, c, 2 * c > e->a ? c : side_range(e->near, c), c, &covered)) return c;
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
  Edited e;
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
