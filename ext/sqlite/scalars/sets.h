/*
** A set of edits as a BLOB: format 1, which docs/format.md describes. Users may store it.
**
**   header | i j size w | i j size w | ...          in order of i, and then of j
*/
#ifndef COVER_SETS_H
#define COVER_SETS_H

#include "sqlite/scalars/scalars.h"

#define SET_MAGIC "\300edt"

enum { SET_FORMAT = 1 };

/* Offsets in the header. */
enum {
  SET_VERSION = 4,
  SET_CHECKSUM = 8, /* 64 bits, of everything after it */
  SET_COUNT = 16,
  SET_HEADER = 20
};

/* Offsets in a record. */
enum { RECORD_I = 0, RECORD_J = 8, RECORD_SIZE = 16, RECORD_W = 20 };

static inline Pos record_i(const uint8_t *record) { return (Pos)load64(record + RECORD_I); }
static inline Pos record_j(const uint8_t *record) { return (Pos)load64(record + RECORD_J); }

static inline Content record_w(const uint8_t *record) {
  return (Content){record + RECORD_W, load32(record + RECORD_SIZE), false};
}

static inline Pos record_size(const uint8_t *record) { return RECORD_W + record_w(record).size; }

/* Whether b may follow a. An insertion may touch another edit, but not another insertion. */
static inline bool records_apart(const uint8_t *a, const uint8_t *b) {
  return record_j(a) < record_i(b) && record_i(a) <= record_j(b);
}

#endif
