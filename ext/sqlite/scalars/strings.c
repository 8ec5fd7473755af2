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
  const Pos first = clamp_pos(start, 1, index.text.length + 1) - 1,
            last = clamp_pos(stop, 0, index.text.length);
  Pos from = 0, to = 0;
  if (first < last) {
    from = index.tokens ? token_at(index.tokens, first).start : text_offset(&index.text, first);
    to = index.tokens ? token_at(index.tokens, last - 1).stop : text_offset(&index.text, last);
  }
  const Source text = source_of(&index);
  result_source(call->context, &(Source){text.bytes + from, max_pos(to - from, 0), text.unit},
                SQLITE_TRANSIENT);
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
  return result_letters(call->context, &index, bytes, text->size, sqlite3_free, &call->error);
}
