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
  INDEX_BAD_UTF16,  /* it starts as UTF-16, and is not */
  INDEX_IS_UTF32,
  INDEX_IS_GZIP,
  INDEX_TOO_BIG,       /* its index would pass the limit */
  INDEX_TOO_MANY_TERMS /* it has more different tokens than there are letters for */
} IndexStatus;

static inline IndexStatus stopped_status(const Watch *watch) {
  return watch->stopped == OUT_OF_MEMORY ? INDEX_NO_MEMORY : INDEX_STOPPED;
}

typedef struct {
  uint8_t *bytes; /* from memory_resize() */
  Pos size;
} Blob;

/* Builds an index of up to `limit` bytes. If it is too big, out->size is a bound from below. */
INTERNAL IndexStatus index_build(const uint8_t *bytes, Pos size, bool chars, Pos limit, Blob *out,
                                 Watch *watch);

INTERNAL IndexStatus index_open_tables(Index *index);

/* Checks the header and that the sections fill the blob, in constant time. */
static ALWAYS_INLINE IndexStatus index_open(Index *index, const uint8_t *blob, Pos size) {
  if (size < 4 || memcmp(blob, MAGIC, 4) != 0) return INDEX_FOREIGN;
  if (size < HEADER_UNIT) return INDEX_BAD_SIZE;
  const int version = index_version(blob);
  if (version > FORMAT_VERSION) return INDEX_NEWER;
  if (size < HEADER_SIZE) return INDEX_BAD_SIZE;
  const Pos n = load32(blob + HEADER_BYTES), length = load32(blob + HEADER_LENGTH);
  const Pos widest = blob[HEADER_UNIT] ? 4 : 1;
  if (version == 0 || blob[HEADER_UNIT] > 1 || blob[HEADER_TAU] != TAU || length > n ||
      length * widest < n) {
    return INDEX_BAD_HEADER;
  }
  if (HEADER_SIZE + n > size) return INDEX_BAD_SIZE;
  index->text = (Text){blob + HEADER_SIZE, n, length, NULL};
  index->chars = blob[HEADER_UNIT];
  index->blob = blob;
  index->blob_size = size;
  index->has_tables = n > SMALL_TEXT;
  if (index->has_tables) return index_open_tables(index);
  return HEADER_SIZE + n == size ? INDEX_OK : INDEX_BAD_SIZE;
}

static inline void index_bare(Index *index, Text text) {
  index->text = text;
  index->chars = true;
  index->blob = NULL;
  index->blob_size = 0;
  index->has_tables = false;
}

/* Wraps characters that have no index. */
static inline IndexStatus index_wrap(Index *index, const uint8_t *text, Pos size) {
  index_bare(index, (Text){text, size, utf8_length(text, size), NULL});
  return index->text.length == NOWHERE ? INDEX_NOT_UTF8 : INDEX_OK;
}

/* In linear time: the text's checksum; and both checksums. */
INTERNAL IndexStatus index_check_text(const Index *index);
INTERNAL IndexStatus index_check_sums(const Index *index);

static inline Pos index_group_word(const Index *index, Pos i, Pos word) {
  return table_word(&index->groups, GROUP_WORDS, i, word);
}

#endif
