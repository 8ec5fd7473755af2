/*
** Values that others have published.
*/
#include "test.h"

/* Every binary string of length 1 to 14, as the table `strings`. */
static void make_strings(void) {
  run("CREATE TABLE strings AS WITH RECURSIVE s(t) AS (VALUES ('a'), ('b') UNION ALL "
      "SELECT t || column1 FROM s, (VALUES ('a'), ('b')) WHERE length(t) < 14) SELECT t FROM s");
}

static void unbordered_strings_follow_oeis_a003000(void **state) {
  make_strings();
  expect("SELECT sum(lbae(cover_index(t || 'a'), length(t) + 1, length(t) + 1, '') = 0) "
         "FROM strings GROUP BY length(t)",
         "2 2 4 6 12 20 40 74 148 284 568 1116 2232 4424");
}

static void coverable_strings_follow_oeis_a320434(void **state) {
  make_strings();
  expect("SELECT sum(scae(cover_index(substr(t, 2)), 1, 0, substr(t, 1, 1)) < length(t)) "
         "FROM strings GROUP BY length(t)",
         "0 2 2 4 4 10 10 26 22 56 68 118 126 284");
}

/* Crochemore, Lecroq and Rytter, 125 Problems in Text Algorithms, problems 19 and 20. */
static void arrays_follow_125_problems(void **state) {
  expect("SELECT border FROM cover_prefixes('abaababaaba')", "0 0 1 1 2 3 2 3 4 5 6");
  expect("SELECT cover FROM cover_prefixes('abababaaba')", "1 2 3 2 3 2 3 8 9 3");
}

/* Mitani, Mieno, Seto and Horiyama, Shortest cover after edit, section 1. */
static void example_follows_the_paper(void **state) {
  expect("SELECT spae('abaabbba', 6, 6, 'a'), scae_text('abaabbba', 6, 6, 'a')", "5|aba");
}

/* Exhaustive search; and Matsubara and others, 2008. */
static void the_most_runs_in_a_binary_string(void **state) {
  make_strings();
  expect("SELECT max((SELECT count(*) FROM cover_runs(t))) FROM strings WHERE length(t) <= 12 "
         "GROUP BY length(t)",
         "0 1 1 2 2 3 4 5 5 6 7 8");
  expect("SELECT count(*) FROM cover_runs('aabaabbaabaa')", "8");
}

/* Kolpakov and Kucherov, 1999: the word of length F(n) has 2 F(n - 2) - 3. */
static void runs_in_fibonacci_words(void **state) {
  for (int f0 = 2, f1 = 3; f1 < 200000; f1 += f0, f0 = f1 - f0) {
    expect(format("SELECT count(*) FROM cover_runs(family(4, %d))", f0 + f1),
           format("%d", 2 * f0 - 3));
  }
}

int test_published(void) {
  const struct CMUnitTest published[] = {TEST(unbordered_strings_follow_oeis_a003000),
                                         TEST(coverable_strings_follow_oeis_a320434),
                                         TEST(arrays_follow_125_problems),
                                         TEST(example_follows_the_paper),
                                         TEST(the_most_runs_in_a_binary_string),
                                         TEST(runs_in_fibonacci_words)};
  return cmocka_run_group_tests(published, NULL, NULL);
}
