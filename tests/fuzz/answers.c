/*
** Compares every function with the definitions, on a word that an edit damages and then repairs.
*/
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Input in = {data, data + size};
  Subject *subject = fuzzed_subject();
  const int options = take(&in, 256), longest = options & 64 ? 6000 : 600;
  const Word whole = take_word(&in, longest), damage = take_word(&in, 100);
  const int from = take(&in, whole.size + 1), to = from + take(&in, whole.size - from + 1);
  const Word w = word_slice(whole, from, to), text = word_edited(whole, from, to, damage);
  subject_set(subject, text, options % SPELLINGS, options & 12);
  bool ok =
      agree_edit(subject, from, from + damage.size, w) && agree_edit(subject, from, from, damage);
  if (options & 16) ok = ok && agree_whole(subject);
  if (options & 32 && text.size < 300) ok = ok && agree_repairs(subject);
  if (options & 128) ok = ok && agree_inside(subject, &(Random){(uint64_t)to});
  if (options & 1 && text.size < 1500)
    ok = ok && agree_runs_at(subject, from, from + damage.size, w, &(Random){(uint64_t)to});
  if (options & 2 && text.size < 600)
    ok = ok && agree_tokens(subject->db, text, to % TOKEN_UNITS, &(Random){(uint64_t)from});
  if (!ok) abort();
  const Word words[] = {whole, damage, w, text};
  for (int i = 0; i < 4; i++) word_free(words[i]);
  return 0;
}
