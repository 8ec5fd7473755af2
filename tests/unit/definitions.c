/*
** Texts with long repeats, against the definitions. COVER_SEED picks other random cases.
*/
#include "../support/texts.h"
#include "test.h"

static void try_damaged(int count, int shortest, int longest) {
  Random random = seeded((uint64_t)longest);
  while (count-- > 0) {
    assert_true(agree_on_damaged(&subject, &random, random_in(&random, shortest, longest)));
  }
}

static void damaged_texts_of_tens(void **state) { try_damaged(6000, 6, 150); }
static void damaged_texts_of_hundreds(void **state) { try_damaged(1500, 250, 1500); }
static void damaged_texts_of_thousands(void **state) { try_damaged(200, 4000, 20000); }
static void damaged_texts_to_100000(void **state) { try_damaged(12, 50000, 100000); }

/* Repairs, and near misses, where the edited text is uvu or uvuvu: the work of the centre table. */
static void edits_near_the_middle_of_a_square(void **state) {
  Random random = seeded(1);
  for (int round = 0; round < 1200; round++) {
    const int p = random_in(&random, 1, 3) == 1 ? random_in(&random, 33, 300)
                                                : random_in(&random, 2040, 6000);
    Word word = word_repetitive(&random, p);
    while (word.size < p) word_push(&word, word.at[word.size / 2]);
    word.size = p;
    for (int flips = random_in(&random, 0, 2); flips > 0; flips--) {
      word.at[random_in(&random, 0, p - 1)] ^= 1;
    }
    const int size = random_in(&random, 0, 1) ? 1 : random_in(&random, 0, p / 50);
    const int u =
        random_in(&random, 0, 1) ? random_in(&random, -size, size) : random_in(&random, 0, p);
    while (word.size < 2 * p + u) word_push(&word, word.at[word.size - p]);
    const int from = p - size + random_in(&random, 0, size + (u > 0 ? u : 0));
    const Word w = word_slice(word, from, from + size);
    const Word damage = word_random(&random, random_in(&random, 0, 3), 3);
    if (random_in(&random, 0, 2) == 0) { /* one letter is wrong, often at an end of the match */
      const int places[] = {random_in(&random, 0, word.size - 1), from - 1, from + size - p,
                            from + size};
      const int place = places[random_in(&random, 0, 3)];
      if (place >= 0 && place < word.size) word.at[place] ^= 1;
    }
    const Word text = word_edited(word, from, from + w.size, damage);
    subject_set(&subject, text, ASCII, true);
    assert_true(agree_lengths(&subject, from, from + damage.size, w));
    const Word words[] = {word, w, damage, text};
    for (int i = 0; i < 4; i++) word_free(words[i]);
  }
}

/* Each letter becomes a block, so that a short case reaches the tables. */
static Word stretched(const char *letters, int block) {
  Word word = word_new();
  for (; *letters; letters++) {
    for (int i = 0; i < block; i++) word_push(&word, *letters - 'a');
  }
  return word;
}

static void corners_at_many_scales(void **state) {
  static const struct {
    const char *text, *w;
    int from, to;
  } corners[] = {
      {"bcbbbbbbbbbbabbbbbbbbbbbbbbbbbbbbbbbaab", "bbbbbbbb", 18, 21},
      {"bbbbbbbbccbbbbbbbbbbccbbbbbbbbbbccbbbbbbbbbbccbbbbbbbbbbccbbbbbbbbccbbbb", "b", 54, 54},
      {"abcdeabcdeaxxdeabcdeab", "bc", 11, 13},
  };
  for (size_t i = 0; i < sizeof corners / sizeof *corners; i++) {
    for (int block = 1; block < 700; block += 1 + block / 2) {
      const Word text = stretched(corners[i].text, block), w = stretched(corners[i].w, block);
      subject_set(&subject, text, ASCII, true);
      assert_true(agree_edit(&subject, corners[i].from * block, corners[i].to * block, w));
      word_free(text);
      word_free(w);
    }
  }
}

static void repairs_of_texts_with_tables(void **state) {
  Random random = seeded(2);
  for (int round = 0; round < 60; round++) {
    const Damaged d = word_damaged(&random, random_in(&random, 260, 500));
    subject_set(&subject, d.text, round % SPELLINGS, round % 2);
    assert_true(d.text.size > 900 || agree_repairs(&subject));
    word_free(d.text);
    word_free(d.w);
  }
}

/* Long enough that a copy of R is looked for in the tables. Every other has a letter changed. */
static void repairs_of_each_family(void **state) {
  for (int family = 0; family < FAMILIES; family++) {
    const Word word = family_variant(family, family % VARIANTS, 420);
    for (int x = 0; x < word.size; x++) word.at[x] = (word.at[x] - 'a') % 5;
    word.at[word.size / 3] ^= family % 2;
    subject_set(&subject, word, family % SPELLINGS, true);
    assert_true(agree_repairs(&subject));
    word_free(word);
  }
}

int test_definitions(void) {
  const struct CMUnitTest definitions[] = {
      SUBJECT_TEST(corners_at_many_scales),       SUBJECT_TEST(damaged_texts_of_tens),
      SUBJECT_TEST(damaged_texts_of_hundreds),    SUBJECT_TEST(damaged_texts_of_thousands),
      SUBJECT_TEST(damaged_texts_to_100000),      SUBJECT_TEST(edits_near_the_middle_of_a_square),
      SUBJECT_TEST(repairs_of_texts_with_tables), SUBJECT_TEST(repairs_of_each_family),
  };
  return cmocka_run_group_tests(definitions, NULL, NULL);
}
