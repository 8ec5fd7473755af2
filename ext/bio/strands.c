/*
**   reverse_complement('AAC')   GTT
**   canonical_motif('CTG')      AGC, the least of CTG, TGC, GCT and of CAG, AGC, GCA
*/
#include "bio/functions.h"
#include "bio/input/bases.h"
#include "bio/input/encoding.h"
#include "repeats/motifs/rotation.h"

/* The argument of either function. */
typedef struct {
  const uint8_t *given;
  uint8_t *reversed; /* its reverse complement, with a NUL after it */
  int size;
  bool is_blob;
} Strands;

/* False for a NULL, and after a failure, which it reports. */
static bool read_strands(sqlite3_context *context, sqlite3_value *value, const char *name,
                         Strands *s) {
  s->is_blob = sqlite3_value_type(value) == SQLITE_BLOB;
  s->given = s->is_blob ? sqlite3_value_blob(value) : text_argument(context, value);
  s->size = sqlite3_value_bytes(value);
  if (!s->given && !s->is_blob) return false;
  s->reversed = s->given || s->size == 0 ? memory_resize(NULL, s->size + (Pos)1) : NULL;
  int x = 0;
  while (s->reversed && x < s->size && (s->reversed[s->size - 1 - x] = complement(s->given[x])))
    x++;
  if (s->reversed && x == s->size) {
    s->reversed[s->size] = 0;
    return true;
  }
  char shown[16], *error = NULL;
  const int rc = !s->reversed
                     ? SQLITE_NOMEM
                     : fail(&error, SQLITE_ERROR, "%s, at position %d, is not an IUPAC base",
                            show_character(s->given + x, s->size - x, shown), x + 1);
  memory_free(s->reversed);
  report_to_context(context, name, rc, error);
  return false;
}

static void result_bases(sqlite3_context *context, const Strands *s, uint8_t *bases) {
  if (s->is_blob) sqlite3_result_blob(context, bases, s->size, sqlite3_free);
  if (!s->is_blob) sqlite3_result_text(context, (char *)bases, -1, sqlite3_free);
}

void sql_reverse_complement(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  Strands s;
  if (read_strands(context, argv[0], "reverse_complement", &s))
    result_bases(context, &s, s.reversed);
}

static void write_least_rotation(const uint8_t *bases, Pos size, uint8_t *to, Watch *watch) {
  const Pos start = least_rotation(&(Text){bases, size, size, NULL}, watch);
  *append_bytes(append_bytes(to, bases + start, size - start), bases, start) = 0;
}

/* In upper case, with T for U, so that a motif has one name however it was written. */
void sql_canonical_motif(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  Strands s;
  if (!read_strands(context, argv[0], "canonical_motif", &s)) return;
  Watch watch = watch_of(sqlite3_context_db_handle(context));
  const Pos size = s.size;
  uint8_t *least = memory_resize(NULL, 2 * size + 1);
  if (least) {
    uint8_t *forward = least + size + 1;
    for (Pos x = 0; x < size; x++) {
      s.reversed[x] = upper_case(s.reversed[x]);
      forward[size - 1 - x] = complement(s.reversed[x]);
    }
    write_least_rotation(s.reversed, size, least, &watch);
    write_least_rotation(forward, size, s.reversed, &watch);
    if (memcmp(least, s.reversed, (size_t)size) < 0) memcpy(s.reversed, least, (size_t)size);
  }
  const int rc = watch_outcome(&watch, least ? SQLITE_OK : SQLITE_NOMEM);
  watch_close(&watch);
  memory_free(least);
  if (rc == SQLITE_OK) {
    result_bases(context, &s, s.reversed);
  } else {
    memory_free(s.reversed);
    report_to_context(context, "canonical_motif", rc, NULL);
  }
}
