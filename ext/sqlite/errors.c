/*
** The messages for texts, indexes and edits.
*/
#include "sqlite/errors.h"

const char *show_value(const Content *content, char shown[SHOWN_SIZE]) {
  if (content->unit == UNIT_CHAR) {
    const Text text = {content->bytes, content->size, utf8_count(content->bytes, content->size), 0};
    const int size = (int)text_offset(&text, min_pos(text.length, SHOWN));
    return sqlite3_snprintf(SHOWN_SIZE, shown, "'%.*s'", size, content->bytes);
  }
  char hex[SHOWN + 1] = "";
  for (Pos i = 0; i < min_pos(content->size, SHOWN / 2); i++) {
    sqlite3_snprintf((int)((Pos)sizeof hex - 2 * i), hex + 2 * i, "%02X", content->bytes[i]);
  }
  return sqlite3_snprintf(SHOWN_SIZE, shown, "x'%s'", hex);
}

const char *show_bytes(const Content *content, char shown[SHOWN_SIZE]) {
  const bool is_text = utf8_length(content->bytes, content->size) != NOWHERE &&
                       !memchr(content->bytes, 0, (size_t)content->size);
  return show_value(&(Content){content->bytes, content->size, is_text ? UNIT_CHAR : UNIT_BYTE},
                    shown);
}

int reject_utf8(const char *name, const char *remedy, const Content *text, char **error) {
  const Pos at = utf8_first_fault(text->bytes, text->size);
  return fail(error, SQLITE_ERROR,
              "%s is not UTF-8: byte 0x%02X at offset %lld (0-based); %s CAST(... AS BLOB)", name,
              text->bytes[at], (long long)at, remedy);
}

int explain_status(IndexStatus status, const Content *content, char **error) {
  const char *damage = "its tables do not match its text";
  switch (status) {
  case INDEX_OK:
    return SQLITE_OK;
  case INDEX_NO_MEMORY:
    return SQLITE_NOMEM;
  case INDEX_STOPPED:
    return SQLITE_INTERRUPT;
  case INDEX_NOT_UTF8:
    return reject_utf8("the text", "to count bytes instead, index", content, error);
  case INDEX_BAD_UTF16:
    return fail(error, SQLITE_ERROR,
                "the BLOB starts as UTF-16, but has an odd size or half a surrogate pair");
  case INDEX_IS_UTF32:
    return fail(error, SQLITE_ERROR, "the BLOB is UTF-32; save it as UTF-8 or UTF-16");
  case INDEX_IS_GZIP:
    return fail(error, SQLITE_ERROR, "the BLOB is gzip; unzip it first");
  case INDEX_FOREIGN:
    return fail(error, SQLITE_ERROR, "the BLOB is not an index; wrap it in cover_index()");
  case INDEX_NEWER:
    return fail(error, SQLITE_ERROR,
                "the index is from a newer release: its format is %d, and this release reads %d",
                index_version(content->bytes), NEWEST_FORMAT);
  case INDEX_TOO_MANY_TERMS:
    return fail(error, SQLITE_TOOBIG,
                "there are too many different words or lines: the limit is %d; if they hold "
                "timestamps or serial numbers, take those out, or use loose_line",
                MOST_TERMS);
  case INDEX_BAD_HEADER:
    damage = "its header is not valid";
    break;
  case INDEX_BAD_SIZE:
    damage = "it is truncated, or not the size that it declares";
    break;
  case INDEX_BAD_TEXT:
    damage = "its text does not match its checksum";
    break;
  default:
    break;
  }
  return fail(error, SQLITE_ERROR, "the index is damaged: %s", damage);
}

int explain_w(IndexStatus status, const Content *w, char **error) {
  if (status != INDEX_NOT_UTF8) return explain_status(status, w, error);
  return reject_utf8("w", "to edit bytes, index the text as", w, error);
}

int check_document(const Document *doc, Thoroughness how, Watch *watch, char **error) {
  const Content blob = document_blob(doc);
  return explain_status(document_check(doc, how, watch), &blob, error);
}

int reject_span(const Document *doc, sqlite3_int64 i, sqlite3_int64 j, char **error) {
  return fail(error, SQLITE_ERROR,
              "the edit i=%lld, j=%lld is out of range for a text of length %lld: positions are "
              "1-based, with 1 <= i <= j + 1 and j <= length",
              i, j, (long long)document_length(doc));
}
