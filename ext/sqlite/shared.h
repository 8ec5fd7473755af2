/*
** Bytes that SQLite may hold as a result, with no copy, for longer than their owner does. A count
** of the holders lies just before them. All the holders are on one connection.
*/
#ifndef COVER_SHARED_H
#define COVER_SHARED_H

#include "text/base.h"

static inline Pos *shared_holders(void *bytes) { return (Pos *)bytes - 1; }

/* Like memory_resize(), for bytes that have one holder, or for NULL. */
static inline uint8_t *shared_resize(uint8_t *bytes, Pos size) {
  Pos *block = memory_resize(bytes ? shared_holders(bytes) : NULL, (Pos)sizeof(Pos) + size);
  if (!block) return NULL;
  *block = 1;
  return (uint8_t *)(block + 1);
}

static inline void *shared_hold(uint8_t *bytes) {
  ++*shared_holders(bytes);
  return bytes;
}

static inline void shared_release(void *bytes) {
  if (bytes && --*shared_holders(bytes) == 0) memory_free(shared_holders(bytes));
}

#endif
