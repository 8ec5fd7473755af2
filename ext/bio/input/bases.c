/*
** Checks and copies bases, and reverse_complement(seq).
*/
#include "bio/input/bases.h"
#include "bio/input/encoding.h"

enum { LOWER_CASE = 0x20 };

static bool is_letter(uint8_t byte) { return (uint8_t)((byte | LOWER_CASE) - 'a') < 26; }

/* 0 if this is not an IUPAC base. */
static uint8_t complement(uint8_t byte) {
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

void sql_reverse_complement(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const bool is_blob = sqlite3_value_type(argv[0]) == SQLITE_BLOB;
  const uint8_t *seq = is_blob ? sqlite3_value_blob(argv[0]) : text_argument(context, argv[0]);
  const int size = sqlite3_value_bytes(argv[0]);
  if (!seq && !is_blob) return;
  uint8_t *reversed = seq || size == 0 ? memory_resize(NULL, size + (Pos)1) : NULL;
  int x = 0;
  while (reversed && x < size && (reversed[size - 1 - x] = complement(seq[x]))) x++;
  if (reversed && x == size) {
    reversed[size] = 0;
    if (is_blob) sqlite3_result_blob(context, reversed, size, sqlite3_free);
    if (!is_blob) sqlite3_result_text(context, (char *)reversed, -1, sqlite3_free);
    return;
  }
  char shown[16], *error = NULL;
  const int rc = !reversed ? SQLITE_NOMEM
                           : fail(&error, SQLITE_ERROR, "%s, at position %d, is not an IUPAC base",
                                  show_character(seq + x, size - x, shown), x + 1);
  memory_free(reversed);
  report_to_context(context, "reverse_complement", rc, error);
}
