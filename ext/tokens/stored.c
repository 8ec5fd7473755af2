/*
** Formats 2 and 3 of an index blob, which docs/format.md describes. Only the second has the keys.
**
**   header | text | key bytes | keys | how many terms | landmarks | terms | letters | checksum
**
** A term is stored as a place: in the text if its first token is the same bytes, and else among the
** keys. A number after those has the fewest bytes that hold any such place. The letters of a short
** text are a byte each, and are stored bare. Those of a longer one are an index in format 1.
*/
#include "tokens/tokens.h"

enum { BARE_LETTERS = SMALL_TEXT < 128 ? SMALL_TEXT : 128, LAST_CHECKSUM = 8, KEYS_SIZE = 4 };

static int number_width(Pos size) {
  return 1 + (size >= 1 << 8) + (size >= 1 << 16) + (size >= 1 << 24);
}
static Pos landmark_count(Pos size) { return max_pos(size - 1, 0) / LANDMARK_SPACING; }

static int format_of(Unit unit) { return is_loose(unit) ? LOOSE_FORMAT : TOKEN_FORMAT; }

static uint64_t token_text_checksum(uint64_t sum, Unit unit, Pos length) {
  return sum ^ (uint64_t)((is_loose(unit) ? 8 : 4) * length + unit);
}

static uint8_t *store_number(uint8_t *to, Pos number, int width) {
  store32(to, number); /* what follows is written later, and the checksum is last */
  return to + width;
}

static bool lies_in(const Content *text, const Term *term) {
  return (uintptr_t)term->bytes - (uintptr_t)text->bytes <= (uintptr_t)text->size;
}

static Pos reach_of(const Content *text, const Spelt *spelt) {
  if (!is_loose(text->unit)) return text->size;
  Pos reach = text->size + KEYS_SIZE;
  for (Pos i = 0; i < spelt->terms.count; i++)
    reach += lies_in(text, &spelt->terms.at[i]) ? 0 : spelt->terms.at[i].size;
  return reach;
}

static void store_tokens(const Content *text, const Spelt *spelt, Pos reach, const Text *letters,
                         uint8_t *blob, Watch *watch) {
  const int width = number_width(reach);
  const Pos length = spelt->letters.length;
  uint8_t *const start = blob + HEADER_SIZE, *const rest = start + text->size;
  const uint64_t sum = copy_watched(text->bytes, text->size, start, watch);
  store_header(blob, format_of(text->unit), (int)text->unit, &(Text){start, text->size, length, 0},
               token_text_checksum(sum, text->unit, length));
  uint8_t *key = rest + KEYS_SIZE;
  if (is_loose(text->unit)) store32(rest, start + reach - key);
  uint8_t *to = store_number(start + reach, spelt->terms.count, width);
  for (Pos i = 0; i < spelt->landmarks.count; i++)
    to = store_number(to, spelt->landmarks.at[i], width);
  for (Pos i = 0; i < spelt->terms.count; i++) {
    const Term *term = &spelt->terms.at[i];
    const bool is_verbatim = lies_in(text, term);
    to = store_number(to, is_verbatim ? term->bytes - text->bytes : key - start, width);
    to = store_number(to, term->size, width);
    if (is_verbatim) continue;
    copy_watched(term->bytes, term->size, key, watch);
    key += term->size;
  }
  to = append_bytes(to, letters->bytes, letters->size);
  if (!watch_stopped(watch)) store64(to, checksum(rest, to - rest, NULL));
}

