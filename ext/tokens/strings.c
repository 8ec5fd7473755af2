/*
** The strings that come out of a document.
*/
#include "tokens/document.h"

/* Room for a string of at least `least` bytes, and at most `most`. */
static IndexStatus make_room(const Document *doc, Pos least, Pos most, Pos limit, Made *out) {
  *out = (Made){{NULL, least, doc->unit}, false};
  if (least > limit) return INDEX_TOO_BIG;
  uint8_t *bytes = memory_resize(NULL, most);
  *out = (Made){{bytes, most, doc->unit}, bytes};
  return bytes ? INDEX_OK : INDEX_NO_MEMORY;
}

static uint8_t *room_of(const Made *made) { return (uint8_t *)made->content.bytes; }

IndexStatus document_spell(const Document *doc, Pos limit, Made *string) {
  string->content.unit = doc->unit;
  if (!is_of_tokens(doc->unit)) return INDEX_OK;
  const Made given = *string;
  const Content *letters = &given.content;
  const Pos size = write_tokens(&doc->tokens, letters->bytes, letters->size, NULL);
  const IndexStatus status = make_room(doc, size, size, limit, string);
  if (status == INDEX_OK)
    write_tokens(&doc->tokens, letters->bytes, letters->size, room_of(string));
  made_free(&given);
  return status;
}

IndexStatus document_prefix(const Document *doc, const Several *edits, Pos size, Pos limit,
                            Made *out) {
  const IndexStatus status = make_room(doc, is_of_tokens(doc->unit) ? 0 : size, size, limit, out);
  if (status != INDEX_OK) return status;
  several_copy(edits, size, room_of(out));
  return document_spell(doc, limit, out);
}

IndexStatus document_edit(const Document *doc, const Several *edits, Pos limit, Made *out) {
  if (!is_of_tokens(doc->unit)) return document_prefix(doc, edits, edits->size, limit, out);
  const Pos room = spliced_room(&doc->tokens, edits, doc->watch);
  if (make_room(doc, 0, room, INT64_MAX, out) != INDEX_OK) return INDEX_NO_MEMORY;
  uint8_t *bytes = room_of(out);
  const uint8_t *start = splice_tokens(&doc->tokens, edits, bytes + room, doc->watch);
  if (watch_stopped(doc->watch)) {
    memory_free(bytes);
    out->is_owned = false;
    return stopped_status(doc->watch);
  }
  out->content.size -= start - bytes;
  memmove(bytes, start, (size_t)out->content.size);
  return INDEX_OK;
}
