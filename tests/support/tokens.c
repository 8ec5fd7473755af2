#include "tokens.h"
#include "inside.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_TWIN = 0x21 };

static void add_string(Word *to, const char *string) {
  word_append(to, (const uint8_t *)string, (int)strlen(string));
}

static const char *const unit_names[TOKEN_UNITS] = {"word", "line", "loose_word", "loose_line"};

static bool has_lines(TokenUnit unit) { return unit == LINES || unit == LOOSE_LINES; }

/* Keys, in the order of their bytes. Some start others, and the last two are not UTF-8. */
static void add_key(Word *to, int letter, TokenUnit unit) {
  static const char *const first[TOKEN_UNITS][ALPHABET] = {
      {"\1", "a", "a\1", "abcdefgh", "abcdefgh1", "abcdefghijklmnopq"},
      {"", " ", "a", "a b", "a b c d e", "a b c d e\xc2\xa0"},
      {"1,5", "a", "a'b", "abcdefgh", "abcdefgh1", "abcdefghijklmnopq"},
      {"", "#", "# a", "a", "a #:#", "a b c d e"}};
  static const char *const last[2][4] = {{"\xc2\xa1", "\xe2\x80\x94", "\xe2\xa0", "\xff"},
                                         {"я", "中", "\xf5", "\xff"}};
  char middle[32];
  snprintf(middle, sizeof middle, "b%s%c%c", letter < 100 ? "" : "longstemmed", 'a' + letter / 26,
           'a' + letter % 26);
  add_string(to, letter < ALPHABET          ? first[unit][letter]
                 : letter >= VOCABULARY - 4 ? last[unit == LOOSE_WORDS][letter - (VOCABULARY - 4)]
                                            : middle);
}

static const char *any_of(const char *const *strings, int count, Random *random) {
  return strings[random_in(random, 0, 1) ? 0 : random_in(random, 0, count - 1)];
}

