#include "words.h"
#include "oracle.h"

#include <stdlib.h>
#include <string.h>

void *allocate(size_t count, size_t size) {
  void *block = calloc(count + 1, size);
  if (!block) abort();
  return block;
}

Word word_new(void) { return (Word){allocate(16, 1), 0, 16}; }

void word_free(Word word) { free(word.at); }

void word_append(Word *word, const uint8_t *letters, int size) {
  if (size <= 0) return;
  uint8_t *old = NULL; /* the letters may be the word's own */
  if (word->size + size > word->capacity) {
    old = word->at;
    word->capacity = word->size + size + word->size / 2;
    word->at = memcpy(allocate((size_t)word->capacity, 1), old, (size_t)word->size);
  }
  memcpy(word->at + word->size, letters, (size_t)size);
  word->size += size;
  free(old);
}

void word_push(Word *word, int letter) { word_append(word, &(uint8_t){(uint8_t)letter}, 1); }

Word word_of(const char *letters) {
  Word word = word_new();
  for (; *letters; letters++) word_push(&word, *letters - 'a');
  return word;
}

Word word_binary(unsigned bits, int size) {
  Word word = word_new();
  for (int i = 0; i < size; i++) word_push(&word, (int)(bits >> i & 1));
  return word;
}

Word word_slice(Word word, int from, int to) {
  Word slice = word_new();
  word_append(&slice, word.at + from, (to < word.size ? to : word.size) - from);
  return slice;
}

Word word_edited(Word word, int from, int to, Word w) {
  Word edited = word_slice(word, 0, from);
  word_append(&edited, w.at, w.size);
  word_append(&edited, word.at + to, word.size - to);
  return edited;
}

Word terminated(Word text) {
  word_push(&text, 0);
  text.size--;
  return text;
}

Word spell(Word word, Spelling spelling) {
  static const char *const wide[ALPHABET] = {"\xd0\xb0", "\xd0\xb1", "\xe4\xb8\xb0",
                                             "",         "x",        "\xf0\x9f\x98\xb0"};
  static const uint8_t bytes[ALPHABET] = {0x00, 0xff, 0x80, 0xc0, 'a', 0xe0};
  Word spelt = word_new();
  for (int i = 0; i < word.size; i++) {
    const int letter = word.at[i];
    if (spelling == WIDE && *wide[letter]) {
      word_append(&spelt, (const uint8_t *)wide[letter], (int)strlen(wide[letter]));
    } else {
      word_push(&spelt, spelling == ASCII ? 'a' + letter : spelling == BYTES ? bytes[letter] : 0);
    }
  }
  return spelt;
}

int random_in(Random *random, int low, int high) {
  uint64_t z = random->state += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return high > low ? low + (int)((z ^ z >> 31) % (uint64_t)(high - low + 1)) : low;
}

Word word_random(Random *random, int size, int alphabet) {
  Word word = word_new();
  while (word.size < size) word_push(&word, random_in(random, 0, alphabet - 1));
  return word;
}

Word word_overlaps(Random *random, Word tile, int size, int gaps_per_hundred) {
  int *border = border_array(tile), *choices = allocate((size_t)tile.size, sizeof(int)), count = 0;
  for (int k = tile.size; k > 0; k = border[k]) choices[count++] = border[k];
  Word word = word_slice(tile, 0, tile.size);
  while (word.size < size) {
    if (random_in(random, 0, 99) < gaps_per_hundred) word_push(&word, random_in(random, 0, 1));
    const int shared = choices[random_in(random, 0, count - 1)];
    word_append(&word, tile.at + shared, tile.size - shared);
  }
  free(border);
  free(choices);
  return word;
}

/* A number up to `most` whose logarithm is about uniform. */
static int any_scale(Random *random, int most) {
  for (int halvings = random_in(random, 0, 12); halvings > 0 && most > 4; halvings--) most /= 2;
  return random_in(random, 1, most);
}

static Word periodic(Random *random, int period, int size, int alphabet) {
  Word word = word_random(random, period, alphabet);
  while (word.size < size) word_push(&word, word.at[word.size - period]);
  word.size = size;
  return word;
}

