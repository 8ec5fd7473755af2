/*
** A piece may as well end just before a flaw, and start just after a flaw or another piece. So only
** those places are visited, from left to right, and a pure run costs nothing however long it is.
*/
#include "repeats/tandems/parse.h"

static Pos stop_before(const Candidate *c, Pos flaw) {
  return flaw < c->count ? c->flaws[flaw].x : c->stop;
}

/* Few candidates overlap, so a search for the one that can end first beats a heap. */
static Track *first_track(const Parser *p) {
  Track *first = p->tracks.at;
  for (Track *t = first + 1; t < p->tracks.at + p->tracks.count; t++) {
    if (t->stop < first->stop) first = t;
  }
  return first;
}

/* Weighs each start up to `last`, in order. */
static void open_pieces(const Parser *p, Track *t, Pos last) {
  Candidate *c = t->candidate;
  for (;;) {
    const Pos own = t->next_flaw == NOWHERE   ? c->start
                    : t->next_flaw < c->count ? flaw_end(c->flaws[t->next_flaw])
                                              : INT64_MAX;
    const Pos other =
        t->next_parse < p->parses.count ? p->parses.at[t->next_parse].piece.stop : INT64_MAX;
    const Pos start = min_pos(own, other);
    if (start > last) return;
    if (own <= other) t->next_flaw++;
    if (own > other) t->next_parse++;
    const Pos before = t->next_parse - 1;
    const Pos total =
        (before < 0 ? 0 : p->parses.at[before].total) - start + EDIT_COST * t->next_flaw;
    if (t->next_flaw >= 0 && total > t->open.total)
      t->open = (Parse){{c, start, 0, t->next_flaw, 0}, total, before};
  }
}

static void close_piece(Parser *p, Track *t) {
  const Pos stop = t->stop, period = t->candidate->period;
  open_pieces(p, t, stop - 2 * period);
  Parse parse = t->open;
  parse.total += stop - EDIT_COST * t->next_stop - period - ROW_PRICE;
  parse.piece.stop = stop;
  parse.piece.last = t->next_stop;
  if (parse.total > (p->parses.count > 0 ? p->parses.at[p->parses.count - 1].total : 0))
    (void)LIST_PUSH(p->parses, parse, p->watch);
}

static void take_pieces(Parser *p) {
  Pos count = p->pieces.count;
  for (Pos i = p->parses.count - 1; i != NOWHERE; i = p->parses.at[i].before) count++;
  if (!LIST_RESERVE(p->pieces, count, p->watch)) return;
  p->pieces.count = count;
  for (Pos i = p->parses.count - 1; i != NOWHERE; i = p->parses.at[i].before)
    p->pieces.at[--count] = p->parses.at[i].piece;
}

void parse_candidates(Parser *p, Candidate *const *candidates, Pos count) {
  p->parses.count = p->tracks.count = 0;
  for (Pos next = 0; next < count || p->tracks.count > 0;) {
    if (watch_spend(p->watch, 16 + p->tracks.count)) return;
    Track *first = p->tracks.count > 0 ? first_track(p) : NULL;
    if (next < count && (!first || candidates[next]->start <= first->stop)) {
      Candidate *c = candidates[next++];
      const Track track = {c,       stop_before(c, 0), 0,
                           NOWHERE, p->parses.count,   {.total = INT64_MIN / 2}};
      (void)LIST_PUSH(p->tracks, track, p->watch); /* NOLINT: room means that `at` is set */
      continue;
    }
    close_piece(p, first);
    first->stop = stop_before(first->candidate, ++first->next_stop);
    if (first->next_stop > first->candidate->count) *first = p->tracks.at[--p->tracks.count];
  }
  take_pieces(p);
}

void parser_free(Parser *p) {
  memory_free(p->parses.at);
  memory_free(p->tracks.at);
  memory_free(p->pieces.at);
}
