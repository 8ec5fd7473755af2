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
