/*
** Parses the candidates that the scan has left behind, and makes a row of each piece.
*/
#include "repeats/tandems/tandems.h"
#include "repeats/motifs/dense.h"

void tandems_start(Tandems *t, const Text *text, Pos max_period, Watch *watch) {
  Grower *g = &t->grower;
  t->watch = t->parser.watch = g->watch = g->extender.watch = g->ballot.watch = watch;
  t->rest = (Text){text->bytes, text->size, text->length, NULL};
  if (is_wide(text)) narrow_text(text, &t->narrowed, watch);
  g->text = (Flat){is_wide(text) ? t->narrowed.bytes : text->bytes, text->length, 0};
  g->longest = min_pos(max_period, text->length / 2);
  hits_start(&t->scan, g->text, g->longest, watch);
}

static int start_order(const void *left, const void *right) {
  return order_of((*(Candidate *const *)left)->start, (*(Candidate *const *)right)->start);
}

static void drop_parsed(Tandems *t) {
  Candidates *pending = &t->grower.pending;
  for (Pos i = 0; i < pending->count; i++) {
    if (i < t->parsed) memory_free(pending->at[i]);
    if (i >= t->parsed) pending->at[i - t->parsed] = pending->at[i];
  }
  pending->count -= t->parsed;
  t->parsed = t->given = t->parser.pieces.count = 0;
}

/*
** A later hit lies a period or so into its repeat. So candidates that end well before the scan, and
** overlap none that does not, are final. While one long array holds all the others back, they are
** sorted again only when they have doubled.
*/
static void parse_what_is_final(Tandems *t) {
  Grower *g = &t->grower;
  const Pos final = t->scan.x == g->text.n ? INT64_MAX : t->scan.x - 4 * g->longest - 1024;
  if (g->pending.count < 2 * t->unparsed && final < t->held) return;
  LIST_SORT(g->pending, start_order, t->watch);
  t->held = 0;
  for (Pos i = 0; i < g->pending.count && t->held <= final; i++) {
    t->held = max_pos(t->held, g->pending.at[i]->stop);
    if (t->held <= final && (i + 1 == g->pending.count || g->pending.at[i + 1]->start >= t->held)) {
      t->parsed = i + 1;
      g->settled = t->held;
    }
  }
  t->unparsed = g->pending.count - t->parsed;
  forget_candidates(g, g->settled);
  parse_candidates(&t->parser, g->pending.at, t->parsed);
}

/* Takes as much of a piece as cover_distance() is sure to accept, and leaves the rest. */
static Piece take_alignable(Piece *whole) {
  const Candidate *c = whole->candidate;
  Piece part = *whole;
  const Pos most = MOST_ALIGNMENT_STEPS / c->period - 1;
  if (part.last - part.first + (part.stop - part.start) / BLOCK > most) {
    part.last = part.first;
    while (part.last + 1 < whole->last &&
           part.last + 1 - part.first + (c->flaws[part.last + 1].x - part.start) / BLOCK <= most) {
      part.last++;
    }
  }
  if (part.last < whole->last) part.stop = c->flaws[part.last].x;
  whole->start = part.last < whole->last ? flaw_end(c->flaws[part.last]) : whole->stop;
  whole->first = min_pos(part.last + 1, whole->last);
  return part;
}

static Pos phase_of(const Piece *piece) {
  Candidate *c = piece->candidate;
  while (c->passed < piece->first) c->drift += flaw_drift(c->flaws[c->passed++]);
  return (c->phase + piece->start - c->start + c->drift) % c->period;
}

/* Each byte of the motif stands for a character that agrees with it, if the piece has one. */
static void widen_motif(const Tandems *t, const Piece *piece, Pos phase, Flat stretch,
                        uint8_t *to) {
  const Candidate *c = piece->candidate;
  for (Pos k = 0; k < c->period; k++) store32(to + 4 * k, t->narrowed.letters[c->motif[k]]);
  for (Pos i = piece->first, x = piece->start; i <= piece->last; i++) {
    for (const Pos end = i < piece->last ? c->flaws[i].x : piece->stop; x < end; x++) {
      store32(to + 4 * phase, flat_letter(stretch, x - piece->start));
      if (++phase == c->period) phase = 0;
    }
    if (i == piece->last) break;
    x = flaw_end(c->flaws[i]);
    phase = (phase + (c->flaws[i].move != DELETE)) % c->period;
  }
}

