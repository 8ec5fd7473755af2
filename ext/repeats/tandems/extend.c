/*
** Fills the rows, and traces the edits back. A long extension goes in legs, each of which starts
** where the last scored best, so its memory is bounded.
*/
#include "repeats/tandems/extend.h"

enum {
  LEG_ROWS = THRESHOLD(200, 40),
  FIRST_LEG_ROWS = 32, /* a rival is asked after each leg, so the first are short */
  WIDEST_BAND = 48,    /* diagonals in a row */
  DEEPEST_DROP = 64,   /* so the live entries of a row are at most this far apart */
  TAPE_MARGIN = 128,   /* more than the two together, and a word */
  DEAD = -(1 << 30)
};

bool extender_load(Extender *e, Flat motif) {
  const Pos p = e->period = motif.n;
  if (!LIST_RESERVE(e->tape, p + 2 * (Pos)TAPE_MARGIN, e->watch)) return false;
  uint8_t *tape = memmove(e->tape.at + TAPE_MARGIN, motif.bytes, (size_t)p);
  for (Pos known = p; known < p + TAPE_MARGIN; known *= 2)
    memcpy(tape + known, tape, (size_t)min_pos(known, p + TAPE_MARGIN - known));
  memcpy(e->tape.at, tape + round_up(TAPE_MARGIN, p) - TAPE_MARGIN, TAPE_MARGIN);
  e->work += TAPE_MARGIN / 4 + p / 16; /* copying is cheap */
  return true;
}

Flat extender_motif(const Extender *e) { return (Flat){e->tape.at + TAPE_MARGIN, e->period, 0}; }

/* One row: entry k is at cells[origin + k], for k in [low, high], with a guard at each end. */
typedef struct {
  int32_t origin, low, high;
} Band;

/* Positions count from its start, in its own direction. */
typedef struct {
  Strand text;
  Pos room;
  Pos rows;  /* the most that it may have */
  Pos phase; /* how many letters of the motif have gone by at its start, and some whole copies */
  Pos best, best_row;
  Band bands[LEG_ROWS + 1];
} Leg;

/* The motif from the letter that faces this one of diagonal 0, which is at least -WIDEST_BAND. */
static ALWAYS_INLINE Strand tape_at(const Extender *e, const Leg *leg, Pos x, bool backward) {
  const uint32_t p = (uint32_t)e->period, ahead = (uint32_t)(leg->phase + x) % p;
  return (Strand){e->tape.at + TAPE_MARGIN + (backward ? p - ahead : ahead), backward};
}

static ALWAYS_INLINE Pos slide_far(const Extender *e, const Leg *leg, Pos x, Pos k, bool backward) {
  for (Pos same = TAPE_MARGIN; same == TAPE_MARGIN; x += same) {
    same = common_prefix(strand_from((Strand){leg->text.origin, backward}, x),
                         tape_at(e, leg, x + k, backward), min_pos(TAPE_MARGIN, leg->room - x));
  }
  return x;
}

/* Where each move lands on diagonal k, from the row above. */
static ALWAYS_INLINE int32_t landing(const int32_t *above, Pos k, Move move) {
  return move == SUBSTITUTE ? above[k] + 1 : move == DELETE ? above[k + 1] + 1 : above[k - 1];
}

/* Entries of the row above that are before `least` are dead. Returns the furthest of this row. */
static ALWAYS_INLINE Pos fill_band(const Extender *e, const Leg *leg, const int32_t *above,
                                   int32_t *row, Band band, Pos least, bool backward) {
  const Strand text = {leg->text.origin, backward};
  const Strand tape = tape_at(e, leg, least + band.low, backward);
  const Pos last_word = leg->room - 8, skew = least + band.low;
  Pos furthest = DEAD;
  for (Pos k = band.low; k <= band.high; k++) {
    const Pos landed = max_pos(max_pos(landing(above, k, SUBSTITUTE), landing(above, k, DELETE)),
                               landing(above, k, INSERT));
    Pos x = max_pos(landed, least); /* a dead entry is read there, to spare a branch */
    const uint64_t differ = x > last_word ? 0
                                          : load64(strand_span(text, x, 8)) ^
                                                load64(strand_span(tape, x + k - skew, 8));
    if (differ) {
      x += (backward ? high_zeros(differ) : low_zeros(differ)) >> 3;
    } else {
      x = slide_far(e, leg, x, k, backward);
    }
    x = landed < least ? DEAD : x;
    row[k] = (int32_t)x;
    furthest = max_pos(furthest, x);
  }
  return furthest;
}

