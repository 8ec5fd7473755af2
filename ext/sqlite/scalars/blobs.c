/*
** The scalar functions that make and inspect indexes:
**
**   cover_index(text)   cover_edit(x, i, j, w)   cover_source(x)
**   cover_info(x)       cover_check(x)           cover_version()   cover_error(message)
*/
#include "sqlite/scalars/scalars.h"

/* The build passes the release, which is written only in package.json. */
#ifndef COVER_VERSION
#define COVER_VERSION "unknown"
#endif

int sql_cover_index(Call *call) {
  Content text;
  const int rc = read_content(call->argv[0], &text);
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
  return result_index(call->context, &index, &edit, &call->watch, &call->error);
}

int sql_cover_source(Call *call) {
  Index index;
  const int rc = read_whole_subject(call, &index);
  if (rc != SQLITE_OK) return rc;
  const Content text = index_content(&index);
  result_content(call->context, &text, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_cover_info(Call *call) {
  Index index;
  int rc = read_subject(call, false, &index);
  if (rc != SQLITE_OK) return rc;
  const Content text = index_content(&index);
  Blob blob = {NULL, index.blob_size};
  if (!index.blob) rc = build_index(&text, false, &blob, &call->watch, &call->error);
  if (rc != SQLITE_OK) return rc;
  memory_free(blob.bytes);
  char json[128];
  sqlite3_snprintf(sizeof json, json,
                   "{\"format\":%d,\"unit\":\"%s\",\"length\":%lld,\"index_bytes\":%lld}",
                   FORMAT_VERSION, index.chars ? "char" : "byte", (long long)index.text.length,
                   (long long)blob.size);
  sqlite3_result_text(call->context, json, -1, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_cover_check(Call *call) {
  Index index;
  int rc = read_subject(call, false, &index);
  if (rc == SQLITE_OK)
    rc = explain_index(index_check_all(&index, &call->watch), &index, &call->error);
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