/* The search knows a way with so many edits from this phase. This finds the fewest. */
static Pos exact_distance(Flat stretch, Flat motif, Pos edits, Pos *phase, Watch *watch) {
  if (!stretch.shift && edits == 0) return 0;
  if (!stretch.shift && edits * motif.n + 32 > stretch.n * (motif.n / 64 + 1))
    return dense_distance(stretch, motif, phase, watch);
  Alignment a;
  AlignStatus status =
      align(&a, stretch, motif, stretch.shift ? stretch.n / 2 : edits - 1, true, watch);
  if (status == ALIGN_NO_MEMORY) watch_run_out(watch);
  if (status == ALIGN_OK) *phase = a.phase;
  alignment_free(&a);
  return status == ALIGN_OK ? a.distance : stretch.shift ? stretch.n : edits;
}

/* The characters of a piece. Pieces come in order, so finding them all is one pass. */
static Text characters_of(Tandems *t, const Piece *piece) {
  const Pos skipped = piece->start - t->passed, offset = text_offset(&t->rest, skipped);
  t->rest = (Text){t->rest.bytes + offset, t->rest.size - offset, t->rest.length - skipped, NULL};
  t->passed = piece->start;
  const Pos length = piece->stop - piece->start;
  return (Text){t->rest.bytes, text_offset(&t->rest, length), length, NULL};
}

static bool make_row(Tandems *t, const Piece *piece) {
  const Candidate *c = piece->candidate;
  const Pos p = c->period, length = piece->stop - piece->start;
  const bool wide = t->narrowed.bytes;
  const Pos size = wide ? 4 * p : p;
  if (length < 2 * p || !LIST_RESERVE(t->letters, 2 * size, t->watch)) return false;
  Flat stretch = flat_part(t->grower.text, piece->start, length);
  const Flat motif = {t->letters.at, p, wide ? 2 : 0};
  Pos phase = phase_of(piece);
  uint8_t *heap = NULL;
  if (wide) {
    const Text characters = characters_of(t, piece);
    if (!flatten(&characters, true, &stretch, &heap)) {
      watch_run_out(t->watch);
      return false;
    }
    widen_motif(t, piece, phase, stretch, t->letters.at);
  } else {
    memcpy(t->letters.at, c->motif, (size_t)p);
  }
  const Pos distance = exact_distance(stretch, motif, piece->last - piece->first, &phase, t->watch);
  memory_free(heap);
  memcpy(t->letters.at + size, t->letters.at, (size_t)size);
  t->row = (Tandem){piece->start, piece->stop, flat_part(motif, phase, p), distance};
  return length - p - EDIT_COST * distance > ROW_PRICE &&
         (!wide || flat_root(motif, t->watch).n == p);
}

bool tandems_next(Tandems *t) {
  while (!watch_stopped(t->watch)) {
    if (t->given < t->parser.pieces.count) {
      Piece *rest = &t->parser.pieces.at[t->given];
      const Piece piece = take_alignable(rest);
      t->given += rest->start == rest->stop;
      if (make_row(t, &piece)) return !watch_stopped(t->watch);
      continue;
    }
    drop_parsed(t);
    if (t->scan.x == t->grower.text.n) break;
    hits_read_window(&t->scan, t->grower.text, t->watch);
    sift_hits(&t->scan, &t->grower);
    if (!watch_stopped(t->watch)) parse_what_is_final(t);
  }
  return false;
}

void tandems_free(Tandems *t) {
  memory_free(t->narrowed.bytes);
  memory_free(t->letters.at);
  hits_free(&t->scan);
  grower_free(&t->grower);
  parser_free(&t->parser);
  memset(t, 0, sizeof *t);
}
