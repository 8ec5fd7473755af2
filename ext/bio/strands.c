/*
**   reverse_complement('AAC')   GTT
*/
#include "bio/functions.h"
#include "bio/input/bases.h"
#include "bio/input/encoding.h"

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
