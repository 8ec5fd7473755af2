/*
** The scalar functions that give a part or a rotation of a text:
**
**   cover_slice(x, start, stop)   least_rotation(x)
*/
#include "repeats/motifs/rotation.h"
#include "sqlite/scalars/scalars.h"

int sql_slice(Call *call) {
  sqlite3_int64 start = 0, stop = 0;
  int rc = read_subject(call, true);
  if (rc == SQLITE_OK) rc = read_position("start", call->argv[1], &start, &call->error);
  if (rc == SQLITE_OK) rc = read_position("stop", call->argv[2], &stop, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Content slice =
      document_slice(call->doc, max_pos(start, 1) - 1, min_pos(stop, document_length(call->doc)));
  result_content(call->context, &slice, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_least_rotation(Call *call) {
  const int rc = read_whole_subject(call);
  if (rc != SQLITE_OK) return rc;
  const Text *text = &call->doc->index.text;
  const Pos start = least_rotation(text, &call->watch);
  uint8_t *bytes = memory_resize(NULL, text->size);
  if (!bytes) return SQLITE_NOMEM;
  append_bytes(append_bytes(bytes, text->bytes + start, text->size - start), text->bytes, start);
  const Made letters = {{bytes, text->size, UNIT_BYTE}, true};
  return result_letters(call->context, call->doc, letters, &call->error);
}
