/*
** A repair gives E = L w R a border that T lacks, or lets one that T has become a cover. Slide it
** as far left as it goes, so that the letter before R is not the one that T has there. That letter
** lies in a copy of the border, and the rest of the copy is a suffix of T.
**
** So lay T's end against each offset k, and find the first mismatch from the right:
**
**   T[0, k)    a b [b] a b         The two ends agree for z = 2 letters. One of the two letters
**   T        . . . [a] a b         in brackets must give way to the other.
**
** That makes six edits for each k, whatever the alphabet: a substitution, an insertion and a
** deletion on each side. One more look-up then shows whether L fits the copy too.
*/
#include "query/suspects.h"
#include "query/prefixes.h"

enum { WIDEST = 4 }; /* bytes in a character */

/* The three edits of one side, and the two sides. */
enum { INSERTION, SUBSTITUTION, DELETION, KINDS };
enum { INNER_COPY, LAST_COPY, SIDES };

typedef struct {
  Suspects *suspects;
  Watch *watch;
  Pos k, z;                     /* as above, in bytes */
  Suspect latest[SIDES][KINDS]; /* a run gives the same edit once in each period */
} Sweep;

static int compare_suspects(const void *left, const void *right) {
  const Suspect *a = left, *b = right;
  if (a->start != b->start) return order_of(a->start, b->start);
  if (a->removed != b->removed) return order_of(a->removed, b->removed);
  const int order = memcmp(a->w, b->w, (size_t)min_pos(a->size, b->size));
  return order ? order : order_of(a->size, b->size);
}

/* Keeps the list to about two bytes a letter, at the price of more sweeps. */
static void add_suspect(Suspects *s, Suspect suspect, Watch *watch) {
  if (!LIST_PUSH(s->list, suspect, watch)) return;
  while (s->list.count > THRESHOLD(1 << 16, 4) + s->index->text.size / 8 && s->to > s->from + 1) {
    s->to -= (s->to - s->from) / 2;
    Pos kept = 0;
    for (Pos i = 0; i < s->list.count; i++) {
      if (s->list.at[i].start < s->to) s->list.at[kept++] = s->list.at[i];
    }
    s->list.count = kept;
  }
}

/* Whether the first `size` letters of T come again at x. */
static ALWAYS_INLINE bool starts_again(const Index *index, Pos x, Pos size) {
  return index_match(index, false, x, size) == size;
}

/* Whether L fits a copy of T[0, c) that ends with w and then the z letters. */
static ALWAYS_INLINE bool ends_copy(const Sweep *sweep, Suspect edit, Pos c) {
  const Pos a = edit.start, in_l = c - sweep->z - edit.size;
  return in_l >= 0 && c <= a && starts_again(sweep->suspects->index, a - in_l, in_l);
}

/* Whether the copy that ends at k may start E, which then has the period n - k. */
static ALWAYS_INLINE bool gains_border(const Sweep *sweep, Suspect edit) {
  const Index *index = sweep->suspects->index;
  const Pos a = edit.start, p = index->text.size - sweep->k;
  if (p < a + edit.size) return a <= p || starts_again(index, p, a - p);
  return starts_again(index, p - edit.size + edit.removed, a);
}

/* Whether it may be one of a border of T, whose chains get to it from both ends. */
static ALWAYS_INLINE bool joins_chains(const Sweep *sweep, Suspect edit) {
  const Suspects *s = sweep->suspects;
  for (const FailedCover *h = s->failed; h < s->failed + s->failed_count; h++) {
    if (h->range[0] + h->size > edit.start && sweep->k + h->range[1] >= s->index->text.size &&
        ends_copy(sweep, edit, h->size)) {
      return true;
    }
  }
  return false;
}

static ALWAYS_INLINE void try_edit(Sweep *sweep, int side, int kind, Suspect edit) {
  Suspects *s = sweep->suspects;
  Suspect *latest = &sweep->latest[side][kind];
  if (edit.start < s->from || edit.start >= s->to) return;
  const bool fits = side == LAST_COPY ? ends_copy(sweep, edit, sweep->k)
                                      : gains_border(sweep, edit) || joins_chains(sweep, edit);
  if (!fits || (latest->w && compare_suspects(latest, &edit) == 0)) return;
  *latest = edit;
  add_suspect(s, edit, sweep->watch);
}

