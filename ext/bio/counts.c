/*
**   motif_streak('GCAGCCTTGCG', 'GCN')   2, the most whole copies in a row
**   motif_count('GCAGCCTTGCG', 'GCN')    3, the most that do not overlap
**
** A letter of the sequence matches one of the motif that allows every base that it may be. Copies
** are found by shift-and: bit k of a word says whether the motif's first k + 1 letters end here.
*/
#include "bio/functions.h"
#include "bio/input/bases.h"
#include "bio/input/encoding.h"

enum { WORD_BITS = 64, BASE_SETS = 16 };

typedef struct {
  Pos streak, count;
} Copies;

static int check_bases(const char *what, Field text, char **error) {
  for (Pos x = 0; x < text.size; x++) {
    char shown[16];
    if (base_set(text.at[x])) continue;
    return fail(error, SQLITE_ERROR, "%s, at position %lld of the %s, is not an IUPAC base",
                show_character(text.at + x, text.size - x, shown), (long long)x + 1, what);
  }
  return SQLITE_OK;
}

static bool fits_letter(uint8_t set, uint8_t letter) { return !(set & ~base_set(letter)); }

/* The letters that a word has no room for are compared one by one. */
static bool fits_from(const uint8_t *copy, Field motif, Pos k, Watch *watch) {
  while (k < motif.size && fits_letter(base_set(copy[k]), motif.at[k])) k++;
  return !watch_spend(watch, k) && k == motif.size;
}

/* `streaks` has a zero for each letter of the motif: the copies in a row so far, in each frame. */
static Copies count_copies(Field seq, Field motif, uint32_t *streaks, Watch *watch) {
  const Pos head = min_pos(motif.size, WORD_BITS);
  uint64_t allows[BASE_SETS] = {0}, matched = 0;
  for (int set = 1; set < BASE_SETS; set++) {
    for (Pos k = 0; k < head; k++)
      allows[set] |= (uint64_t)fits_letter((uint8_t)set, motif.at[k]) << k;
  }
  Copies copies = {0, 0};
  for (Pos x = 1 - head, frame = 0, free = 0; x + motif.size <= seq.size; x++) {
    if (watch_spend(watch, 2)) break;
    matched = (matched << 1 | 1) & allows[base_set(seq.at[x + head - 1])];
    const bool is_copy = matched >> (head - 1) & 1 && fits_from(seq.at + x, motif, head, watch);
    streaks[frame] = is_copy ? streaks[frame] + 1 : 0;
    copies.streak = max_pos(copies.streak, streaks[frame]);
    frame = frame + 1 < motif.size ? frame + 1 : 0;
    if (!is_copy || x < free) continue;
    copies.count++;
    free = x + motif.size;
  }
  return copies;
}

static void answer_copies(sqlite3_context *context, sqlite3_value **argv, bool in_a_row) {
  const Field seq = field_argument(context, argv[0]), motif = field_argument(context, argv[1]);
  if (!seq.at || !motif.at) return;
  char *error = NULL;
  int rc = motif.size > 0 ? check_bases("motif", motif, &error)
                          : fail(&error, SQLITE_ERROR, "the motif is empty");
  if (rc == SQLITE_OK) rc = check_bases("sequence", seq, &error);
  if (rc == SQLITE_OK) {
    Watch watch = watch_of(sqlite3_context_db_handle(context));
    uint32_t *streaks = allocate_zeros((size_t)motif.size * sizeof *streaks);
    const Copies copies = streaks ? count_copies(seq, motif, streaks, &watch) : (Copies){0, 0};
    sqlite3_result_int64(context, in_a_row ? copies.streak : copies.count);
    rc = watch_outcome(&watch, streaks ? SQLITE_OK : SQLITE_NOMEM);
    watch_close(&watch);
    memory_free(streaks);
  }
  if (rc != SQLITE_OK)
    report_to_context(context, in_a_row ? "motif_streak" : "motif_count", rc, error);
}

void sql_motif_streak(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  answer_copies(context, argv, true);
}

void sql_motif_count(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  answer_copies(context, argv, false);
}
