/*
** The checksums of a stored value, as docs/format.md defines them.
*/
#include "index/format.h"

uint64_t checksum(const uint8_t *bytes, Pos size, uint8_t *copy) {
  const uint64_t sums = size >= BLOCK ? kernels()->sum(bytes, size / BLOCK, copy) : 0;
  uint32_t plain = (uint32_t)sums, weighted = (uint32_t)(sums >> 32);
  Pos x = size / BLOCK * BLOCK;
  if (copy) memcpy(copy + x, bytes + x, (size_t)(size - x));
  for (; x + 4 <= size; x += 4) {
    plain += load32(bytes + x);
    weighted += (uint32_t)(x / 4 + 1) * load32(bytes + x);
  }
  for (; x < size; x++) {
    const uint32_t part = (uint32_t)bytes[x] << x % 4 * 8;
    plain += part;
    weighted += (uint32_t)(x / 4 + 1) * part;
  }
  return (uint64_t)weighted << 32 | plain;
}

/* The checksum of x bytes and some more, where x is a multiple of 4. */
static uint64_t join_sums(uint64_t sum, Pos x, uint64_t more) {
  const uint32_t plain = (uint32_t)more,
                 weighted = (uint32_t)(more >> 32) + (uint32_t)(x / 4) * plain;
  return (uint64_t)((uint32_t)(sum >> 32) + weighted) << 32 | ((uint32_t)sum + plain);
}

uint64_t copy_watched(const uint8_t *bytes, Pos size, uint8_t *copy, Watch *watch) {
  enum { PIECE = THRESHOLD(1 << 20, 128) };
  uint64_t sum = 0;
  for (Pos x = 0; x < size && !watch_stopped(watch); x += PIECE) {
    sum = join_sums(sum, x, checksum(bytes + x, min_pos(PIECE, size - x), copy + x));
    if (x > 0) watch_spend(watch, PIECE);
  }
  return sum;
}

/* Checking keeps the CPU busy and copying the memory, so the two overlap, a batch at a time. */
bool copy_characters(Text *text, uint8_t *map, uint8_t *copy, uint64_t *sum) {
  *sum = 0;
  Reader reader = {.map = map, .warm = copy};
  for (Pos x = 0; x <= text->size; x = reader.x) {
    if (!utf8_read(&reader, text->bytes, text->size)) return false;
    *sum =
        join_sums(*sum, x, checksum(text->bytes + x, min_pos(reader.x, text->size) - x, copy + x));
  }
  text->length = reader.chars;
  return true;
}
