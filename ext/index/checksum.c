/*
** The checksums of a stored value, as docs/format.md defines them.
*/
#include "index/format.h"

uint64_t checksum(const uint8_t *bytes, Pos size, uint8_t *copy) {
  const uint64_t sums = size >= BLOCK ? kernels()->sum(bytes, size / BLOCK, copy) : 0;
  uint32_t plain = (uint32_t)sums, weighted = (uint32_t)(sums >> 32);
  for (Pos x = size / BLOCK * BLOCK; x < size; x++) {
    const uint32_t part = (uint32_t)bytes[x] << x % 4 * 8;
    if (copy) copy[x] = bytes[x];
    plain += part;
    weighted += (uint32_t)(x / 4 + 1) * part;
  }
  return (uint64_t)weighted << 32 | plain;
}

uint64_t text_checksum(const Text *text, bool chars, uint8_t *copy) {
  return checksum(text->bytes, text->size, copy) ^ (uint64_t)(2 * text->length + chars);
}
