/*
** Improves a motif. Each edit that a copy needs is a vote to change the motif instead, and each
** copy that agrees with the motif there is a vote against:
**
**   motif    C A T        1 copy has the T, 2 have a G, and 1 has nothing: G wins
**   text     C A G  C A T  C A G  C A
*/
#include "repeats/motifs/motif.h"

#include <stdlib.h>

/* The same for every rotation. Two motifs that share one only make the search miss the second. */
static uint64_t fingerprint(Flat motif) {
  uint64_t sum = 0, recent = 0;
  for (Pos x = 0, phase = 0; x < motif.n + 7; x++, phase = phase + 1 < motif.n ? phase + 1 : 0) {
    recent = (recent << 8) + flat_letter(motif, phase);
    const uint64_t mixed = recent * UINT64_C(0x9e3779b97f4a7c15);
    sum += x < 7 ? 0 : mixed ^ mixed >> 29;
  }
  return sum;
}

static bool is_new(MotifSearch *s, Flat motif) {
  const uint64_t print = fingerprint(motif);
  for (int i = 0; i < min_pos(s->tries, REMEMBERED); i++) {
    if (s->tried[i] == print) return false;
  }
  s->tried[s->tries++ % REMEMBERED] = print;
  return true;
}

static void collect_votes(MotifSearch *s, Alignment *a) {
  const Pos first = a->phase;
  Pos faced = a->text.n; /* letters of the tape */
  for (; a->done < a->distance; alignment_pass(a)) {
    const Move move = alignment_seek(a);
    const uint32_t letter = move == INSERT ? 0 : flat_letter(a->text, a->x);
    s->votes[s->vote_count++] = (Vote){(uint32_t)a->phase, move, letter};
    faced += (move == INSERT) - (move == DELETE);
  }
  for (Pos k = 0; k < a->p; k++) {
    s->copies[k] += (int32_t)(faced / a->p + ((k < first ? k + a->p : k) - first < faced % a->p));
  }
}

static int compare_votes(const void *left, const void *right) {
  const Vote *a = left, *b = right;
  if (a->phase != b->phase) return a->phase < b->phase ? -1 : 1;
  if (a->move != b->move) return a->move < b->move ? -1 : 1;
  return (a->letter > b->letter) - (a->letter < b->letter);
}

/* The cost of a motif, with its votes; or NOWHERE if its edits would cost more than `allowed`. */
static Pos hold_vote(MotifSearch *s, Flat motif, Pos allowed) {
  const Pos most = min_pos(allowed / EDIT_COST * s->sampled / s->n, s->sampled / 2);
  memset(s->copies, 0, (size_t)motif.n * sizeof *s->copies);
  s->vote_count = 0;
  for (int i = 0; i < s->pieces; i++) {
    Alignment a;
    const AlignStatus status = align(&a, s->piece[i], motif, most - s->vote_count, true, s->watch);
    if (status == ALIGN_OK) collect_votes(s, &a);
    alignment_free(&a);
    if (status == ALIGN_NO_MEMORY) s->status = status;
    if (status != ALIGN_OK) return NOWHERE;
  }
  qsort(s->votes, (size_t)s->vote_count, sizeof *s->votes, compare_votes);
  watch_spend(s->watch, 128 * s->vote_count);
  return motif.n + EDIT_COST * (s->vote_count * s->n / s->sampled);
}

/* The commonest of some votes, and what making that change would take off the cost. */
typedef struct {
  Vote vote;
  Pos count, gain;
} Winner;

/* Counts the votes for one place, from *next on: for the gap before it, and for its letter. */
static void count_votes(const MotifSearch *s, Pos phase, Pos *next, Winner *gap, Winner *letter) {
  Pos total[2] = {0, 0};
  *gap = *letter = (Winner){{0, 0, 0}, 0, 0};
  while (*next < s->vote_count && s->votes[*next].phase == phase) {
    const Vote *vote = &s->votes[*next];
    Pos count = 0;
    while (*next < s->vote_count && compare_votes(vote, &s->votes[*next]) == 0) count++, ++*next;
    Winner *winner = vote->move == DELETE ? gap : letter;
    total[winner == letter] += count;
    if (count > winner->count) *winner = (Winner){*vote, count, 0};
  }
  gap->gain = EDIT_COST * (gap->count - max_pos(s->copies[phase] - total[0], 0)) - 1;
  letter->gain =
      EDIT_COST * (letter->count - (s->copies[phase] - total[1])) + (letter->vote.move == INSERT);
}

/* Which changes to make: all that gain, or else one of those with a fair share of the votes. */
enum { ALL_THAT_GAIN = -1 };

static bool is_adopted(const MotifSearch *s, const Winner *winner, Pos *choice) {
  if (winner->count == 0) return false;
  if (*choice == ALL_THAT_GAIN) return winner->gain > 0;
  if (*choice < 0 || 4 * winner->count < s->copies[winner->vote.phase] + 2) return false;
  *choice = *choice > 0 ? *choice - 1 : ALL_THAT_GAIN - 1;
  return *choice < 0;
}

/* Writes the motif with the changes. It is empty if there are none, or if it grows too long. */
static Flat amend_motif(const MotifSearch *s, Flat motif, Pos choice, uint8_t *to) {
  Flat draft = {to, 0, motif.shift};
  bool changed = false;
  for (Pos phase = 0, next = 0; phase < motif.n; phase++) {
    Winner gap, letter;
    count_votes(s, phase, &next, &gap, &letter);
    const bool grows = is_adopted(s, &gap, &choice), alters = is_adopted(s, &letter, &choice);
    const uint32_t letters[] = {gap.vote.letter,
                                alters ? letter.vote.letter : flat_letter(motif, phase)};
    for (int i = !grows; i < 2 - (alters && letter.vote.move == INSERT); i++) {
      if (draft.n == s->longest) return flat_part(draft, 0, 0);
      for (int byte = 0; byte < 1 << motif.shift; byte++) *to++ = (uint8_t)(letters[i] >> 8 * byte);
      draft.n++;
    }
    changed |= grows || alters;
  }
  return flat_part(draft, 0, changed ? draft.n : 0);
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
    motif = amend_motif(s, motif, ALL_THAT_GAIN, draft_room(s, round));
  }
}

void polish_motif(MotifSearch *s) {
  enum { CHOICES = 24 };
  bool has_votes = false;
  for (Pos choice = 0; choice < CHOICES && s->status == ALIGN_OK; choice++) {
    if (!has_votes && hold_vote(s, s->best, s->cost + EDIT_COST * (s->n / s->sampled)) == NOWHERE)
      return;
    const int tries = s->tries;
    const Flat draft = amend_motif(s, s->best, choice, draft_room(s, 1));
    if (draft.n == 0) return;
    try_motif(s, draft);
    has_votes = s->tries == tries;
  }
}
