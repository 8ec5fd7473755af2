/*
** UTF-8 validation against RFC 3629, wherever a sequence falls in a block; and the character map.
*/
#include "../support/hostile.h"
#include "test.h"

/* Decodes by the bits, then checks the code point. Gives the first bad offset, or -1. */
static int first_fault(const uint8_t *s, int n) {
  static const long least[] = {0, 0, 0x80, 0x800, 0x10000};
  for (int x = 0; x < n;) {
    int size = 0;
    while (size < 8 && s[x] << size & 0x80) size++;
    if (size == 1 || size > 4 || x + size > n) return x;
    long code = s[x] & 0x7f >> size;
    for (int i = 1; i < size; i++) {
      if (s[x + i] >> 6 != 2) return x;
      code = code << 6 | (s[x + i] & 0x3f);
    }
    if (code < least[size] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return x;
    x += size ? size : 1;
  }
  return -1;
}

static void check_text(sqlite3_stmt *check, const uint8_t *text, int n) {
  const int fault = first_fault(text, n);
  sqlite3_bind_text(check, 1, (const char *)text, n, SQLITE_STATIC);
  assert_int_equal(sqlite3_step(check), SQLITE_ROW);
  assert_non_null(strstr((const char *)sqlite3_column_text(check, 0),
                         fault < 0 ? "ok" : format(" offset %d ", fault)));
  sqlite3_reset(check);
}

static void every_boundary_sequence_at_every_alignment(void **state) {
  static const uint8_t edges[] = {0x00, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf,
                                  0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xec, 0xed,
                                  0xee, 0xef, 0xf0, 0xf1, 0xf3, 0xf4, 0xf5, 0xff};
  static const uint8_t later[] = {0x7f, 0x80, 0xbf, 0xc2};
  static const int places[] = {0, 40, 60, 61, 62, 63, 64, 124, 126, 127};
  enum { EDGES = sizeof edges };
  sqlite3_stmt *check;
  sqlite3_prepare_v2(db, "SELECT cover_check(?1)", -1, &check, NULL);
  for (int k = 0; k < EDGES * EDGES * 16; k++) {
    const uint8_t sequence[] = {edges[k / 16 / EDGES], edges[k / 16 % EDGES], later[k / 4 % 4],
                                later[k % 4]};
    for (size_t p = 0; p < sizeof places / sizeof *places; p++) {
      uint8_t text[200];
      memset(text, 'a', sizeof text);
      memcpy(text + places[p], sequence, 4);
      check_text(check, text, sizeof text);
      for (int size = 1; size <= 4; size++) check_text(check, text, places[p] + size);
    }
  }
  sqlite3_finalize(check);
}

/* An index is refused at the same offset, or has the right length and checksums. */
static void check_index(sqlite3_stmt *build, const uint8_t *text, int n) {
  const int fault = first_fault(text, n);
  sqlite3_bind_text(build, 1, (const char *)text, n, SQLITE_STATIC);
  assert_int_equal(sqlite3_step(build), fault < 0 ? SQLITE_ROW : SQLITE_ERROR);
  if (fault < 0) {
    Word index = word_new();
    const uint8_t *blob = sqlite3_column_blob(build, 0);
    word_append(&index, blob, sqlite3_column_bytes(build, 0));
    repair_checksums(index);
    assert_memory_equal(index.at, blob, (size_t)index.size);
    assert_true(sqlite3_column_int(build, 1));
    word_free(index);
  } else {
    assert_non_null(strstr(sqlite3_errmsg(db), format(" offset %d ", fault)));
  }
  sqlite3_reset(build);
}

/* After the first block, each batch of 4096 bytes may be checked in another way than the last. */
static void sequences_across_batches(void **state) {
  static const char *const pieces[] = {"a",    "д",        "中",           "ก",           "😀",
                                       "\x80", "\xe4\xb8", "\xf0\x9f\x98", "\xed\xa0\x80"};
  enum { PIECES = sizeof pieces / sizeof *pieces };
  sqlite3_stmt *check, *build;
  sqlite3_prepare_v2(db, "SELECT cover_check(?1)", -1, &check, NULL);
  sqlite3_prepare_v2(db,
                     "SELECT cover_index(?1), "
                     "json_extract(cover_info(cover_index(?1)), '$.length') = length(?1)",
                     -1, &build, NULL);
  for (int k = 0; k < PIECES * 25; k++) {
    const char *const chosen[] = {pieces[k % 5], pieces[k / 25], pieces[k / 5 % 5]};
    for (int place = 4155; place <= 4161; place++) {
      uint8_t text[9000];
      const int places[] = {100, place, 5000};
      memset(text, 'a', sizeof text);
      for (int i = 0; i < 3; i++) memcpy(text + places[i], chosen[i], strlen(chosen[i]));
      check_text(check, text, sizeof text);
      check_index(build, text, sizeof text);
      check_index(build, text, 4160);
    }
  }
  sqlite3_finalize(check);
  sqlite3_finalize(build);
}

/* SQLite's own substr() says where each character is. */
static void every_position_is_where_substr_puts_it(void **state) {
  static const char *const texts[] = {"rep('😀', 640)", "rep('aд中😀', 150)", "rep('a', 639) || 'д'",
                                      "'д' || rep('a', 703)",
                                      "rep('中', 64) || rep('a', 64) || rep('😀', 130)"};
  for (int t = 0; t < 5; t++) {
    expect(
        format("WITH RECURSIVE t(s, idx) AS MATERIALIZED (SELECT %s, cover_index(%s)), "
               "n(k) AS (VALUES (0) UNION ALL SELECT k + 1 FROM n, t WHERE k < length(s)) "
               "SELECT min(cover_source(cover_edit(idx, k + 1, length(s), '')) = substr(s, 1, k) "
               "AND cover_source(cover_edit(idx, 1, k, '')) = substr(s, k + 1) "
               "AND lbae(idx, length(s) + 1, length(s), '#' || substr(s, 1, k)) = k) FROM t, n",
               texts[t], texts[t]),
        "1");
  }
}

int test_utf8(void) {
  const struct CMUnitTest utf8[] = {
      TEST(every_boundary_sequence_at_every_alignment),
      TEST(sequences_across_batches),
      TEST(every_position_is_where_substr_puts_it),
  };
  return cmocka_run_group_tests(utf8, NULL, NULL);
}
