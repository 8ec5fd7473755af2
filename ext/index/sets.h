/*
** A set of edits as a BLOB: format 1, which docs/format.md describes. Users may store it.
**
**   header | i j size w | i j size w | ...          in order of i, and then of j
*/
#ifndef COVER_SETS_H
#define COVER_SETS_H

#include "index/index.h"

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

/* Its letters are not counted. */
static inline Text record_w(const uint8_t *record) {
  return (Text){record + RECORD_W, load32(record + RECORD_SIZE), 0, NULL};
}

static inline Pos record_size(const uint8_t *record) { return RECORD_W + record_w(record).size; }

/* Whether b may follow a. An insertion may touch another edit, but not another insertion. */
static inline bool records_apart(const uint8_t *a, const uint8_t *b) {
  return record_j(a) < record_i(b) && record_i(a) <= record_j(b);
}

/* Writes a record, which takes RECORD_W + size bytes. */
INTERNAL void store_record(uint8_t *record, Pos i, Pos j, const uint8_t *w, Pos size);

/*
** Writes the set of `count` records that lie end to end, given room for it and for a pointer to
** each. If two overlap it returns the first of their pointers, which the other follows; else NULL.
*/
INTERNAL const uint8_t **pack_set(const uint8_t *records, Pos count, const uint8_t **order,
                                  Blob *set);

typedef enum {
  SET_OK,
  SET_FOREIGN,   /* the blob is not a set */
  SET_NEWER,     /* it is in a later format */
  SET_TRUNCATED, /* within its header */
  SET_BAD_SIZE,  /* it is shorter or longer than it says */
  SET_BAD_SUM,
  SET_BAD_ORDER
} SetStatus;

INTERNAL SetStatus check_set(const uint8_t *set, Pos size);

#endif
