/*
** What a text would be like after an edit. With tables, a length takes O(|w| log n) time at worst;
** without, linear time. Lengths are in bytes.
*/
#ifndef COVER_QUERY_H
#define COVER_QUERY_H

#include "index/index.h"
#include "text/short.h"

#define NO_MEMORY ((Pos)-1) /* in place of a length */

/* Replaces T[start, stop) with w. */
typedef struct {
  Pos start, stop;
  const uint8_t *w; /* never NULL */
  Pos size;         /* of w */
} Edit;

/* The edit that changes nothing. */
static inline Edit no_edit(const Index *index) {
  return (Edit){index->text.size, index->text.size, index->text.bytes, 0};
}

static inline Pos edited_size(const Index *index, const Edit *edit) {
  return index->text.size - (edit->stop - edit->start) + edit->size;
}

/* Writes the first `size` bytes of the edited text. */
INTERNAL void edited_copy(const Index *index, const Edit *edit, Pos size, uint8_t *to);

/* The length in characters of the edited text's first `size` bytes. */
INTERNAL Pos edited_chars(const Index *index, const Edit *edit, Pos size);

/*
** False if L w R, with these three lengths and |L| >= |R|, can have no border longer than R. One
** that fits in L repeats R inside T. A longer one repeats all but |w R| letters of L.
*/
static inline bool may_gain_border(const Side *near, const Side *far, Pos a, Pos size, Pos r) {
  return r <= far->longest || a - r - size < near->longest;
}

/*
** Whether an edit is too far from the ends, the middle and every chain of copies to matter, as
** nearly all edits of ordinary text are. Then the borders stay those of T, and none is a cover.
** The test holds whether the three lengths count bytes or characters.
*/
static inline bool edit_is_quiet(const Index *index, Pos before, Pos size, Pos after) {
  const bool mirror = before < after;
  const Pos a = max_pos(before, after), r = min_pos(before, after);
  if (!index->has_tables ||
      may_gain_border(&index->side[mirror], &index->side[!mirror], a, size, r)) {
    return false;
  }
  for (Pos i = 0; i < index->groups.count; i++) {
    const Pos c = index_group_word(index, i, GROUP_BOTTOM);
    if (index_group_word(index, i, GROUP_RANGE + mirror) + c > a) return false;
  }
  return true;
}

/* The longest border of T up to limit, given tables. */
INTERNAL Pos own_border(const Index *index, Pos limit);

/* Whether T is so short that writing it out, with a w of this size, beats any table. */
static inline bool edit_is_short(const Index *index, Pos size) {
  return index->text.size + size <= SHORT_TEXT;
}

INTERNAL Pos border_after(const Index *index, const Edit *edit, Watch *watch);
INTERNAL Pos cover_after(const Index *index, const Edit *edit, Watch *watch);

/* Every border. False if memory ran out. */
INTERNAL bool borders_after(const Index *index, const Edit *edit, Borders *borders, Watch *watch);

/* The edited text written out: in place if the edit is empty, else in `room` or on the heap. */
typedef struct {
  Strand text;
  Pos size;
  uint8_t *heap;     /* or NULL */
  uint8_t room[512]; /* which spares a short row an allocation */
} Written;

/* False if memory ran out. Otherwise call written_free(). */
INTERNAL bool written_init(Written *written, const Index *index, const Edit *edit);

static inline void written_free(Written *written) {
  if (written->heap) memory_free(written->heap);
}

#endif
