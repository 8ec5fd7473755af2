/*
** Numbers the characters as they come, and finds them again.
*/
#include "repeats/tandems/narrow.h"

void narrow_text(Narrowed *narrowed, const Text *text, Watch *watch) {
  enum { SLOT_BITS = 10 };
  const Pos n = text->length;
  narrowed->text = (Text){text->bytes, text->size, n, NULL};
  narrowed->bytes = (Flat){text->bytes, n, 0};
  if (!is_wide(text)) return;
  uint8_t *bytes = narrowed->heap = memory_resize(NULL, n + utf8_map_size(n) + 1);
  if (!bytes) {
    watch_run_out(watch);
    return;
  }
  narrowed->bytes.bytes = bytes;
  narrowed->text.map = bytes + n;
  uint8_t slots[1 << SLOT_BITS] = {0};
  uint32_t *letters = narrowed->letters, known = 0x80;
  for (uint32_t byte = 0; byte < 256; byte++) letters[byte] = byte;
  for (Pos x = 0, at = 0; x < n; x++) {
    if (x % BLOCK == 0 && watch_spend(watch, (Pos)4 * BLOCK)) return;
    if (x % BLOCK == 0) store32(bytes + n + utf8_map_size(x), at);
    const uint32_t letter = next_letter(text, &at);
    const uint32_t hash = letter * UINT32_C(0x9e3779b1) >> (32 - SLOT_BITS);
    uint32_t slot = hash;
    while (letter >= 0x80 && slots[slot] && letters[slots[slot]] != letter)
      slot = (slot + 1) % (1 << SLOT_BITS);
    if (letter >= 0x80 && !slots[slot] && known < 256)
      letters[slots[slot] = (uint8_t)known++] = letter;
    narrowed->is_shared |= letter >= 0x80 && !slots[slot];
    bytes[x] = (uint8_t)(letter < 0x80 ? letter : slots[slot] ? slots[slot] : hash | 0x80);
  }
}

Flat true_letters(Narrowed *narrowed, Pos start, Pos stop, Watch *watch) {
  const Pos n = stop - start;
  if (!narrowed->is_shared) return flat_part(narrowed->bytes, start, n);
  if (!LIST_RESERVE(narrowed->stretch, 4 * n, watch)) return (Flat){NULL, 0, 2};
  for (Pos x = 0, at = text_offset(&narrowed->text, start); x < n; x++)
    store32(narrowed->stretch.at + 4 * x, next_letter(&narrowed->text, &at));
  watch_spend(watch, 4 * n);
  return (Flat){narrowed->stretch.at, n, 2};
}

/*
** Goes along the letters that match as bytes. The first pass gives each place of the motif one of
** the characters that face it, and the second lists the others among the flaws.
*/
static void face_letters(Narrowed *narrowed, const Candidate *c, Flat stretch, bool is_first,
                         Watch *watch) {
  Pos phase = c->phase, x = c->start;
  for (Pos i = 0; i <= c->count; i++) {
    for (const Pos end = i < c->count ? c->flaws[i].x : c->stop; x < end; x++) {
      uint8_t *place = narrowed->motif.at + 4 * phase;
      const uint32_t letter = flat_letter(stretch, x - c->start);
      if (is_first) store32(place, letter);
      if (load32(place) != letter)
        (void)LIST_PUSH(narrowed->flaws, ((Flaw){(uint32_t)x, SUBSTITUTE}), watch);
      if (++phase == c->motif.n) phase = 0;
    }
    if (i == c->count) break;
    if (!is_first) (void)LIST_PUSH(narrowed->flaws, c->flaws[i], watch);
    x = flaw_end(c->flaws[i]);
    phase = (phase + (c->flaws[i].move != DELETE)) % c->motif.n;
  }
}

Flat own_letters(Narrowed *narrowed, Flat letters, Watch *watch) {
  if (!narrowed->heap || letters.shift) return letters;
  if (!LIST_RESERVE(narrowed->motif, 4 * letters.n, watch)) return (Flat){NULL, 0, 2};
  for (Pos k = 0; k < letters.n; k++)
    store32(narrowed->motif.at + 4 * k, narrowed->letters[letters.bytes[k]]);
  return (Flat){narrowed->motif.at, letters.n, 2};
}

/* Letters that differ as bytes differ, so the motif stays primitive. */
void widen_candidate(Narrowed *narrowed, Candidate *c, Watch *watch) {
  if (!narrowed->is_shared) return;
  const Flat stretch = true_letters(narrowed, c->start, c->stop, watch);
  const Flat motif = own_letters(narrowed, c->motif, watch);
  if (!stretch.bytes || !motif.bytes) return;
  narrowed->flaws.count = 0;
  face_letters(narrowed, c, stretch, true, watch);
  face_letters(narrowed, c, stretch, false, watch);
  c->motif = motif;
  c->flaws = narrowed->flaws.at;
  c->count = narrowed->flaws.count;
}

void narrowed_free(Narrowed *narrowed) {
  memory_free(narrowed->heap);
  memory_free(narrowed->stretch.at);
  memory_free(narrowed->motif.at);
  memory_free(narrowed->flaws.at);
}
