/*
** Tries motifs on the sample, amends them by their votes, and keeps the best.
*/
#include "repeats/motifs/motif.h"

static bool is_new(MotifSearch *s, Flat motif) {
  const uint64_t print = motif_fingerprint(motif);
  for (int i = 0; i < min_pos(s->tries, REMEMBERED); i++) {
    if (s->tried[i] == print) return false;
  }
  s->tried[s->tries++ % REMEMBERED] = print;
  return true;
}

static void collect_votes(Ballot *ballot, Alignment *a) {
  const Pos first = a->phase;
  Pos faced = a->text.n; /* letters of the tape */
  for (; a->done < a->distance; alignment_pass(a)) {
    const Move move = alignment_seek(a);
    ballot_vote(ballot, a->phase, move, a->text, a->x);
    faced += (move == INSERT) - (move == DELETE);
  }
  ballot_face(ballot, first, faced);
}

/* The cost of a motif, with its votes; or NOWHERE if its edits would cost more than `allowed`. */
static Pos hold_vote(MotifSearch *s, Flat motif, Pos allowed) {
  const Pos most = min_pos(allowed / EDIT_COST * s->sampled / s->n, s->sampled / 2);
  Ballot *ballot = &s->ballot;
  if (!ballot_open(ballot, motif, most)) return NOWHERE;
  for (int i = 0; i < s->pieces; i++) {
    Alignment a;
    const AlignStatus status =
        align(&a, s->piece[i], motif, most - ballot->votes.count, TRACED, s->watch);
    if (status == ALIGN_OK) collect_votes(ballot, &a);
    alignment_free(&a);
    if (status == ALIGN_NO_MEMORY) s->status = status;
    if (status != ALIGN_OK) return NOWHERE;
  }
  const Pos edits = ballot->votes.count;
  ballot_close(ballot, 4);
  return motif.n + EDIT_COST * (edits * s->n / s->sampled);
}

static uint8_t *draft_room(const MotifSearch *s, int turn) {
  return s->room + ((1 + turn % 2) * s->longest << s->best.shift);
}

static void keep_if_best(MotifSearch *s, Flat motif, Pos cost) {
  if (cost > s->cost || (cost == s->cost && motif.n >= s->best.n)) return;
  memmove(s->room, motif.bytes, (size_t)flat_size(motif));
  s->best.n = motif.n;
  s->cost = cost;
}

/* A copy from the text has faults of its own, so it may need twice the edits of the true motif. */
void try_motif(MotifSearch *s, Flat motif) {
  enum { ROUNDS = 8 };
  Pos last = s->n * 2;
  for (int round = 0; round < ROUNDS && motif.n > 0 && s->status == ALIGN_OK; round++) {
    motif = flat_root(motif, s->watch);
    if (motif.n > s->cost || watch_stopped(s->watch) || !is_new(s, motif)) return;
    const Pos cost =
        hold_vote(s, motif, min_pos(2 * (s->cost - motif.n + EDIT_COST), last - motif.n));
    if (cost == NOWHERE) return;
    keep_if_best(s, motif, cost);
    last = cost + EDIT_COST;
    motif = amend_motif(&s->ballot, ALL_THAT_GAIN, s->longest, draft_room(s, round));
  }
}

void polish_motif(MotifSearch *s) {
  enum { CHOICES = 24 };
  bool has_votes = false;
  for (Pos choice = 0; choice < CHOICES && s->status == ALIGN_OK; choice++) {
    if (!has_votes && hold_vote(s, s->best, s->cost + EDIT_COST * (s->n / s->sampled)) == NOWHERE)
      return;
    const int tries = s->tries;
    const Flat draft = amend_motif(&s->ballot, choice, s->longest, draft_room(s, 1));
    if (draft.n == 0) return;
    try_motif(s, draft);
    has_votes = s->tries == tries;
  }
}
