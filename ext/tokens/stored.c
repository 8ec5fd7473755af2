/*
** Format 2 of an index blob, which docs/format.md describes; and what it shares with format 1.
**
**   header | text | how many terms | landmarks | terms | letters | checksum
**
** A number after the text has the fewest bytes that hold the text's size. The letters of a short
** text are a byte each, and are stored bare. Those of a longer one are an index in format 1.
*/
#include "tokens/tokens.h"

enum { BARE_LETTERS = SMALL_TEXT < 128 ? SMALL_TEXT : 128, LAST_CHECKSUM = 8 };

static int number_width(Pos size) {
  return 1 + (size >= 1 << 8) + (size >= 1 << 16) + (size >= 1 << 24);
}
static Pos landmark_count(Pos size) { return max_pos(size - 1, 0) / LANDMARK_SPACING; }

static uint64_t source_checksum(uint64_t sum, Unit unit, Pos length) {
  return sum ^ (uint64_t)(UNITS * length + unit);
}

static uint8_t *store_number(uint8_t *to, Pos number, int width) {
  store32(to, number); /* what follows is written later, and the checksum is last */
  return to + width;
}

static void store_tokens(const Source *source, const Spelt *spelt, const Text *letters,
                         uint8_t *blob) {
  const int width = number_width(source->size);
  const Text text = {source->bytes, source->size, spelt->letters.length, NULL};
  const uint64_t sum = checksum(text.bytes, text.size, blob + HEADER_SIZE);
  store_header(blob, TOKEN_FORMAT, (int)source->unit, &text,
               source_checksum(sum, source->unit, text.length));
  uint8_t *const rest = blob + HEADER_SIZE + text.size;
  uint8_t *to = store_number(rest, spelt->terms.count, width);
  for (Pos i = 0; i < spelt->landmarks.count; i++)
    to = store_number(to, spelt->landmarks.at[i], width);
  for (Pos i = 0; i < spelt->terms.count; i++) {
    to = store_number(to, spelt->terms.at[i].bytes - text.bytes, width);
    to = store_number(to, spelt->terms.at[i].size, width);
  }
  to = append_bytes(to, letters->bytes, letters->size);
  store64(to, checksum(rest, to - rest, NULL));
}

static IndexStatus build_from_spelt(const Source *source, const Spelt *spelt, Pos limit, Blob *out,
                                    Watch *watch) {
  Text letters = spelt->letters;
  Blob inner = {NULL, 0};
  IndexStatus status = INDEX_OK;
  out->size += (1 + spelt->landmarks.count + 2 * spelt->terms.count) * number_width(source->size);
  if (letters.length > BARE_LETTERS) {
    status = index_build(letters.bytes, letters.size, true, limit - out->size, &inner, watch);
    letters = (Text){inner.bytes, inner.size, inner.size, NULL};
  }
  out->size += letters.size;
  if (status == INDEX_OK && out->size > limit) status = INDEX_TOO_BIG;
  if (status == INDEX_OK && !(out->bytes = memory_resize(NULL, out->size)))
    status = INDEX_NO_MEMORY;
  if (status == INDEX_OK) store_tokens(source, spelt, &letters, out->bytes);
  memory_free(inner.bytes);
  return status;
}

IndexStatus unit_build(const Source *source, Pos limit, Blob *out, Watch *watch) {
  if (!is_of_tokens(source->unit))
    return index_build(source->bytes, source->size, source->unit == UNIT_CHAR, limit, out, watch);
  Spelt spelt = {0};
  *out = (Blob){NULL, HEADER_SIZE + source->size + LAST_CHECKSUM};
  IndexStatus status = spell_text(source, limit - out->size, &spelt, watch);
  if (status == INDEX_TOO_BIG) out->size += spelt.ranks.count;
  if (status == INDEX_OK) status = build_from_spelt(source, &spelt, limit, out, watch);
  memory_free(spelt.terms.at);
  memory_free(spelt.landmarks.at);
  memory_free(spelt.ranks.at);
  return status;
}

