/*
** Writes out an edited text, and converts its lengths to characters.
*/
#include "query/query.h"

void edited_copy(const Index *index, const Edit *edit, Pos size, uint8_t *to) {
  to = append_bytes(to, index->text.bytes, min_pos(size, edit->start));
  to = append_bytes(to, edit->w, clamp_pos(size - edit->start, 0, edit->size));
  append_bytes(to, index->text.bytes + edit->stop, max_pos(size - edit->start - edit->size, 0));
}

Pos edited_chars(const Index *index, const Edit *edit, Pos size) {
  const Text *text = &index->text;
  if (!index->chars) return size;
  if (size <= edit->start) return text_chars(text, size);
  const Pos in_w = min_pos(size - edit->start, edit->size), in_r = size - edit->start - in_w;
  return text_chars(text, edit->start) + utf8_count(edit->w, in_w) +
         text_chars(text, edit->stop + in_r) - text_chars(text, edit->stop);
}

bool written_init(Written *written, const Index *index, const Edit *edit) {
  written->size = edited_size(index, edit);
  written->text = (Strand){index->text.bytes, false};
  written->heap = NULL;
  if (edit->start == edit->stop && edit->size == 0) return true;
  uint8_t *to = written->room;
  if (written->size > (Pos)sizeof written->room) {
    to = written->heap = memory_resize(NULL, written->size);
    if (!to) return false;
  }
  COUNT(bytes, written->size);
  edited_copy(index, edit, written->size, to);
  written->text.origin = to;
  return true;
}
