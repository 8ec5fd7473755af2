/*
** Opens an index blob, trusting nothing in it.
*/
#include "index/index.h"

/* Points a side at its tables, which start at `at`. Returns their end, which may be past size. */
static inline Pos open_side(Side *side, const uint8_t *summary, const uint8_t *blob, Pos size,
                            Pos at) {
  side->period = load32(summary + SIDE_PERIOD);
  side->run = load32(summary + SIDE_RUN);
  side->longest = load32(summary + SIDE_LONGEST);
  for (int t = 0; t < TABLES; t++) {
    const Pos count = load32(summary + SIDE_COUNTS + 4 * (Pos)t);
    const Pos directory = at + 4 * table_width(t) * count;
    const Pos end = directory + directory_size(count, side->n);
    if (end > size) return end;
    side->table[t] = (Table){blob + at, end > directory ? blob + directory : NULL, count};
    at = end;
  }
  return at;
}

static IndexStatus open_tables(Index *index, const uint8_t *blob, Pos size) {
  Text *text = &index->text;
  const uint8_t *summary = text->bytes + text->size;
  const Pos map = HEADER_SIZE + text->size + SUMMARY_SIZE;
  const Pos groups = map + (text->length < text->size ? utf8_map_size(text->length) : 0);
  if (groups > size) return INDEX_BAD_SIZE;
  text->map = blob + map; /* empty, and never read, if each character is one byte */
  index->groups = (Table){blob + groups, NULL, load32(summary + SUMMARY_GROUPS)};
  if (index->groups.count > MAX_GROUPS) return INDEX_BAD_HEADER;
  Pos at = groups + index->groups.count * GROUP_WORDS * 4;
  for (Pos way = 0; way < 2; way++) {
    index->side[way].text = strand_of(text->bytes, text->size, way);
    index->side[way].n = text->size;
    at = open_side(&index->side[way], summary + SUMMARY_SIDES + way * SIDE_SIZE, blob, size, at);
  }
  return at == size ? INDEX_OK : INDEX_BAD_SIZE;
}

IndexStatus index_open(Index *index, const uint8_t *blob, Pos size) {
  if (size < 4 || memcmp(blob, MAGIC, 4) != 0) return INDEX_FOREIGN;
  if (size < HEADER_UNIT) return INDEX_BAD_SIZE;
  const int version = index_version(blob);
  if (version > FORMAT_VERSION) return INDEX_NEWER;
  if (size < HEADER_SIZE) return INDEX_BAD_SIZE;
  const Pos n = load32(blob + HEADER_BYTES), length = load32(blob + HEADER_LENGTH);
  const Pos widest = blob[HEADER_UNIT] ? 4 : 1;
  if (version == 0 || blob[HEADER_UNIT] > 1 || blob[HEADER_TAU] != TAU || length > n ||
      length * widest < n) {
    return INDEX_BAD_HEADER;
  }
  if (HEADER_SIZE + n > size) return INDEX_BAD_SIZE;
  index->text = (Text){blob + HEADER_SIZE, n, length, NULL};
  index->chars = blob[HEADER_UNIT];
  index->blob = blob;
  index->blob_size = size;
  index->has_tables = n > SMALL_TEXT;
  if (index->has_tables) return open_tables(index, blob, size);
  return HEADER_SIZE + n == size ? INDEX_OK : INDEX_BAD_SIZE;
}

IndexStatus index_wrap(Index *index, const uint8_t *text, Pos size, bool chars) {
  index->text = (Text){text, size, chars ? utf8_length(text, size) : size, NULL};
  index->chars = chars;
  index->blob = NULL;
  index->blob_size = 0;
  index->has_tables = false;
  return index->text.length == NOWHERE ? INDEX_NOT_UTF8 : INDEX_OK;
}
