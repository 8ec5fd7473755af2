#include "agree.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INDEX, LENGTHS, TEXTS, BORDERS, COVERS, TILES, WHOLE, PREFIXES, REPAIRS };

static const char *const questions[QUESTIONS] = {
    [INDEX] = "SELECT cover_index(?1)",
    [LENGTHS] = "SELECT lbae(?1, ?2, ?3, ?4), scae(?1, ?2, ?3, ?4), spae(?1, ?2, ?3, ?4)",
    [TEXTS] = ("SELECT lbae_text(?1, ?2, ?3, ?4), scae_text(?1, ?2, ?3, ?4), "
               "cover_source(cover_edit(?1, ?2, ?3, ?4)), "
               "cover_edit(?1, ?2, ?3, ?4) = cover_index(?5)"),
    [BORDERS] = "SELECT length, period FROM cover_borders(?1, ?2, ?3, ?4)",
    [COVERS] = "SELECT length, is_cover FROM cover_borders(?1, ?2, ?3, ?4)",
    [TILES] = "SELECT start, stop FROM cover_tiles(?1, ?2, ?3, ?4)",
    [WHOLE] = ("SELECT longest_border(?1), shortest_cover(?1), shortest_period(?1), "
               "cover_check(?1) = 'ok', cover_info(?1) ->> 'length', cover_source(?1)"),
    [PREFIXES] = "SELECT * FROM cover_prefixes(?1)",
    [REPAIRS] = "SELECT i, j, border, period, cover, w FROM cover_repairs(?1)",
};

void subject_open(Subject *subject, sqlite3 *db) {
  *subject = (Subject){.db = db, .x = word_new()};
  for (int i = 0; i < QUESTIONS; i++) {
    if (sqlite3_prepare_v2(db, questions[i], -1, &subject->statement[i], NULL) == SQLITE_OK) {
      continue;
    }
    fprintf(stderr, "%s: %s\n", questions[i], sqlite3_errmsg(db));
    abort();
  }
}

void subject_close(Subject *subject) {
  for (int i = 0; i < QUESTIONS; i++) sqlite3_finalize(subject->statement[i]);
  for (int i = 0; i < OTHER_QUESTIONS; i++) sqlite3_finalize(subject->other[i]);
  word_free(subject->x);
}

void bind_word(const Subject *subject, sqlite3_stmt *statement, int at, Word word) {
  const Word spelt = spell(word, subject->spelling);
  if (subject->spelling == BYTES) {
    sqlite3_bind_blob(statement, at, spelt.at, spelt.size, free);
  } else {
    sqlite3_bind_text(statement, at, (char *)spelt.at, spelt.size, free);
  }
}

static void bind_x(const Subject *subject, sqlite3_stmt *statement) {
  if (subject->indexed) {
    sqlite3_bind_blob(statement, 1, subject->x.at + 1, subject->x.size - 1, SQLITE_STATIC);
  } else {
    bind_word(subject, statement, 1, subject->word);
  }
}

sqlite3_stmt *question(Subject *subject, const char *sql) {
  sqlite3_stmt **kept = subject->other;
  while (*kept && strcmp(sqlite3_sql(*kept), sql) != 0) kept++;
  if (!*kept && sqlite3_prepare_v2(subject->db, sql, -1, kept, NULL) != SQLITE_OK) {
    fprintf(stderr, "%s: %s\n", sql, sqlite3_errmsg(subject->db));
    abort();
  }
  sqlite3_reset(*kept);
  bind_x(subject, *kept);
  return *kept;
}

void subject_set(Subject *subject, Word word, Spelling spelling, bool indexed) {
  subject->word = word;
  subject->spelling = spelling;
  subject->indexed = indexed || spelling == BYTES;
  for (int i = 0; i < QUESTIONS; i++) sqlite3_reset(subject->statement[i]);
  sqlite3_stmt *build = subject->statement[INDEX];
  bind_word(subject, build, 1, word);
  sqlite3_step(build);
  const uint8_t *blob = sqlite3_column_blob(build, 0);
  word_free(subject->x);
  subject->x = word_of("a");
  word_append(&subject->x, blob, sqlite3_column_bytes(build, 0));
  for (int i = INDEX + 1; i < QUESTIONS; i++) bind_x(subject, subject->statement[i]);
}

bool differs(const Subject *subject, sqlite3_stmt *statement, int column, int expected) {
  fprintf(stderr, "%s\n  column %d is %s, not %d (%s)\n  spelling %d, indexed %d, %d letters: ",
          sqlite3_sql(statement), column, sqlite3_column_text(statement, column), expected,
          sqlite3_errmsg(subject->db), subject->spelling, subject->indexed, subject->word.size);
  for (int i = 0; i < subject->word.size && i < 300; i++) fputc('a' + subject->word.at[i], stderr);
  fputc('\n', stderr);
  return false;
}

