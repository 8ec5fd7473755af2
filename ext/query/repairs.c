/*
** Asks the two queries about each edit that suspects.c lets through.
*/
#include "query/repairs.h"

/* Neither query allocates, and so fails: an edit of one letter has a view unless T is short. */
static Repair measure_repair(const Index *index, Edit edit) {
  const Pos border = border_after(index, &edit, NULL);
  const Pos cover = border ? cover_after(index, &edit, NULL) : edited_size(index, &edit);
  const Pos removed = edit.stop > edit.start;
  const Pos length = index->text.length - removed + (edit.size > 0);
  return (Repair){edit,
                  text_chars(&index->text, edit.start),
                  removed,
                  length,
                  edited_chars(index, &edit, border),
                  cover > border ? length : edited_chars(index, &edit, cover)};
}

void repairs_start(Repairs *repairs, const Index *index) {
  repairs->none = measure_repair(index, no_edit(index));
  repairs->next = 0;
  suspects_start(&repairs->suspects, index);
}

bool repairs_next(Repairs *repairs, Watch *watch) {
  enum { TWO_QUERIES = 256 }; /* in nanoseconds, for the watch */
  Suspects *suspects = &repairs->suspects;
  const Repair *none = &repairs->none, *r = &repairs->current;
  while (!watch_spend(watch, TWO_QUERIES)) {
    if (repairs->next == suspects->list.count) {
      repairs->next = 0;
      if (!suspects_refill(suspects, watch)) break;
      continue;
    }
    const Suspect s = suspects->list.at[repairs->next++];
    repairs->current =
        measure_repair(suspects->index, (Edit){s.start, s.start + s.removed, s.w, s.size});
    if (r->border > none->border || r->cover < min_pos(r->length, none->cover)) return true;
  }
  return false;
}
