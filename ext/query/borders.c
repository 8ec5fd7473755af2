/*
** Borders after an edit. A border of E = L w R that is longer than R is a border of L w followed by
** R. Any other lies within L and R, and is a border of T.
*/
#include "query/edited.h"

/* Whether the `size` letters of T that end at y are also its last. */
static bool ends_like_text(const Edited *e, Pos y, Pos size) {
  return side_occurs(e->far, e->far->n - y, size);
}

/*
** E is uvu or uvuvu with the edit near its middle, so the border's prefix copy holds w too. In
** abcdea.b.cdeab, with b = 2 and k = 7, the end of L must start R, and then w must come again:
**
**   copy 1   ab cdea b      T[b, a), then w
**   copy 2   ab cdea b      both in R
*/
static bool middle_agrees(const Edited *e, Pos b) {
  const Strand text = e->near->text;
  const Pos k = b + e->r, span = e->a - b, rest = e->near->n - e->r;
  const bool agrees = span <= max_pos(CENTRE_MIN, CENTRE_PER_LETTER * e->size)
                          ? extend_right(text, b, rest, span) == span
                          : side_centre_agrees(e->near, k, b, e->a);
  const Pos in_w = min_pos(e->size, k - e->a);
  return agrees && common_prefix(e->w, strand_from(text, rest + span), in_w) == in_w;
}

/*
** L w has the period p = |E| - k. The question is whether R keeps it up.
**
**   abcab.c.ab, k = 5       copy 1 lies in L: R must end at k as well
**   abcabca.b.cabc, k = 9   p = 3. R must have that period, and end like L does at y = 6
*/
bool edited_has_border(const Edited *e, Pos b) {
  const Pos n = e->near->n, r = e->r, k = b + r, p = e->m - k;
  if (k <= e->a) return ends_like_text(e, k, r);
  if (p < r && !ends_like_text(e, n - p, r - p)) return false;
  const Pos y = k - round_up(k - e->a, p); /* the last place in L in phase with the end of E */
  if (y >= min_pos(r, p)) return ends_like_text(e, y, min_pos(r, p));
  if (e->m < 3 * p) return middle_agrees(e, b);
  /* E is uvuvuvu with |u| = y, and v is shorter than w. */
  return ends_like_text(e, y, y) && extend_right(e->near->text, y, n - p, p - y) == p - y;
}

Pos own_border(const Index *index, Pos limit) {
  for (Pos i = index->groups.count - 1; i >= 0; i--) {
    const Pos bottom = index_group_word(index, i, GROUP_BOTTOM);
    COUNT(lookups, 1);
    if (bottom > limit) continue;
    const Pos step = max_pos(index_group_word(index, i, GROUP_STEP), 1);
    return group_member((Group){index_group_word(index, i, GROUP_TOP), step, bottom}, limit);
  }
  return 0;
}

/* The longest border of E up to limit. */
static Pos border_up_to(const Edited *e, const Seam *seam, Pos limit) {
  for (Walk walk = seam->prefixes; edited_may_have_border(e, walk.top); walk_on(&walk)) {
    Pos picks[PICKS_PER_GROUP];
    const int count = seam_picks(seam, walk_group(&walk), limit - e->r, picks);
    for (int i = 0; i < count; i++) {
      if (edited_has_border(e, picks[i])) return picks[i] + e->r;
    }
  }
  return own_border(e->index, min_pos(limit, e->r));
}

static Pos scan_for_border(const Index *index, const Edit *edit, Watch *watch) {
  Written written;
  if (!written_init(&written, index, edit)) return NO_MEMORY;
  const Pos border = written.size - text_period(written.text, written.size, watch);
  written_free(&written);
  return border;
}

/* Makes the edit in a text of T's two ends, with what lies between them left out. */
static Pos border_of_ends(const Edited *e, const Edit *edit) {
  const Text *text = &e->index->text;
  const Pos gap = e->w.backward ? 0 : text->size - (Pos)2 * END;
  Short s;
  uint8_t *ends = short_open(&s, (Pos)2 * END);
  memcpy(ends, text->bytes, END);
  memcpy(ends + END, text->bytes + text->size - END, END);
  short_replace(&s, edit->start - gap, edit->stop - gap, edit->w, edit->size);
  return short_border(&s, edited_reach(e));
}

Pos border_after(const Index *index, const Edit *edit, Watch *watch) {
  Short s;
  Edited e;
  if (edited_short(&s, index, edit)) return short_border(&s, s.size);
  if (!edited_view(&e, index, edit)) return scan_for_border(index, edit, watch);
  if (!edited_may_gain(&e)) return own_border(index, e.r);
  if (edited_reach(&e) + (edit->stop - edit->start) <= END) return border_of_ends(&e, edit);
  const Seam seam = edited_seam(&e, 0);
  return border_up_to(&e, &seam, e.m);
}

bool borders_after(const Index *index, const Edit *edit, Borders *borders, Watch *watch) {
  Edited e;
  if (!edited_view(&e, index, edit)) {
    Written written;
    if (!written_init(&written, index, edit)) return false;
    text_borders(written.text, written.size, borders, watch);
    written_free(&written);
    return true;
  }
  const Seam seam = edited_seam(&e, 0);
  borders->count = 0;
  for (Pos top = border_up_to(&e, &seam, e.m); top > 0;) {
    const Group g = group_of(top, max_pos(top - border_up_to(&e, &seam, top - 1), 1));
    borders->group[borders->count++] = g;
    top = border_up_to(&e, &seam, g.bottom - 1);
  }
  return true;
}
