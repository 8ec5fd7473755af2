/*
** The scalar functions that make and inspect indexes:
**
**   cover_index(text [, unit])   cover_edit(x, i, j, w)   cover_source(x)   cover_info(x)
**   cover_check(x)               cover_version()          cover_error(message)
*/
#include "sqlite/scalars/scalars.h"

/* The build passes the release, which is written only in package.json. */
#ifndef COVER_VERSION
#define COVER_VERSION "unknown"
#endif

static int read_unit(sqlite3_value *value, Unit *unit, char **error) {
  Content name;
  char shown[SHOWN_SIZE];
  const int rc = read_content(value, &name);
  if (rc != SQLITE_OK || (*unit = unit_named((const char *)name.bytes, name.size)) != NO_UNIT)
    return rc;
  return fail(error, SQLITE_ERROR, "unknown unit %s; it must be 'char', 'byte', 'word' or 'line'",
              show_bytes(&name, shown));
}

int sql_cover_index(Call *call) {
  Content given;
  int rc = read_content(call->argv[0], &given);
  Source text = plain_source(&given);
  if (rc == SQLITE_OK && call->argc > 1) {
    Unit unit = NO_UNIT;
    rc = read_unit(call->argv[1], &unit, &call->error);
    if (rc == SQLITE_OK) rc = read_source(&given, &text, &call->watch, &call->error);
    text.unit = unit;
  }
  return rc == SQLITE_OK ? result_built(call->context, &text, &call->watch, &call->error) : rc;
}

int sql_cover_edit(Call *call) {
  Index index;
  Change change;
  int rc = read_whole_subject(call, &index);
  if (rc == SQLITE_OK)
    rc = read_change(&index, call->argc - 1, call->argv + 1, &change, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Edit edit = change_edit(&index, &change);
  const Several edits = one_edit(&index, &edit);
  return result_edited(call->context, &edits, true, &call->watch, &call->error);
}

int sql_cover_source(Call *call) {
  Index index;
  int rc = read_subject(call, false, &index);
  if (rc == SQLITE_OK)
    rc = explain_index(unit_check(&index, CHECK_SOURCE, NULL), &index, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Source text = source_of(&index);
  result_source(call->context, &text, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_cover_info(Call *call) {
  Index index;
  int rc = read_subject(call, false, &index);
  if (rc != SQLITE_OK) return rc;
  const Source text = source_of(&index);
  Blob blob = {NULL, blob_of(&index).size};
  if (blob.size == 0) rc = build_index(&text, false, &blob, &call->watch, &call->error);
  if (rc != SQLITE_OK) return rc;
  memory_free(blob.bytes);
  char json[128];
  sqlite3_snprintf(sizeof json, json,
                   "{\"format\":%d,\"unit\":\"%s\",\"length\":%lld,\"index_bytes\":%lld}",
                   index.tokens ? TOKEN_FORMAT : FORMAT_VERSION, unit_name(text.unit),
                   (long long)index.text.length, (long long)blob.size);
  sqlite3_result_text(call->context, json, -1, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_cover_check(Call *call) {
  Index index;
  int rc = read_subject(call, false, &index);
  if (rc == SQLITE_OK)
    rc = explain_index(unit_check(&index, CHECK_ALL, &call->watch), &index, &call->error);
  return result_finding(call, rc);
}

int sql_cover_version(Call *call) {
  sqlite3_result_text(call->context, COVER_VERSION, -1, SQLITE_STATIC);
  return SQLITE_OK;
}

int sql_error(Call *call) {
  const unsigned char *message = sqlite3_value_text(call->argv[0]);
  return message ? fail(&call->error, SQLITE_ERROR, "%s", message) : SQLITE_NOMEM;
}
