/*
** Hands strings and indexes to SQLite, within its limit on their length.
*/
#include "sqlite/results.h"

enum { LARGEST_ALLOCATION = 0x7ffffeff }; /* SQLite's, which no setting raises */

int check_fit(sqlite3_context *context, Pos size, char **error) {
  if (size <= length_limit(context)) return SQLITE_OK;
  return fail(error, SQLITE_TOOBIG, "the result needs at least %lld bytes; the limit is %d",
              (long long)size, (int)length_limit(context));
}

void result_content(sqlite3_context *context, const Content *content, void (*release)(void *)) {
  if (content_is_text(content)) {
    sqlite3_result_text(context, (const char *)content->bytes, (int)content->size, release);
  } else {
    sqlite3_result_blob(context, content->bytes, (int)content->size, release);
  }
}

int result_made(sqlite3_context *context, IndexStatus status, const Made *made, char **error) {
  if (status == INDEX_TOO_BIG) return check_fit(context, made->content.size, error);
  if (status != INDEX_OK) return explain_status(status, &made->content, error);
  result_content(context, &made->content, made->is_owned ? sqlite3_free : SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int result_letters(sqlite3_context *context, const Document *doc, Made letters, char **error) {
  return result_made(context, document_spell(doc, length_limit(context), &letters), &letters,
                     error);
}

int result_flat(sqlite3_context *context, const Document *doc, Flat letters, char **error) {
  Made made = {{letters.bytes, letters.n, UNIT_BYTE}, false};
  if (letters.shift) {
    uint8_t *bytes = memory_resize(NULL, flat_size(letters));
    if (!bytes) return SQLITE_NOMEM;
    made = (Made){{bytes, unflatten(letters, bytes) - bytes, UNIT_BYTE}, true};
  }
  return result_letters(context, doc, made, error);
}

int result_edited(sqlite3_context *context, const Document *doc, const Several *edits,
                  bool as_index, Watch *watch, char **error) {
  const Pos header = as_index ? HEADER_SIZE : 0;
  Made text;
  const IndexStatus status = document_edit(doc, edits, length_limit(context) - header, &text);
  if (status == INDEX_TOO_BIG) text.content.size += header;
  if (status != INDEX_OK) return result_made(context, status, &text, error);
  const int rc = as_index ? result_built(context, &text.content, watch, error)
                          : check_fit(context, text.content.size, error);
  if (rc == SQLITE_OK && !as_index) return result_made(context, status, &text, error);
  made_free(&text);
  return rc;
}

int build_index(const Content *text, bool as_value, Blob *blob, Watch *watch, char **error) {
  const Pos limit =
      min_pos(as_value ? sqlite3_limit(watch->host, SQLITE_LIMIT_LENGTH, -1) : INT32_MAX,
              LARGEST_ALLOCATION);
  const IndexStatus status = document_build(text, limit, blob, watch);
  if (status != INDEX_TOO_BIG) return explain_status(status, text, error);
  return fail(error, SQLITE_TOOBIG,
              "the index of %lld bytes of text needs at least %lld bytes; the limit is %lld",
              (long long)text->size, (long long)blob->size, (long long)limit);
}

int result_built(sqlite3_context *context, const Content *text, Watch *watch, char **error) {
  Blob blob;
  const int rc = build_index(text, true, &blob, watch, error);
  if (rc == SQLITE_OK) sqlite3_result_blob(context, blob.bytes, (int)blob.size, sqlite3_free);
  return rc;
}
