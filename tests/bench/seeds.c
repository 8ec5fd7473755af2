/*
** The figures for seeds and partial covers. The plain pass is always that over DNA.
*/
#include "bench.h"

#include <stdio.h>

static Word text_for_seeds(int kind, int n) {
  static const Family families[] = {FIBONACCI, ONE_LETTER, NOISY_REPEAT};
  return kind ? terminated(family_text(families[kind - 1], n))
              : as_dna(word_random(&(Random){15}, n, 4));
}

void bench_seeds(void) {
  static const char *const kinds[] = {"random DNA", "Fibonacci", "one letter", "noisy repeat"};
  static const struct {
    const char *name;
    double passes, bytes;
  } functions[] = {{"cover_seeds", 120, 64}, {"cover_partials", 200, 96}};
  sqlite3 *db = open_bench(":memory:");
  const Word dna = text_for_seeds(0, MILLION);
  for (int kind = 0; kind < 4; kind++) {
    const Word text = text_for_seeds(kind, MILLION), large = text_for_seeds(kind, 10 * MILLION);
    for (int f = 0; f < 2; f++) {
      char sql[64], figure[100];
      snprintf(sql, sizeof sql, "SELECT sum(start) FROM %s(?1)", functions[f].name);
      snprintf(figure, sizeof figure, "%s / plain pass over DNA", functions[f].name);
      note(figure, functions[f].passes, kinds[kind],
           ratio_of(with_text(db, sql, text), plain_pass(db, dna)));
      snprintf(figure, sizeof figure, "%s: bytes of memory a letter", functions[f].name);
      note(figure, functions[f].bytes, kinds[kind],
           peak_memory(with_text(db, sql, text)) / text.size);
      snprintf(figure, sizeof figure, "%s: n = 10^7 / n = 10^6", functions[f].name);
      note(figure, 20, kinds[kind], ratio_of(with_text(db, sql, large), with_text(db, sql, text)));
    }
    word_free(text);
    word_free(large);
  }
  word_free(dna);
  sqlite3_close(db);
}