static IndexStatus build_from_spelt(const Content *text, const Spelt *spelt, Pos limit, Blob *out,
                                    Watch *watch) {
  const Pos reach = reach_of(text, spelt);
  Text letters = spelt->letters;
  Blob inner = {NULL, 0};
  IndexStatus status = INDEX_OK;
  out->size += reach - text->size;
  out->size += (1 + spelt->landmarks.count + 2 * spelt->terms.count) * number_width(reach);
  if (letters.length > BARE_LETTERS) {
    status = index_build(letters.bytes, letters.size, true, limit - out->size, &inner, watch);
    letters = (Text){inner.bytes, inner.size, inner.size, NULL};
  }
  out->size += letters.size;
  if (status == INDEX_OK && out->size > limit) status = INDEX_TOO_BIG;
  if (status == INDEX_OK && !(out->bytes = memory_resize(NULL, out->size)))
    status = INDEX_NO_MEMORY;
  if (status == INDEX_OK) store_tokens(text, spelt, reach, &letters, out->bytes, watch);
  if (status == INDEX_OK && watch_stopped(watch)) {
    memory_free(out->bytes);
    out->bytes = NULL;
    status = stopped_status(watch);
  }
  memory_free(inner.bytes);
  return status;
}

IndexStatus tokens_build(const Content *text, Pos limit, Blob *out, Watch *watch) {
  Spelt spelt = {0};
  *out = (Blob){NULL, HEADER_SIZE + text->size + LAST_CHECKSUM};
  IndexStatus status = spell_text(text, limit - out->size, &spelt, watch);
  if (status == INDEX_TOO_BIG) out->size += spelt.ranks.count;
  if (status == INDEX_OK) status = build_from_spelt(text, &spelt, limit, out, watch);
  memory_free(spelt.terms.at);
  memory_free(spelt.landmarks.at);
  memory_free(spelt.ranks.at);
  memory_free(spelt.keys);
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

IndexStatus tokens_open(Tokens *tokens, Index *letters, const uint8_t *blob, Pos size) {
  if (index_version(blob) > NEWEST_FORMAT) return INDEX_NEWER;
  if (size < HEADER_SIZE) return INDEX_BAD_SIZE;
  const Pos n = load32(blob + HEADER_BYTES), length = load32(blob + HEADER_LENGTH);
  const Unit unit = blob[HEADER_UNIT] < UNITS ? blob[HEADER_UNIT] : UNIT_BYTE;
  if (!is_of_tokens(unit) || index_version(blob) != format_of(unit) || blob[HEADER_TAU] != TAU ||
      length > n) {
    return INDEX_BAD_HEADER;
  }
  const Pos end = size - LAST_CHECKSUM;
  if (HEADER_SIZE + n > end) return INDEX_BAD_SIZE;
  const Pos reach = n + (is_loose(unit) ? KEYS_SIZE + (Pos)load32(blob + HEADER_SIZE + n) : 0);
  const int width = number_width(reach);
  const Pos landmarks = HEADER_SIZE + reach + width;
  const Pos terms = landmarks + 2 * landmark_count(n) * width;
  if (terms > end) return INDEX_BAD_SIZE;
  const Pos count = pair_number(&(Pairs){blob + HEADER_SIZE + reach, 1, width}, 0, 0);
  const Pos rest = terms + 2 * count * width;
  if (rest > end) return INDEX_BAD_SIZE;
  if (count > min_pos(length, MOST_TERMS)) return INDEX_BAD_HEADER;
  tokens->blob = (Content){blob, size, UNIT_BYTE};
  tokens->text = (Content){blob + HEADER_SIZE, n, unit};
  tokens->reach = reach;
  tokens->landmarks = (Pairs){blob + landmarks, landmark_count(n), width};
  tokens->terms = (Pairs){blob + terms, count, width};
  tokens->fresh_count = 0;
  return open_letters(letters, blob + rest, end - rest, length);
}

IndexStatus tokens_check(const Tokens *tokens, Pos length, bool with_rest) {
  const Content *text = &tokens->text, *blob = &tokens->blob;
  const uint64_t sum = checksum(text->bytes, text->size, NULL);
  if (load64(blob->bytes + HEADER_CHECKSUM) != token_text_checksum(sum, text->unit, length))
    return INDEX_BAD_TEXT;
  const uint8_t *rest = text->bytes + text->size, *last = blob->bytes + blob->size - LAST_CHECKSUM;
  return !with_rest || load64(last) == checksum(rest, last - rest, NULL) ? INDEX_OK
                                                                         : INDEX_BAD_TABLES;
}
