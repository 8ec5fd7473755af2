/*
** Checks and counts UTF-8, and converts positions in it.
*/
#include "text/utf8.h"

enum { SAMPLE_REACH = 4 * BLOCK }; /* a sample serves 64 characters of up to 4 bytes */

/* The size of the longest valid prefix, and the characters in it. */
static inline Pos valid_prefix(const uint8_t *bytes, Pos size, Pos *chars) {
  Pos x = 0;
  for (*chars = 0; x < size; ++*chars) {
    Pos step = character_size(bytes + x, size - x);
    if (step == 0) break;
    x += step;
  }
  return x;
}

Pos utf8_first_fault(const uint8_t *bytes, Pos size) {
  Pos chars, valid = valid_prefix(bytes, size, &chars);
  return valid < size ? valid : NOWHERE;
}

Pos utf8_length(const uint8_t *bytes, Pos size) {
  if (size >= BLOCK / 2) return kernels()->validate(bytes, size, NULL);
  Pos chars;
  return valid_prefix(bytes, size, &chars) == size ? chars : NOWHERE;
}

Pos utf8_count(const uint8_t *bytes, Pos size) {
  Pos chars = size, x = 0;
  for (; x + 8 <= size; x += 8) {
    uint64_t word = load64(bytes + x), continuing = word >> 7 & ~word >> 6 & EACH_BYTE(1);
    chars -= (Pos)(continuing * EACH_BYTE(1) >> 56);
  }
  for (; x < size; x++) chars -= utf8_continues(bytes[x]);
  return chars;
}

static Pos sample_offset(const Text *text, Pos s) { return load32(text->map + 4 * s); }

Pos text_offset(const Text *text, Pos chars) {
  if (text->length == text->size) return chars;
  if (chars == text->length) return text->size;
  if (!text->map) return kernels()->select(text->bytes, text->size, chars);
  const Pos from = min_pos(sample_offset(text, chars / BLOCK), text->size);
  const Pos size = min_pos(text->size - from, SAMPLE_REACH);
  return from + kernels()->select(text->bytes + from, size, chars % BLOCK);
}

Pos text_chars(const Text *text, Pos offset) {
  if (text->length == text->size) return offset;
  if (!text->map || offset <= BLOCK) return utf8_count(text->bytes, offset);
  Pos s = 0; /* the last sample by that offset */
  for (Pos count = utf8_map_size(text->length) / 4; count > 1; count -= count / 2) {
    s += sample_offset(text, s + count / 2) <= offset ? count / 2 : 0;
  }
  const Pos from = clamp_pos(sample_offset(text, s), max_pos(offset - SAMPLE_REACH, 0), offset);
  return s * BLOCK + utf8_count(text->bytes + from, offset - from);
}
