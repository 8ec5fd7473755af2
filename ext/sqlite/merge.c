/*
** Digests the arguments of a call.
*/
#include "sqlite/merge.h"

uint64_t digest_bytes(uint64_t digest, const void *bytes, Pos size) {
  const Pos most = 1024;
  const uint64_t prime = 0x100000001b3;
  digest = (digest + (uint64_t)size + 1) * prime;
  for (Pos x = 0; bytes && x < min_pos(size, most); x++)
    digest = (digest ^ ((const uint8_t *)bytes)[x]) * prime;
  return digest;
}

uint64_t digest_values(int count, sqlite3_value *const *values) {
  uint64_t digest = 0;
  for (int i = 0; i < count; i++) {
    const int type = values[i] ? sqlite3_value_type(values[i]) : SQLITE_NULL;
    if (type == SQLITE_TEXT || type == SQLITE_BLOB) {
      const void *bytes =
          type == SQLITE_TEXT ? sqlite3_value_text(values[i]) : sqlite3_value_blob(values[i]);
      digest = digest_bytes(digest, bytes, sqlite3_value_bytes(values[i]));
    } else {
      const double number = type == SQLITE_NULL ? -1 : sqlite3_value_double(values[i]);
      digest = digest_bytes(digest, &number, sizeof number);
    }
  }
  return digest;
}
