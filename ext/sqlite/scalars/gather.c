/*
** The aggregate cover_edits(i, j, w), which packs its rows into a set.
*/
#include "sqlite/scalars/sets.h"

#include <stdlib.h>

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
  uint8_t *record = records->at + records->count;
  store64(record + RECORD_I, (uint64_t)i);
  store64(record + RECORD_J, (uint64_t)j);
  store32(record + RECORD_SIZE, w.size);
  append_bytes(record + RECORD_W, w.bytes, w.size);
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

static int compare_records(const void *left, const void *right) {
  const uint8_t *a = *(const uint8_t *const *)left, *b = *(const uint8_t *const *)right;
  if (record_i(a) != record_i(b)) return record_i(a) < record_i(b) ? -1 : 1;
  if (record_j(a) != record_j(b)) return record_j(a) < record_j(b) ? -1 : 1;
  if (record_size(a) != record_size(b)) return record_size(a) < record_size(b) ? -1 : 1;
  return memcmp(a, b, (size_t)record_size(a));
}

static int reject_overlap(const uint8_t *a, const uint8_t *b, char **error) {
  char first[SHOWN_SIZE], second[SHOWN_SIZE];
  const Content v = record_w(a), w = record_w(b);
  return fail(error, SQLITE_ERROR, "the edits (%lld, %lld, %s) and (%lld, %lld, %s) %s",
              (long long)record_i(a), (long long)record_j(a), show_bytes(&v, first),
              (long long)record_i(b), (long long)record_j(b), show_bytes(&w, second),
              record_j(a) < record_i(a) ? "overlap: both insert at one place" : "overlap");
}

/* Writes the set, given room for it and for a pointer to each record. */
static int pack_set(const Gathered *gathered, const uint8_t **order, Blob *set, char **error) {
  for (Pos k = 0, at = 0; k < gathered->count; at += record_size(order[k++])) {
    order[k] = gathered->records.at + at;
  }
  qsort(order, (size_t)gathered->count, sizeof *order, compare_records);
  uint8_t *to = set->bytes + SET_HEADER;
  Pos count = 0;
  for (Pos k = 0; k < gathered->count; k++) {
    if (k > 0 && compare_records(&order[k - 1], &order[k]) == 0) continue;
    if (k > 0 && !records_apart(order[k - 1], order[k])) {
      return reject_overlap(order[k - 1], order[k], error);
    }
    to = append_bytes(to, order[k], record_size(order[k]));
    count++;
  }
  set->size = to - set->bytes;
  store32(set->bytes, load32((const uint8_t *)SET_MAGIC));
  store32(set->bytes + SET_VERSION, SET_FORMAT);
  store32(set->bytes + SET_COUNT, count);
  store64(set->bytes + SET_CHECKSUM, checksum(set->bytes + SET_COUNT, set->size - SET_COUNT, NULL));
  return SQLITE_OK;
}

static void gather_final(sqlite3_context *context) {
  const Gathered none = {0}, *gathered = sqlite3_aggregate_context(context, 0);
  if (!gathered) gathered = &none;
  if (!gathered->is_void) {
    char *error = NULL;
    const uint8_t **order = memory_resize(NULL, gathered->count * (Pos)sizeof *order);
    Blob set = {memory_resize(NULL, SET_HEADER + gathered->records.count), 0};
    const int rc = order && set.bytes ? pack_set(gathered, order, &set, &error) : SQLITE_NOMEM;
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
