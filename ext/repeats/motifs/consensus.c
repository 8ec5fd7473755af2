/*
** Counts the votes, and makes the changes that win.
*/
#include "repeats/motifs/consensus.h"

uint64_t motif_fingerprint(Flat motif) {
  uint64_t sum = 0, recent = 0;
  for (Pos x = 0, phase = 0; x < motif.n + 7; x++, phase = phase + 1 < motif.n ? phase + 1 : 0) {
    recent = (recent << 8) + flat_letter(motif, phase);
    const uint64_t mixed = recent * MIXER;
    sum += x < 7 ? 0 : mixed ^ mixed >> 29;
  }
  return sum;
}

bool ballot_open(Ballot *b, Flat motif, Pos most_votes) {
  b->motif = motif;
  b->is_pooled = false;
  b->votes.count = 0;
  if (!LIST_RESERVE(b->votes, most_votes, b->watch) ||
      !LIST_RESERVE(b->copies, motif.n, b->watch) || !LIST_RESERVE(b->counts, motif.n, b->watch)) {
    return false;
  }
  memset(b->copies.at, 0, (size_t)motif.n * sizeof *b->copies.at);
  return true;
}

/* From phase 1 of CAG, 7 letters are AGCAGCA: each place twice, and the A once more. */
void ballot_face(Ballot *b, Pos phase, Pos faced) {
  const Pos p = b->motif.n, whole = faced / p, rest = faced % p;
  for (Pos k = 0; k < p; k++)
    b->copies.at[k] += (int32_t)(whole + ((k < phase ? k + p : k) - phase < rest));
}

void ballot_pool(Ballot *b) {
  enum { POOL_REACH = 6 };
  const Pos p = b->motif.n, reach = min_pos(POOL_REACH, p / POOL_REACH);
  b->is_pooled = true;
  Vote *const end = b->votes.at + b->votes.count;
  for (Move move = DELETE; move <= INSERT && reach > 0; move++) {
    int32_t *counts = memset(b->counts.at, 0, (size_t)p * sizeof *counts);
    for (const Vote *vote = b->votes.at; vote < end; vote++)
      counts[vote->phase] += vote->move == move;
    for (Vote *vote = b->votes.at; vote < end; vote++) {
      const Pos own = vote->phase;
      for (Pos k = own - reach; vote->move == move && k <= own + reach; k++) {
        const Pos phase = k < 0 ? k + p : k < p ? k : k - p;
        if (counts[phase] > counts[vote->phase]) vote->phase = (uint32_t)phase;
      }
    }
  }
}

static int compare_votes(const void *left, const void *right) {
  const Vote *a = left, *b = right;
  if (a->phase != b->phase) return a->phase < b->phase ? -1 : 1;
  if (a->move != b->move) return a->move < b->move ? -1 : 1;
  return (a->letter > b->letter) - (a->letter < b->letter);
}

/* Most edits are scattered, and only the few that are left have to be sorted. */
void ballot_close(Ballot *b, int share) {
  int32_t *counts = memset(b->counts.at, 0, (size_t)b->motif.n * sizeof *counts);
  Pos kept = 0;
  for (Pos i = 0; i < b->votes.count; i++) counts[b->votes.at[i].phase]++;
  for (Pos i = 0; i < b->votes.count; i++) {
    const Vote vote = b->votes.at[kept] = b->votes.at[i];
    kept += share * (Pos)counts[vote.phase] >= b->copies.at[vote.phase];
  }
  watch_spend(b->watch, 4 * (b->votes.count + b->motif.n));
  b->votes.count = kept;
  LIST_SORT(b->votes, compare_votes, b->watch);
  if (watch_stopped(b->watch)) b->votes.count = 0; /* they may be out of order */
}

/* The commonest of some votes, and what making that change would take off the cost. */
typedef struct {
  Vote vote;
  Pos count, gain;
} Winner;

/*
** Counts the votes for one place, from *next on: for the gap before it, and for its letter. Of 5
** copies of CAG, say that 3 are CATG. A T in the gap before the G mends those 3 and spoils 2, and
** is one more letter: it gains 3 * (3 - 2) - 1.
*/
static void count_votes(const Ballot *b, Pos phase, Pos *next, Winner *gap, Winner *letter) {
  Pos total[2] = {0, 0};
  *gap = *letter = (Winner){{0, 0, 0}, 0, 0};
  while (*next < b->votes.count && b->votes.at[*next].phase == phase) {
    const Vote *vote = &b->votes.at[*next];
    Pos count = 0;
    while (*next < b->votes.count && compare_votes(vote, &b->votes.at[*next]) == 0)
      count++, ++*next;
    Winner *winner = vote->move == DELETE ? gap : letter;
    total[winner == letter] += count;
    if (count > winner->count) *winner = (Winner){*vote, count, 0};
  }
  const Pos mended = b->is_pooled ? total[0] : gap->count;
  gap->gain = EDIT_COST * (mended - max_pos(b->copies.at[phase] - total[0], 0)) - 1;
  letter->gain = EDIT_COST * (letter->count - (b->copies.at[phase] - total[1])) +
                 (letter->vote.move == INSERT);
}

static bool is_adopted(const Ballot *b, const Winner *winner, Pos *choice) {
  if (winner->count == 0) return false;
  if (*choice == ALL_THAT_GAIN) return winner->gain > 0;
  if (*choice < 0 || 4 * winner->count < b->copies.at[winner->vote.phase] + 2) return false;
  *choice = *choice > 0 ? *choice - 1 : ALL_THAT_GAIN - 1;
  return *choice < 0;
}

Flat amend_motif(const Ballot *b, Pos choice, Pos longest, uint8_t *to) {
  const Flat motif = b->motif;
  Flat draft = {to, 0, motif.shift};
  bool changed = false;
  for (Pos phase = 0, next = 0; phase < motif.n && b->votes.count > 0; phase++) {
    const Pos same = (next < b->votes.count ? b->votes.at[next].phase : motif.n) - phase;
    draft.n += same;
    to = append_bytes(to, flat_at(motif, phase), same << motif.shift);
    if ((phase += same) == motif.n) break;
    Winner gap, letter;
    count_votes(b, phase, &next, &gap, &letter);
    const bool grows = is_adopted(b, &gap, &choice) && draft.n + motif.n - phase < longest;
    const bool alters = is_adopted(b, &letter, &choice);
    const uint32_t letters[] = {gap.vote.letter,
                                alters ? letter.vote.letter : flat_letter(motif, phase)};
    for (int i = !grows; i < 2 - (alters && letter.vote.move == INSERT); i++) {
      for (int byte = 0; byte < 1 << motif.shift; byte++) *to++ = (uint8_t)(letters[i] >> 8 * byte);
      draft.n++;
    }
    changed |= grows || alters;
  }
  return flat_part(draft, 0, changed ? draft.n : 0);
}

void ballot_free(Ballot *b) {
  memory_free(b->votes.at);
  memory_free(b->copies.at);
  memory_free(b->counts.at);
}
