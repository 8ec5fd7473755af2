#include "texts.h"
#include "oracle.h"

const char *const family_name[FAMILIES] = {
    "one letter", "period 6", "period 33",           "period 1000",           "Fibonacci",
    "Thue-Morse", "Zimin",    "overlaps of aba",     "overlaps of a^32ba^32", "noisy tandem repeat",
    "uvuvu",      "Sturmian", "overlaps of ACAACACA"};

static void repeat_to(Word *word, int n) {
  for (const int period = word->size; word->size < n;)
    word_push(word, word->at[word->size - period]);
}

static Word between_runs(int run) {
  Word tile = word_new();
  for (int i = 0; i <= 2 * run; i++) word_push(&tile, i == run);
  return tile;
}

/* Each word is one to four copies of the last, and then the one before that. */
static Word sturmian_word(Random *random, int n) {
  Word word = word_of("ab");
  for (int before = 1, size = 2; size < n; before = size, size = word.size) {
    for (int copies = random_in(random, 1, 4); copies > 1; copies--)
      word_append(&word, word.at, size);
    word_append(&word, word.at, before);
  }
  word.size = n;
  return word;
}

static Word overlaps_of(Random *random, Word tile, int n) {
  const Word word = word_overlaps(random, tile, n, 0);
  word_free(tile);
  return word;
}

static Word family_word(Family family, int n, Random *random) {
  static const int periods[] = {1, 6, 33, 1000};
  if (family == SHORT_COVER) return overlaps_of(random, between_runs(1), n);
  if (family == LONG_COVER) return overlaps_of(random, between_runs(32), n);
  if (family == SHORT_TILE) return overlaps_of(random, word_of("acaacaca"), n);
  if (family == STURMIAN) return sturmian_word(random, n);
  Word word;
  if (family <= LONG_PERIOD || family == UVUVU) {
    word = word_random(random, family == UVUVU ? n / 12 * 5 : periods[family], 4);
    repeat_to(&word, n);
  } else if (family == NOISY_REPEAT) {
    word = word_of("ddaccc"); /* the telomere's TTAGGG, with 1% noise */
    repeat_to(&word, n);
    for (int i = 0; i < n / 100; i++) word.at[random_in(random, 0, n - 1)] ^= 1;
  } else if (family == FIBONACCI) {
    word = word_of("ab");
    for (int before = 1, size = 2; size < n; before = size, size = word.size) {
      word_append(&word, word.at, before);
    }
  } else {
    word = word_of("a");
    for (int letter = 1; word.size < n; letter++) {
      const int half = word.size;
      if (family == ZIMIN) word_push(&word, letter);
      for (int i = 0; i < half; i++) word_push(&word, word.at[i] ^ (family == THUE_MORSE));
    }
    n = word.size; /* a whole word has the most borders */
  }
  word.size = n;
  return word;
}

Word family_text(Family family, int n) {
  Random random = {family};
  const Word word = family_word(family, n, &random);
  for (int i = 0; i < word.size; i++) word.at[i] += 'a';
  return word;
}

const char *const trap_name[TRAPS] = {"(ab)^k a (ab)^k a", "DNA with blocks of Ns",
                                      "ab aab aaab ..."};

Word trap_text(Trap trap, int n) {
  const int gap = n < 25000000 ? n / 25 : 1000000;
  Word word = word_random(&(Random){trap}, n, 4);
  for (int x = 0, run = 1, left = 1; x < n; x++) {
    if (trap == JOINED_RUNS) word.at[x] = (uint8_t) "ab"[x % (n / 2 | 1) % 2];
    if (trap == GAPPED_DNA) word.at[x] = x / gap % 8 == 1 ? 'N' : (uint8_t) "ACGT"[word.at[x]];
    if (trap == GROWING_RUNS) word.at[x] = left > 0 ? 'a' : 'b';
    left = left > 0 ? left - 1 : ++run;
  }
  return word;
}

Word planted_repeat(Random *random, Word motif, int copies, int edits_per_hundred) {
  Word word = word_new();
  for (int x = 0; x < copies * motif.size; x++) {
    const int letter = motif.at[x % motif.size];
    const int edit = random_in(random, 1, 100) <= edits_per_hundred ? random_in(random, 1, 3) : 0;
    if (edit == 2) word_push(&word, random_in(random, 0, 3));
    if (edit != 3) word_push(&word, edit == 1 ? (letter + random_in(random, 1, 3)) % 4 : letter);
  }
  return word;
}

Word as_dna(Word word) {
  for (int x = 0; x < word.size; x++) word.at[x] = (uint8_t) "ACGT"[word.at[x]];
  word_push(&word, 0);
  word.size--;
  return word;
}

Word random_motif(Random *random, int size) {
  for (;;) {
    const Word motif = word_random(random, size, 4);
    const int period = size - expected_of(motif).border;
    if (period == size || size % period) return motif;
    word_free(motif);
  }
}

Word planted_case(int number, Word *motif) {
  static const int sizes[] = {2, 3, 4, 6, 12, 30, 68, 171}, edits[] = {2, 5, 10};
  Random random = {(uint64_t)number};
  *motif = random_motif(&random, sizes[number % 8]);
  const Word text =
      planted_repeat(&random, *motif, number / 8 % 2 ? 30 : 10, edits[number / 16 % 3]);
  *motif = as_dna(*motif);
  return as_dna(text);
}
