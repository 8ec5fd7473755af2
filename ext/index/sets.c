/*
** Packs a set of edits, and checks one that is not trusted.
*/
#include "index/sets.h"

#include <stdlib.h>

void store_record(uint8_t *record, Pos i, Pos j, const uint8_t *w, Pos size) {
  store64(record + RECORD_I, (uint64_t)i);
  store64(record + RECORD_J, (uint64_t)j);
  store32(record + RECORD_SIZE, size);
  append_bytes(record + RECORD_W, w, size);
}

static int compare_records(const void *left, const void *right) {
  const uint8_t *a = *(const uint8_t *const *)left, *b = *(const uint8_t *const *)right;
  if (record_i(a) != record_i(b)) return record_i(a) < record_i(b) ? -1 : 1;
  if (record_j(a) != record_j(b)) return record_j(a) < record_j(b) ? -1 : 1;
  if (record_size(a) != record_size(b)) return record_size(a) < record_size(b) ? -1 : 1;
  return memcmp(a, b, (size_t)record_size(a));
}

const uint8_t **pack_set(const uint8_t *records, Pos count, const uint8_t **order, Blob *set) {
  for (Pos k = 0, at = 0; k < count; at += record_size(order[k++])) order[k] = records + at;
  qsort(order, (size_t)count, sizeof *order, compare_records);
  uint8_t *to = set->bytes + SET_HEADER;
  Pos kept = 0;
  for (Pos k = 0; k < count; k++) {
    if (k > 0 && compare_records(&order[k - 1], &order[k]) == 0) continue;
    if (k > 0 && !records_apart(order[k - 1], order[k])) return &order[k - 1];
    to = append_bytes(to, order[k], record_size(order[k]));
    kept++;
  }
  set->size = to - set->bytes;
  store32(set->bytes, load32((const uint8_t *)SET_MAGIC));
  store32(set->bytes + SET_VERSION, SET_FORMAT);
  store32(set->bytes + SET_COUNT, kept);
  store64(set->bytes + SET_CHECKSUM, checksum(set->bytes + SET_COUNT, set->size - SET_COUNT, NULL));
  return NULL;
}

SetStatus check_set(const uint8_t *set, Pos size) {
  if (size < 4 || memcmp(set, SET_MAGIC, 4) != 0) return SET_FOREIGN;
  if (size < SET_HEADER) return SET_TRUNCATED;
  const Pos version = load32(set + SET_VERSION);
  if (version > SET_FORMAT) return SET_NEWER;
  const uint8_t *record = set + SET_HEADER, *end = set + size, *last = NULL;
  Pos count = load32(set + SET_COUNT);
  bool in_order = true;
  for (; count > 0 && end - record >= RECORD_W && end - record >= record_size(record); count--) {
    in_order &= !last || records_apart(last, record);
    last = record;
    record += record_size(record);
  }
  if (count > 0 || record < end) return SET_BAD_SIZE;
  const uint64_t sum = checksum(set + SET_COUNT, size - SET_COUNT, NULL);
  if (version == 0 || sum != load64(set + SET_CHECKSUM)) return SET_BAD_SUM;
  return in_order ? SET_OK : SET_BAD_ORDER;
}
