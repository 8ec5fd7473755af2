/*
** Hands the runs and the candidates to the parse in order, and makes a row of each piece.
*/
#include "repeats/tandems/tandems.h"
#include "repeats/motifs/dense.h"

/* The limits of Runs count bytes, and it takes a damaged text at its word. So all are checked. */
static void find_next_run(Tandems *t) {
  const Pos n = t->grower.text.n;
  Runs *r = &t->runs;
  while (runs_next(r)) {
    t->run = (Piece){NULL, r->before, r->before + r->length, r->period, 0, 0};
    if (r->period <= t->grower.longest && r->length - r->period > t->parser.price &&
        t->run.stop <= n) {
      return;
    }
  }
  if (r->failed) watch_run_out(t->watch);
  t->run = (Piece){.start = n};
}

void tandems_start(Tandems *t, const Text *text, Pos max_period, Pos price, Watch *watch) {
  const Pos longest = min_pos(max_period, text->length / 2);
  t->watch = t->parser.watch = watch;
  t->parser.price = price;
  narrow_text(&t->narrowed, text, watch);
  if (watch_stopped(watch)) return;
  hits_start(&t->scan, t->narrowed.bytes, longest, price, watch);
  grower_start(&t->grower, &t->narrowed, longest, price, t->scan.bars->edit_cost, watch);
  const RunLimits limits = {0, text->length, 1, longest, .copies = 2, .saving = price + 1};
  runs_start(&t->runs, &t->narrowed.text, limits, watch);
  find_next_run(t);
}

static int latest_first(const void *left, const void *right) {
  return order_of((*(Candidate *const *)right)->start, (*(Candidate *const *)left)->start);
}

/*
** Searches on, and settles the text up to some way behind. A repeat nearly always has a hit within
** its first few copies, and if not, its candidate is cut short there.
*/
static void search_further(Tandems *t) {
  enum { COPIES_BEHIND = 8 };
  Grower *g = &t->grower;
  const Pos lag = COPIES_BEHIND * g->longest + (Pos)2 * HIT_WINDOW;
  while (t->scan.x < min_pos(g->settled + 2 * lag, g->text.n) && !watch_stopped(t->watch)) {
    hits_read_window(&t->scan, g->text, t->watch);
    sift_hits(&t->scan, g);
  }
  g->settled = t->scan.x == g->text.n ? t->scan.x : t->scan.x - lag;
  forget_candidates(g, g->settled);
  LIST_SORT(g->waiting, latest_first, t->watch);
}

/* Takes one step of the parse, or of the search. False if there is none left. */
static bool read_further(Tandems *t) {
  Grower *g = &t->grower;
  Parser *parser = &t->parser;
  Candidate *c = g->waiting.count > 0 ? g->waiting.at[g->waiting.count - 1] : NULL;
  const Pos x = min_pos(min_pos(c ? c->start : INT64_MAX, t->run.start), g->settled);
  parse_up_to(parser, x);
  t->given = 0;
  if (parser->pieces.count > 0) return true;
  if (x == g->text.n) return false;
  if (x == g->settled) {
    search_further(t);
  } else if (x == t->run.start) {
    parse_add(parser, t->run);
    find_next_run(t);
  } else if (c) {
    parse_add(parser, (Piece){c, c->start, c->stop, c->motif.n, 0, c->count});
    g->waiting.count--;
  }
  return true;
}

static Pos phase_of(const Piece *piece) {
  Candidate *c = piece->candidate;
  while (c->passed < piece->first) c->drift += flaw_drift(c->flaws[c->passed++]);
  return (c->phase + piece->start - c->start + c->drift) % piece->period;
}

/* The search knows a way with so many edits from this phase. This finds the fewest. */
static Pos exact_distance(Flat stretch, Flat motif, Pos edits, Pos *phase, Watch *watch) {
  enum { SETTING_UP = 32 }; /* what align() costs at least, in its steps */
  if (!stretch.shift && edits * motif.n + SETTING_UP > stretch.n * (motif.n / 64 + 1))
    return dense_distance(stretch, motif, phase, watch);
  Alignment a;
  const AlignStatus status = align(&a, stretch, motif, edits - 1, TRACED | AT_ANY_COST, watch);
  if (status == ALIGN_NO_MEMORY) watch_run_out(watch);
  if (status == ALIGN_OK) *phase = a.phase;
  alignment_free(&a);
  return status == ALIGN_OK ? a.distance : edits;
}

/* A piece with no flaw starts with its motif. */
static void make_row(Tandems *t, const Piece *piece) {
  const Pos p = piece->period, edits = piece->last - piece->first;
  const Flat stretch =
      true_letters(&t->narrowed, piece->start, edits ? piece->stop : piece->start + p, t->watch);
  t->row = (Tandem){piece->start, piece->stop, stretch, 0};
  if (edits == 0 || !stretch.bytes) return;
  const Flat motif = piece->candidate->motif;
  if (!LIST_RESERVE(t->letters, flat_size(motif), t->watch)) return;
  Pos phase = phase_of(piece);
  t->row.distance = exact_distance(stretch, motif, edits, &phase, t->watch);
  uint8_t *rest = append_bytes(t->letters.at, flat_at(motif, phase), (p - phase) << motif.shift);
  append_bytes(rest, motif.bytes, phase << motif.shift);
  t->row.motif = (Flat){t->letters.at, p, motif.shift};
}

bool tandems_next(Tandems *t) {
  while (t->given == t->parser.pieces.count) {
    if (watch_stopped(t->watch) || !read_further(t)) return false;
  }
  make_row(t, &t->parser.pieces.at[t->given++]);
  t->row.motif = own_letters(&t->narrowed, t->row.motif, t->watch);
  return !watch_stopped(t->watch);
}

void tandems_free(Tandems *t) {
  narrowed_free(&t->narrowed);
  memory_free(t->letters.at);
  hits_free(&t->scan);
  grower_free(&t->grower);
  runs_free(&t->runs);
  parser_free(&t->parser);
  memset(t, 0, sizeof *t);
}
