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

/* Checking keeps the CPU busy and copying the memory, so the two overlap, a batch at a time. */
bool copy_characters(Text *text, uint8_t *map, uint8_t *copy, uint64_t *sum) {
  uint32_t plain = 0, weighted = 0;
  Reader reader = {.map = map, .warm = copy};
  for (Pos x = 0; x <= text->size; x = reader.x) {
    if (!utf8_read(&reader, text->bytes, text->size)) return false;
    const uint64_t part = checksum(text->bytes + x, min_pos(reader.x, text->size) - x, copy + x);
    plain += (uint32_t)part;
    weighted += (uint32_t)(part >> 32) + (uint32_t)(x / 4) * (uint32_t)part;
  }
  text->length = reader.chars;
  *sum = (uint64_t)weighted << 32 | plain;
  return true;
}
