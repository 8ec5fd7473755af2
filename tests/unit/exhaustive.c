/*
** Every short binary text, with every short edit, against the definitions.
*/
#include "test.h"

static void linear_oracle_is_the_definitions(void **state) {
  for (unsigned number = 1; number < 1U << 12; number++) {
    const Word word = binary_word(number);
    int *border = border_array(word), *z = z_array(word), range[12] = {0};
    int *cover = cover_array(word, border, range);
    assert_int_equal(border[word.size], defined_border(word));
    assert_int_equal(cover[word.size], defined_cover(word));
    for (int k = 1; k <= word.size; k++) {
      assert_int_equal(range[k], cover[k] == k ? range_of(word, k) : 0);
      assert_true(occurs_at(word, z[k - 1], k - 1) && !occurs_at(word, z[k - 1] + 1, k - 1));
    }
    free(border);
    free(z);
    free(cover);
    word_free(word);
  }
}

static void every_edit_of_every_binary_text_to_length_10(void **state) {
  for (unsigned number = 1; number < 1U << 11; number++) {
    const Word word = binary_word(number);
    subject_set(&subject, word, ASCII, true);
    try_every_edit(word, 15, agree_lengths);
    word_free(word);
  }
}

static void every_function_on_short_texts_in_every_spelling(void **state) {
  for (unsigned number = 1; number < 1U << 10; number++) {
    const Word word = binary_word(number);
    for (Spelling spelling = ASCII; spelling < SPELLINGS; spelling++) {
      subject_set(&subject, word, spelling, (number + spelling) % 2);
      assert_true(agree_whole(&subject) && agree_repairs(&subject));
      if (word.size <= 6) try_every_edit(word, 7, agree_edit);
    }
    word_free(word);
  }
}

int test_exhaustive(void) {
  const struct CMUnitTest exhaustive[] = {
      TEST(linear_oracle_is_the_definitions),
      SUBJECT_TEST(every_function_on_short_texts_in_every_spelling),
      SUBJECT_TEST(every_edit_of_every_binary_text_to_length_10),
  };
  return cmocka_run_group_tests(exhaustive, NULL, NULL);
}
