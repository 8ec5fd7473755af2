/*
** The indexes that one connection has in memory for one cover table.
**
** The least recently used leave first. An index larger than the whole budget has a place of its own
** until the next such index needs it, so memory stays within the budget plus one index.
*/
#ifndef COVER_CACHE_H
#define COVER_CACHE_H

#include "sqlite/host.h"
#include "tokens/document.h"

/* Random bytes that are drawn afresh for every write of a row, and so identify its version. */
typedef struct {
  uint8_t bytes[16];
} Stamp;

typedef struct Entry Entry;
struct Entry {
  sqlite3_int64 id;     /* the row */
  Stamp stamp;          /* the version of it that this is */
  uint64_t checked;     /* when that was last seen to be the current one */
  int holders;          /* the cache, cursors and SQL values; the last to let go frees it */
  Pos cost;             /* bytes charged to the budget */
  Entry *chain;         /* the next in its hash bucket */
  Entry *older, *newer; /* its neighbours in order of use */
  Document doc;         /* opened on the blob; readers borrow it */
  uint8_t blob[];
};

typedef struct {
  Pos budget, used;       /* in bytes; `large` is not counted */
  Entry *oldest, *newest; /* the ends of the list in order of use */
  Entry *large;           /* the entry that is over the budget, or NULL */
  Entry **buckets;        /* by rowid */
  Pos bucket_count;       /* 0 or a power of two */
  Pos count;              /* of the entries in the buckets */
} Cache;

/* These three return an entry that the caller must release, or NULL. */
INTERNAL Entry *cache_find(Cache *cache, sqlite3_int64 id, const Stamp *stamp);
INTERNAL Entry *cache_recall(Cache *cache, sqlite3_int64 id, uint64_t checked_since);
INTERNAL Entry *cache_make_room(Cache *cache, Pos blob_size); /* not yet in the cache */

/* Adds the entry from cache_make_room(), once it is filled in. */
INTERNAL void cache_add(Cache *cache, Entry *entry);

INTERNAL void cache_forget(Cache *cache, sqlite3_int64 id);
INTERNAL void cache_clear(Cache *cache);
INTERNAL void entry_release(Entry *entry);    /* NULL is allowed */
INTERNAL void entry_release_blob(void *blob); /* the same, as the destructor of an SQL value */

#endif
