/*
** Builds an index: drafts the tables of both sides, then writes the blob.
*/
#include "index/draft.h"
#include "index/index.h"

/* Everything that follows the text in a blob. */
typedef struct {
  Draft draft[2]; /* forward and backward */
  uint8_t *map;   /* the character map, or NULL */
  Pos map_size;   /* 0 if each character is one byte */
  Borders own;    /* the borders of the text */
} Parts;

/* Runs a step and shows the side its new records. False if the build cannot go on. */
static bool run_step(Draft *draft, void (*step)(Draft *)) {
  step(draft);
  for (int t = 0; t < TABLES; t++) {
    draft->side.table[t] = records_table(&draft->list[t], table_width(t));
  }
  return !watch_stopped(draft->watch);
}

static IndexStatus draft_parts(Parts *parts, const Text *text, Watch *watch) {
  for (int way = 0; way < 2; way++) {
    Draft *draft = &parts->draft[way];
    draft->side.text = strand_of(text->bytes, text->size, way);
    draft->watch = watch;
    draft->side.n = text->size;
  }
  draft_ends(&parts->draft[0], &parts->draft[1]);
  for (Draft *draft = parts->draft; draft < parts->draft + 2; draft++) {
    if (!run_step(draft, draft_matches) || !run_step(draft, draft_ranges) ||
        !run_step(draft, draft_centres)) {
      return stopped_status(watch);
    }
  }
  side_borders(&parts->draft[0].side, text->size, &parts->own);
  return INDEX_OK;
}

static Pos parts_size(const Parts *parts) {
  Pos size = SUMMARY_SIZE + parts->map_size + (Pos)parts->own.count * GROUP_WORDS * 4;
  for (int way = 0; way < 2; way++) {
    const Draft *draft = &parts->draft[way];
    for (int t = 0; t < TABLES; t++) {
      size += draft->list[t].count + directory_size(draft->side.table[t].count, draft->side.n);
    }
  }
  return size;
}

static uint8_t *store_groups(const Parts *parts, uint8_t *to) {
  Pos ranges[MAX_GROUPS][2] = {{0}};
  int at = parts->own.count;
  for (Pos c, covered = 0; (c = next_superprimitive(&parts->own, &at, covered)) > 0;) {
    covered = ranges[at][0] = side_range(&parts->draft[0].side, c);
    ranges[at][1] = side_range(&parts->draft[1].side, c);
  }
  for (int i = parts->own.count - 1; i >= 0; i--) {
    const Group g = parts->own.group[i];
    const Pos words[GROUP_WORDS] = {g.top, g.bottom, g.step, ranges[i][0], ranges[i][1]};
    for (int word = 0; word < GROUP_WORDS; word++, to += 4) store32(to, words[word]);
  }
  return to;
}

static void store_parts(const Parts *parts, uint8_t *summary) {
  uint8_t *to = append_bytes(summary + SUMMARY_SIZE, parts->map, parts->map_size);
  to = store_groups(parts, to);
  store32(summary + SUMMARY_GROUPS, parts->own.count);
  for (Pos way = 0; way < 2; way++) {
    const Draft *draft = &parts->draft[way];
    uint8_t *side = summary + SUMMARY_SIDES + way * SIDE_SIZE;
    store32(side + SIDE_PERIOD, draft->side.period);
    store32(side + SIDE_RUN, draft->side.run);
    store32(side + SIDE_LONGEST, draft->side.longest);
    for (int t = 0; t < TABLES; t++) {
      store32(side + SIDE_COUNTS + 4 * (Pos)t, draft->side.table[t].count);
      to = records_store(&draft->list[t], table_width(t), draft->side.n, to);
    }
  }
  const uint8_t *rest = summary + SUMMARY_GROUPS;
  store64(summary + SUMMARY_CHECKSUM, checksum(rest, to - rest, NULL));
}

static IndexStatus grow_blob(Blob *out, Pos extra, Pos limit) {
  out->size += extra;
  if (out->size > limit) return INDEX_TOO_BIG;
  uint8_t *bytes = memory_resize(out->bytes, out->size);
  if (!bytes) return INDEX_NO_MEMORY;
  out->bytes = bytes;
  return INDEX_OK;
}

/* Allocates the blob, with `extra` bytes after the text, and fills in the header and the text. */
static IndexStatus store_bytes(const Text *text, bool chars, Pos extra, Pos limit, Blob *out) {
  const IndexStatus status = grow_blob(out, extra, limit);
  if (status != INDEX_OK) return status;
  const uint64_t sum = checksum(text->bytes, text->size, out->bytes + HEADER_SIZE);
  store_header(out->bytes, FORMAT_VERSION, chars, text, text_checksum(sum, text, chars));
  return INDEX_OK;
}

/* The same for characters not yet counted. Only then is it known what room their map needs. */
static IndexStatus store_characters(Text *text, Parts *parts, Pos limit, Blob *out) {
  parts->map = memory_resize(NULL, utf8_map_size(text->size) + 4);
  if (!parts->map) return INDEX_NO_MEMORY;
  const IndexStatus status = grow_blob(out, parts_size(parts), limit); /* last, to grow in place */
  if (status != INDEX_OK) return status;
  uint64_t sum;
  if (!copy_characters(text, parts->map, out->bytes + HEADER_SIZE, &sum)) return INDEX_NOT_UTF8;
  store_header(out->bytes, FORMAT_VERSION, true, text, text_checksum(sum, text, true));
  if (text->length == text->size) return INDEX_OK;
  parts->map_size = utf8_map_size(text->length);
  return grow_blob(out, parts->map_size, limit);
}

static IndexStatus build_with_tables(Text *text, bool chars, Pos limit, Blob *out, Watch *watch) {
  Parts parts = {0};
  IndexStatus status = draft_parts(&parts, text, watch);
  if (status == INDEX_OK) {
    status = chars ? store_characters(text, &parts, limit, out)
                   : store_bytes(text, false, parts_size(&parts), limit, out);
  }
  if (status == INDEX_OK) {
    store_parts(&parts, out->bytes + HEADER_SIZE + text->size);
  } else {
    memory_free(out->bytes);
    out->bytes = NULL;
  }
  memory_free(parts.map);
  for (int way = 0; way < 2; way++) {
    for (int t = 0; t < TABLES; t++) memory_free(parts.draft[way].list[t].at);
  }
  return status;
}

IndexStatus index_build(const uint8_t *bytes, Pos size, bool chars, Pos limit, Blob *out,
                        Watch *watch) {
  Text text = {bytes, size, size, NULL};
  *out = (Blob){NULL, HEADER_SIZE + size};
  if (out->size > limit) return INDEX_TOO_BIG;
  if (size > SMALL_TEXT) return build_with_tables(&text, chars, limit, out, watch);
  if (chars) text.length = utf8_length(bytes, size);
  return text.length == NOWHERE ? INDEX_NOT_UTF8 : store_bytes(&text, chars, 0, limit, out);
}
