/*
** Improves a motif. Each edit that a copy needs is a vote to change the motif instead, and each
** copy that agrees with the motif there is a vote against:
**
**   motif    C A T                             5 copies face the T:
**   text     C A G  C A T  C A G  C A  C A G   3 vote for a G, 1 to drop the letter, and 1 agrees
**
** So the T becomes a G, which takes 3 edits off the distance and adds 1.
*/
#ifndef COVER_CONSENSUS_H
#define COVER_CONSENSUS_H

#include "repeats/motifs/align.h"
#include "text/list.h"

enum { EDIT_COST = 3 }; /* the cost of a motif is its length, and this for each edit */

/* One edit of an alignment. */
typedef struct {
  uint32_t phase;  /* where in the motif */
  uint32_t move;   /* the Move that the text needed there */
  uint32_t letter; /* what the text had, unless it lacked one */
} Vote;

/* All zeros, with a watch, is an empty one. The watch stops if memory runs out. */
typedef struct {
  Watch *watch;
  Flat motif;
  LIST(Vote) votes;
  bool is_pooled;       /* see ballot_pool() */
  LIST(int32_t) copies; /* for each letter of the motif, how many copies have that place */
  LIST(int32_t) counts; /* room to work in */
} Ballot;

/* The motif must last until the next. Each is false if memory ran out. */
INTERNAL bool ballot_open(Ballot *ballot, Flat motif, Pos most_votes);

/* An edit at letter x of the text. */
static inline void ballot_vote(Ballot *ballot, Pos phase, Move move, Flat text, Pos x) {
  const uint32_t letter = move == INSERT ? 0 : flat_letter(text, x);
  ballot->votes.at[ballot->votes.count++] = (Vote){(uint32_t)phase, move, letter};
}

/* A stretch of text that faces this many letters of the motif repeated, from `phase` on. */
INTERNAL void ballot_face(Ballot *ballot, Pos phase, Pos faced);

/*
** Among noise, the copies may put one indel at places a few letters apart, so that no place has
** enough votes. This moves each vote for an indel to the place nearby that has the most of them.
** Any extra letter there then counts for the commonest, since it may have hidden a substitution.
*/
INTERNAL void ballot_pool(Ballot *ballot);

/* Once all votes are in. Forgets those at places where no change has 1 / share of the copies. */
INTERNAL void ballot_close(Ballot *ballot, int share);

/* Which changes to make: all that gain, or else this one, from 0, of those with a quarter. */
enum { ALL_THAT_GAIN = -1 };

/* Writes the changed motif, of `longest` letters at most. It is empty if nothing changes. */
INTERNAL Flat amend_motif(const Ballot *ballot, Pos choice, Pos longest, uint8_t *to);

INTERNAL void ballot_free(Ballot *ballot);

/* The same for every rotation. Two motifs that share one only make a search miss the second. */
INTERNAL uint64_t motif_fingerprint(Flat motif);

#endif
