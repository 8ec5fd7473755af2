#include "sets.h"
#include "hostile.h"

enum { MOST_EDITS = 8 };

static void push_number(Word *blob, int64_t number, int size) {
  for (int i = 0; i < size; i++) word_push(blob, (uint8_t)(number >> 8 * i));
}

void repair_set_checksum(Word set) {
  if (set.size >= 16) put_checksum(set.at + 8, set.at + 16, (uint32_t)set.size - 16, 0);
}

Word set_of(const WordEdit *edits, int count, Spelling spelling) {
  Word set = word_new();
  word_append(&set, (const uint8_t *)"\300edt\1\0\0\0........", 16);
  push_number(&set, count, 4);
  for (const WordEdit *e = edits; e < edits + count; e++) {
    const Word w = spell(e->w, spelling);
    push_number(&set, e->from + 1, 8);
    push_number(&set, e->to, 8);
    push_number(&set, w.size, 4);
    word_append(&set, w.at, w.size);
    word_free(w);
  }
  repair_set_checksum(set);
  return set;
}

static Word edited_by(Word word, const WordEdit *edits, int count) {
  Word edited = word_new();
  int done = 0;
  for (const WordEdit *e = edits; e < edits + count; done = e++->to) {
    word_append(&edited, word.at + done, e->from - done);
    word_append(&edited, e->w.at, e->w.size);
  }
  word_append(&edited, word.at + done, word.size - done);
  return edited;
}

bool agree_on_set(Subject *subject, const WordEdit *edits, int count) {
  const Word edited = edited_by(subject->word, edits, count);
  const Word set = set_of(edits, count, subject->spelling);
  const Expected e = expected_of(edited);
  sqlite3_stmt *row = question(
      subject, "SELECT lbae(?1, ?2), scae(?1, ?2), spae(?1, ?2), cover_check(?1, ?2) = 'ok', "
               "cover_edit(?1, ?2) = cover_index(?3), lbae_text(?1, ?2), scae_text(?1, ?2)");
  sqlite3_bind_blob(row, 2, set.at, set.size, SQLITE_TRANSIENT);
  bind_word(subject, row, 3, edited);
  const bool ok =
      next_row_is(subject, row, 5, (int[]){e.border, e.cover, edited.size - e.border, 1, 1}) &&
      column_spells(subject, row, 5, edited, e.border) &&
      column_spells(subject, row, 6, edited, e.cover);
  word_free(edited);
  word_free(set);
  return ok;
}

static int up_to(Random *random, int high, int limit) {
  return random_in(random, 0, high < limit ? high : limit);
}

/* Each w is a part of the word, and often a prefix or a suffix, which may make a new border. */
static int random_edits(Word word, Random *random, WordEdit edits[MOST_EDITS]) {
  const int n = word.size, count = random_in(random, 1, MOST_EDITS),
            longest = random_in(random, 0, 3) ? 2 : 150;
  int k = 0;
  for (int at = random_in(random, 0, 2) ? 0 : random_in(random, 0, n); k < count && at <= n; k++) {
    const int from = random_in(random, 0, 9) ? at + up_to(random, 2 * n / count, n - at) : n;
    const int to = from + up_to(random, longest, n - from), size = up_to(random, longest, n);
    const int sources[] = {0, n - size, from + size <= n ? from : 0,
                           random_in(random, 0, n - size)};
    edits[k] = (WordEdit){from, to, {word.at + sources[random_in(random, 0, 3)], size, size}};
    at = to + (from == to);
  }
  return k;
}

bool agree_on_some_set(Subject *subject, Random *random) {
  WordEdit edits[MOST_EDITS];
  return agree_on_set(subject, edits, random_edits(subject->word, random, edits));
}

bool agree_on_restoring_set(Subject *subject, Random *random) {
  const Word whole = subject->word;
  WordEdit damage[MOST_EDITS], undo[MOST_EDITS];
  const int count = random_edits(whole, random, damage);
  int kept = 0;
  for (int k = 0, growth = 0; k < count; k++) {
    const WordEdit d = damage[k];
    const WordEdit e = {
        d.from + growth, d.from + growth + d.w.size, {whole.at + d.from, d.to - d.from, 0}};
    growth += d.w.size - (d.to - d.from);
    if (kept > 0 && undo[kept - 1].from == e.to) {
      undo[kept - 1].w.size += e.w.size; /* two deletions side by side */
    } else {
      undo[kept++] = e;
    }
  }
  const Word damaged = edited_by(whole, damage, count);
  subject_set(subject, damaged, subject->spelling, subject->indexed);
  const bool ok = agree_on_set(subject, undo, kept);
  subject_set(subject, whole, subject->spelling, subject->indexed);
  word_free(damaged);
  return ok;
}
