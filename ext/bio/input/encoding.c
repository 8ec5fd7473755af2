/*
** Detects and decodes UTF-16 and Windows-1252.
*/
#include "bio/input/encoding.h"
#include "text/utf16.h"

const char *detect_encoding(const uint8_t *start, Pos size, Encoding *encoding) {
  static const struct {
    const char *magic;
    Pos size;
    const char *refusal;
  } others[] = {
      {"\xff\xfe\0\0", 4, "it is UTF-32; save it as UTF-8"},
      {"\0\0\xfe\xff", 4, "it is UTF-32; save it as UTF-8"},
      {"\x1f\x8b", 2, "it was gzipped twice; unzip it once"},
      {"BZh91AY", 7, "it is bzip2; unpack it, or use gzip"},
      {"\3757zXZ", 5, "it is xz; unpack it, or use gzip"},
      {"\x28\xb5\x2f\xfd", 4, "it is zstd; unpack it, or use gzip"},
      {"PK\3\4", 4, "it is a zip file or a spreadsheet; unpack it, or save it as CSV"},
      {"BCF\2", 4, "it is BCF; convert it with bcftools view"},
      {"BAM\1", 4, "it is BAM; convert it with samtools fastq"},
  };
  *encoding = NARROW;
  for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
    const Pos n = others[i].size;
    if (size >= n && memcmp(start, others[i].magic, (size_t)n) == 0) return others[i].refusal;
  }
  if (size < 2) return NULL;
  if (memcmp(start, "\xff\xfe", 2) == 0 || (start[0] && !start[1])) *encoding = UTF16_LITTLE;
  if (memcmp(start, "\xfe\xff", 2) == 0 || (!start[0] && start[1])) *encoding = UTF16_BIG;
  return NULL;
}

Pos decode_utf16(Encoding encoding, const uint8_t *from, Pos size, uint32_t *pending, uint8_t *to) {
  Pos written = 0;
  for (Pos x = 0; x + 1 < size; x += 2) {
    const int32_t c = utf16_take(utf16_unit(from + x, encoding == UTF16_BIG), pending);
    if (c != HALF_A_PAIR) written = utf8_encode(to + written, c < 0 ? 0 : (uint32_t)c) - to;
  }
  if (size % 2 || (size == 0 && *pending)) to[written++] = 0;
  return written;
}

static uint32_t from_windows_1252(uint8_t byte) {
  static const uint16_t from_80[32] = {
      0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
      0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
      0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
  return byte >> 5 == 0x80 >> 5 ? from_80[byte - 0x80] : byte;
}

static bool is_utf8(const uint8_t *bytes, Pos size) {
  for (Pos x = 0, step; x < size; x += step) {
    const bool plain = x + 8 <= size && !(load64(bytes + x) & EACH_BYTE(0x80));
    step = plain ? 8 : character_size(bytes + x, size - x);
    if (step == 0) return false;
  }
  return true;
}

bool ensure_utf8(Bytes *buffer, Pos start) {
  Pos old = buffer->count, size = start;
  if (is_utf8(buffer->at + start, old - start)) return true;
  for (Pos x = start; x < old; x++) size += utf8_size(from_windows_1252(buffer->at[x]));
  if (!bytes_reserve(buffer, size)) return false;
  buffer->count = size;
  while (old > start) { /* from the end, so that nothing is overwritten before it is read */
    const uint32_t c = from_windows_1252(buffer->at[--old]);
    size -= utf8_size(c);
    utf8_encode(buffer->at + size, c);
  }
  return true;
}

static bool is_visible_ascii(uint8_t byte) { return byte > ' ' && byte < 0x80; }

Pos blank_size(const uint8_t *at, Pos left) {
  enum { DOS_END_OF_FILE = 0x1a };
  if (left < 1 || is_visible_ascii(*at)) return 0;
  if (*at == ' ' || (*at >= '\t' && *at <= '\r') || *at == DOS_END_OF_FILE) return 1;
  if (left >= 2 && memcmp(at, "\xc2\xa0", 2) == 0) return 2;
  return left >= 3 && (memcmp(at, "\xef\xbb\xbf", 3) == 0 || memcmp(at, "\xe2\x80\x8b", 3) == 0)
             ? 3
             : 0;
}

Field field_trim(Field field) {
  if (field.size == 0) return field;
  if (is_visible_ascii(*field.at) && is_visible_ascii(field.at[field.size - 1])) return field;
  for (Pos size; (size = blank_size(field.at, field.size));) field = field_from(field, size);
  for (Pos size = 1; size <= min_pos(field.size, 3); size++) {
    if (blank_size(field.at + field.size - size, size) == size) field.size -= size, size = 0;
  }
  return field;
}

const char *show_character(const uint8_t *at, Pos left, char shown[16]) {
  const int size = *at < ' ' ? 0 : (int)character_size(at, left);
  if (size == 0) return sqlite3_snprintf(16, shown, "the byte 0x%02X", *at);
  return sqlite3_snprintf(16, shown, "'%.*s'", size, at);
}
