/*
** Digests the arguments of a call.
*/
#include "sqlite/merge.h"

uint64_t digest_bytes(uint64_t digest, const void *bytes, Pos size) {
  digest = (digest ^ (uint64_t)size) * MIXER;
  for (Pos x = 0; bytes && x < size; x += 8) {
    uint64_t word = 0;
    memcpy(&word, (const uint8_t *)bytes + x, (size_t)min_pos(size - x, 8));
    digest = (digest ^ digest >> 32 ^ word) * MIXER;
  }
  return digest;
}

/* A BLOB that comes first is an index, which no call reads whole. Its header has the checksum. */
uint64_t digest_values(int count, sqlite3_value *const *values) {
  enum { START_OF_INDEX = 1024 };
  uint64_t digest = 0;
  for (int i = 0; i < count; i++) {
    const int type = values[i] ? sqlite3_value_type(values[i]) : SQLITE_NULL;
    if (type == SQLITE_TEXT || type == SQLITE_BLOB) {
      const void *bytes =
          type == SQLITE_TEXT ? sqlite3_value_text(values[i]) : sqlite3_value_blob(values[i]);
      const Pos most = i == 0 && type == SQLITE_BLOB ? START_OF_INDEX : INT32_MAX;
      digest = digest_bytes(digest, bytes, min_pos(sqlite3_value_bytes(values[i]), most));
    } else {
      const double number = type == SQLITE_NULL ? -1 : sqlite3_value_double(values[i]);
      digest = digest_bytes(digest, &number, sizeof number);
    }
  }
  return digest;
}
