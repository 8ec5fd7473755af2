/*
** Between characters and bytes. Valid UTF-8 synchronises itself, so the borders and covers of its
** bytes are those of its characters, and only the numbers at the edges need converting.
*/
#ifndef COVER_UTF8_H
#define COVER_UTF8_H

#include "text/scan.h"
#include "text/text.h"

static inline Pos utf8_map_size(Pos length) { return (length + BLOCK - 1) / BLOCK * 4; }

/* The offset of the first sequence that is not UTF-8, or NOWHERE. */
INTERNAL Pos utf8_first_fault(const uint8_t *bytes, Pos size);

/* The number of characters, or NOWHERE if this is not UTF-8. */
INTERNAL Pos utf8_measure(const uint8_t *bytes, Pos size);

/* The same. A w is mostly one letter or none, with no telling which, so those share one branch. */
static ALWAYS_INLINE Pos utf8_length(const uint8_t *bytes, Pos size) {
  const uint8_t *p = first_or_zero(bytes, size);
  const bool ascii = (size <= 1) & (p[0] <= 0x7f);
  const bool pair = (size == 2) & (p[0] >= 0xc2) & (p[0] <= 0xdf) & utf8_continues(p[size > 1]);
  return (ascii | pair) ? size > 0 : utf8_measure(bytes, size);
}

/* The same, and fills in a map, which needs room for utf8_map_size(size) + 4 bytes. */
INTERNAL Pos utf8_map(const uint8_t *bytes, Pos size, uint8_t *map);

/* One step of that, of a few kB. False at a fault. The text is done once reader->x > size. */
INTERNAL bool utf8_read(Reader *reader, const uint8_t *bytes, Pos size);

/* The number of characters that start in these bytes. */
INTERNAL Pos utf8_count(const uint8_t *bytes, Pos size);

/* The offset at which this many characters, up to the length, have gone by. */
INTERNAL Pos text_offset(const Text *text, Pos chars);

static inline Pos sample_offset(const Text *text, Pos s) { return load32(text->map + 4 * s); }

/* Bounds on that, for any number, from the map alone. With no map they are the ends. */
static inline Pos text_offset_below(const Text *text, Pos chars) {
  if (text->length == text->size) return chars;
  return text->map && chars > 0 && chars < text->length ? sample_offset(text, chars / BLOCK) : 0;
}

static inline Pos text_offset_above(const Text *text, Pos chars) {
  const Pos s = (chars + BLOCK - 1) / BLOCK;
  if (text->length == text->size) return chars;
  return text->map && s * BLOCK < text->length ? sample_offset(text, s) : text->size;
}

/* The number of characters before an offset. */
INTERNAL Pos text_chars(const Text *text, Pos offset);

/*
** The number between two offsets, in O(log n). A long stretch needs a map. If the text has none,
** this gives it one, and leaves that in *made for memory_free(). Failing that, the watch stops.
*/
INTERNAL Pos chars_between(Text *text, uint8_t **made, Pos from, Pos to, Watch *watch);

#endif