/* Drops the dead ends of a row, and gives the band of the next. One as wide as p is a ring. */
static ALWAYS_INLINE Band next_band(Band *band, int32_t *row, Pos least, Pos p) {
  if (p > 8 || band->high - band->low + 1 < p) { /* a small ring is quicker kept whole */
    while (row[band->low] < least) band->low++;
    while (row[band->high] < least) band->high--;
  }
  if (band->high - band->low + 2 >= WIDEST_BAND && p >= WIDEST_BAND) {
    for (int i = 0; i < 2; i++) row[band->low] < row[band->high] ? band->low++ : band->high--;
  }
  Band next = {0, band->low - 1, band->high + 1};
  row[next.low - 1] = row[next.low] = row[next.high] = row[next.high + 1] = DEAD;
  if (next.high - next.low >= p) {
    if (next.high - next.low > p) next.low++;
    next.high--;
    row[next.low - 1] = row[next.high];
    row[next.high + 1] = row[next.low];
  }
  next.origin = band->origin + band->high + 5 - next.low;
  return next;
}

/* A stretch may fall as far as a second row would cost, but a weak one is not worth that work. */
static Pos allowed_drop(Pos p, Pos score) {
  enum { FIRST_DROP = 10 /* three edits */, SCORE_FOR_EACH_MORE = 8 };
  return min_pos(min_pos(p + USUAL_PRICE, DEEPEST_DROP),
                 min_pos(score, FIRST_DROP + score / SCORE_FOR_EACH_MORE));
}

/*
** An entry is dropped if it falls too far below the best score, or behind its row. In text of few
** letters the score falls slowly, so the leg also ends after three edits with no gain for each
** four letters of the drop. Returns whether it ran out of rows instead.
*/
static ALWAYS_INLINE bool run_leg(Extender *e, Leg *leg, Pos score, Pos evidence, bool backward) {
  enum {
    LEAST_LAG = 5, /* letters behind its row, as after a short indel; and a quarter of the drop */
    WORK_PER_ROW = 8,
    WORK_PER_ENTRY = 3
  };
  int32_t *cells = e->cells.at;
  Band *band = leg->bands;
  *band = (Band){2, 0, 0};
  Pos furthest = leg->best = cells[band->origin] = (int32_t)slide_far(e, leg, 0, 0, backward);
  leg->best_row = 0;
  for (Pos d = 1; d <= leg->rows; d++, band++) {
    const Pos cost = cost_of_edits(e, d);
    const Pos drop = allowed_drop(e->period, max_pos(score + leg->best, evidence));
    const Pos least = max_pos(leg->best + cost - drop, furthest - LEAST_LAG - drop / 4) - 1;
    if (furthest < least || furthest == leg->room || d - leg->best_row > drop * 3 / 4 + 1)
      return false;
    band[1] = next_band(band, cells + band->origin, max_pos(least, 0), e->period);
    int32_t *row = cells + band[1].origin;
    furthest = fill_band(e, leg, cells + band->origin, row, band[1], max_pos(least, 0), backward);
    e->work += WORK_PER_ROW + WORK_PER_ENTRY * (band[1].high - band[1].low);
    leg->best_row = furthest - cost > leg->best ? d : leg->best_row;
    leg->best = max_pos(leg->best, furthest - cost);
  }
  return true;
}

