/*
** Collecting and storing the records of a table.
*/
#include "index/table.h"

bool list_grow(List *list) {
  const Pos capacity = round_up(list->capacity + list->capacity / 4 + THRESHOLD(256, 8), 8);
  uint8_t *bytes = list->failed ? NULL : memory_resize(list->bytes, capacity);
  list->failed = !bytes;
  if (list->failed) return false;
  list->bytes = bytes;
  list->capacity = capacity;
  return true;
}

uint8_t *list_store(const List *list, Pos width, Pos n, uint8_t *to) {
  const Table table = list_table(list, width);
  const Pos entries = directory_size(table.count, n) / 4;
  to = append_bytes(to, list->bytes, list->size);
  for (Pos i = 0, below = 0; i < entries; i++, to += 4) {
    while (below < table.count && table_word(&table, width, below, 0) < i * BUCKET) below++;
    store32(to, below);
  }
  return to;
}
