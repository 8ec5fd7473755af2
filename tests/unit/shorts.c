/*
** Short rows and the ends of long texts, which are written out and read a block at a time.
*/
#include "test.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

/* Gives each letter another name, so that WIDE spells words in characters of every size. */
static Word renamed(Word word, Random *random) {
  const int shift = random_in(random, 0, ALPHABET - 1);
  for (int x = 0; x < word.size; x++) word.at[x] = (uint8_t)((word.at[x] + shift) % ALPHABET);
  return word;
}

static Word any_word(Random *random, int size) {
  const int kind = random_in(random, 0, 3);
  if (kind == 0 || size == 0) return word_random(random, size, random_in(random, 1, ALPHABET));
  Word word = kind == 1 ? word_repetitive(random, size)
                        : family_row(random_in(random, 0, FAMILIES - 1), random, size);
  for (const int period = word.size; word.size < size;)
    word_push(&word, word.at[word.size - period]);
  word.size = size;
  return renamed(word, random);
}

/* Asks about the edit that turns a text into `edited`, and holds the oracle to the definitions. */
static void restore(Word edited, int from, int to, Word damage, Random *random) {
  const Word text = word_edited(edited, from, to, damage), w = word_slice(edited, from, to);
  const Expected expected = expected_of(edited);
  assert_int_equal(expected.border, defined_border(edited));
  assert_int_equal(expected.cover, defined_cover(edited));
  subject_set(&subject, text, random_in(random, 0, SPELLINGS - 1), random_in(random, 0, 2));
  assert_true((random_in(random, 0, 9) ? agree_lengths : agree_edit)(&subject, from,
                                                                     from + damage.size, w));
  word_free(text);
  word_free(w);
}

/* To 300 letters and on past 512, where the tables take over. A long w, or a long stretch that it
** replaces, carries a text across 256 and 512 bytes either way. */
static void at_every_length(void **state) {
  Random random = seeded(81);
  for (int n = 0; n <= 530; n++) {
    for (int round = n <= 300 ? 60 : 12; round > 0; round--) {
      const Word edited = any_word(&random, n);
      const int most = round % 4 ? 2 : round % 8 ? 9 : 600, from = random_in(&random, 0, n);
      const int to = from + random_in(&random, 0, most < n - from ? most : n - from);
      const Word damage = any_word(&random, random_in(&random, 0, round % 3 ? 2 : most));
      restore(edited, from, to, damage, &random);
      word_free(edited);
      word_free(damage);
    }
  }
}

static void with_a_cover_of_every_length(void **state) {
  Random random = seeded(82);
  for (int round = 0; round < 6000; round++) {
    const Word tile = any_word(&random, 1 + round % (round % 2 ? 20 : 170));
    const Word edited = word_overlaps(&random, tile, random_in(&random, 1, 340), round % 3);
    const int at = random_in(&random, 0, edited.size - 1);
    if (round % 5 == 0) edited.at[random_in(&random, 0, edited.size - 1)] ^= 1;
    restore(edited, at, at + 1, (Word){tile.at, round % 2, 1}, &random);
    word_free(tile);
    word_free(edited);
  }
}

/* The border is as long as it can be: a repeat of about 63 letters, w, and the rest. */
static void near_an_end_of_an_ordinary_text(void **state) {
  Random random = seeded(83);
  for (int round = 0; round < 6000; round++) {
    const Word edited = word_random(&random, random_in(&random, 420, 700), 4);
    const int size = random_in(&random, 0, round % 4 ? 2 : 120), rest = random_in(&random, 0, 66);
    const int repeat = round % 3 ? random_in(&random, 61, 66) : random_in(&random, 0, 63);
    const int border = repeat + size + rest, from = round % 2 ? rest : edited.size - rest - size;
    const Word damage = word_random(&random, random_in(&random, 0, round % 5 ? 2 : 120), ALPHABET);
    memmove(edited.at + edited.size - border, edited.at, (size_t)border);
    restore(edited, from, from + size, damage, &random);
    word_free(edited);
    word_free(damage);
  }
}

/* The edit cuts a long tail off, and leaves a square whose root is as long as a border can be. */
static void with_the_longest_cover_that_an_end_allows(void **state) {
  Random random = {87};
  Word square = word_random(&random, 64, 4);
  const Word tail = word_random(&random, 500, 4);
  word_append(&square, square.at, 64);
  tail.at[0] = square.at[63] ^ 1;
  const Word text = word_edited(square, 127, 128, tail), w = word_slice(square, 127, 128);
  subject_set(&subject, text, ASCII, true);
  assert_true(agree_lengths(&subject, 127, text.size, w));
  const Word words[] = {square, tail, text, w};
  for (int i = 0; i < 4; i++) word_free(words[i]);
}

/* A border of under 8 bytes is found in two words, and this differs from one in a single bit. */
static void among_zeros(void **state) {
  expect("SELECT longest_border(cover_index(x'020000000000000003'))", "0");
}

static void repairs_at_every_length(void **state) {
  Random random = seeded(84);
  for (int round = 0; round < 900; round++) {
    const int n = round <= 300 ? round : round % 60;
    const Word word = any_word(&random, n);
    if (n > 0 && round % 3) word.at[random_in(&random, 0, n - 1)] ^= 1;
    subject_set(&subject, word, random_in(&random, 0, SPELLINGS - 1), round % 2);
    assert_true(agree_repairs(&subject));
    word_free(word);
  }
}

