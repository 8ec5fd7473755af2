/*
** The scalar functions that describe a text as an impure repeat:
**
**   cover_motif(x [, max_period])   cover_distance(x, motif)   shortest_seed(x)
*/
#include "repeats/motifs/motif.h"
#include "repeats/seeds/seeds.h"
#include "sqlite/scalars/scalars.h"
#include "sqlite/searches.h"

int sql_distance(Call *call) {
  if (any_null(call->argc, call->argv)) return SQLITE_OK;
  const Text *text = &call->doc->index.text;
  Text motif;
  int rc = read_whole_subject(call);
  if (rc == SQLITE_OK) rc = read_motif(call->doc, call->argv[1], &motif, &call->error);
  if (rc != SQLITE_OK) return rc;
  TextAlignment a;
  rc = explain_alignment(align_texts(&a, text, &motif, false, &call->watch), &call->error);
  if (rc == SQLITE_OK) sqlite3_result_int64(call->context, a.alignment.distance);
  text_alignment_free(&a);
  return rc;
}

int sql_motif(Call *call) {
  const Text *text = &call->doc->index.text;
  Pos max_period = 0;
  int rc = read_whole_subject(call);
  if (rc == SQLITE_OK)
    rc = read_max_period(call->argc > 1 ? call->argv[1] : NULL, &max_period, &call->error);
  if (rc != SQLITE_OK) return rc;
  Motif motif;
  rc = explain_alignment(find_motif(text, max_period, &motif, &call->watch), &call->error);
  if (rc == SQLITE_OK && motif.letters.n > 0)
    rc = result_flat(call->context, call->doc, motif.letters, &call->error);
  memory_free(motif.heap);
  return rc;
}

int sql_shortest_seed(Call *call) {
  const Text *text = &call->doc->index.text;
  int rc = read_whole_subject(call);
  if (rc == SQLITE_OK) rc = check_sortable(text, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Pos length = shortest_seed(text, &call->watch);
  if (length == NOWHERE) return SQLITE_NOMEM;
  sqlite3_result_int64(call->context, length);
  return SQLITE_OK;
}
