/*
** Builds and checks an index in any unit, and finds the parts of its text.
*/
#include "tokens/document.h"

static Token letter_from(const Text *letters, Pos from) {
  const Pos to = min_pos(text_next(letters, from), letters->size);
  return (Token){from, to, from, to};
}

Token document_token(const Document *doc, Pos k) {
  if (is_of_tokens(doc->unit)) return token_at(&doc->tokens, k, doc->watch);
  return letter_from(&doc->index.text, text_offset(&doc->index.text, k));
}

Token document_token_after(const Document *doc, const Token *t) {
  if (!is_of_tokens(doc->unit)) return letter_from(&doc->index.text, t->stop);
  const Pos size = doc->tokens.text.size;
  Token next = *t;
  return next_token(&doc->tokens.text, &next, doc->watch) ? next : (Token){size, size, size, size};
}

Content document_key(const Document *doc, const Token *t, Bytes *room) {
  const Content text = document_text(doc);
  if (!is_loose(doc->unit) || !LIST_RESERVE(*room, key_room(t->to - t->from), doc->watch))
    return (Content){text.bytes + t->from, t->to - t->from, doc->unit};
  return (Content){room->at, write_key(&text, t, room->at, doc->watch), doc->unit};
}

Content document_slice(const Document *doc, Pos first, Pos end) {
  const Content text = document_text(doc);
  if (first >= end) return (Content){text.bytes, 0, text.unit};
  const Pos from = document_token(doc, first).start, to = document_token(doc, end - 1).stop;
  return (Content){text.bytes + from, max_pos(to - from, 0), text.unit};
}

IndexStatus document_build(const Content *text, Pos limit, Blob *out, Watch *watch) {
  if (is_of_tokens(text->unit)) return tokens_build(text, limit, out, watch);
  return index_build(text->bytes, text->size, text->unit == UNIT_CHAR, limit, out, watch);
}

static IndexStatus check_sums(const Document *doc, Thoroughness how) {
  if (is_of_tokens(doc->unit))
    return tokens_check(&doc->tokens, document_length(doc), how > CHECK_TEXT);
  return how < CHECK_SUMS ? index_check_text(&doc->index) : index_check_sums(&doc->index);
}

IndexStatus document_check(const Document *doc, Thoroughness how, Watch *watch) {
  const Content blob = document_blob(doc), text = document_text(doc);
  IndexStatus status = check_sums(doc, how);
  if (status != INDEX_OK || how < CHECK_ALL || blob.size == 0) return status;
  Blob fresh;
  status = document_build(&text, blob.size, &fresh, watch);
  if (status == INDEX_NO_MEMORY || status == INDEX_STOPPED) return status;
  if (status == INDEX_NOT_UTF8) return INDEX_BAD_TEXT;
  const bool same =
      status == INDEX_OK && same_bytes(&blob, &(Content){fresh.bytes, fresh.size, UNIT_BYTE});
  memory_free(fresh.bytes);
  return same ? INDEX_OK : INDEX_BAD_TABLES;
}

IndexStatus find_indexed_text(const uint8_t *bytes, Pos size, Content *text, Watch *watch) {
  Document doc;
  if (document_open(&doc, &(Content){bytes, size, UNIT_BYTE}) != INDEX_OK) return INDEX_OK;
  const IndexStatus status = document_check(&doc, CHECK_ALL, watch);
  if (status == INDEX_OK) *text = document_text(&doc);
  return status == INDEX_NO_MEMORY || status == INDEX_STOPPED ? status : INDEX_OK;
}

IndexStatus letters_of_tokens(Document *doc, Text *strings, Pos count) {
  for (Text *string = strings; string < strings + count; string++) {
    if (!may_be_index(string->bytes, string->size)) continue;
    Content text = {string->bytes, string->size, doc->unit};
    const IndexStatus status = find_indexed_text(text.bytes, text.size, &text, doc->watch);
    if (status != INDEX_OK) return status;
    *string = (Text){text.bytes, text.size, 0, NULL};
  }
  return read_tokens(&doc->tokens, strings, count, doc->watch);
}
