/*
** Results that are texts or indexes.
*/
#include "sqlite/answers.h"

void result_content(sqlite3_context *context, const Content *content, void (*release)(void *)) {
  if (content->chars) {
    sqlite3_result_text(context, (const char *)content->bytes, (int)content->size, release);
  } else {
    sqlite3_result_blob(context, content->bytes, (int)content->size, release);
  }
}

int result_flat(sqlite3_context *context, Flat letters, bool chars) {
  uint8_t *bytes = memory_resize(NULL, flat_size(letters));
  if (!bytes) return SQLITE_NOMEM;
  result_content(context, &(Content){bytes, unflatten(letters, bytes) - bytes, chars},
                 sqlite3_free);
  return SQLITE_OK;
}

int check_fit(sqlite3_context *context, Pos size, char **error) {
  const int limit = sqlite3_limit(sqlite3_context_db_handle(context), SQLITE_LIMIT_LENGTH, -1);
  if (size <= limit) return SQLITE_OK;
  return fail(error, SQLITE_TOOBIG, "the result needs at least %lld bytes; the limit is %d",
              (long long)size, limit);
}

int result_prefix(sqlite3_context *context, const Index *index, const Edit *edit, Pos size,
                  char **error) {
  const int rc = check_fit(context, size, error);
  if (rc != SQLITE_OK) return rc;
  uint8_t *bytes = memory_resize(NULL, size);
  if (!bytes) return SQLITE_NOMEM;
  edited_copy(index, edit, size, bytes);
  result_content(context, &(Content){bytes, size, index->chars}, sqlite3_free);
  return SQLITE_OK;
}

int result_built(sqlite3_context *context, const Content *text, Watch *watch, char **error) {
  Blob blob;
  const int rc = build_index(text, true, &blob, watch, error);
  if (rc == SQLITE_OK) sqlite3_result_blob(context, blob.bytes, (int)blob.size, sqlite3_free);
  return rc;
}

int result_index(sqlite3_context *context, const Index *index, const Edit *edit, Watch *watch,
                 char **error) {
  Written written;
  int rc = check_fit(context, HEADER_SIZE + edited_size(index, edit), error);
  if (rc != SQLITE_OK) return rc;
  if (!written_init(&written, index, edit)) return SQLITE_NOMEM;
  rc = result_built(context, &(Content){written.text.origin, written.size, index->chars}, watch,
                    error);
  written_free(&written);
  return rc;
}
