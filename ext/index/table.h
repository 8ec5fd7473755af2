/*
** The one container of the index: records of 32-bit words, sorted by their first word, the key.
**
** A table of more than a few records is followed by a directory. Its entry i counts the keys below
** i * 512, so a search looks only at the keys of one such bucket, however long the text is.
*/
#ifndef COVER_TABLE_H
#define COVER_TABLE_H

#include "text/list.h"

enum {
  BUCKET = THRESHOLD(512, 8),     /* key values to a directory entry */
  FEW_RECORDS = THRESHOLD(16, 2), /* up to this many need no directory */
  PAIR = 2                        /* words in the usual record: a key and a value */
};

typedef struct {
  const uint8_t *records;   /* little-endian */
  const uint8_t *directory; /* NULL while it is being built; not read if the records are few */
  Pos count;                /* of records */
} Table;

/* Bytes in the directory of a table whose keys go up to n. */
static inline Pos directory_size(Pos count, Pos n) {
  return count > FEW_RECORDS ? 4 * (n / BUCKET + 2) : 0;
}

static inline Pos table_word(const Table *table, Pos width, Pos record, Pos word) {
  return load32(table->records + 4 * (record * width + word));
}

static inline Pos pair_key(const Table *table, Pos i) { return table_word(table, PAIR, i, 0); }
static inline Pos pair_value(const Table *table, Pos i) { return table_word(table, PAIR, i, 1); }

/* How many of `count` keys, `stride` records apart, are up to this one. No load waits for one. */
static ALWAYS_INLINE Pos count_keys(const Table *table, Pos width, Pos first, Pos stride, Pos count,
                                    Pos key) {
  Pos below = 0;
  UNROLL
  for (Pos i = 0; i < count; i++) below += table_word(table, width, first + i * stride, 0) <= key;
  return below;
}

/* The number of records with a key up to this one, which is in [0, n]. Never above count. */
static ALWAYS_INLINE Pos table_rank(const Table *table, Pos width, Pos key) {
  enum { STRIDE = THRESHOLD(4, 1) };
  COUNT(lookups, 1);
  if (table->count <= FEW_RECORDS) return count_keys(table, width, 0, 1, table->count, key);
  Pos low = 0, high = table->count;
  if (table->directory) {
    const uint8_t *entry = table->directory + (uint64_t)key / BUCKET * 4;
    low = load32(entry);
    high = min_pos(high, load32(entry + 4));
  }
  while (high - low > FEW_RECORDS) {
    const Pos middle = (low + high) / 2, is_up_to = table_word(table, width, middle, 0) <= key;
    low = is_up_to ? middle : low;
    high = is_up_to ? high : middle;
  }
  /* A fixed number of records needs no branch, and those outside the bucket count rightly too. */
  low = min_pos(low, table->count - FEW_RECORDS);
  low += STRIDE * count_keys(table, width, low + STRIDE - 1, STRIDE, FEW_RECORDS / STRIDE - 1, key);
  return low + count_keys(table, width, low, 1, STRIDE, key);
}

static inline Pos pair_rank(const Table *table, Pos key) { return table_rank(table, PAIR, key); }

/* Records are collected as their bytes. Room for two dozen is all that most short texts need. */
static inline void records_add(Bytes *records, Pos first, Pos second, Watch *watch) {
  const Pos wanted = records->at ? records->count + 8 : THRESHOLD(192, 8);
  if (!LIST_RESERVE(*records, wanted, watch) || !records->at) return;
  store32(records->at + records->count, first);
  store32(records->at + records->count + 4, second);
  records->count += 8;
}

/* Those so far, with no directory. */
static inline Table records_table(const Bytes *records, Pos width) {
  return (Table){records->at, NULL, records->count / (4 * width)};
}

/* Writes the records and their directory, and returns the end. */
INTERNAL uint8_t *records_store(const Bytes *records, Pos width, Pos n, uint8_t *to);

#endif