/* One of the tokens that have a letter's key. */
static void add_token(Word *to, int letter, TokenUnit unit, Random *random) {
  static const char *const numbers[] = {"7", "0x1F", "v2", "123e4567-e89b-12d3-a456-426614174000"};
  static const char *const blanks[] = {" ", "\t", "   ", "\xc2\xa0"};
  Word key = word_new();
  add_key(&key, letter, unit);
  if (unit == LOOSE_LINES && random_in(random, 0, 3) == 0)
    add_string(to, any_of(blanks, 4, random));
  for (int x = 0; x < key.size; x++) {
    const int c = key.at[x];
    const bool varies = unit == LOOSE_WORDS && random_in(random, 0, 3) == 0;
    if (unit == LOOSE_LINES && (c == '#' || c == ' ')) {
      add_string(to, any_of(c == '#' ? numbers : blanks, 4, random));
    } else if (varies && c == '\'') {
      add_string(to, "’");
    } else {
      word_push(to, varies && c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
    }
  }
  word_free(key);
}

Word token_spelling(Word word, TokenUnit unit, Random *random) {
  static const char *const gaps[] = {" ", ", ", "-", "… ", ".\n\n", "😀", "' '", " \xcc\x81"};
  const bool lines = has_lines(unit);
  static const char *const spaces[] = {
      " ",        "\t",           "\r\n",         "\n\n  ",       "\v\f",         "\xc2\x85",
      "\xc2\xa0", "\xe1\x9a\x80", "\xe2\x80\x8a", "\xe2\x80\xa9", "\xe3\x80\x80", "\xef\xbb\xbf"};
  static const char *const ends[] = {"\n", "\r\n", "\r"};
  Word text = word_new();
  if (!lines && random_in(random, 0, 1)) add_string(&text, any_of(spaces, 12, random));
  for (int x = 0; x < word.size; x++) {
    const bool is_empty = lines && word.at[x] == 0, may_stop = x + 1 == word.size && !is_empty;
    if (lines && random_in(random, 0, 9) == 0) add_string(&text, "\xef\xbb\xbf");
    add_token(&text, word.at[x], unit, random);
    if (may_stop && random_in(random, 0, 1)) break;
    const bool follows_cr = text.size > 0 && text.at[text.size - 1] == '\r';
    add_string(&text, unit == LOOSE_WORDS ? any_of(gaps, 8, random)
                      : !lines            ? any_of(spaces, 12, random)
                      : follows_cr        ? "\r\n"
                                          : any_of(ends, 3, random));
  }
  return text;
}

static void bind_and_free(sqlite3_stmt *statement, int at, Word bytes) {
  sqlite3_bind_blob(statement, at, bytes.at, bytes.size, SQLITE_TRANSIENT);
  word_free(bytes);
}

static Word index_in(sqlite3 *db, Word text, const char *unit) {
  sqlite3_stmt *build;
  Word index = word_new();
  sqlite3_prepare_v2(db, "SELECT cover_index(?1, ?2)", -1, &build, NULL);
  bind_and_free(build, 1, text);
  sqlite3_bind_text(build, 2, unit, -1, SQLITE_STATIC);
  if (sqlite3_step(build) != SQLITE_ROW) abort();
  const uint8_t *blob = sqlite3_column_blob(build, 0);
  word_append(&index, blob, sqlite3_column_bytes(build, 0));
  sqlite3_finalize(build);
  return index;
}

Word token_index(sqlite3 *db, Word word, TokenUnit unit, Random *random) {
  return index_in(db, token_spelling(word, unit, random), unit_names[unit]);
}

static Word twin_of(Word word) {
  Word twin = word_new();
  for (int x = 0; x < word.size; x++) {
    const int c = FIRST_TWIN + word.at[x];
    if (c >= 0x80) word_push(&twin, 0xc0 | c >> 6);
    word_push(&twin, c >= 0x80 ? 0x80 | (c & 0x3f) : c);
  }
  return twin;
}

/* A number must be the same. A string must be the twin's, written as tokens. */
static bool columns_agree(sqlite3_stmt *ours, sqlite3_stmt *twins, int column, TokenUnit unit) {
  const int type = sqlite3_column_type(ours, column),
            their_type = sqlite3_column_type(twins, column);
  if (their_type != SQLITE_TEXT)
    return type == their_type &&
           sqlite3_column_double(ours, column) == sqlite3_column_double(twins, column);
  Word wanted = word_new();
  bool is_utf8 = true;
  for (const uint8_t *at = sqlite3_column_text(twins, column); *at; at++) {
    int c = *at;
    if (c >= 0x80) c = (c & 0x1f) << 6 | (*++at & 0x3f);
    add_key(&wanted, c - FIRST_TWIN, unit);
    add_string(&wanted, has_lines(unit) ? "\n" : at[1] ? " " : "");
    is_utf8 &= c - FIRST_TWIN < VOCABULARY - 2;
  }
  const void *bytes = sqlite3_column_blob(ours, column);
  const bool same = type == (is_utf8 ? SQLITE_TEXT : SQLITE_BLOB) &&
                    sqlite3_column_bytes(ours, column) == wanted.size &&
                    (wanted.size == 0 || memcmp(bytes, wanted.at, (size_t)wanted.size) == 0);
  word_free(wanted);
  return same;
}

/* A part of the word, or a few letters that it may lack. */
static Word some_letters(Word word, Random *random, int least) {
  const int from = random_in(random, 0, word.size);
  Word w = word_slice(word, from, from + random_in(random, 0, random_in(random, 0, 3) ? 1 : 12));
  const int stranger = random_in(random, 0, VOCABULARY - 1);
  while (w.size < least || random_in(random, 0, 3) == 0)
    word_push(&w, (stranger + random_in(random, 0, 1)) % VOCABULARY);
  return w;
}

/* ?1 is x; ?2 to ?4 are an edit, and ?5 is a motif. */
static bool rows_agree(sqlite3 *db, const char *sql, Word word, const Word indexes[2],
                       TokenUnit unit, Random *random) {
  sqlite3_stmt *both[2];
  const int i = random_in(random, 1, word.size + 1);
  const int j = random_in(random, i - 1, i < word.size && random_in(random, 0, 3) ? i : word.size);
  const Word strings[] = {some_letters(word, random, 0), some_letters(word, random, 1)};
  for (int twin = 0; twin < 2; twin++) {
    if (sqlite3_prepare_v2(db, sql, -1, &both[twin], NULL) != SQLITE_OK) abort();
    sqlite3_bind_blob(both[twin], 1, indexes[twin].at, indexes[twin].size, SQLITE_STATIC);
    sqlite3_bind_int(both[twin], 2, i);
    sqlite3_bind_int(both[twin], 3, j);
    for (int k = 0; k < 2; k++)
      bind_and_free(both[twin], 4 + k,
                    twin ? twin_of(strings[k]) : token_spelling(strings[k], unit, random));
  }
  bool ok = true;
  for (int rc = SQLITE_ROW; ok && rc == SQLITE_ROW;) {
    rc = sqlite3_step(both[1]);
    ok = (rc == SQLITE_ROW || rc == SQLITE_DONE) && sqlite3_step(both[0]) == rc;
    for (int column = 0; ok && column < sqlite3_data_count(both[0]); column++)
      ok = columns_agree(both[0], both[1], column, unit);
  }
  if (!ok)
    fprintf(stderr, "%s differs on %d of %s, with i=%d, j=%d\n", sql, word.size, unit_names[unit],
            i, j);
  for (int k = 0; k < 2; k++) {
    sqlite3_finalize(both[k]);
    word_free(strings[k]);
  }
  return ok;
}

/* Each row is true, they reach the floor, and a motif costs less than the text. */
static bool searches_keep_their_promises(sqlite3 *db, Word word, Word index, TokenUnit unit,
                                         int price) {
  sqlite3_stmt *sums;
  sqlite3_prepare_v2(
      db,
      "SELECT total(saving - ?3), total(saving <= ?3 OR period <> cover_info(cover_index(motif, "
      "?2)) ->> 'length' "
      "OR distance <> cover_distance(cover_index(cover_slice(?1, start, stop), ?2), motif)), "
      "(cover_info(cover_index(cover_motif(?1), ?2)) ->> 'length') + 3 * cover_distance(?1, "
      "cover_motif(?1)) "
      "FROM cover_repeats(?1, 2000, ?3)",
      -1, &sums, NULL);
  sqlite3_bind_blob(sums, 1, index.at, index.size, SQLITE_STATIC);
  sqlite3_bind_text(sums, 2, unit_names[unit], -1, SQLITE_STATIC);
  sqlite3_bind_int(sums, 3, price);
  const bool ok = sqlite3_step(sums) == SQLITE_ROW && sqlite3_column_int(sums, 1) == 0 &&
                  sqlite3_column_int(sums, 0) >= floor_of(word, 2000, price) &&
                  sqlite3_column_int(sums, 2) <= word.size;
  if (!ok) fprintf(stderr, "a search of %d tokens broke a promise\n", word.size);
  sqlite3_finalize(sums);
  return ok;
}

#define WITH_SET                                                                                   \
  " FROM (SELECT cover_edits(column1, column2, column3) AS e FROM (VALUES (?2, ?3, ?4), (1, 0, "   \
  "iif(?2 = 1 AND ?3 = 0, ?4, ?5))))"

bool agree_tokens(sqlite3 *db, Word word, TokenUnit unit, Random *random) {
  static const char *const questions[] = {
      "SELECT lbae(?1, ?2, ?3, ?4), scae(?1, ?2, ?3, ?4), spae(?1, ?2, ?3, ?4), lbae_text(?1, ?2, "
      "?3, ?4), scae_text(?1, ?2, ?3, ?4)",
      "SELECT lbae(?1, ?2, ?3, ?5), scae(?1, ?2, ?2 - 1, ?4), lbae_text(?1, 1, ?3, ?5)",
      "SELECT lbae(?1, e), scae(?1, e), spae(?1, e), lbae_text(?1, e), scae_text(?1, e), "
      "least_rotation(cover_edit(?1, e)), cover_check(?1, e) = 'ok'" WITH_SET,
      "SELECT least_rotation(cover_edit(?1, ?2, ?3, ?4)), cover_check(?1, ?2, ?3, ?4) = 'ok'",
      "SELECT longest_border(?1), shortest_period(?1), shortest_cover(?1), shortest_seed(?1), "
      "least_rotation(?1), cover_check(?1) = 'ok', cover_info(?1) ->> 'length'",
      "SELECT * FROM cover_borders(?1, ?2, ?3, ?4)",
      "SELECT * FROM cover_tiles(?1, ?2, ?3, ?4)",
      "SELECT * FROM cover_prefixes(?1)",
      "SELECT * FROM cover_repairs(?1)",
      "SELECT * FROM cover_runs(?1)",
      "SELECT * FROM cover_runs_at(?1, ?2, ?3, ?4)",
      "SELECT * FROM cover_runs_at(?1, ?2, ?3) WHERE period < 9",
      "SELECT position FROM cover_tokens(?1) WHERE position >= ?2",
      "SELECT length(hex(cover_fold(?1, 2, '{text}{copies}~{period}'))) - "
      "length(hex(cover_fold(?1, 2, '{text}')))",
      "SELECT * FROM cover_seeds(?1)",
      "SELECT * FROM cover_partials(?1)",
      "SELECT *, cover_distance(?1, ?5) FROM cover_interruptions(?1, ?5) LIMIT 40",
      "SELECT length, idx = ?1 FROM cover_indexed(?1)"};
  const Word indexes[] = {token_index(db, word, unit, random), index_in(db, twin_of(word), "char")};
  bool ok = searches_keep_their_promises(db, word, indexes[0], unit, random_in(random, 0, 8));
  for (size_t q = 0; ok && q < sizeof questions / sizeof *questions; q++)
    ok = rows_agree(db, questions[q], word, indexes, unit, random);
  word_free(indexes[0]);
  word_free(indexes[1]);
  return ok;
}
