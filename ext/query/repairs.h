/*
** The one-character edits that lengthen the longest border or shorten the shortest cover.
*/
#ifndef COVER_REPAIRS_H
#define COVER_REPAIRS_H

#include "query/query.h"

/* An edit and what it gives. Everything but `edit` counts characters. */
typedef struct {
  Edit edit;                 /* its w points into the text */
  Pos before, removed;       /* how many come before the edit, and how many it takes out */
  Pos length, border, cover; /* of the edited text */
} Repair;

/* Each end gives up to two letters a group, and one for the empty border. */
enum { MAX_LETTERS = 2 * (2 * MAX_GROUPS + 1) };

/* The last `size` letters of a side come again nowhere that ends in (size, end). */
typedef struct {
  Pos size, end;
} Echo;

/* A walk over the positions of a text, which must have tables unless it is small. */
typedef struct {
  const Index *index;
  Pos border, cover;           /* of the text as it is, in characters */
  Pos border_size, cover_size; /* and in bytes */
  Pos offset, before;          /* the next position, in bytes and in characters */
  Echo echo[2];                /* the latest, facing each way */
  int tried;                   /* the edits measured at the last position */
  int count; /* of the repairs at the last position: insertions, deletion, substitutions */
  Repair found[2 * MAX_LETTERS + 1];
} Repairs;

INTERNAL void repairs_start(Repairs *repairs, const Index *index);
INTERNAL void repairs_step(Repairs *repairs); /* fills `found` for the next position */

static inline bool repairs_done(const Repairs *repairs) {
  return repairs->offset > repairs->index->text.size;
}

#endif
