/*
** The scalar functions that answer questions about a whole text:
**
**   lbae(x, i, j, w)   longest_border(x)    lbae_text(x, i, j, w)
**   scae(x, i, j, w)   shortest_cover(x)    scae_text(x, i, j, w)
**   spae(x, i, j, w)   shortest_period(x)   cover_check(x, i, j, w)
*/
#include "sqlite/scalars/scalars.h"

static ALWAYS_INLINE int read_question(Call *call, Index *index, Change *change) {
  const int rc = read_subject(call, call->argc > 1, index);
  if (rc != SQLITE_OK) return rc;
  return read_change(index, call->argc - 1, call->argv + 1, change, &call->error);
}

static ALWAYS_INLINE int answer_length(Call *call, Measure what) {
  Index index;
  Change change;
  const int rc = read_question(call, &index, &change);
  return rc == SQLITE_OK ? result_measure(call->context, &index, &change, what, &call->watch) : rc;
}

static int answer_text(Call *call, Pos (*size_after)(const Index *, const Edit *, Watch *)) {
  Index index;
  Change change;
  const int rc = read_question(call, &index, &change);
  if (rc != SQLITE_OK) return rc;
  const Edit edit = change_edit(&index, &change);
  const Pos size = size_after(&index, &edit, &call->watch);
  if (size == NO_MEMORY) return SQLITE_NOMEM;
  return result_prefix(call->context, &index, &edit, size, &call->error);
}

int sql_border(Call *call) { return answer_length(call, BORDER); }
int sql_period(Call *call) { return answer_length(call, PERIOD); }
int sql_cover(Call *call) { return answer_length(call, COVER); }
int sql_border_text(Call *call) { return answer_text(call, border_after); }
int sql_cover_text(Call *call) { return answer_text(call, cover_after); }

int sql_check_edit(Call *call) {
  Index index;
  Change change;
  return result_finding(call, read_question(call, &index, &change));
}
