/*
** Checks and copies bases, and reverse_complement(seq).
*/
#include "bio/bases.h"
#include "bio/encoding.h"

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

/* Each sum carries into a byte's top bit: the first from A on, and the second after Z. */
static bool all_upper_case(uint64_t word) {
  const uint64_t inside = (word + EACH_BYTE(0x80 - 'A')) & ~(word + EACH_BYTE(0x7f - 'Z')) & ~word;
  return (inside & EACH_BYTE(0x80)) == EACH_BYTE(0x80);
}

Field copy_letters(Field from, uint8_t **to) {
  uint8_t *out = *to;
  while (from.size > 0) {
    uint64_t word = 0;
    if (from.size >= 8) memcpy(&word, from.at, 8);
    word &= ~EACH_BYTE(LOWER_CASE);
    Pos size = 1;
    if (all_upper_case(word)) {
      memcpy(out, &word, 8);
      out += size = 8;
    } else if (is_letter(*from.at)) {
      *out++ = *from.at & (uint8_t)~LOWER_CASE;
    } else if (*from.at == '*' || *from.at == '.' || *from.at == '-') {
      *out++ = *from.at;
    } else if (!(size = blank_size(from.at, from.size))) {
      break;
    }
    from = field_from(from, size);
  }
  *to = out;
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
