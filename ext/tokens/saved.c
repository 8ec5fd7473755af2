/*
** The text of a file as it was saved. Bytes that are not UTF-8 belong to tokens, so other encodings
** would be read without an error, and wrongly.
*/
#include "text/utf16.h"
#include "tokens/document.h"

static bool starts_with(const Content *file, const char *magic, Pos size) {
  return file->size >= size && memcmp(file->bytes, magic, (size_t)size) == 0;
}

/* Writes it less its byte-order mark, unless `to` is NULL. Returns the size, or NOWHERE. */
static Pos convert_utf16(const Content *file, uint8_t *to, Watch *watch) {
  Pacer pacer = pacer_from(0, watch);
  uint32_t pending = 0;
  Pos size = 0;
  for (Pos x = 2; scan_goes_on(&pacer, x, file->size - 1); x += 2) {
    const int32_t c = utf16_take(utf16_unit(file->bytes + x, *file->bytes == 0xfe), &pending);
    if (c == BROKEN_PAIR) return NOWHERE;
    if (c == HALF_A_PAIR) continue;
    if (to) utf8_encode(to + size, (uint32_t)c);
    size += utf8_size((uint32_t)c);
  }
  return pending || file->size % 2 ? NOWHERE : size;
}

IndexStatus read_saved_file(Made *file, Watch *watch) {
  const Content saved = file->content;
  if (!is_of_tokens(saved.unit)) return INDEX_OK;
  if (starts_with(&saved, "\x1f\x8b", 2)) return INDEX_IS_GZIP;
  if (starts_with(&saved, "\xff\xfe\0\0", 4) || starts_with(&saved, "\0\0\xfe\xff", 4))
    return INDEX_IS_UTF32;
  if (!starts_with(&saved, "\xff\xfe", 2) && !starts_with(&saved, "\xfe\xff", 2)) return INDEX_OK;
  const Pos size = convert_utf16(&saved, NULL, watch);
  if (watch_stopped(watch)) return stopped_status(watch);
  if (size == NOWHERE) return INDEX_BAD_UTF16;
  uint8_t *bytes = memory_resize(NULL, size);
  if (!bytes) return INDEX_NO_MEMORY;
  *file = (Made){{bytes, size, saved.unit}, true};
  convert_utf16(&saved, bytes, watch);
  return watch_stopped(watch) ? stopped_status(watch) : INDEX_OK;
}
