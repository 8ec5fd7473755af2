/*
** Gives every function a hostile index: the input itself, or a real index with words overwritten.
** Its checksums are repaired, so that it gets as far as it can. The same goes for a set of edits.
*/
#include "fuzz.h"

static Word damaged_index(Input *in, int options) {
  Subject *subject = fuzzed_subject();
  const Word text = take_word(in, options & 64 ? 5000 : 700);
  subject_set(subject, text, options % SPELLINGS, true);
  const Word blob = options & 128
                        ? token_index(subject->db, text, options % TOKEN_UNITS, &(Random){1})
                        : word_slice(subject->x, 1, subject->x.size);
  word_free(text);
  for (int hits = take(in, 32); hits > 0; hits--) {
    if (take(in, 2)) {
      damage_index(blob, &(Random){(uint64_t)take(in, 1 << 16)});
    } else {
      const int place = blob.size - 1 - take(in, blob.size);
      blob.at[place] = (uint8_t)take(in, 256);
    }
  }
  return blob;
}

static void try_as_set(Input in) {
  const Word w = word_of("ab");
  Word set = set_of((WordEdit[]){{0, 1, w}, {300, 300, w}, {650, 701, w}}, 3, WIDE);
  for (int hits = take(&in, 8); hits > 0; hits--) {
    const int place = take(&in, set.size);
    set.at[place] = (uint8_t)take(&in, 256);
  }
  set.size -= take(&in, 4) ? 0 : take(&in, set.size);
  repair_set_checksum(set);
  if (!survives_set(fuzzed_subject()->db, set)) abort();
  word_free(w);
  word_free(set);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Input in = {data, data + size};
  const int options = take(&in, 256);
  try_as_set(in);
  Random random = {(uint64_t)take(&in, 256)};
  Word source = options & 28 ? damaged_index(&in, options) : word_new();
  if (!(options & 28)) word_append(&source, in.next, (int)(in.end - in.next));
  repair_checksums(source);

  /* The blob ends where its allocation does, so that the sanitizer sees a read past it. */
  uint8_t *exact = allocate((size_t)source.size, 1);
  for (int i = 0; i < source.size; i++) exact[i + 1] = source.at[i];
  if (!survives_index(fuzzed_subject()->db, (Word){exact + 1, source.size, 0}, &random)) abort();
  free(exact);
  word_free(source);
  return 0;
}