bool next_row_is(const Subject *subject, sqlite3_stmt *statement, int count, const int *values) {
  if (sqlite3_step(statement) != SQLITE_ROW) return differs(subject, statement, 0, values[0]);
  for (int i = 0; i < count; i++) {
    if (values[i] < 0 || sqlite3_column_int64(statement, i) == values[i]) continue;
    return differs(subject, statement, i, values[i]);
  }
  return true;
}

bool no_more_rows(const Subject *subject, sqlite3_stmt *statement) {
  return sqlite3_step(statement) == SQLITE_DONE || differs(subject, statement, 0, -1);
}

bool column_spells(const Subject *subject, sqlite3_stmt *statement, int column, Word word,
                   int size) {
  const Word spelt = spell((Word){word.at, size, size}, subject->spelling);
  const int type = subject->spelling == BYTES ? SQLITE_BLOB : SQLITE_TEXT;
  const bool same =
      sqlite3_column_type(statement, column) == type &&
      sqlite3_column_bytes(statement, column) == spelt.size &&
      (size == 0 || !memcmp(sqlite3_column_blob(statement, column), spelt.at, (size_t)spelt.size));
  word_free(spelt);
  return same || differs(subject, statement, column, size);
}

static sqlite3_stmt *ask(Subject *subject, int question, int from, int to, Word w) {
  sqlite3_stmt *statement = subject->statement[question];
  sqlite3_reset(statement);
  sqlite3_bind_int(statement, 2, from + 1);
  sqlite3_bind_int(statement, 3, to);
  bind_word(subject, statement, 4, w);
  return statement;
}

bool blame_edit(int from, int to, Word w) {
  fprintf(stderr, "  edit [%d, %d) to %d letters: ", from, to, w.size);
  for (int i = 0; i < w.size && i < 300; i++) fputc('a' + w.at[i], stderr);
  fputc('\n', stderr);
  return false;
}

bool agree_lengths(Subject *subject, int from, int to, Word w) {
  const Word edited = word_edited(subject->word, from, to, w);
  const Expected e = expected_of(edited);
  const int row[] = {e.border, e.cover, edited.size - e.border};
  word_free(edited);
  return next_row_is(subject, ask(subject, LENGTHS, from, to, w), 3, row) ||
         blame_edit(from, to, w);
}

/* Whether copies of the prefix of length k, found with the Z array, leave no gap. */
static bool covers(const int *z, int n, int k) {
  int end = k;
  for (int x = 1; x <= end && end < n; x++) end = z[x] >= k ? x + k : end;
  return end == n;
}

static bool borders_agree(const Subject *subject, sqlite3_stmt *lengths, sqlite3_stmt *flags,
                          const int *z, int n) {
  /* Each flag takes a pass, so a long word with many borders has only some of them checked. */
  int budget = 2000000 / (n + 1), previous = -1;
  for (int k = n - 1; k > 0; k--) {
    if (z[n - k] < k) continue;
    if (!next_row_is(subject, lengths, 2, (int[]){k, n - k})) return false;
    if (!next_row_is(subject, flags, 1, &k)) return false;
    const int flag = sqlite3_column_int(flags, 1);
    if ((flag != previous || budget-- > 0 || k < 8) && flag != covers(z, n, k)) {
      return differs(subject, flags, 1, !flag);
    }
    previous = flag;
  }
  return no_more_rows(subject, lengths) && no_more_rows(subject, flags);
}

bool agree_edit(Subject *subject, int from, int to, Word w) {
  if (!agree_lengths(subject, from, to, w)) return false;
  const Word edited = word_edited(subject->word, from, to, w);
  const Expected e = expected_of(edited);
  int *z = z_array(edited);
  sqlite3_stmt *texts = ask(subject, TEXTS, from, to, w), *tiles = ask(subject, TILES, from, to, w);
  bind_word(subject, texts, 5, edited);
  bool ok = next_row_is(subject, texts, 4, (int[]){-1, -1, -1, 1}) &&
            column_spells(subject, texts, 0, edited, e.border) &&
            column_spells(subject, texts, 1, edited, e.cover) &&
            column_spells(subject, texts, 2, edited, edited.size) &&
            borders_agree(subject, ask(subject, BORDERS, from, to, w),
                          ask(subject, COVERS, from, to, w), z, edited.size);
  for (int x = 0; ok && x < edited.size; x++) {
    if (z[x] >= e.cover) ok = next_row_is(subject, tiles, 2, (int[]){x + 1, x + e.cover});
  }
  free(z);
  word_free(edited);
  return (ok && no_more_rows(subject, tiles)) || blame_edit(from, to, w);
}

