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

enum { ROW_PRICE = 8 };

/* It comes before letter x, and takes that letter unless it is an INSERT. */
typedef struct {
  uint32_t x;
  uint32_t move;
} Flaw;

static inline Pos flaw_end(Flaw flaw) { return (Pos)flaw.x + (flaw.move != INSERT); }

typedef struct {
  Pos start, stop;
  Pos period;
  Pos phase; /* the letter of the motif that faces the first of the stretch */
  Pos count; /* of the flaws */
  Flaw *flaws;
  uint8_t *motif;
  uint64_t print;    /* its fingerprint */
  Pos cursor;        /* near the flaw that was last looked for */
  Pos passed, drift; /* the flaws before the last row that was made of it, and their drift */
} Candidate;

typedef LIST(Candidate *) Candidates;

static inline Pos saving_of(const Candidate *c) {
  return c->stop - c->start - c->period - EDIT_COST * c->count;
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
