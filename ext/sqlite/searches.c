/*
** Decodes what only the searches take, and words their limits.
*/
#include "sqlite/searches.h"
#include "repeats/seeds/suffixes.h"
#include "repeats/tandems/candidate.h"

int read_motif(Document *doc, sqlite3_value *value, Text *motif, char **error) {
  Content given;
  int rc = read_content(value, &given);
  *motif = (Text){given.bytes, given.size, 0, NULL};
  if (rc == SQLITE_OK) rc = explain_status(document_letters(doc, motif, 1), &given, error);
  if (rc != SQLITE_OK || motif->length > 0) return rc;
  if (motif->length == 0) return fail(error, SQLITE_ERROR, "the motif is empty");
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

int check_sortable(const Text *text, char **error) {
  if (text->length <= MOST_SORTED_LETTERS) return SQLITE_OK;
  return fail(error, SQLITE_TOOBIG, "the text has %lld letters; the limit is %d",
              (long long)text->length, MOST_SORTED_LETTERS);
}
