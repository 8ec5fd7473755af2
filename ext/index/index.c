/*
** Opens the tables of an index, trusting nothing in them.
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

IndexStatus index_open_tables(Index *index) {
  const uint8_t *blob = index->blob;
  const Pos size = index->blob_size;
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