/* The edits that put the letter which ends at `model` just before `rest`. */
static ALWAYS_INLINE void try_side(Sweep *sweep, int side, Pos rest, Pos model) {
  const Text *text = &sweep->suspects->index->text;
  const Pos letter = text_previous(text, model), size = model - letter;
  Suspect edit = {text->bytes + letter, (uint32_t)rest, 0, (uint8_t)size};
  try_edit(sweep, side, INSERTION, edit);
  if (rest == 0) return;
  edit.start = (uint32_t)text_previous(text, rest);
  edit.removed = (uint8_t)(rest - edit.start);
  try_edit(sweep, side, SUBSTITUTION, edit);
  edit.size = 0;
  const Strand bytes = {text->bytes, false};
  if (edit.start >= size && extend_right(bytes, edit.start - size, letter, size) == size) {
    try_edit(sweep, side, DELETION, edit);
  }
}

static void try_offset(Sweep *sweep, Pos k) {
  const Index *index = sweep->suspects->index;
  const Text *text = &index->text;
  const Pos n = text->size;
  Pos last = n - index_match(index, true, n - k, k);
  if (last < n && text_splits(text, last)) last = text_next(text, last);
  sweep->k = k;
  sweep->z = n - last;
  try_side(sweep, INNER_COPY, k - sweep->z, last);
  if (k > sweep->z) try_side(sweep, LAST_COPY, last, k - sweep->z);
}

/*
** A new border is made of a repeated start of T, a letter and a repeated end, unless its two copies
** meet in the middle. An old one has its copy mended within the chain that comes from T's end, and
** that may reach either of the other two spans. So an ordinary text has few offsets to try.
*/
static void sweep_offsets(Suspects *s, Watch *watch) {
  enum { ONE_OFFSET = 64 }; /* in nanoseconds, for the watch */
  const Index *index = s->index;
  const Text *text = &index->text;
  const Pos n = text->size;
  const Pos reach =
      index->has_tables ? index->side[0].longest + WIDEST + index->side[1].longest : n;
  Pos chained = n;
  for (int i = 0; i < s->failed_count; i++) chained = min_pos(chained, n - s->failed[i].range[1]);
  const Pos spans[][2] = {{0, reach}, {n / 2 - WIDEST, (n + reach) / 2}, {chained, n}};
  Sweep sweep = {.suspects = s, .watch = watch};
  if (s->from == 0) { /* the one edit that leaves no letter before R */
    add_suspect(s, (Suspect){text->bytes, 0, (uint8_t)text_next(text, 0), 0}, watch);
  }
  for (Pos i = 0, k = 0; i < 3; i++) {
    k = max_pos(k, min_pos(spans[i][0], chained));
    for (; k <= spans[i][1] && k < n && !watch_spend(watch, ONE_OFFSET); k++) {
      if (!text_splits(text, k)) try_offset(&sweep, k);
    }
  }
}

bool suspects_refill(Suspects *s, Watch *watch) {
  const Pos n = s->index->text.size, width = s->to > 0 ? 2 * (s->to - s->from) : n + 1;
  s->list.count = 0;
  if (n == 0 || s->to > n) return false;
  s->from = s->to;
  s->to += width;
  sweep_offsets(s, watch);
  LIST_SORT(s->list, compare_suspects, watch);
  Suspect *at = s->list.at;
  Pos kept = 0;
  for (Pos i = 0; i < s->list.count; i++) {
    if (kept == 0 || compare_suspects(&at[kept - 1], &at[i]) != 0) at[kept++] = at[i];
  }
  s->list.count = kept;
  return true;
}

void suspects_start(Suspects *s, const Index *index) {
  const Pos n = index->text.size;
  s->index = index;
  s->list.count = s->from = s->to = s->failed_count = 0;
  if (n == 0) return;
  Borders borders;
  prefix_borders(index, n, &borders);
  int group = borders.count;
  for (Pos c, covered = 0; (c = next_superprimitive(&borders, &group, covered)) > 0;) {
    if ((covered = primitive_range(index, false, c)) == n) break;
    s->failed[s->failed_count++] = (FailedCover){c, {covered, primitive_range(index, true, c)}};
  }
}
