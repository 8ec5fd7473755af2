/*
** Growth by an eighth, and a merge sort.
*/
#include "text/list.h"

void *grow_items(void *items, Pos *capacity, Pos wanted, size_t size, Watch *watch) {
  const Pos most = (INT32_MAX - 512) / (Pos)size; /* SQLite allocates no more */
  wanted = max_pos(wanted, min_pos(wanted + wanted / 8 + min_pos(wanted, THRESHOLD(64, 0)), most));
  void *grown = memory_resize(items, wanted * (Pos)size);
  if (!grown) {
    if (watch) watch_run_out(watch);
    return items;
  }
  *capacity = wanted;
  return grown;
}

/* Merges [at, middle) with [middle, end), from the right. The second is moved to `spare` first. */
static void merge_items(uint8_t *at, uint8_t *middle, uint8_t *end, uint8_t *spare, size_t size,
                        Order *order) {
  uint8_t *left = middle, *right = append_bytes(spare, middle, end - middle);
  while (right > spare) {
    const bool from_left = left > at && order(left - size, right - size) > 0;
    memcpy(end -= size, from_left ? (left -= size) : (right -= size), size);
  }
}

void sort_items(void *items, Pos count, size_t size, Order *order, Watch *watch) {
  uint64_t room[64];
  uint8_t *spare = count / 2 * (Pos)size <= (Pos)sizeof room ? (uint8_t *)room : NULL;
  for (Pos width = 1; width < count; width *= 2) {
    for (Pos x = 0; x + width < count && !watch_spend(watch, 8); x += 2 * width) {
      uint8_t *at = (uint8_t *)items + x * (Pos)size, *middle = at + width * (Pos)size;
      if (order(middle - size, middle) <= 0) continue;
      if (!spare && !(spare = memory_resize(NULL, count / 2 * (Pos)size))) {
        watch_run_out(watch);
        return;
      }
      merge_items(at, middle, at + min_pos(2 * width, count - x) * (Pos)size, spare, size, order);
      watch_spend(watch, 16 * width);
    }
  }
  if (spare != (uint8_t *)room) memory_free(spare);
}
