/*
** Between UTF-8 and letters of one size.
*/
#include "repeats/motifs/flat.h"

bool flatten(const Text *text, bool wide, Flat *flat, uint8_t **heap) {
  *heap = wide ? memory_resize(NULL, 4 * text->length) : NULL;
  *flat = (Flat){wide ? *heap : text->bytes, text->length, wide ? 2 : 0};
  for (Pos x = 0, at = 0; *heap && x < text->length; x++)
    store32(*heap + 4 * x, next_letter(text, &at));
  return flat->bytes != NULL;
}

uint8_t *unflatten(Flat flat, uint8_t *to) {
  for (Pos x = 0; x < flat.n; x++) {
    uint32_t letter = flat_letter(flat, x);
    do {
      *to++ = (uint8_t)letter;
    } while (letter >>= 8);
  }
  return to;
}

/* A period of the bytes takes letters to letters, unless they are all NUL. */
Pos flat_period(Flat flat, Watch *watch) {
  const Pos bytes = text_period((Strand){flat.bytes, false}, flat_size(flat), watch);
  return 2 * bytes <= flat_size(flat) ? max_pos(bytes >> flat.shift, 1) : flat.n;
}
