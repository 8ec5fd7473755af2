/*
** The scalar functions that answer questions about a whole text:
**
**   lbae(x, i, j, w)   longest_border(x)    lbae_text(x, i, j, w)
**   scae(x, i, j, w)   shortest_cover(x)    scae_text(x, i, j, w)
**   spae(x, i, j, w)   shortest_period(x)   cover_check(x, i, j, w)
*/
#include "sqlite/scalars/scalars.h"

static ALWAYS_INLINE int answer_length(Call *call, Measure what) {
  Document *doc = call->doc;
  int rc = read_subject(call, call->argc > 1);
  if (rc != SQLITE_OK) return rc;
  GivenEdit r = {document_length(doc), 0, {doc->index.text.bytes, 0, UNIT_BYTE}};
  if (call->argc > 1) rc = read_replacement(doc, 3, call->argv + 1, &r, &call->error);
  if (rc != SQLITE_OK) return rc;
  Pos value;
  const IndexStatus status = document_measure(doc, &r, what, &value);
  if (status != INDEX_OK) return explain_w(status, &r.w, &call->error);
  sqlite3_result_int64(call->context, value);
  return SQLITE_OK;
}

static int read_question(Call *call, Change *change) {
  const int rc = read_subject(call, true);
  return rc == SQLITE_OK ? read_change(call->doc, call->argv + 1, change, &call->error) : rc;
}

static int answer_text(Call *call, Pos (*size_after)(const Index *, const Edit *, Watch *)) {
  const Index *index = &call->doc->index;
  Change change;
  const int rc = read_question(call, &change);
  if (rc != SQLITE_OK) return rc;
  const Edit edit = change_edit(index, &change);
  const Several edits = one_edit(index, &edit);
  return result_prefix(call, &edits, size_after(index, &edit, &call->watch));
}

int sql_border(Call *call) { return answer_length(call, BORDER); }
int sql_period(Call *call) { return answer_length(call, PERIOD); }
int sql_cover(Call *call) { return answer_length(call, COVER); }
int sql_border_text(Call *call) { return answer_text(call, border_after); }
int sql_cover_text(Call *call) { return answer_text(call, cover_after); }

int sql_check_edit(Call *call) {
  Change change;
  return result_finding(call, read_question(call, &change));
}
