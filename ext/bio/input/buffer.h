/*
** Bytes that grow, and fields as SQLite's values.
*/
#ifndef COVER_BUFFER_H
#define COVER_BUFFER_H

#include "bio/input/field.h"
#include "sqlite/host.h"
#include "sqlite/shared.h"

/* All zeros is an empty one. */
typedef struct {
  uint8_t *bytes;     /* shared */
  Pos size, capacity; /* there is room for a NUL after `capacity` bytes */
} Buffer;

/* It grows by an eighth, so that a chromosome wastes little. */
static inline bool buffer_reserve(Buffer *buffer, Pos size) {
  if (buffer->bytes && size <= buffer->capacity) return true;
  const Pos capacity = max_pos(size, min_pos(size + size / 8 + THRESHOLD(256, 0), INT32_MAX - 512));
  uint8_t *bytes = shared_resize(buffer->bytes, capacity + 1);
  if (bytes) *buffer = (Buffer){bytes, buffer->size, capacity};
  return bytes;
}

static inline void buffer_free(Buffer *buffer) {
  shared_release(buffer->bytes);
  *buffer = (Buffer){0};
}

static inline void buffer_swap(Buffer *a, Buffer *b) {
  const Buffer first = *a;
  *a = *b;
  *b = first;
}

/* Empties it, and leaves its bytes to SQLite if that still holds them. */
static inline void buffer_clear(Buffer *buffer) {
  if (buffer->bytes && *shared_holders(buffer->bytes) > 1) buffer_free(buffer);
  buffer->size = 0;
}

static inline Field buffer_field(const Buffer *buffer) {
  return (Field){buffer->bytes, buffer->size};
}

static inline void result_field(sqlite3_context *context, Field field) {
  sqlite3_result_text(context, (char *)field.at, (int)field.size, SQLITE_TRANSIENT);
}

/* NULL for a NULL, and if memory ran out, which it reports. */
static inline const unsigned char *text_argument(sqlite3_context *context, sqlite3_value *value) {
  const bool is_null = sqlite3_value_type(value) == SQLITE_NULL;
  const unsigned char *text = sqlite3_value_text(value);
  if (!text && !is_null) sqlite3_result_error_nomem(context);
  return text;
}

#endif
