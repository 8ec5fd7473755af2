/*
** A candidate is a stretch of the text with a motif, and the places of the edits that it needs. So
** any piece of it can be scored.
**
**   text     T T C A G C A G C A T C A G C G C A G A A
**   motif        C A G C A G C A G C A G C(A)G C A G       a SUBSTITUTE at 10, an INSERT at 15
*/
#ifndef COVER_CANDIDATE_H
#define COVER_CANDIDATE_H

#include "repeats/motifs/consensus.h"

/* Of a row. The search is tuned to it; a lower one only lets weaker candidates through. */
enum { USUAL_PRICE = 8 };

/* It comes before letter x, and takes that letter unless it is an INSERT. */
typedef struct {
  uint32_t x;
  uint32_t move;
} Flaw;

static inline Pos flaw_end(Flaw flaw) { return (Pos)flaw.x + (flaw.move != INSERT); }

typedef struct {
  Pos start, stop;
  Flat motif;
  Pos phase; /* the letter of the motif that faces the first of the stretch */
  Pos count; /* of the flaws */
  Flaw *flaws;
  uint64_t print;    /* the motif's fingerprint */
  Pos cursor;        /* near the flaw that was last looked for */
  Pos passed, drift; /* the flaws before the last row that was made of it, and their drift */
  bool is_needed;    /* room for the parser to mark it */
} Candidate;

typedef LIST(Candidate *) Candidates;

static inline void free_candidates(Candidates *list) {
  for (Pos i = 0; i < list->count; i++) memory_free(list->at[i]);
  memory_free(list->at);
}

/* How many flaws come before letter x. Each call costs the flaws since the last. */
static inline Pos flaws_before(Candidate *c, Pos x) {
  Pos i = c->cursor;
  while (i < c->count && c->flaws[i].x < x) i++;
  while (i > 0 && c->flaws[i - 1].x >= x) i--;
  return c->cursor = i;
}

/* How many letters of the motif a flaw takes, less those of the text. */
static inline Pos flaw_drift(Flaw flaw) { return (flaw.move == INSERT) - (flaw.move == DELETE); }

#endif
