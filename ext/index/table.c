/*
** Stores the records of a table.
*/
#include "index/table.h"

uint8_t *records_store(const Bytes *list, Pos width, Pos n, uint8_t *to) {
  const Table table = records_table(list, width);
  const Pos entries = directory_size(table.count, n) / 4;
  to = append_bytes(to, list->at, list->count);
  for (Pos i = 0, below = 0; i < entries; i++, to += 4) {
    while (below < table.count && table_word(&table, width, below, 0) < i * BUCKET) below++;
    store32(to, below);
  }
  return to;
}
