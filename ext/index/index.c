/*
** Opens an index blob, trusting nothing in it.
*/
#include "index/index.h"

static inline Pos stored_count(const uint8_t *summary, Pos way, int table) {
  return load32(summary + SUMMARY_SIDES + way * SIDE_SIZE + SIDE_COUNTS + 4 * (Pos)table);
}

/* Every query pays for this, so the loops are unrolled, and the sizes are checked only once. */
static ALWAYS_INLINE bool open_sides(Index *index, const uint8_t *summary, const uint8_t *at,
                                     Pos left) {
  const Pos n = index->text.size;
  UNROLL
  for (int i = 0; i < 2 * TABLES; i++) {
    const Pos count = stored_count(summary, i / TABLES, i % TABLES);
    left -= 4 * table_width(i % TABLES) * count + directory_size(count, n);
  }
  if (left != 0) return false;
  UNROLL
  for (Pos way = 0; way < 2; way++) {
    Side *side = &index->side[way];
    const uint8_t *words = summary + SUMMARY_SIDES + way * SIDE_SIZE;
    side->text = strand_of(index->text.bytes, n, way);
    side->n = n;
    side->period = load32(words + SIDE_PERIOD);
    side->run = load32(words + SIDE_RUN);
    side->longest = load32(words + SIDE_LONGEST);
    UNROLL
    for (int t = 0; t < TABLES; t++) {
      const Pos count = stored_count(summary, way, t);
      const uint8_t *directory = at + 4 * table_width(t) * count;
      side->table[t] = (Table){at, directory, count};
      at = directory + directory_size(count, n);
    }
  }
  return true;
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
  const Pos at = groups + index->groups.count * GROUP_WORDS * 4;
  return at <= size && open_sides(index, summary, blob + at, size - at) ? INDEX_OK : INDEX_BAD_SIZE;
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
