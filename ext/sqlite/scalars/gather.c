/*
** The aggregate cover_edits(i, j, w), which packs its rows into a set.
*/
#include "index/sets.h"
#include "sqlite/scalars/scalars.h"

/* The rows so far, as records in the order that they came. */
typedef struct {
  Bytes records;
  Pos count;
  bool is_void; /* after a NULL or an error */
} Gathered;

static int gather_edit(Gathered *gathered, sqlite3_context *context, sqlite3_value **argv,
                       char **error) {
  sqlite3_int64 i = 0, j = 0;
  Content w;
  int rc = read_positions(argv, &i, &j, error);
  if (rc == SQLITE_OK) rc = read_content(argv[2], &w);
  if (rc != SQLITE_OK) return rc;
  if (i < 1 || j < i - 1) {
    return fail(error, SQLITE_ERROR,
                "the edit i=%lld, j=%lld is out of range: positions are 1-based, with "
                "1 <= i <= j + 1",
                i, j);
  }
  Bytes *records = &gathered->records;
  const Pos size = records->count + RECORD_W + w.size;
  rc = check_fit(context, SET_HEADER + size, error);
  if (rc != SQLITE_OK) return rc;
  if (!LIST_RESERVE(*records, size, NULL)) return SQLITE_NOMEM;
  store_record(records->at + records->count, i, j, w.bytes, w.size);
  records->count = size;
  gathered->count++;
  return SQLITE_OK;
}

static void gather_step(sqlite3_context *context, int argc, sqlite3_value **argv) {
  Gathered *gathered = sqlite3_aggregate_context(context, sizeof *gathered);
  char *error = NULL;
  int rc = gathered ? SQLITE_OK : SQLITE_NOMEM;
  if (gathered) {
    const bool null = any_null(argc, argv);
    if (!null) rc = gather_edit(gathered, context, argv, &error);
    gathered->is_void |= null || rc != SQLITE_OK;
  }
  if (rc != SQLITE_OK) report_to_context(context, "cover_edits", rc, error);
}

static int reject_overlap(const uint8_t *a, const uint8_t *b, char **error) {
  char first[SHOWN_SIZE], second[SHOWN_SIZE];
  const Content v = {record_w(a).bytes, record_w(a).size, UNIT_BYTE};
  const Content w = {record_w(b).bytes, record_w(b).size, UNIT_BYTE};
  return fail(error, SQLITE_ERROR, "the edits (%lld, %lld, %s) and (%lld, %lld, %s) %s",
              (long long)record_i(a), (long long)record_j(a), show_bytes(&v, first),
              (long long)record_i(b), (long long)record_j(b), show_bytes(&w, second),
              record_j(a) < record_i(a) ? "overlap: both insert at one place" : "overlap");
}

static void gather_final(sqlite3_context *context) {
  const Gathered none = {0}, *gathered = sqlite3_aggregate_context(context, 0);
  if (!gathered) gathered = &none;
  if (!gathered->is_void) {
    char *error = NULL;
    const uint8_t **order = memory_resize(NULL, gathered->count * (Pos)sizeof *order);
    Blob set = {memory_resize(NULL, SET_HEADER + gathered->records.count), 0};
    int rc = order && set.bytes ? SQLITE_OK : SQLITE_NOMEM;
    const uint8_t **pair =
        rc == SQLITE_OK ? pack_set(gathered->records.at, gathered->count, order, &set) : NULL;
    if (pair) rc = reject_overlap(pair[0], pair[1], &error);
    memory_free(order);
    if (rc == SQLITE_OK) {
      sqlite3_result_blob(context, set.bytes, (int)set.size, sqlite3_free);
    } else {
      memory_free(set.bytes);
      report_to_context(context, "cover_edits", rc, error);
    }
  }
  memory_free(gathered->records.at);
}

int add_cover_edits(sqlite3 *db, const Offer *offer) {
  return sqlite3_create_function(db, offer->name, offer->arguments, PURE_FUNCTION, NULL, NULL,
                                 gather_step, gather_final);
}
