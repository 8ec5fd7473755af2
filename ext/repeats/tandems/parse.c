/*
** A piece may as well end just before a flaw, and start just after a flaw or another piece. So only
** those places are visited, from left to right, and a pure run costs nothing however long it is.
*/
#include "repeats/tandems/parse.h"

#define NO_START (INT64_MIN / 2) /* a total that nothing makes up for */

/* Puts a track into the heap, which has a hole at i. */
static void place_track(Parser *p, Pos i, const Track *track) {
  Track *heap = p->tracks.at;
  for (; i > 0 && heap[(i - 1) / 2].next.stop > track->next.stop; i = (i - 1) / 2)
    heap[i] = heap[(i - 1) / 2];
  for (Pos child; (child = 2 * i + 1) < p->tracks.count; i = child) {
    child += child + 1 < p->tracks.count && heap[child + 1].next.stop < heap[child].next.stop;
    if (heap[child].next.stop >= track->next.stop) break;
    heap[i] = heap[child];
  }
  heap[i] = *track;
}

static Pos stop_ahead(const Track *t) {
  return t->next.last < t->count ? t->next.candidate->flaws[t->next.last].x : t->stop;
}

/* A row is kept to what cover_distance() is sure to take on, unless that is only a few copies. */
static bool is_too_long(const Piece *piece) {
  enum { FEW_COPIES = 16 };
  const Pos edits = piece->last - piece->first, length = piece->stop - piece->start;
  return edits > 0 && (edits + length / BLOCK + 1) * piece->period > MOST_ALIGNMENT_STEPS &&
         length > FEW_COPIES * piece->period;
}

/* Weighs each start up to x that leaves two copies before the next stop. */
static void open_pieces(const Parser *p, Track *t, Pos x) {
  if (is_too_long(&t->next)) t->total = NO_START;
  for (const Pos last = min_pos(x, t->next.stop - 2 * t->next.period);;) {
    const Pos own = t->next_flaw == NOWHERE   ? t->start
                    : t->next_flaw < t->count ? flaw_end(t->next.candidate->flaws[t->next_flaw])
                                              : INT64_MAX;
    const Pos other =
        t->next_parse < p->parses.count ? p->parses.at[t->next_parse].piece.stop : INT64_MAX;
    const Pos start = min_pos(own, other);
    if (start > last) return;
    if (own <= other) t->next_flaw++;
    if (own > other) t->next_parse++;
    const Pos before = t->next_parse - 1;
    const Pos total =
        (before == NOWHERE ? 0 : p->parses.at[before].total) - start + EDIT_COST * t->next_flaw;
    if (total <= t->total) continue;
    t->total = total;
    t->before = before;
    t->next.start = start;
    t->next.first = t->next_flaw;
  }
}

static void close_piece(Parser *p, Track *t) {
  const Piece *piece = &t->next;
  open_pieces(p, t, piece->stop);
  const Pos total = t->total + piece->stop - EDIT_COST * piece->last - piece->period - p->price;
  const Pos best = p->parses.count > 0 ? p->parses.at[p->parses.count - 1].total : 0;
  if (total <= best || is_too_long(piece)) return;
  (void)LIST_PUSH(p->parses, ((Parse){*piece, total, t->before, NOWHERE}), p->watch);
  p->spare--;
}

/*
** A long array has a better parse at nearly every flaw. This keeps those that a track may yet start
** from, or has started from, and their ancestors. No more parses will end by x.
*/
static void weed_parses(Parser *p, Pos x) {
  Parse *parses = p->parses.at;
  Track *const end = p->tracks.at + p->tracks.count;
  Pos recent = p->parses.count;
  for (Track *t = p->tracks.at; t < end; t++) {
    open_pieces(p, t, x);
    recent = min_pos(recent, t->next_parse);
    if (t->before != NOWHERE) parses[t->before].number = 0;
  }
  for (Pos i = p->parses.count - 1; i >= 0; i--) {
    if (i >= recent - 1) parses[i].number = 0;
    if (parses[i].number == 0 && parses[i].before != NOWHERE) parses[parses[i].before].number = 0;
  }
  Pos kept = 0;
  for (Pos i = 0; i < p->parses.count; i++) {
    if (parses[i].number == 0) parses[i].number = kept++;
    if (parses[i].before != NOWHERE) parses[i].before = parses[parses[i].before].number;
  }
  for (Track *t = p->tracks.at; t < end; t++) {
    t->next_parse -= p->parses.count - kept;
    if (t->before != NOWHERE) t->before = parses[t->before].number;
  }
  for (Pos i = 0; i < p->parses.count; i++) {
    const Pos number = parses[i].number;
    parses[i].number = NOWHERE;
    if (number != NOWHERE) parses[number] = parses[i];
  }
  p->parses.count = kept;
}

static void mark_needed(const Piece *piece) {
  if (piece->candidate) piece->candidate->is_needed = true;
}

static void weed_candidates(Parser *p) {
  for (Pos i = 0; i < p->tracks.count; i++) mark_needed(&p->tracks.at[i].next);
  for (Pos i = 0; i < p->parses.count; i++) mark_needed(&p->parses.at[i].piece);
  Pos kept = 0;
  for (Pos i = 0; i < p->held.count; i++) {
    Candidate *c = p->held.at[i];
    if (c->is_needed) {
      c->is_needed = false;
      p->held.at[kept++] = c;
    } else {
      memory_free(c);
    }
  }
  p->held.count = kept;
}

static void take_pieces(Parser *p) {
  Pos count = 0;
  for (Pos i = p->parses.count - 1; i != NOWHERE; i = p->parses.at[i].before) count++;
  if (!LIST_RESERVE(p->pieces, count, p->watch)) return;
  p->pieces.count = count;
  for (Pos i = p->parses.count - 1; i != NOWHERE; i = p->parses.at[i].before)
    p->pieces.at[--count] = p->parses.at[i].piece;
  p->parses.count = 0;
}

void parse_up_to(Parser *p, Pos x) {
  p->pieces.count = 0;
  while (p->tracks.count > 0 && p->tracks.at[0].next.stop <= x) {
    if (watch_spend(p->watch, 32)) return;
    if (p->spare < 0) {
      weed_parses(p, p->tracks.at[0].next.stop - 1);
      weed_candidates(p);
      p->spare = THRESHOLD(1024, 0) + p->parses.count + p->tracks.count;
    }
    Track first = p->tracks.at[0];
    close_piece(p, &first);
    first.next.last++;
    first.next.stop = stop_ahead(&first);
    if (first.next.last > first.count) first = p->tracks.at[--p->tracks.count];
    place_track(p, 0, &first);
  }
  if (p->tracks.count == 0) take_pieces(p);
}

void parse_add(Parser *p, Piece whole) {
  if (whole.candidate && !LIST_PUSH(p->held, whole.candidate, p->watch)) {
    memory_free(whole.candidate);
    return;
  }
  p->spare -= 1 + whole.last;
  Track t = {.next = whole,
             .before = NOWHERE,
             .total = NO_START,
             .start = whole.start,
             .stop = whole.stop,
             .count = whole.last,
             .next_flaw = NOWHERE,
             .next_parse = p->parses.count};
  t.next.last = 0;
  t.next.stop = stop_ahead(&t);
  if (LIST_RESERVE(p->tracks, p->tracks.count + 1, p->watch)) place_track(p, p->tracks.count++, &t);
}

void parser_free(Parser *p) {
  free_candidates(&p->held);
  memory_free(p->parses.at);
  memory_free(p->tracks.at);
  memory_free(p->pieces.at);
}
