/*
** The scalar functions that give a part of a text, its rotation, or its fold:
**
**   cover_slice(x, start, stop)   least_rotation(x)   cover_fold(x [, copies [, template]])
*/
#include "repeats/motifs/rotation.h"
#include "sqlite/scalars/scalars.h"
#include "tokens/fold/fold.h"

int sql_slice(Call *call) {
  sqlite3_int64 start = 0, stop = 0;
  int rc = read_subject(call, true);
  if (rc == SQLITE_OK) rc = read_position("start", call->argv[1], &start, &call->error);
  if (rc == SQLITE_OK) rc = read_position("stop", call->argv[2], &stop, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Content slice =
      document_slice(call->doc, max_pos(start, 1) - 1, min_pos(stop, document_length(call->doc)));
  result_content(call->context, &slice, SQLITE_TRANSIENT);
  return SQLITE_OK;
}

int sql_least_rotation(Call *call) {
  const int rc = read_whole_subject(call);
  if (rc != SQLITE_OK) return rc;
  const Text *text = &call->doc->index.text;
  const Pos start = least_rotation(text, &call->watch);
  uint8_t *bytes = memory_resize(NULL, text->size);
  if (!bytes) return SQLITE_NOMEM;
  append_bytes(append_bytes(bytes, text->bytes + start, text->size - start), text->bytes, start);
  const Made letters = {{bytes, text->size, UNIT_BYTE}, true};
  return result_letters(call->context, call->doc, letters, &call->error);
}

static int read_folding(Call *call, Folding *how, Content *template) {
  sqlite3_int64 copies = 0;
  int rc =
      call->argc > 1 ? read_position("copies", call->argv[1], &copies, &call->error) : SQLITE_OK;
  if (rc == SQLITE_OK && call->argc > 1 && copies < 2)
    return fail(&call->error, SQLITE_ERROR, "copies must be at least 2, not %lld", copies);
  *how = (Folding){copies, call->argc > 2 ? template : NULL, length_limit(call->context)};
  if (rc == SQLITE_OK && how->template) rc = read_content(call->argv[2], template);
  if (rc != SQLITE_OK || !how->template || document_takes(call->doc, template)) return rc;
  return reject_utf8("the template", "to fold bytes, index the text as", template, &call->error);
}

int sql_fold(Call *call) {
  Folding how;
  Content template;
  Made folded;
  int rc = read_whole_subject(call);
  if (rc == SQLITE_OK) rc = read_folding(call, &how, &template);
  if (rc != SQLITE_OK) return rc;
  const IndexStatus status = fold_document(call->doc, &how, &folded);
  if (status != INDEX_TOO_MANY_TERMS)
    return result_made(call->context, status, &folded, &call->error);
  return fail(&call->error, SQLITE_TOOBIG,
              "there are too many different letters and loops: the limit is %d", MOST_TERMS);
}
