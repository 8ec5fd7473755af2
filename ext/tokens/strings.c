/*
** The strings that come out of a document.
*/
#include "tokens/document.h"

/* Room for a string of at least `least` bytes, and at most `most`; or NULL. */
static uint8_t *make_room(const Document *doc, Pos least, Pos most, Pos limit, Made *out) {
  uint8_t *bytes = least <= limit ? memory_resize(NULL, most) : NULL;
  *out = (Made){{bytes, bytes ? most : least, doc->unit}, bytes};
  return bytes;
}

static IndexStatus status_of_room(const Made *made, Pos limit) {
  return made->is_owned ? INDEX_OK : made->content.size > limit ? INDEX_TOO_BIG : INDEX_NO_MEMORY;
}

IndexStatus document_spell(const Document *doc, Pos limit, Made *string) {
  string->content.unit = doc->unit;
  if (!is_of_tokens(doc->unit)) return INDEX_OK;
  const Made given = *string;
  const Content *letters = &given.content;
  const Pos size = write_tokens(&doc->tokens, letters->bytes, letters->size, NULL);
  uint8_t *bytes = make_room(doc, size, size, limit, string);
  if (bytes) write_tokens(&doc->tokens, letters->bytes, letters->size, bytes);
  made_free(&given);
  return status_of_room(string, limit);
}

IndexStatus document_prefix(const Document *doc, const Several *edits, Pos size, Pos limit,
                            Made *out) {
  uint8_t *bytes = make_room(doc, is_of_tokens(doc->unit) ? 0 : size, size, limit, out);
  if (!bytes) return status_of_room(out, limit);
  several_copy(edits, size, bytes);
  return document_spell(doc, limit, out);
}

IndexStatus document_edit(const Document *doc, const Several *edits, Pos limit, Made *out) {
  if (!is_of_tokens(doc->unit)) return document_prefix(doc, edits, edits->size, limit, out);
  const Pos room = spliced_room(&doc->tokens, edits);
  uint8_t *bytes = make_room(doc, 0, room, INT64_MAX, out);
  if (!bytes) return INDEX_NO_MEMORY;
  const uint8_t *start = splice_tokens(&doc->tokens, edits, bytes + room, doc->watch);
  out->content.size -= start - bytes;
  memmove(bytes, start, (size_t)out->content.size);
  return INDEX_OK;
}
