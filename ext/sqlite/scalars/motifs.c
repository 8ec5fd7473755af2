/*
** The scalar functions that describe a text as an impure repeat:
**
**   cover_motif(x [, max_period])   cover_distance(x, motif)   shortest_seed(x)
*/
#include "repeats/motifs/motif.h"
#include "repeats/seeds/seeds.h"
#include "sqlite/scalars/scalars.h"

int sql_distance(Call *call) {
  if (any_null(call->argc, call->argv)) return SQLITE_OK;
  Index index;
  Text motif;
  int rc = read_whole_subject(call, &index);
  if (rc == SQLITE_OK) rc = read_motif(&index, call->argv[1], &motif, &call->error);
  if (rc != SQLITE_OK) return rc;
  TextAlignment a;
  rc = explain_alignment(align_texts(&a, &index.text, &motif, false, &call->watch), &call->error);
  if (rc == SQLITE_OK) sqlite3_result_int64(call->context, a.alignment.distance);
  text_alignment_free(&a);
  return rc;
}

int sql_motif(Call *call) {
  Index index;
  Pos max_period = 0;
  int rc = read_whole_subject(call, &index);
  if (rc == SQLITE_OK)
    rc = read_max_period(call->argc > 1 ? call->argv[1] : NULL, &max_period, &call->error);
  if (rc != SQLITE_OK) return rc;
  Motif motif;
  rc = explain_alignment(find_motif(&index.text, max_period, &motif, &call->watch), &call->error);
  if (rc == SQLITE_OK && motif.letters.n > 0)
    rc = result_flat(call->context, &index, motif.letters, &call->error);
  memory_free(motif.heap);
  return rc;
}

int sql_shortest_seed(Call *call) {
  Index index;
  int rc = read_whole_subject(call, &index);
  if (rc == SQLITE_OK) rc = check_sortable(&index, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Pos length = shortest_seed(&index.text, &call->watch);
  if (length == NOWHERE) return SQLITE_NOMEM;
  sqlite3_result_int64(call->context, length);
  return SQLITE_OK;
}
