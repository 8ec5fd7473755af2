#include "texts.h"
#include "oracle.h"

const char *const family_name[FAMILIES] = {[ONE_LETTER] = "one letter",
                                           [SHORT_PERIOD] = "period 6",
                                           [MIDDLE_PERIOD] = "period 33",
                                           [LONG_PERIOD] = "period 1000",
                                           [FIBONACCI] = "Fibonacci",
                                           [THUE_MORSE] = "Thue-Morse",
                                           [ZIMIN] = "Zimin",
                                           [SHORT_COVER] = "overlaps of aba",
                                           [LONG_COVER] = "overlaps of a^32ba^32",
                                           [NOISY_REPEAT] = "noisy tandem repeat",
                                           [UVUVU] = "uvuvu",
                                           [STURMIAN] = "Sturmian, 4 copies",
                                           [SHORT_TILE] = "overlaps of ACAACACA",
                                           [STURMIAN_2] = "Sturmian, 2 copies",
                                           [STURMIAN_5] = "Sturmian, 5 copies",
                                           [STURMIAN_9] = "Sturmian, 9 copies",
                                           [LONG_TILE] = "overlaps of (AC)^35G(AC)^35"};

static Word repeated_to(Word word, int n) {
  for (const int period = word.size; word.size < n;) word_push(&word, word.at[word.size - period]);
  word.size = n;
  return word;
}

/* Each word is one to `most` copies of the last, and then the one before that. */
static Word sturmian_word(Random *random, int most, int n, bool whole) {
  Word word = word_of("ab");
  int before = 1;
  for (int size = 2; size < n; before = size, size = word.size) {
    for (int copies = random_in(random, 1, most); copies > 1; copies--)
      word_append(&word, word.at, size);
    word_append(&word, word.at, before);
  }
  word.size = whole ? before : n;
  return word;
}

/* Each word is the last twice over: with a letter between them, or else the second flipped. */
static Word doubled_word(int letters, int n, bool whole) {
  Word word = word_of("a");
  for (int level = 1; word.size < n; level++) {
    const int half = word.size;
    if (letters) word_push(&word, level % letters);
    for (int i = 0; i < half; i++) word_push(&word, word.at[i] ^ !letters);
  }
  if (!whole) word.size = n; /* a whole word has the most borders */
  return word;
}

/* Overlapping copies of a tile that is a run, one letter, and the run again. */
static Word overlaps_of(Random *random, const char *root, int copies, int letter, int n) {
  Word tile = word_of(root);
  const int run = copies * tile.size;
  tile = repeated_to(tile, run);
  word_push(&tile, letter);
  word_append(&tile, tile.at, run);
  const Word word = word_overlaps(random, tile, n, 0);
  word_free(tile);
  return word;
}

/* The first is the telomere's TTAGGG, with 1% noise. */
static Word noisy_repeat(Random *random, int variant, int n) {
  static const int periods[VARIANTS] = {6, 2, 37, 171}, spacing[VARIANTS] = {100, 1000, 300, 50};
  const Word motif = variant ? random_motif(random, periods[variant]) : word_of("ddaccc");
  const Word word = repeated_to(motif, n);
  for (int i = 0; i < n / spacing[variant]; i++) word.at[random_in(random, 0, n - 1)] ^= 1;
  return word;
}

static Word family_word(Family family, int variant, int n, Random *random) {
  static const int periods[] = {1, 6, 33, 1000}, alphabets[VARIANTS] = {4, 2, 3, 26};
  static const int zimin_letters[VARIANTS] = {30, 30, 3, 5};
  switch (family) {
  case FIBONACCI:
    return sturmian_word(random, 1, n - n / 8 * (variant & 2), variant & 1);
  case STURMIAN_2:
    return sturmian_word(random, 2, n, false);
  case STURMIAN:
    return sturmian_word(random, 4, n, false);
  case STURMIAN_5:
    return sturmian_word(random, 5, n, false);
  case STURMIAN_9:
    return sturmian_word(random, 9, n, false);
  case THUE_MORSE:
    return doubled_word(0, n - n / 8 * variant, variant == 0);
  case ZIMIN:
    return doubled_word(zimin_letters[variant], n, variant % 2 == 0);
  case SHORT_COVER:
    return overlaps_of(random, "a", 1, 1, n);
  case LONG_COVER:
    return overlaps_of(random, "a", 32, 1, n);
  case LONG_TILE:
    return overlaps_of(random, "ac", 35, 'g' - 'a', n);
  case SHORT_TILE: {
    const Word tile = word_of("acaacaca"), word = word_overlaps(random, tile, n, 0);
    word_free(tile);
    return word;
  }
  case NOISY_REPEAT:
    return noisy_repeat(random, variant, n);
  default: {
    const int period = family == UVUVU ? n / 12 * 5 : periods[family];
    return repeated_to(word_random(random, period, alphabets[variant]), n);
  }
  }
}

Word family_variant(Family family, int variant, int n) {
  Random random = {(uint64_t)(family + 100 * variant)};
  const Word word = family_word(family, variant, n, &random);
  for (int i = 0; i < word.size; i++) word.at[i] += 'a';
  return word;
}

Word family_row(Family family, Random *random, int n) {
  const int variant = random_in(random, 0, VARIANTS - 1), first = random_in(random, '!', 'a');
  const int from = random_in(random, 0, 1) ? random_in(random, 0, n) : 0;
  const int size = family == UVUVU ? from + n + 12 : 4 * (from + n); /* some come out shorter */
  const Word word = family_word(family, variant, size, random);
  const Word row = word_slice(word, from, from + n);
  for (int i = 0; i < n; i++) row.at[i] += first;
  word_free(word);
  return row;
}

Word family_text(Family family, int n) { return family_variant(family, 0, n); }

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
  return terminated(word);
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