/* Adds the flaws up to the best entry. Returns how many letters of the motif they add. */
static Pos trace_leg(Extender *e, const Leg *leg, Pos origin) {
  Flaw *flaws = e->flaws.at + e->flaws.count;
  const Band *last = &leg->bands[leg->best_row];
  Pos k = last->low, drift = 0;
  while (e->cells.at[last->origin + k] < leg->best + cost_of_edits(e, leg->best_row)) k++;
  e->flaws.count += leg->best_row;
  for (Pos d = leg->best_row - 1; d >= 0; d--) {
    const int32_t *above = e->cells.at + leg->bands[d].origin;
    Move move = landing(above, k, DELETE) > landing(above, k, SUBSTITUTE) ? DELETE : SUBSTITUTE;
    if (landing(above, k, INSERT) > landing(above, k, move)) move = INSERT;
    const Pos end = landing(above, k, move);
    const Pos x = leg->text.backward ? origin - end : origin + end - (move != INSERT);
    flaws[d] = (Flaw){(uint32_t)x, move};
    drift += flaw_drift(flaws[d]);
    k -= flaw_drift(flaws[d]);
    k += k < leg->bands[d].low ? e->period : k > leg->bands[d].high ? -e->period : 0;
  }
  return drift;
}

static bool is_far_longer(Pos p, Pos other) { return 2 * p > 3 * other; }

/*
** Whether a rival did as well over a leg, counting what it lacks of that as flaws. In a noisy array
** any multiple of the motif needs about as many edits, so a far longer one must spare an eighth.
*/
static bool is_outdone(const Extender *e, Extension *x, Pos from, Pos to, Pos edits) {
  for (Pos i = 0; i < x->rivals->count; i++) {
    Candidate *rival = x->rivals->at[i];
    const Pos a = max_pos(from, rival->start), b = min_pos(to, rival->stop);
    if (a >= b) continue;
    const Pos before = flaws_before(rival, a), lacking = (to - from - (b - a)) / EDIT_COST;
    const Pos lead = edits - (flaws_before(rival, b) - before + lacking);
    const bool is_multiple = is_far_longer(e->period, rival->motif.n);
    const Pos bar = is_multiple                                ? -edits / 8
                    : is_far_longer(rival->motif.n, e->period) ? edits / 8 + 1
                                                               : 0;
    x->is_multiple |= is_multiple && lead >= bar;
    if (lead >= bar) return true;
  }
  return false;
}

Pos extend_stretch(Extender *e, Extension *x, bool backward) {
  const Pos p = e->period, rows = min_pos(LEG_ROWS, x->room + DEEPEST_DROP);
  Leg leg;
  Pos done = 0, score = x->score, phase = 0;
  if (!LIST_RESERVE(e->cells, (rows + 2) * (min_pos(p, WIDEST_BAND) + 6), e->watch)) return 0;
  for (bool goes_on = x->room > 0; goes_on;) {
    const Pos origin = backward ? x->x - done : x->x + done, work = e->work;
    leg.text = (Strand){x->text + origin, backward};
    leg.rows = min_pos(FIRST_LEG_ROWS + done / 8, LEG_ROWS);
    leg.room = x->room - done;
    leg.phase = phase + (p > LEG_ROWS ? p : p * LEG_ROWS);
    goes_on = backward ? run_leg(e, &leg, score, x->evidence, true)
                       : run_leg(e, &leg, score, x->evidence, false);
    const Pos taken = leg.best + cost_of_edits(e, leg.best_row),
              from = backward ? origin - taken : origin;
    if (!LIST_RESERVE(e->flaws, e->flaws.count + leg.best_row + 1, e->watch)) break;
    phase += taken + trace_leg(e, &leg, origin);
    done += taken;
    score += leg.best;
    e->work += taken / 8;
    goes_on &= !watch_spend(e->watch, e->work - work) && leg.best_row > 0;
    if (goes_on) phase %= p;
    goes_on = goes_on && !is_outdone(e, x, from, from + taken, leg.best_row);
  }
  return done;
}

void extender_free(Extender *e) {
  memory_free(e->tape.at);
  memory_free(e->cells.at);
  memory_free(e->flaws.at);
}
