/*
** Checks and copies bases.
*/
#include "bio/input/bases.h"
#include "bio/input/encoding.h"

enum { LOWER_CASE = 0x20 };

static bool is_letter(uint8_t byte) { return (uint8_t)((byte | LOWER_CASE) - 'a') < 26; }

uint8_t complement(uint8_t byte) {
  /*                          ABCDEFGHIJKLMNOPQRSTUVWXYZ */
  static const char pairs[] = "TVGH..CD..M.KN...YSAABW.R.";
  const uint8_t pair = is_letter(byte) ? (uint8_t)pairs[(byte | LOWER_CASE) - 'a'] : '.';
  return pair == '.' ? 0 : pair | (byte & LOWER_CASE);
}

bool accept_bases(Field field) {
  for (Pos x = 0; x < field.size; x++) {
    if (!complement(field.at[x])) return false;
  }
  for (Pos x = 0; x < field.size; x++) field.at[x] &= (uint8_t)~LOWER_CASE;
  return true;
}

static uint64_t upper_word(const uint8_t *at) {
  uint64_t word;
  memcpy(&word, at, 8);
  return word & ~EACH_BYTE(LOWER_CASE);
}

/* Sets the top bit of each letter. The first sum carries into it from A on, the second after Z. */
static uint64_t letters_in(uint64_t upper) {
  return (upper + EACH_BYTE(0x80 - 'A')) & ~(upper + EACH_BYTE(0x7f - 'Z')) & ~upper;
}

/* Nearly every line is only letters. Those go a word at a time, and the last word overlaps. */
static bool copy_only_letters(Field from, uint8_t *to) {
  if (from.size < 8) return false;
  const uint64_t last = upper_word(from.at + from.size - 8);
  uint64_t letters = letters_in(last) & EACH_BYTE(0x80);
  for (Pos x = 0; x + 8 < from.size; x += 8) letters &= letters_in(upper_word(from.at + x));
  if (letters != EACH_BYTE(0x80)) return false;
  for (Pos x = 0; x + 8 < from.size; x += 8)
    memcpy(to + x, &(uint64_t){upper_word(from.at + x)}, 8);
  memcpy(to + from.size - 8, &last, 8);
  return true;
}

Field copy_letters(Field from, uint8_t **to) {
  if (copy_only_letters(from, *to)) {
    *to += from.size;
    return field_from(from, from.size);
  }
  for (Pos size = 1; from.size > 0 && size > 0; from = field_from(from, size)) {
    const uint8_t byte = *from.at;
    const bool is_kept = is_letter(byte) || byte == '*' || byte == '.' || byte == '-';
    if (is_kept) *(*to)++ = is_letter(byte) ? byte & (uint8_t)~LOWER_CASE : byte;
    size = is_kept ? 1 : blank_size(from.at, from.size);
  }
  return from;
}
