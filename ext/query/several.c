/*
** The edited text E = L w1 M1 w2 M2 ... wk R, read a piece at a time.
**
** Let the head H be the shortest prefix of T that occurs in T only once, and suppose that it lies
** in L. A border of E that holds H repeats it, and that copy must touch an edit:
**
**   E   [H.......w1..............w2..........w3......]
**              <---->          <---->      <---->          where to look
**
** If there is none, every border is shorter than H, and shows in the first and last |H| letters.
** None is a cover unless its range gets through L. The same holds from the other end.
*/
#include "query/several.h"

typedef struct {
  const Several *several;
  Pos piece; /* even ones come from T, and odd ones are a w */
  Pos start; /* where it lies in E */
} Splice;

/* The piece is w and size. For one of T, start and stop say where it lies there. */
static Edit splice_piece(const Splice *splice) {
  const Several *s = splice->several;
  const Pos k = splice->piece / 2;
  if (splice->piece % 2) return s->edit[k];
  const Pos from = k > 0 ? s->edit[k - 1].stop : 0;
  const Pos to = k < s->count ? s->edit[k].start : s->index->text.size;
  return (Edit){from, to, s->index->text.bytes + from, to - from};
}

/* Writes E[from, to), which lies no further left than the last that was asked for. */
static uint8_t *splice_copy(Splice *splice, Pos from, Pos to, uint8_t *out) {
  COUNT(bytes, to - from);
  while (from < to) {
    const Edit piece = splice_piece(splice);
    const Pos end = min_pos(splice->start + piece.size, to);
    if (from < end) out = append_bytes(out, piece.w + (from - splice->start), end - from);
    from = max_pos(from, end);
    if (end < to) *splice = (Splice){splice->several, splice->piece + 1, end};
  }
  return out;
}

void several_copy(const Several *several, Pos size, uint8_t *to) {
  splice_copy(&(Splice){several, 0, 0}, 0, size, to);
}

Pos several_chars(const Several *several, Pos size) {
  const Text *text = &several->index->text;
  if (!several->index->chars) return size;
  Pos chars = 0;
  for (Splice splice = {several, 0, 0}; size > 0; splice.piece++) {
    const Edit piece = splice_piece(&splice);
    const Pos part = min_pos(piece.size, size);
    chars += splice.piece % 2
                 ? utf8_count(piece.w, part)
                 : text_chars(text, piece.start + part) - text_chars(text, piece.start);
    size -= part;
  }
  return chars;
}

static Pos kept_before(const Several *s) { return s->edit[0].start; }
static Pos kept_after(const Several *s) { return s->index->text.size - s->edit[s->count - 1].stop; }

/* Writes, one after another, the stretches of E that are less than `reach` from an edit. */
static uint8_t *copy_surroundings(const Several *s, Pos reach, uint8_t *out) {
  Splice splice = {s, 0, 0};
  for (Pos k = 0, growth = 0, done = 0; k < s->count; k++) {
    const Edit *edit = &s->edit[k];
    const Pos at = edit->start + growth, from = max_pos(at - reach + 1, done);
    done = min_pos(at + edit->size + reach - 1, s->size);
    out = splice_copy(&splice, from, done, out);
    growth += edit->size - (edit->stop - edit->start);
  }
  return out;
}

/* Finds the borders of E as above. False if that would save nothing, or if one may be long. */
static bool find_short_borders(const Several *s, bool mirror, Borders *borders, Watch *watch) {
  if (!s->index->has_tables) return false;
  const Side *side = &s->index->side[mirror];
  const Pos head = side->longest + 1, before = kept_before(s), after = kept_after(s);
  if (head > max_pos(before, after)) return false;
  Pos room = 2 * head * s->count;
  for (Pos k = 0; k < s->count; k++) room += s->edit[k].size;
  uint8_t *near = room < s->size - before - after ? memory_resize(NULL, room) : NULL;
  if (!near) return false;

  Needle needle;
  const Pos size = copy_surroundings(s, head, near) - near;
  needle_init(&needle, side->text, head, strand_of(near, size, mirror), size, watch);
  const bool all_short = needle_next(&needle, 0, size) == NOWHERE;
  if (all_short) {
    Splice splice = {s, 0, 0};
    splice_copy(&splice, s->size - head, s->size, splice_copy(&splice, 0, head, near));
    Borders ends;
    text_borders((Strand){near, false}, 2 * head, &ends, watch);
    borders->count = 0;
    for (const Group *g = ends.group; g < ends.group + ends.count; g++) {
      if (g->bottom >= head) continue;
      borders->group[borders->count++] = (Group){group_member(*g, head - 1), g->step, g->bottom};
    }
  }
  memory_free(near);
  return all_short;
}

/* Asks about the one edit that does the same. */
static Pos ask_merged(const Several *s, Pos (*ask)(const Index *, const Edit *, Watch *),
                      Watch *watch) {
  const Pos from = kept_before(s), to = s->size - kept_after(s);
  uint8_t *w = memory_resize(NULL, to - from);
  if (!w) return NO_MEMORY;
  splice_copy(&(Splice){s, 0, 0}, from, to, w);
  const Pos answer = ask(s->index, &(Edit){from, s->edit[s->count - 1].stop, w, to - from}, watch);
  memory_free(w);
  return answer;
}

Pos several_border(const Several *several, Watch *watch) {
  Borders borders;
  if (find_short_borders(several, kept_before(several) < kept_after(several), &borders, watch)) {
    return borders.count > 0 ? borders.group[0].top : 0;
  }
  return ask_merged(several, border_after, watch);
}

Pos several_cover(const Several *several, Watch *watch) {
  const bool mirror = kept_before(several) < kept_after(several);
  const Pos kept = max_pos(kept_before(several), kept_after(several));
  Borders borders;
  bool uncovered = find_short_borders(several, mirror, &borders, watch);
  int group = uncovered ? borders.count : 0;
  for (Pos c, covered = 0; uncovered && (c = next_superprimitive(&borders, &group, covered)) > 0;) {
    covered = side_range(&several->index->side[mirror], c);
    uncovered = covered + c <= kept;
  }
  return uncovered ? several->size : ask_merged(several, cover_after, watch);
}
