/*
** Decodes SQL arguments, and says what is wrong with them.
*/
#include "sqlite/arguments.h"
#include "repeats/seeds/suffixes.h"
#include "repeats/tandems/candidate.h"

enum { LARGEST_ALLOCATION = 0x7ffffeff }; /* SQLite's, which no setting raises */

bool read_integer(sqlite3_value *value, sqlite3_int64 *integer) {
  const int type = sqlite3_value_numeric_type(value);
  if (type != SQLITE_INTEGER && type != SQLITE_FLOAT) return false;
  *integer = sqlite3_value_int64(value);
  if (type == SQLITE_INTEGER) return true;
  const double real = sqlite3_value_double(value);
  return real < 0x1p63 && real == (double)*integer;
}

static const char *show_content(const Content *content, char shown[SHOWN_SIZE]) {
  if (content->chars) {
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
  return show_content(&(Content){content->bytes, content->size, is_text}, shown);
}

static int reject_position(const char *name, sqlite3_value *value, char **error) {
  const bool is_real = sqlite3_value_type(value) == SQLITE_FLOAT;
  Content content;
  char shown[SHOWN_SIZE];
  if (read_content(value, &content) != SQLITE_OK) return SQLITE_NOMEM;
  return fail(error, SQLITE_ERROR, "%s must be a 64-bit integer, not %s", name,
              is_real ? (const char *)content.bytes : show_content(&content, shown));
}

static int reject_utf8(const char *name, const char *remedy, const Content *text, char **error) {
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
  case INDEX_FOREIGN:
    return fail(error, SQLITE_ERROR, "the BLOB is not an index; wrap it in cover_index()");
  case INDEX_NEWER:
    return fail(error, SQLITE_ERROR,
                "the index is from a newer release: its format is %d, and this release reads %d",
                index_version(content->bytes), TOKEN_FORMAT);
  case INDEX_TOO_MANY_TERMS:
    return fail(error, SQLITE_TOOBIG,
                "there are too many different words or lines: the limit is %d; if they hold "
                "timestamps or serial numbers, take those out",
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

int build_index(const Source *text, bool as_value, Blob *blob, Watch *watch, char **error) {
  const Pos limit =
      min_pos(as_value ? sqlite3_limit(watch->host, SQLITE_LIMIT_LENGTH, -1) : INT32_MAX,
              LARGEST_ALLOCATION);
  const IndexStatus status = unit_build(text, limit, blob, watch);
  if (status != INDEX_TOO_BIG)
    return explain_status(status, &(Content){text->bytes, text->size, false}, error);
  return fail(error, SQLITE_TOOBIG,
              "the index of %lld bytes of text needs at least %lld bytes; the limit is %lld",
              (long long)text->size, (long long)blob->size, (long long)limit);
}

const char *unit_name(Unit unit) {
  static const char *const names[UNITS] = {"byte", "char", "word", "line"};
  return names[unit];
}

Unit unit_named(const char *name, Pos size) {
  Unit unit = UNIT_BYTE;
  while (unit < UNITS && (size != (Pos)strlen(unit_name(unit)) ||
                          sqlite3_strnicmp(name, unit_name(unit), (int)size) != 0))
    unit++;
  return unit;
}

int read_source(const Content *given, Source *text, Watch *watch, char **error) {
  return given->chars
             ? SQLITE_OK
             : explain_status(find_source(given->bytes, given->size, text, watch), given, error);
}

int read_token_string(const Index *index, Content *string, char **error) {
  Text letters = {string->bytes, string->size, 0, NULL};
  const IndexStatus status = read_tokens(index->tokens, &letters, 1);
  *string = (Content){letters.bytes, letters.size, true};
  return status == INDEX_OK ? SQLITE_OK : explain_index(status, index, error);
}

int read_position(const char *name, sqlite3_value *value, sqlite3_int64 *position, char **error) {
  return read_integer(value, position) ? SQLITE_OK : reject_position(name, value, error);
}

int reject_change(const Index *index, sqlite3_int64 i, sqlite3_int64 j, const Content *w,
                  char **error) {
  if (edit_fits(index, i, j)) return reject_utf8("w", "to edit bytes, index the text as", w, error);
  return fail(error, SQLITE_ERROR,
              "the edit i=%lld, j=%lld is out of range for a text of length %lld: positions are "
              "1-based, with 1 <= i <= j + 1 and j <= length",
              i, j, (long long)index->text.length);
}

int read_motif(const Index *index, sqlite3_value *value, Text *motif, char **error) {
  Content given;
  int rc = read_content(value, &given);
  if (rc == SQLITE_OK) rc = as_letters(index, &given, error);
  if (rc != SQLITE_OK) return rc;
  if (given.size == 0) return fail(error, SQLITE_ERROR, "the motif is empty");
  *motif = (Text){given.bytes, given.size,
                  index->chars ? utf8_length(given.bytes, given.size) : given.size, NULL};
  if (motif->length != NOWHERE) return SQLITE_OK;
  return reject_utf8("the motif", "to compare bytes, index the text as", &given, error);
}

int explain_alignment(AlignStatus status, char **error) {
  if (status == ALIGN_NO_MEMORY) return SQLITE_NOMEM;
  if (status != ALIGN_TOO_COSTLY) return SQLITE_OK;
  return fail(error, SQLITE_TOOBIG,
              "the text is too far from a repeat of the motif: the distance times the motif's "
              "length passes the limit of about %d; ask about a slice of the text",
              MOST_ALIGNMENT_STEPS);
}

int read_max_period(sqlite3_value *value, Pos *max_period, char **error) {
  enum { USUAL_MAX_PERIOD = 2000 };
  sqlite3_int64 given = USUAL_MAX_PERIOD;
  const int rc = value ? read_position("max_period", value, &given, error) : SQLITE_OK;
  *max_period = given;
  if (rc != SQLITE_OK || given > 0) return rc;
  return fail(error, SQLITE_ERROR, "max_period must be at least 1, not %lld", given);
}

int read_price(sqlite3_value *value, Pos *price, char **error) {
  enum { HIGHEST_PRICE = 1000000 };
  sqlite3_int64 given = USUAL_PRICE;
  const int rc = value ? read_position("price", value, &given, error) : SQLITE_OK;
  *price = given;
  if (rc != SQLITE_OK || (given >= 0 && given <= HIGHEST_PRICE)) return rc;
  return fail(error, SQLITE_ERROR, "price must be from 0 to %d, not %lld", HIGHEST_PRICE, given);
}

int check_sortable(const Index *index, char **error) {
  if (index->text.length <= MOST_SORTED_LETTERS) return SQLITE_OK;
  return fail(error, SQLITE_TOOBIG, "the text has %lld letters; the limit is %d",
              (long long)index->text.length, MOST_SORTED_LETTERS);
}
