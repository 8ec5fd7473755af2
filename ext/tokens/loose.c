/*
** The parts of loose.h that go a character at a time, and the key of a line.
*/
#include "tokens/loose.h"
#include "tokens/split.h"

static ALWAYS_INLINE Kind kind_at(const uint8_t *bytes, Pos size, Pos x) {
  return x < size ? character_at(bytes + x, size - x).traits.kind : OTHER;
}

Pos loose_word_rest(const uint8_t *bytes, Pos size, Pos start, Pos x, Pacer *pacer) {
  Kind last = x > start && is_digit(bytes[x - 1]) ? NUMBER : LETTER;
  if (x == start) {
    const Character first = character_at(bytes + x, size - x);
    last = first.traits.kind;
    x += first.size;
  }
  for (const bool is_unspaced = last == UNSPACED; scan_goes_on(pacer, x, size);) {
    const Character c = character_at(bytes + x, size - x);
    const Kind kind = c.traits.kind;
    const bool joins = is_unspaced ? kind == MARK
                       : kind == APOSTROPHE
                           ? last != NUMBER && kind_at(bytes, size, x + c.size) == LETTER
                       : kind == POINT ? last == NUMBER && kind_at(bytes, size, x + 1) == NUMBER
                                       : kind != OTHER && kind != UNSPACED;
    if (!joins) break;
    last = kind;
    x += c.size;
  }
  return x;
}

Pos fold_characters(const uint8_t *word, Pos size, uint8_t *key, Watch *watch) {
  Pacer pacer = pacer_from(0, watch);
  uint8_t *to = key;
  for (Pos x = 0; scan_goes_on(&pacer, x, size);) {
    const Character c = character_at(word + x, size - x);
    if (c.traits.shift) {
      to = utf8_encode(to, c.code + (uint32_t)c.traits.shift);
    } else {
      store32(to, (Pos)load_within(word, size, x));
      to += c.size;
    }
    x += c.size;
  }
  return to - key;
}

enum { UUID_SIZE = 36 };

static bool is_uuid(const uint8_t *line, Pos size, Pos x) {
  if (x < 0 || size - x < UUID_SIZE || line[x + 8] != '-' || line[x + 23] != '-') return false;
  if ((x > 0 && is_alphanumeric(line[x - 1])) ||
      (x + UUID_SIZE < size && is_alphanumeric(line[x + UUID_SIZE]))) {
    return false;
  }
  for (Pos i = 0; i < UUID_SIZE; i++) {
    const uint8_t c = line[x + i];
    const bool is_dash = i == 8 || i == 13 || i == 18 || i == 23;
    if (is_dash ? c != '-' : !is_digit(c) && (uint8_t)((c | 0x20) - 'a') > 'f' - 'a') return false;
  }
  return true;
}

/* Where the UUID starts that has [from, to) as its first group with a digit; or NOWHERE. */
static Pos uuid_around(const uint8_t *line, Pos size, Pos from, Pos to) {
  static const Pos groups[][2] = {{0, 8}, {9, 4}, {14, 4}, {19, 4}, {24, 12}}; /* start and size */
  for (int g = 0; g < 5; g++) {
    if (to - from == groups[g][1] && is_uuid(line, size, from - groups[g][0]))
      return from - groups[g][0];
  }
  return NOWHERE;
}

/* Takes back from the key what it has of the stretch or the UUID with a digit at x, and writes the
** mask. Returns the end of what that stands for. */
static ALWAYS_INLINE Pos mask_number(const uint8_t *line, Pos size, Pos x, uint8_t **key,
                                     Pacer *pacer) {
  Pos from = x, to = x;
  while (from > 0 && is_alphanumeric(line[from - 1]) && !watch_spend(pacer->watch, 1)) from--;
  for (uint64_t stops = 0; !stops && scan_goes_on(pacer, to, size); to += bytes_before(stops))
    stops = ~alphanumerics_in(load_within(line, size, to)) & TOP_BITS;
  const Pos uuid = (to - from) % 4 == 0 ? uuid_around(line, size, from, to) : NOWHERE;
  *key -= x - (uuid == NOWHERE ? from : uuid);
  *(*key)++ = '#';
  return uuid == NOWHERE ? to : uuid + UUID_SIZE;
}

/* Bytes are copied eight at a time, up to one that may need more: a digit, or any white space but a
** single blank. */
Pos loose_line_key(const uint8_t *line, Pos size, uint8_t *key, Watch *watch) {
  Pacer pacer = pacer_from(0, watch);
  uint8_t *to = key;
  bool follows_space = true;
  for (Pos x = 0; scan_goes_on(&pacer, x, size);) {
    const uint64_t word = load_within(line, size, x), blanks = bytes_from_to(word, ' ', ' ');
    const uint64_t stops = digits_in(word) | bytes_under(word, ' ') | may_start_space(word) |
                           (blanks & (blanks << 8 | (uint64_t)follows_space << 7));
    const Pos plain = bytes_before(stops);
    store64(to, word);
    to += plain;
    x += plain;
    if (plain > 0) follows_space = line[x - 1] == ' ';
    if (!stops || x == size) continue;
    const Pos space = is_digit(line[x]) ? 0 : space_size(line + x, size - x);
    if (space > 0) {
      *to = ' ';
      to += !follows_space;
      x += space;
    } else if (is_digit(line[x])) {
      x = mask_number(line, size, x, &to, &pacer);
    } else {
      *to++ = line[x++];
    }
    follows_space = space > 0;
  }
  return to - key - (follows_space && to > key);
}
