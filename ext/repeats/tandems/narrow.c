/*
** Numbers the characters as they come.
*/
#include "repeats/tandems/narrow.h"

void narrow_text(const Text *text, Narrowed *narrowed, Watch *watch) {
  enum { SLOT_BITS = 10, BATCH = 4096 };
  uint8_t slots[1 << SLOT_BITS] = {0};
  uint32_t *letters = narrowed->letters, known = 0x80;
  for (uint32_t byte = 0; byte < 256; byte++) letters[byte] = byte;
  if (!(narrowed->bytes = memory_resize(NULL, text->length))) watch_run_out(watch);
  for (Pos x = 0, at = 0; x < text->length; x++) {
    if (x % BATCH == 0 && watch_spend(watch, (Pos)4 * BATCH)) return;
    uint32_t letter = 0;
    for (Pos next = min_pos(text_next(text, at), text->size), i = 0; at < next; i++)
      letter |= (uint32_t)text->bytes[at++] << 8 * i;
    const uint32_t hash = letter * UINT32_C(0x9e3779b1) >> (32 - SLOT_BITS);
    uint32_t slot = hash;
    while (letter >= 0x80 && slots[slot] && letters[slots[slot]] != letter)
      slot = (slot + 1) % (1 << SLOT_BITS);
    if (letter >= 0x80 && !slots[slot] && known < 256)
      letters[slots[slot] = (uint8_t)known++] = letter;
    narrowed->bytes[x] = (uint8_t)(letter < 0x80 ? letter
                                   : slots[slot] ? slots[slot]
                                                 : hash | 0x80);
  }
}
