/*
**   cag,CAA        ["CAG","CAA"]
**   ["CAG", "."]   ["CAG"]
*/
#include "bio/input/motifs.h"
#include "bio/input/encoding.h"

static Field without_ends(Field field, uint8_t first, uint8_t last) {
  field = field_trim(field);
  const bool has_ends = field.size > 1 && *field.at == first && field.at[field.size - 1] == last;
  return has_ends ? (Field){field.at + 1, field.size - 2} : field;
}

bool write_motifs(Field list, Bytes *json) {
  enum { ESCAPE = 6 }; /* the size of \u0000 */
  json->count = 0;
  if (list.size == 0) return true;
  if (!bytes_reserve(json, ESCAPE * list.size + 4)) return false;
  uint8_t *to = json->at;
  for (list = without_ends(list, '[', ']'); list.at;) {
    const Field motif = without_ends(field_take(&list, ','), '"', '"');
    if (motif.size == 0 || field_is(motif, ".")) continue;
    *to = to == json->at ? '[' : ',';
    *++to = '"';
    to++;
    for (const uint8_t *at = motif.at; at < motif.at + motif.size; at++) {
      if (*at >= ' ' && *at != '"' && *at != '\\') {
        *to++ = upper_case(*at);
      } else {
        to += strlen(sqlite3_snprintf(ESCAPE + 1, (char *)to, "\\u%04x", *at));
      }
    }
    *to++ = '"';
  }
  if (to > json->at) *to++ = ']';
  json->count = to - json->at;
  return true;
}
