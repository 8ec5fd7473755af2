/*
** The scalar functions that make and inspect indexes:
**
**   cover_index(text)   cover_edit(x, i, j, w)   cover_source(x)
**   cover_info(x)       cover_check(x)           cover_version()
*/
#include "sqlite/answers.h"
#include "sqlite/scalars/scalars.h"

/* The build passes the release, which is written only in package.json. */
#ifndef COVER_VERSION
#define COVER_VERSION "unknown"
#endif

static int result_index(sqlite3_context *context, const Content *text, char **error) {
  Blob blob;
  const int rc = build_index(sqlite3_context_db_handle(context), text, &blob, error);
  if (rc == SQLITE_OK) sqlite3_result_blob(context, blob.bytes, (int)blob.size, sqlite3_free);
  return rc;
}

int sql_cover_index(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  (void)argc;
  Content text;
  const int rc = read_content(argv[0], &text);
  return rc == SQLITE_OK ? result_index(context, &text, error) : rc;
}

/* Whatever copies the whole text checks it first, so that damage never passes for data. */
static int read_checked(int argc, sqlite3_value **argv, Index *index, Edit *edit, char **error) {
  Content x;
  Change change;
  int rc = read_content(argv[0], &x);
  if (rc == SQLITE_OK) rc = read_question(&x, argc, argv, index, &change, error);
  if (rc != SQLITE_OK) return rc;
  *edit = change_edit(index, &change);
  return explain_status(index_check_text(index), &x, error);
}

int sql_cover_edit(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  Index index;
  Edit edit;
  Written written;
  int rc = read_checked(argc, argv, &index, &edit, error);
  if (rc == SQLITE_OK) {
    rc = check_fit(context, HEADER_SIZE + edited_size(&index, &edit), error);
  }
  if (rc != SQLITE_OK) return rc;
  if (!written_init(&written, &index, &edit)) return SQLITE_NOMEM;
  rc = result_index(context, &(Content){written.text.origin, written.size, index.chars}, error);
  written_free(&written);
  return rc;
}

int sql_cover_source(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  Index index;
  Edit edit;
  const int rc = read_checked(argc, argv, &index, &edit, error);
  if (rc != SQLITE_OK) return rc;
  return result_prefix(context, &index, &edit, index.text.size, error);
}

int sql_cover_info(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  (void)argc;
  Content x;
  Index index;
  int rc = read_content(argv[0], &x);
  if (rc == SQLITE_OK) rc = open_subject(&x, &index, error);
  if (rc != SQLITE_OK) return rc;
  Blob blob = {NULL, x.size};
  if (x.chars) rc = build_index(NULL, &x, &blob, error);
  if (rc != SQLITE_OK) return rc;
  memory_free(blob.bytes);
  char json[128];
  sqlite3_snprintf(sizeof json, json,
                   "{\"format\":%d,\"unit\":\"%s\",\"length\":%lld,\"index_bytes\":%lld}",
                   FORMAT_VERSION, index.chars ? "char" : "byte", (long long)index.text.length,
                   (long long)blob.size);
  sqlite3_result_text(context, json, -1, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_cover_check(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  (void)argc;
  (void)error; /* bad input is the answer */
  Content x;
  Index index;
  char *finding = NULL;
  int rc = read_content(argv[0], &x);
  if (rc == SQLITE_OK) rc = open_subject(&x, &index, &finding);
  if (rc == SQLITE_OK) rc = explain_status(index_check_all(&index), &x, &finding);
  if (rc == SQLITE_NOMEM) return rc;
  sqlite3_result_text(context, finding ? finding : "ok", -1, SQLITE_TRANSIENT);
  sqlite3_free(finding);
  return SQLITE_OK;
}

int sql_cover_version(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  (void)argc;
  (void)argv;
  (void)error;
  sqlite3_result_text(context, COVER_VERSION, -1, SQLITE_STATIC);
  return SQLITE_OK;
}
