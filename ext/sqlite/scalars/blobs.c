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
  if (rc != SQLITE_OK || (*unit = unit_named(name.bytes, name.size)) != NO_UNIT) return rc;
  return fail(error, SQLITE_ERROR, "unknown unit %s; it must be " UNIT_NAMES,
              show_bytes(&name, shown));
}

/* With a unit, a BLOB is a whole index that stands for its text, or else a file. */
int sql_cover_index(Call *call) {
  Content given, inner = {.unit = NO_UNIT};
  int rc = read_content(call->argv[0], &given);
  Made text = {given, false};
  if (rc == SQLITE_OK && call->argc > 1) {
    rc = read_unit(call->argv[1], &text.content.unit, &call->error);
    if (rc == SQLITE_OK && given.unit == UNIT_BYTE) {
      IndexStatus status = find_indexed_text(given.bytes, given.size, &inner, &call->watch);
      if (inner.unit != NO_UNIT)
        text.content = (Content){inner.bytes, inner.size, text.content.unit};
      if (inner.unit == NO_UNIT && status == INDEX_OK)
        status = read_saved_file(&text, &call->watch);
      rc = explain_status(status, &given, &call->error);
    }
  }
  if (rc == SQLITE_OK) rc = result_built(call->context, &text.content, &call->watch, &call->error);
  made_free(&text);
  return rc;
}

int sql_cover_edit(Call *call) {
  Change change;
  int rc = read_whole_subject(call);
  if (rc == SQLITE_OK) rc = read_change(call->doc, call->argv + 1, &change, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Edit edit = change_edit(&call->doc->index, &change);
  const Several edits = one_edit(&call->doc->index, &edit);
  return result_edited(call->context, call->doc, &edits, true, &call->watch, &call->error);
}

int sql_cover_source(Call *call) {
  const int rc = read_checked_subject(call, CHECK_TEXT);
  if (rc != SQLITE_OK) return rc;
  const Content text = document_text(call->doc);
  result_content(call->context, &text, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_cover_info(Call *call) {
  const Document *doc = call->doc;
  int rc = read_subject(call, false);
  if (rc != SQLITE_OK) return rc;
  const Content text = document_text(doc);
  Blob blob = {NULL, document_blob(doc).size};
  if (blob.size == 0) rc = build_index(&text, false, &blob, &call->watch, &call->error);
  if (rc != SQLITE_OK) return rc;
  memory_free(blob.bytes);
  char json[128];
  sqlite3_snprintf(sizeof json, json,
                   "{\"format\":%d,\"unit\":\"%s\",\"length\":%lld,\"index_bytes\":%lld}",
                   document_format(doc), unit_name(doc->unit), (long long)document_length(doc),
                   (long long)blob.size);
  sqlite3_result_text(call->context, json, -1, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_cover_check(Call *call) {
  return result_finding(call, read_checked_subject(call, CHECK_ALL));
}

int sql_cover_version(Call *call) {
  sqlite3_result_text(call->context, COVER_VERSION, -1, SQLITE_STATIC);
  return SQLITE_OK;
}

int sql_error(Call *call) {
  const unsigned char *message = sqlite3_value_text(call->argv[0]);
  return message ? fail(&call->error, SQLITE_ERROR, "%s", message) : SQLITE_NOMEM;
}
