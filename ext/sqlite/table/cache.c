/*
** A hash table by rowid, threaded on a list in order of use.
*/
#include "sqlite/table/cache.h"

/* What an entry costs besides itself: its share of the buckets, and the allocator's own. */
enum { ENTRY_OVERHEAD = 48 };

void entry_release(Entry *entry) {
  if (entry && --entry->holders == 0) memory_free(entry);
}

void entry_release_blob(void *blob) {
  entry_release((Entry *)((uint8_t *)blob - offsetof(Entry, blob)));
}

static Entry **bucket_of(const Cache *cache, sqlite3_int64 id) {
  const uint64_t mixed = (uint64_t)id * MIXER >> 32;
  return &cache->buckets[mixed & (uint64_t)(cache->bucket_count - 1)];
}

static Entry *entry_for(const Cache *cache, sqlite3_int64 id) {
  if (cache->large && cache->large->id == id) return cache->large;
  Entry *entry = cache->count > 0 ? *bucket_of(cache, id) : NULL;
  while (entry && entry->id != id) entry = entry->chain;
  return entry;
}

static void chain_entry(Cache *cache, Entry *entry) {
  entry->chain = *bucket_of(cache, entry->id);
  *bucket_of(cache, entry->id) = entry;
}

static void leave_list(Cache *cache, const Entry *entry) {
  *(entry->older ? &entry->older->newer : &cache->oldest) = entry->newer;
  *(entry->newer ? &entry->newer->older : &cache->newest) = entry->older;
}

static void join_list(Cache *cache, Entry *entry) {
  entry->older = cache->newest;
  entry->newer = NULL;
  *(cache->newest ? &cache->newest->newer : &cache->oldest) = entry;
  cache->newest = entry;
}

void cache_forget(Cache *cache, sqlite3_int64 id) {
  Entry *entry = entry_for(cache, id);
  if (entry == cache->large) {
    cache->large = NULL;
  } else if (entry) {
    Entry **link = bucket_of(cache, id);
    while (*link != entry) link = &(*link)->chain;
    *link = entry->chain;
    leave_list(cache, entry);
    cache->used -= entry->cost;
    cache->count--;
  }
  entry_release(entry);
}

static Entry *use_entry(Cache *cache, Entry *entry) {
  if (entry != cache->large) {
    leave_list(cache, entry);
    join_list(cache, entry);
  }
  entry->holders++;
  return entry;
}

Entry *cache_find(Cache *cache, sqlite3_int64 id, const Stamp *stamp) {
  Entry *entry = entry_for(cache, id);
  if (entry && memcmp(&entry->stamp, stamp, sizeof *stamp) == 0) return use_entry(cache, entry);
  cache_forget(cache, id);
  return NULL;
}

Entry *cache_recall(Cache *cache, sqlite3_int64 id, uint64_t checked_since) {
  Entry *entry = entry_for(cache, id);
  return entry && entry->checked >= checked_since ? use_entry(cache, entry) : NULL;
}

static bool grow_buckets(Cache *cache) {
  const Pos count = max_pos(2 * cache->bucket_count, 8);
  Entry **buckets = allocate_zeros((size_t)count * sizeof(Entry *));
  if (!buckets) return false;
  memory_free(cache->buckets);
  cache->buckets = buckets;
  cache->bucket_count = count;
  for (Entry *entry = cache->oldest; entry; entry = entry->newer) chain_entry(cache, entry);
  return true;
}

static bool fits_budget(const Cache *cache, Pos cost) { return cost <= cache->budget; }

Entry *cache_make_room(Cache *cache, Pos blob_size) {
  const Pos size = (Pos)sizeof(Entry) + blob_size, cost = size + ENTRY_OVERHEAD;
  if (fits_budget(cache, cost)) {
    while (!fits_budget(cache, cache->used + cost)) cache_forget(cache, cache->oldest->id);
    if (cache->count == cache->bucket_count && !grow_buckets(cache)) return NULL;
  } else if (cache->large) {
    cache_forget(cache, cache->large->id);
  }
  Entry *entry = memory_resize(NULL, size);
  if (!entry) return NULL;
  entry->holders = 1;
  entry->cost = cost;
  return entry;
}

void cache_add(Cache *cache, Entry *entry) {
  entry->holders++;
  if (!fits_budget(cache, entry->cost)) {
    cache->large = entry;
    return;
  }
  chain_entry(cache, entry);
  join_list(cache, entry);
  cache->used += entry->cost;
  cache->count++;
}

void cache_clear(Cache *cache) {
  while (cache->oldest) cache_forget(cache, cache->oldest->id);
  entry_release(cache->large);
  memory_free(cache->buckets);
  *cache = (Cache){.budget = cache->budget};
}
