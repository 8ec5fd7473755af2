/*
** What a text would be like after an edit. With tables, a length takes O(|w| log n) time at worst;
** without, linear time. Lengths are in bytes.
*/
#ifndef COVER_QUERY_H
#define COVER_QUERY_H

#include "index/index.h"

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

INTERNAL Pos border_after(const Index *index, const Edit *edit);
INTERNAL Pos cover_after(const Index *index, const Edit *edit);

/* Every border. False if memory ran out. */
INTERNAL bool borders_after(const Index *index, const Edit *edit, Borders *borders);

/* The edited text written out: in place if the edit is empty, else in `room` or on the heap. */
typedef struct {
  Strand text;
  Pos size;
  uint8_t *heap; /* or NULL */
  uint8_t room[2 * SMALL_TEXT];
} Written;

/* False if memory ran out. Otherwise call written_free(). */
INTERNAL bool written_init(Written *written, const Index *index, const Edit *edit);

static inline void written_free(Written *written) {
  if (written->heap) memory_free(written->heap);
}

#endif
