/*
** The scalar functions that answer questions about a whole text:
**
**   lbae(x, i, j, w)   longest_border(x)    lbae_text(x, i, j, w)
**   scae(x, i, j, w)   shortest_cover(x)    scae_text(x, i, j, w)
**   spae(x, i, j, w)   shortest_period(x)   cover_check(x, i, j, w)
*/
#include "sqlite/scalars/scalars.h"

static int read_question(Call *call, Index *index, Change *change) {
  const int rc = read_subject(call, call->argc > 1, index);
  if (rc != SQLITE_OK) return rc;
  return read_change(index, call->argc - 1, call->argv + 1, change, &call->error);
}

/*
** Most edits are quiet whatever the letters of w are, and so its tokens need only be counted. Such
** a change has no letters. It is only for measure(), which finds it quiet again and reads none.
*/
static int read_token_question(Call *call, const Index *index, Change *change) {
  sqlite3_int64 i = 0, j = 0;
  Content w;
  int rc = read_positions(call->argv + 1, &i, &j, &call->error);
  if (rc == SQLITE_OK) rc = read_content(call->argv[3], &w);
  if (rc != SQLITE_OK) return rc;
  if (index->has_tables && edit_fits(index, i, j) && !may_be_index(w.bytes, w.size) &&
      index->tokens->terms.count + w.size <= MOST_TERMS) {
    const Pos added = count_tokens(index->tokens, w.bytes, w.size), after = index->text.length - j;
    *change = (Change){i - 1, after, i - 1 + added + after, w.bytes, 0};
    if (edit_is_quiet(index, i - 1, added, after)) return SQLITE_OK;
  }
  rc = as_letters(index, &w, &call->error);
  return rc == SQLITE_OK ? check_change(index, i, j, &w, change, &call->error) : rc;
}

static ALWAYS_INLINE int answer_length(Call *call, Measure what) {
  Index index;
  Change change;
  int rc = read_subject(call, call->argc > 1, &index);
  if (rc != SQLITE_OK) return rc;
  rc = index.tokens && call->argc > 1
           ? read_token_question(call, &index, &change)
           : read_change(&index, call->argc - 1, call->argv + 1, &change, &call->error);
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
  const Several edits = one_edit(&index, &edit);
  return result_prefix(call->context, &edits, size, &call->error);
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
