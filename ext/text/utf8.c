/*
** Checks and counts UTF-8, and converts positions in it.
*/
#include "text/utf8.h"

enum {
  SAMPLE_REACH = 4 * BLOCK, /* a sample serves 64 characters of up to 4 bytes */
  BATCH = 64                /* the blocks that are checked in one way */
};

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

/*
** In batches, so that the choice between the ways of checking is seldom mispredicted. The first and
** last blocks are padded with NULs, one of which shows up a character that is cut short.
*/
bool utf8_read(Reader *reader, const uint8_t *bytes, Pos size) {
  const Pos left = size - reader->x, back = min_pos(reader->x, LOOKBACK);
  const uint8_t *p = bytes + reader->x;
  if (back > 0 && left >= BLOCK) {
    return kernels()->validate(reader, p, p + min_pos(left / BLOCK, BATCH) * BLOCK);
  }
  uint8_t padded[LOOKBACK + BLOCK] = {0};
  append_bytes(padded + LOOKBACK - back, p - back, back + min_pos(left, BLOCK));
  const bool valid = kernels()->validate(reader, padded + LOOKBACK, padded + sizeof padded);
  reader->chars -= max_pos(BLOCK - left, 0);
  return valid;
}

Pos utf8_map(const uint8_t *bytes, Pos size, uint8_t *map) {
  Reader reader = {.map = map, .warm = bytes};
  while (reader.x <= size) {
    if (!utf8_read(&reader, bytes, size)) return NOWHERE;
  }
  return reader.chars;
}

/* Whether 8 bytes or more are all ASCII. */
static bool is_ascii(const uint8_t *bytes, Pos size) {
  uint64_t all = load64(bytes + size - 8);
  for (Pos x = 0; x < size - 8; x += 8) all |= load64(bytes + x);
  return !(all & EACH_BYTE(0x80));
}

Pos utf8_measure(const uint8_t *bytes, Pos size) {
  if (size >= 8 && size <= (Pos)4 * BLOCK && is_ascii(bytes, size)) return size;
  if (size >= BLOCK / 2) return utf8_map(bytes, size, NULL);
  Pos chars;
  return valid_prefix(bytes, size, &chars) == size ? chars : NOWHERE;
}

Pos utf8_count(const uint8_t *bytes, Pos size) {
  Pos chars = size, x = 0;
  for (; x + 8 <= size; x += 8) chars -= count_continuing(load64(bytes + x));
  for (; x < size; x++) chars -= utf8_continues(bytes[x]);
  return chars;
}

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

Pos chars_between(Text *text, uint8_t **made, Pos from, Pos to, Watch *watch) {
  if (text->length == text->size) return to - from;
  if (to - from <= THRESHOLD(512, 8)) return utf8_count(text->bytes + from, to - from);
  if (!text->map && !watch_stopped(watch)) {
    text->map = *made = memory_resize(NULL, utf8_map_size(text->size) + 4);
    if (*made) utf8_map(text->bytes, text->size, *made);
  }
  if (!text->map) watch_run_out(watch);
  COUNT(lookups, 1);
  return text->map ? text_chars(text, to) - text_chars(text, from) : 0;
}
