/*
** An index, read in place. A text with no tables, because it is short or was never indexed, has the
** same type, and queries answer for it by scanning.
*/
#ifndef COVER_INDEX_H
#define COVER_INDEX_H

#include "index/format.h"

typedef struct {
  Text text;           /* T */
  bool chars;          /* whether positions count characters */
  const uint8_t *blob; /* the whole index, or NULL for a bare text */
  Pos blob_size;       /* its size */
  bool has_tables;     /* whether the rest is set: */
  Table groups;        /* the borders of T */
  Side side[2];        /* forward and backward */
} Index;

typedef enum {
  INDEX_OK,
  INDEX_NO_MEMORY,
  INDEX_STOPPED,    /* by the watch */
  INDEX_FOREIGN,    /* the blob is not an index */
  INDEX_NEWER,      /* it is in a later format */
  INDEX_BAD_HEADER, /* it contradicts itself */
  INDEX_BAD_SIZE,   /* it is shorter or longer than it says */
  INDEX_BAD_TEXT,   /* the text is not the one that was indexed */
  INDEX_BAD_TABLES, /* the tables are not those of the text */
  INDEX_NOT_UTF8,   /* the text to index is not UTF-8 */
  INDEX_TOO_BIG     /* its index would pass the limit */
} IndexStatus;

typedef struct {
  uint8_t *bytes; /* from memory_resize() */
  Pos size;
} Blob;

/* Builds an index of up to `limit` bytes. If it is too big, out->size is a bound from below. */
INTERNAL IndexStatus index_build(const uint8_t *bytes, Pos size, bool chars, Pos limit, Blob *out,
                                 Watch *watch);

/* Checks the header and that the sections fill the blob, in constant time. */
INTERNAL IndexStatus index_open(Index *index, const uint8_t *blob, Pos size);

/* Wraps a text that has no index. */
INTERNAL IndexStatus index_wrap(Index *index, const uint8_t *text, Pos size, bool chars);

/* Ever more thorough checks, in linear time: the text's checksum; both checksums; a rebuild. */
INTERNAL IndexStatus index_check_text(const Index *index);
INTERNAL IndexStatus index_check_sums(const Index *index);
INTERNAL IndexStatus index_check_all(const Index *index, Watch *watch);

static inline Pos index_group_word(const Index *index, Pos i, Pos word) {
  return table_word(&index->groups, GROUP_WORDS, i, word);
}

#endif