static IndexStatus open_letters(Index *index, const uint8_t *letters, Pos size, Pos length) {
  if (length <= BARE_LETTERS) {
    index_bare(index, (Text){letters, length, length, NULL});
    return size == length ? INDEX_OK : INDEX_BAD_SIZE;
  }
  const IndexStatus status = index_open(index, letters, size);
  if (status == INDEX_BAD_SIZE || size < HEADER_SIZE) return INDEX_BAD_SIZE;
  return status == INDEX_OK && index->chars && index->text.length == length ? INDEX_OK
                                                                            : INDEX_BAD_HEADER;
}

IndexStatus tokens_open(Index *index, Tokens *tokens, const uint8_t *blob, Pos size) {
  if (index_version(blob) > TOKEN_FORMAT) return INDEX_NEWER;
  if (size < HEADER_SIZE) return INDEX_BAD_SIZE;
  const Pos n = load32(blob + HEADER_BYTES), length = load32(blob + HEADER_LENGTH);
  const int unit = blob[HEADER_UNIT], width = number_width(n);
  if (!is_of_tokens((Unit)unit) || blob[HEADER_TAU] != TAU || length > n) return INDEX_BAD_HEADER;
  const Pos end = size - LAST_CHECKSUM, landmarks = HEADER_SIZE + n + width;
  const Pos terms = landmarks + 2 * landmark_count(n) * width;
  if (terms > end) return INDEX_BAD_SIZE;
  const Pos count = pair_number(&(Pairs){blob + HEADER_SIZE + n, 1, width}, 0, 0);
  const Pos letters = terms + 2 * count * width;
  if (letters > end) return INDEX_BAD_SIZE;
  if (count > min_pos(length, MOST_TERMS)) return INDEX_BAD_HEADER;
  tokens->blob = blob;
  tokens->blob_size = size;
  tokens->source = (Source){blob + HEADER_SIZE, n, (Unit)unit};
  tokens->landmarks = (Pairs){blob + landmarks, landmark_count(n), width};
  tokens->terms = (Pairs){blob + terms, count, width};
  tokens->fresh_count = 0;
  const IndexStatus status = open_letters(index, blob + letters, end - letters, length);
  index->tokens = tokens;
  return status;
}

static IndexStatus check_token_sums(const Index *index, Thoroughness how) {
  const Tokens *tokens = index->tokens;
  const Source *source = &tokens->source;
  const uint64_t sum = checksum(source->bytes, source->size, NULL);
  if (load64(tokens->blob + HEADER_CHECKSUM) !=
      source_checksum(sum, source->unit, index->text.length))
    return INDEX_BAD_TEXT;
  const uint8_t *rest = source->bytes + source->size;
  const uint8_t *last = tokens->blob + tokens->blob_size - LAST_CHECKSUM;
  return how == CHECK_SOURCE || load64(last) == checksum(rest, last - rest, NULL)
             ? INDEX_OK
             : INDEX_BAD_TABLES;
}

IndexStatus unit_check(const Index *index, Thoroughness how, Watch *watch) {
  const Source blob = blob_of(index), source = source_of(index);
  IndexStatus status = index->tokens      ? check_token_sums(index, how)
                       : how < CHECK_SUMS ? index_check_text(index)
                                          : index_check_sums(index);
  if (status != INDEX_OK || how < CHECK_ALL || !blob.bytes) return status;
  Blob fresh;
  status = unit_build(&source, blob.size, &fresh, watch);
  if (status == INDEX_NO_MEMORY || status == INDEX_STOPPED) return status;
  if (status == INDEX_NOT_UTF8) return INDEX_BAD_TEXT;
  const bool same = status == INDEX_OK && fresh.size == blob.size &&
                    memcmp(fresh.bytes, blob.bytes, (size_t)fresh.size) == 0;
  memory_free(fresh.bytes);
  return same ? INDEX_OK : INDEX_BAD_TABLES;
}

IndexStatus find_source(const uint8_t *bytes, Pos size, Source *text, Watch *watch) {
  Index index;
  Tokens tokens;
  if (unit_open(&index, &tokens, bytes, size) != INDEX_OK) return INDEX_OK;
  const IndexStatus status = unit_check(&index, CHECK_ALL, watch);
  if (status == INDEX_OK) *text = source_of(&index);
  return status == INDEX_NO_MEMORY || status == INDEX_STOPPED ? status : INDEX_OK;
}
