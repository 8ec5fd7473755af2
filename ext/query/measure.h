/*
** The paper's answers in characters, by whichever way is the quickest for an edit. A query of a
** short row costs little more than a call, so all of this is inline.
*/
#ifndef COVER_MEASURE_H
#define COVER_MEASURE_H

#include "query/several.h"

/* In the order of the cover table's columns. */
typedef enum { LENGTH = 1, BORDER, PERIOD, COVER } Measure;

/* An edit that has been checked against a text. It counts characters, and finds its bytes later. */
typedef struct {
  Pos before, after; /* how many of the text's it keeps on each side */
  Pos length;        /* of the edited text */
  const uint8_t *w;
  Pos size; /* of w, in bytes */
} Change;

static inline Change change_of(Pos before, Pos after, const Text *w) {
  return (Change){before, after, before + w->length + after, w->bytes, w->size};
}

static inline Change no_change(const Index *index) {
  return (Change){index->text.length, 0, index->text.length, index->text.bytes, 0};
}

static ALWAYS_INLINE Edit change_edit(const Index *index, const Change *change) {
  const Text *text = &index->text;
  const Pos kept = text->length - change->after, removed = kept - change->before;
  if (text->length == text->size) return (Edit){change->before, kept, change->w, change->size};
  const Pos start = text_offset(text, change->before);
  if (removed > 1 || start == text->size) {
    return (Edit){start, max_pos(start, text_offset(text, kept)), change->w, change->size};
  }
  const Pos stop = min_pos(start + removed * lead_size(text->bytes[start]), text->size);
  return (Edit){start, stop, change->w, change->size};
}

/* The longest border or the shortest cover of a short text after an edit. Its positions are found
** in the copy, where a whole block can always be read. */
static ALWAYS_INLINE Pos short_measure(const Text *text, const Change *change, bool cover) {
  Short s;
  Pos start = change->before, stop = text->length - change->after;
  short_copy(&s, text->bytes, text->size);
  if (text->length < text->size) {
    start = short_offset(&s, start);
    stop = short_offset(&s, stop);
  }
  short_replace(&s, start, stop, change->w, change->size);
  const Pos size = cover ? short_cover(&s) : short_border(&s, s.size);
  if (s.size == change->length) return size;
  return size == s.size ? change->length : short_chars(&s, size);
}

static ALWAYS_INLINE Pos long_measure(const Index *index, const Change *change, bool cover,
                                      Watch *watch) {
  const Edit edit = change_edit(index, change);
  const Pos size = cover ? cover_after(index, &edit, watch) : border_after(index, &edit, watch);
  if (size == NO_MEMORY) return NO_MEMORY;
  return size < edited_size(index, &edit) ? edited_chars(index, &edit, size) : change->length;
}

/* A measure of a text of this length, given that of its border or else of its cover. */
static ALWAYS_INLINE Pos measure_from(Pos chars, Pos length, Measure what) {
  return max_pos(what == PERIOD ? length - chars : chars, 0);
}

/* One measure of a text of this length, after an edit that edit_is_quiet(). */
static ALWAYS_INLINE Pos quiet_measure(const Index *index, Pos length, Measure what) {
  if (what == LENGTH || what == COVER) return length;
  return measure_from(text_chars(&index->text, own_border(index, index->text.size)), length, what);
}

/* One measure of the edited text; or NO_MEMORY. */
static ALWAYS_INLINE Pos measure(const Index *index, const Change *change, Measure what,
                                 Watch *watch) {
  const Pos added = change->length - change->before - change->after;
  if (what == LENGTH || edit_is_quiet(index, change->before, added, change->after))
    return quiet_measure(index, change->length, what);
  const Pos chars = edit_is_short(index, change->size)
                        ? short_measure(&index->text, change, what == COVER)
                        : long_measure(index, change, what == COVER, watch);
  return chars == NO_MEMORY ? NO_MEMORY : measure_from(chars, change->length, what);
}

#endif
