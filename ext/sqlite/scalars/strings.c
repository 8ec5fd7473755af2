/*
** The scalar functions that give a part or a rotation of a text:
**
**   cover_slice(x, start, stop)   least_rotation(x)
*/
#include "repeats/motifs/rotation.h"
#include "sqlite/scalars/scalars.h"

int sql_slice(Call *call) {
  Index index;
  sqlite3_int64 start = 0, stop = 0;
  int rc = read_subject(call, true, &index);
  if (rc == SQLITE_OK) rc = read_position("start", call->argv[1], &start, &call->error);
  if (rc == SQLITE_OK) rc = read_position("stop", call->argv[2], &stop, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Text *text = &index.text;
  const Pos from = text_offset(text, clamp_pos(start, 1, text->length + 1) - 1);
  const Pos to = text_offset(text, clamp_pos(stop, 0, text->length));
  const Content slice = {text->bytes + from, max_pos(to - from, 0), index.chars};
  result_content(call->context, &slice, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_least_rotation(Call *call) {
  Index index;
  const int rc = read_whole_subject(call, &index);
  if (rc != SQLITE_OK) return rc;
  const Text *text = &index.text;
  const Pos start = least_rotation(text, &call->watch);
  uint8_t *bytes = memory_resize(NULL, text->size);
  if (!bytes) return SQLITE_NOMEM;
  append_bytes(append_bytes(bytes, text->bytes + start, text->size - start), text->bytes, start);
  result_content(call->context, &(Content){bytes, text->size, index.chars}, sqlite3_free);
  return SQLITE_OK;
}
