/*
** The scalar functions that answer questions about a text:
**
**   lbae(x, i, j, w)   longest_border(x)    lbae_text(x, i, j, w)
**   scae(x, i, j, w)   shortest_cover(x)    scae_text(x, i, j, w)
**   spae(x, i, j, w)   shortest_period(x)
*/
#include "sqlite/scalars/scalars.h"
#include "sqlite/answers.h"

/* Reading a NULL fails like reading any bad argument, so only a failure needs to look for one. */
static void call_scalar(sqlite3_context *context, int argc, sqlite3_value **argv) {
  const Scalar *scalar = sqlite3_user_data(context);
  char *error = NULL;
  const int rc = scalar->body(context, argc, argv, &error);
  if (rc == SQLITE_OK) return;
  if (any_null(argc, argv)) {
    sqlite3_free(error);
  } else {
    report_to_context(context, scalar->name, rc, error);
  }
}

int register_scalar(sqlite3 *db, const Scalar *scalar) {
  return sqlite3_create_function(db, scalar->name, scalar->arguments,
                                 SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS,
                                 (void *)scalar, call_scalar, NULL, NULL);
}

static void free_kept_index(void *kept) {
  memory_free(((Blob *)kept)->bytes);
  memory_free(kept);
}

/*
** Swaps a constant text for its index. SQLite keeps auxiliary data only for a constant, so the
** first call leaves a mark and scans. A later call that finds the mark builds the index.
*/
static int index_if_constant(sqlite3_context *context, Content *x, char **error) {
  static const char mark = 0;
  void *found = sqlite3_get_auxdata(context, 0);
  if (!found) {
    sqlite3_set_auxdata(context, 0, (void *)&mark, NULL);
    return SQLITE_OK;
  }
  Blob *kept = found;
  if (found == &mark) {
    kept = allocate_zeros(sizeof *kept);
    const int rc = kept ? build_index(NULL, x, kept, error) : SQLITE_NOMEM;
    if (rc != SQLITE_OK) {
      memory_free(kept);
      return rc;
    }
    sqlite3_set_auxdata(context, 0, kept, free_kept_index); /* reuses the mark's slot */
  }
  *x = (Content){kept->bytes, kept->size, false};
  return SQLITE_OK;
}

static ALWAYS_INLINE int read_call(sqlite3_context *context, int argc, sqlite3_value **argv,
                                   Index *index, Change *change, char **error) {
  Content x;
  int rc = read_content(argv[0], &x);
  if (rc == SQLITE_OK && x.chars && x.size > SMALL_TEXT && argc > 1) {
    rc = index_if_constant(context, &x, error);
  }
  return rc == SQLITE_OK ? read_question(&x, argc, argv, index, change, error) : rc;
}

static ALWAYS_INLINE int answer_length(sqlite3_context *context, int argc, sqlite3_value **argv,
                                       Measure what, char **error) {
  Index index;
  Change change;
  const int rc = read_call(context, argc, argv, &index, &change, error);
  return rc == SQLITE_OK ? result_measure(context, &index, &change, what) : rc;
}

static int answer_text(sqlite3_context *context, int argc, sqlite3_value **argv,
                       Pos (*size_after)(const Index *, const Edit *), char **error) {
  Index index;
  Change change;
  const int rc = read_call(context, argc, argv, &index, &change, error);
  if (rc != SQLITE_OK) return rc;
  const Edit edit = change_edit(&index, &change);
  const Pos size = size_after(&index, &edit);
  if (size == NO_MEMORY) return SQLITE_NOMEM;
  return result_prefix(context, &index, &edit, size, error);
}

int sql_border(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  return answer_length(context, argc, argv, BORDER, error);
}

int sql_period(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  return answer_length(context, argc, argv, PERIOD, error);
}

int sql_cover(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  return answer_length(context, argc, argv, COVER, error);
}

int sql_border_text(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  return answer_text(context, argc, argv, border_after, error);
}

int sql_cover_text(sqlite3_context *context, int argc, sqlite3_value **argv, char **error) {
  return answer_text(context, argc, argv, cover_after, error);
}
