/*
** What every scalar function does around its body.
*/
#include "sqlite/scalars/scalars.h"

static void free_kept_index(void *kept) {
  memory_free(((Blob *)kept)->bytes);
  memory_free(kept);
}

/* Reading a NULL fails like reading any bad argument, so only a failure needs to look for one. */
static void call_scalar(sqlite3_context *context, int argc, sqlite3_value **argv) {
  const Offer *offer = sqlite3_user_data(context);
  Document doc;
  Call call = {context, argc, argv, watch_of(sqlite3_context_db_handle(context)), .doc = &doc};
  document_start(&doc, &call.watch);
  const int rc = watch_outcome(&call.watch, ((const Scalar *)offer->data)->body(&call));
  document_free(&doc);
  watch_close(&call.watch);
  if (call.built) sqlite3_set_auxdata(context, 0, call.built, free_kept_index);
  if (rc == SQLITE_OK) return;
  if (!call.watch.stopped && any_null(argc, argv)) {
    sqlite3_free(call.error);
  } else {
    report_to_context(context, offer->name, rc, call.error);
  }
}

int add_scalar(sqlite3 *db, const Offer *offer) {
  return sqlite3_create_function(db, offer->name, offer->arguments, PURE_FUNCTION, (void *)offer,
                                 call_scalar, NULL, NULL);
}

/*
** SQLite keeps auxiliary data only for a constant, so the first call leaves a mark and scans. A
** later call that finds the mark builds the index. SQLite may free what it is given at once, so it
** gets that last.
*/
int index_if_constant(Call *call, Content *x) {
  static const char mark = 0;
  void *found = sqlite3_get_auxdata(call->context, 0);
  if (!found) {
    sqlite3_set_auxdata(call->context, 0, (void *)&mark, NULL);
    return SQLITE_OK;
  }
  Blob *kept = found;
  if (found == &mark) {
    kept = allocate_zeros(sizeof *kept);
    const int rc = kept ? build_index(x, false, kept, &call->watch, &call->error) : SQLITE_NOMEM;
    if (rc != SQLITE_OK) {
      memory_free(kept);
      return rc;
    }
    call->built = kept;
  }
  *x = (Content){kept->bytes, kept->size, UNIT_BYTE};
  return SQLITE_OK;
}

int result_prefix(Call *call, const Several *edits, Pos size) {
  if (size == NO_MEMORY) return SQLITE_NOMEM;
  Made prefix;
  const IndexStatus status =
      document_prefix(call->doc, edits, size, length_limit(call->context), &prefix);
  return result_made(call->context, status, &prefix, &call->error);
}

int result_finding(Call *call, int rc) {
  if (rc != SQLITE_OK && (!call->error || any_null(call->argc, call->argv))) return rc;
  sqlite3_result_text(call->context, call->error ? call->error : "ok", -1, SQLITE_TRANSIENT);
  sqlite3_free(call->error);
  call->error = NULL;
  return SQLITE_OK;
}
