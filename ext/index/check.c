/*
** Finds damage in an index that has opened.
*/
#include "index/index.h"

IndexStatus index_check_text(const Index *index) {
  if (!index->blob) return INDEX_OK;
  const uint64_t stored = load64(index->blob + HEADER_CHECKSUM);
  const uint64_t sum = checksum(index->text.bytes, index->text.size, NULL);
  return stored == text_checksum(sum, &index->text, index->chars) ? INDEX_OK : INDEX_BAD_TEXT;
}

IndexStatus index_check_sums(const Index *index) {
  const IndexStatus status = index_check_text(index);
  if (status != INDEX_OK || !index->has_tables) return status;
  const uint8_t *summary = index->text.bytes + index->text.size, *rest = summary + SUMMARY_GROUPS;
  const uint64_t actual = checksum(rest, index->blob + index->blob_size - rest, NULL);
  return load64(summary + SUMMARY_CHECKSUM) == actual ? INDEX_OK : INDEX_BAD_TABLES;
}

IndexStatus index_check_all(const Index *index, Watch *watch) {
  IndexStatus status = index_check_sums(index);
  if (status != INDEX_OK || !index->blob) return status;
  Blob fresh;
  status = index_build(index->text.bytes, index->text.size, index->chars, index->blob_size, &fresh,
                       watch);
  if (status == INDEX_NO_MEMORY || status == INDEX_STOPPED) return status;
  if (status == INDEX_NOT_UTF8) return INDEX_BAD_TEXT;
  const bool same = status == INDEX_OK && fresh.size == index->blob_size &&
                    memcmp(fresh.bytes, index->blob, (size_t)fresh.size) == 0;
  memory_free(fresh.bytes);
  return same ? INDEX_OK : INDEX_BAD_TABLES;
}
