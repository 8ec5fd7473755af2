/*
** Fields as bytes that grow, and as SQLite's values.
*/
#ifndef COVER_BUFFER_H
#define COVER_BUFFER_H

#include "bio/input/field.h"
#include "sqlite/host.h"
#include "text/list.h"

/* With room for a NUL after them. False if memory ran out. */
static inline bool bytes_reserve(Bytes *bytes, Pos size) {
  return LIST_RESERVE(*bytes, size + 1, NULL);
}

static inline bool bytes_append(Bytes *bytes, Field field) {
  if (!bytes_reserve(bytes, bytes->count + field.size)) return false;
  bytes->count = append_bytes(bytes->at + bytes->count, field.at, field.size) - bytes->at;
  return true;
}

static inline void bytes_free(Bytes *bytes) {
  memory_free(bytes->at);
  *bytes = (Bytes){0};
}

static inline void bytes_swap(Bytes *a, Bytes *b) {
  const Bytes first = *a;
  *a = *b;
  *b = first;
}

static inline Field bytes_field(const Bytes *bytes) { return (Field){bytes->at, bytes->count}; }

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

/* The same as a field, which is then absent. */
static inline Field field_argument(sqlite3_context *context, sqlite3_value *value) {
  uint8_t *text = (uint8_t *)text_argument(context, value);
  return (Field){text, sqlite3_value_bytes(value)};
}

#endif