static Word nested_overlaps(Random *random, Word word, int size) {
  while (word.size < size) {
    const Word tile = word;
    word = word_overlaps(random, tile, tile.size * random_in(random, 2, 3), 15);
    word_free(tile);
  }
  return word;
}

static Word sturmian(Random *random, int size, int alphabet) {
  Word before = word_random(random, any_scale(random, 3), alphabet);
  Word word = word_random(random, any_scale(random, 3), alphabet);
  while (word.size < size) {
    Word next = word_new();
    for (int i = random_in(random, 1, 4); i > 0; i--) word_append(&next, word.at, word.size);
    word_append(&next, before.at, before.size);
    word_free(before);
    before = word;
    word = next;
  }
  word_free(before);
  word.size = random_in(random, size / 2 + 1, size);
  return word;
}

/* Runs of one short period and many lengths, or copies of a tile made of two runs. */
static Word runs(Random *random, int size, int alphabet) {
  const int longest = any_scale(random, size / 2) + 2;
  const Word run = periodic(random, any_scale(random, 40), longest, alphabet);
  const bool tiled = random_in(random, 0, 1);
  Word word = word_new();
  for (int pieces = 0; tiled ? pieces < 2 : word.size < size; pieces++) {
    if (pieces > 0) word_push(&word, random_in(random, 0, alphabet - 1));
    word_append(&word, run.at, longest - any_scale(random, longest) + 1);
  }
  word_free(run);
  if (!tiled) return word;
  const Word tile = word;
  word = word_overlaps(random, tile, size, 0);
  word_free(tile);
  return word;
}

/* uvu, uvuvu or uvuvuvu. */
static Word sandwich(Random *random, int size, int alphabet) { /* NOLINT(misc-no-recursion) */
  const int copies = random_in(random, 1, 3), period = size / (copies + 1) + 1;
  Word word = random_in(random, 0, 2) ? word_repetitive(random, period)
                                      : word_random(random, period, alphabet);
  if (random_in(random, 0, 1)) word.at[any_scale(random, word.size) - 1] ^= 1;
  if (random_in(random, 0, 1)) word.at[word.size - any_scale(random, word.size)] ^= 1;
  const int p = word.size, part = any_scale(random, p) - 1;
  const int total = copies * p + (random_in(random, 0, 1) ? part : p - part);
  while (word.size < total) word_push(&word, word.at[word.size - p]);
  return word;
}

Word word_repetitive(Random *random, int size) { /* NOLINT(misc-no-recursion) */
  const int alphabet = random_in(random, 0, 2) ? 2 : random_in(random, 3, ALPHABET);
  switch (random_in(random, 0, size > 8 ? 6 : 2)) {
  case 0:
    return periodic(random, any_scale(random, size), size, alphabet);
  case 1:
    return nested_overlaps(random, word_random(random, any_scale(random, 3), alphabet), size);
  case 2:
    return sturmian(random, size, alphabet);
  case 3:
    return runs(random, size, alphabet);
  case 4: {
    const Word tile = word_repetitive(random, any_scale(random, size / 3));
    const Word word = word_overlaps(random, tile, size, random_in(random, 0, 3) == 0);
    word_free(tile);
    return word;
  }
  default:
    return sandwich(random, size, alphabet);
  }
}

Damaged word_damaged(Random *random, int size) {
  const Word whole = word_repetitive(random, size);
  const int n = whole.size, away = any_scale(random, n / 2 + 1) - 1;
  const int places[] = {random_in(random, 0, n), n / 2 - away, n / 2 + away, away, n - away};
  const int from = places[random_in(random, 0, 4)];
  const int lost = random_in(random, 0, 2) ? random_in(random, 0, 2) : any_scale(random, n / 4);
  const Word w = word_slice(whole, from, from + lost);
  const Word damage = random_in(random, 0, 3) ? word_random(random, random_in(random, 0, 2), 3)
                                              : word_repetitive(random, any_scale(random, size));
  const Damaged damaged = {word_edited(whole, from, from + w.size, damage), w, from,
                           from + damage.size};
  word_free(whole);
  word_free(damage);
  return damaged;
}
