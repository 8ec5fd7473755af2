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

void result_source(sqlite3_context *context, const Source *source, void (*release)(void *)) {
  const bool chars = is_of_tokens(source->unit)
                         ? utf8_length(source->bytes, source->size) != NOWHERE
                         : source->unit == UNIT_CHAR;
  result_content(context, &(Content){source->bytes, source->size, chars}, release);
}

int check_fit(sqlite3_context *context, Pos size, char **error) {
  const int limit = sqlite3_limit(sqlite3_context_db_handle(context), SQLITE_LIMIT_LENGTH, -1);
  if (size <= limit) return SQLITE_OK;
  return fail(error, SQLITE_TOOBIG, "the result needs at least %lld bytes; the limit is %d",
              (long long)size, limit);
}

/* Room for a result of at least `least` bytes, and at most `most`. */
static int reserve_result(sqlite3_context *context, Pos least, Pos most, uint8_t **bytes,
                          char **error) {
  const int rc = check_fit(context, least, error);
  *bytes = rc == SQLITE_OK ? memory_resize(NULL, most) : NULL;
  return rc == SQLITE_OK && !*bytes ? SQLITE_NOMEM : rc;
}

int result_letters(sqlite3_context *context, const Index *index, const uint8_t *letters, Pos size,
                   void (*release)(void *), char **error) {
  const Unit unit = source_of(index).unit;
  if (!index->tokens) {
    result_source(context, &(Source){letters, size, unit}, release);
    return SQLITE_OK;
  }
  uint8_t *bytes;
  const Pos written = write_tokens(index->tokens, letters, size, joints_of(unit), NULL);
  const int rc = reserve_result(context, written, written, &bytes, error);
  if (bytes) {
    write_tokens(index->tokens, letters, size, joints_of(unit), bytes);
    result_source(context, &(Source){bytes, written, unit}, sqlite3_free);
  }
  if (release != SQLITE_TRANSIENT) release((void *)letters);
  return rc;
}

int result_flat(sqlite3_context *context, const Index *index, Flat letters, char **error) {
  uint8_t *bytes = memory_resize(NULL, flat_size(letters));
  if (!bytes) return SQLITE_NOMEM;
  return result_letters(context, index, bytes, unflatten(letters, bytes) - bytes, sqlite3_free,
                        error);
}

int result_prefix(sqlite3_context *context, const Several *edits, Pos size, char **error) {
  uint8_t *bytes;
  const int rc = reserve_result(context, edits->index->tokens ? 0 : size, size, &bytes, error);
  if (!bytes) return rc;
  several_copy(edits, size, bytes);
  return result_letters(context, edits->index, bytes, size, sqlite3_free, error);
}

int result_built(sqlite3_context *context, const Source *text, Watch *watch, char **error) {
  Blob blob;
  const int rc = build_index(text, true, &blob, watch, error);
  if (rc == SQLITE_OK) sqlite3_result_blob(context, blob.bytes, (int)blob.size, sqlite3_free);
  return rc;
}

int result_edited(sqlite3_context *context, const Several *edits, bool as_index, Watch *watch,
                  char **error) {
  const Index *index = edits->index;
  Source text = source_of(index);
  uint8_t *bytes;
  text.size = index->tokens ? spliced_room(index, edits->edit, edits->count) : edits->size;
  const Pos least = index->tokens ? 0 : text.size + (as_index ? HEADER_SIZE : 0);
  int rc = reserve_result(context, least, text.size, &bytes, error);
  if (!bytes) return rc;
  if (index->tokens) {
    const uint8_t *start = splice_tokens(index, edits->edit, edits->count, bytes + text.size);
    text.size -= start - bytes;
    memmove(bytes, start, (size_t)text.size);
  } else {
    several_copy(edits, text.size, bytes);
  }
  text.bytes = bytes;
  rc = as_index ? result_built(context, &text, watch, error) : check_fit(context, text.size, error);
  if (rc == SQLITE_OK && !as_index) {
    result_source(context, &text, sqlite3_free);
  } else {
    memory_free(bytes);
  }
  return rc;
}