/* Ordinary but for a border that one edit breaks: near an end, or where its two copies meet. */
static void repairs_of_an_ordinary_text(void **state) {
  Random random = seeded(85);
  for (int round = 0; round < 120; round++) {
    const int half = random_in(&random, 140, 170), more = random_in(&random, -3, 130);
    const int border = round % 2 ? half + more : 127, n = half + half + (round % 2 ? more : 0);
    const Word whole = renamed(word_random(&random, n, 4), &random);
    for (int x = 0; x < border; x++) whole.at[n - border + x] = whole.at[x];
    const int at = round % 2 ? half + more / 2 : round % 4 ? 63 : n - 64;
    const Word other = {(uint8_t[]){whole.at[at] ^ 1}, random_in(&random, 0, 1), 1};
    const Word text =
        word_edited(whole, at, at + (other.size ? random_in(&random, 0, 1) : 1), other);
    subject_set(&subject, text, round % SPELLINGS, true);
    assert_true(agree_repairs(&subject));
    word_free(whole);
    word_free(text);
  }
}

/*
** a^n b has no border. Putting a b after the first i letters gives the border a^i b, if i letters
** are left before the last b: for i up to n / 2 by an insertion, and (n - 1) / 2 by a substitution.
** The other three repairs delete the b, change it, and add an a after it.
*/
static void more_repairs_than_are_held_at_once(void **state) {
  run("CREATE TABLE t AS SELECT cover_index(rep('a', 400000) || 'b') AS idx");
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  expect("SELECT count(*), sum(w = 'b' AND border = i), sum(i) FROM t, cover_repairs(idx)",
         format("400004|400001|%lld", 200001LL * 200001 + 3 * 400001 + 1));
  assert_in_range(sqlite3_memory_highwater(0) - before, 1, 4000000);
}

/* Copies bytes to just after an unreadable page, or just before one. */
static uint8_t *fenced(uint8_t *page, bool first, const uint8_t *bytes, int size) {
  return memcpy(first ? page : page + sysconf(_SC_PAGESIZE) - size, bytes, (size_t)size);
}

static void nothing_is_read_outside_a_value(void **state) {
  const size_t page = (size_t)sysconf(_SC_PAGESIZE);
  FILE *file = tmpfile();
  assert_int_equal(ftruncate(fileno(file), 5 * (off_t)page), 0);
  uint8_t *pages = mmap(NULL, 5 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE, fileno(file), 0);
  for (size_t i = 0; i < 5; i += 2)
    assert_int_equal(mprotect(pages + i * page, page, PROT_NONE), 0);
  Random random = seeded(86);
  for (int round = 0; round < 8 * 600; round++) {
    const int n = round / 8, from = round % 3 ? random_in(&random, 0, n) : n;
    const int to = from + (from < n && round % 5);
    const Word word = any_word(&random, n), w = any_word(&random, random_in(&random, 0, 5));
    subject_set(&subject, word, round & 1 ? WIDE : ASCII, true);
    const Word edited = word_edited(word, from, to, w), spelt = spell(w, subject.spelling);
    const Word text = terminated(spell(word, subject.spelling));
    sqlite3_stmt *ask = question(&subject, "SELECT lbae(?1, ?2, ?3, ?4), scae(?1, ?2, ?3, ?4), "
                                           "(SELECT count(*) FROM cover_repairs(?1)), "
                                           "length(cover_index(?1))");
    if (round & 2 && !memchr(text.at, 0, (size_t)text.size)) {
      const uint8_t *x = fenced(pages + page, round & 4, text.at, text.size + 1);
      sqlite3_bind_text(ask, 1, (const char *)x, -1, SQLITE_STATIC);
    } else {
      const uint8_t *x = fenced(pages + page, round & 4, subject.x.at + 1, subject.x.size - 1);
      sqlite3_bind_blob(ask, 1, x, subject.x.size - 1, SQLITE_STATIC);
    }
    sqlite3_bind_int(ask, 2, from + 1);
    sqlite3_bind_int(ask, 3, to);
    sqlite3_bind_blob(ask, 4, fenced(pages + 3 * page, round & 4, spelt.at, spelt.size), spelt.size,
                      SQLITE_STATIC);
    const Expected expected = expected_of(edited);
    assert_true(next_row_is(&subject, ask, 2, (int[]){expected.border, expected.cover}));
    sqlite3_reset(ask);
    const Word words[] = {word, w, edited, spelt, text};
    for (int i = 0; i < 5; i++) word_free(words[i]);
  }
  munmap(pages, 5 * page);
  fclose(file);
}

int test_shorts(void) {
  const struct CMUnitTest shorts[] = {
      SUBJECT_TEST(with_a_cover_of_every_length),
      SUBJECT_TEST(at_every_length),
      SUBJECT_TEST(near_an_end_of_an_ordinary_text),
      SUBJECT_TEST(with_the_longest_cover_that_an_end_allows),
      TEST(among_zeros),
      SUBJECT_TEST(repairs_of_an_ordinary_text),
      SUBJECT_TEST(repairs_at_every_length),
      TEST(more_repairs_than_are_held_at_once),
      SUBJECT_TEST(nothing_is_read_outside_a_value),
  };
  return cmocka_run_group_tests(shorts, NULL, NULL);
}