bool agree_whole(Subject *subject) {
  const Word word = subject->word;
  const int n = word.size;
  int *border = border_array(word), *z = z_array(word), *range = allocate((size_t)n, sizeof(int));
  int *cover = cover_array(word, border, range), *group = allocate((size_t)n, sizeof(int));
  sqlite3_stmt *whole = subject->statement[WHOLE], *prefixes = subject->statement[PREFIXES];
  bool ok = next_row_is(subject, whole, 5, (int[]){border[n], cover[n], n - border[n], 1, n}) &&
            column_spells(subject, whole, 5, word, n);
  for (int k = 1; ok && k <= n; k++) {
    const int b = border[k];
    group[k] = k - b == b - border[b] ? group[b] : k;
    ok = next_row_is(subject, prefixes, 6, (int[]){k, b, group[k], z[k - 1], cover[k], range[k]});
  }
  ok = ok && no_more_rows(subject, prefixes);
  sqlite3_reset(whole);
  sqlite3_reset(prefixes);
  int *arrays[] = {border, z, range, cover, group};
  for (int i = 0; i < 5; i++) free(arrays[i]);
  return ok;
}

/* Whether the same kind of edit one place to the left gives the same word. */
static bool has_twin_to_the_left(Word word, int from, int to, Word w, Word edited) {
  if (from == 0) return false;
  const Word twin = word_edited(word, from - 1, to - 1, w);
  const bool same = memcmp(twin.at, edited.at, (size_t)edited.size) == 0;
  word_free(twin);
  return same && to - from != w.size;
}

static bool repair_agrees(Subject *subject, Expected before, int from, int to, Word w) {
  const Word edited = word_edited(subject->word, from, to, w);
  const Expected e = expected_of(edited);
  const int row[] = {from + 1, to, e.border, edited.size - e.border, e.cover};
  const bool listed =
      (e.border > before.border || (e.cover < edited.size && e.cover < before.cover)) &&
      !has_twin_to_the_left(subject->word, from, to, w, edited);
  sqlite3_stmt *repairs = subject->statement[REPAIRS];
  word_free(edited);
  return !listed ||
         (next_row_is(subject, repairs, 5, row) && column_spells(subject, repairs, 5, w, w.size)) ||
         blame_edit(from, to, w);
}

uint8_t *letter_order(Spelling spelling) {
  static uint8_t order[SPELLINGS][ALPHABET] = {
      {0, 1, 2, 3, 4, 5}, {3, 4, 0, 1, 2, 5}, {0, 4, 2, 3, 5, 1}};
  return order[spelling];
}

bool agree_repairs(Subject *subject) {
  uint8_t *letters = letter_order(subject->spelling);
  const Expected before = expected_of(subject->word);
  bool ok = true;
  for (int from = 0; from <= subject->word.size; from++) {
    for (int to = from; ok && to <= from + 1 && to <= subject->word.size; to++) {
      if (to > from) ok = repair_agrees(subject, before, from, to, (Word){letters, 0, 0});
      for (int i = 0; ok && i < ALPHABET; i++) {
        ok = repair_agrees(subject, before, from, to, (Word){letters + i, 1, 1});
      }
    }
  }
  ok = ok && no_more_rows(subject, subject->statement[REPAIRS]);
  sqlite3_reset(subject->statement[REPAIRS]);
  return ok;
}

/* An edit whose w is taken from the word, often from where it carries on a repeat. */
static bool agree_on_random_edit(Subject *subject, Random *random, const Damaged *d) {
  static const int sizes[] = {0, 1, 1, 1, 2, 3, 5, 9, 20, 70, 300};
  const int n = d->text.size, size = sizes[random_in(random, 0, 10)];
  const int places[] = {random_in(random, 0, n), d->from, random_in(random, 0, n < 9 ? n : 9), n};
  const int from = places[random_in(random, 0, 3)];
  const int removed[] = {0, 1, size, random_in(random, 0, n - from), n};
  int to = from + removed[random_in(random, 0, 4)];
  if (to > n) to = n;
  const int source = random_in(random, 0, 2) ? random_in(random, 0, n) : from;
  const Word w = word_slice(d->text, source, source + size);
  const bool ok = (random_in(random, 0, 7) ? agree_lengths : agree_edit)(subject, from, to, w);
  word_free(w);
  return ok;
}

bool agree_on_damaged(Subject *subject, Random *random, int size) {
  const Damaged d = word_damaged(random, size);
  const Spelling spelling = random_in(random, 0, 1) ? ASCII : random_in(random, WIDE, BYTES);
  subject_set(subject, d.text, spelling, random_in(random, 0, 7) > 0);
  bool ok = agree_edit(subject, d.from, d.to, d.w);
  for (int i = 0; ok && i < 12; i++) ok = agree_on_random_edit(subject, random, &d);
  if (ok && random_in(random, 0, 3) == 0) ok = agree_whole(subject);
  if (ok && d.text.size <= 400 && random_in(random, 0, 15) == 0) ok = agree_repairs(subject);
  word_free(d.text);
  word_free(d.w);
  return ok;
}
