/*
** Fills the rows, and traces the edits back through them.
**
** Rows are kept a page at a time, and the first row of each page for good. Tracing fills each page
** again from that. With pages of sqrt(steps / p) rows, memory is O(sqrt(steps * p)).
*/
#include "repeats/motifs/align.h"

typedef struct {
  Alignment *a;
  Watch *watch;
  Pos height;      /* a page has the rows from one multiple of this to the next */
  uint32_t *page;  /* the latest */
  uint32_t *first; /* the first row of each page */
  Pos steps;
} Rows;

/* How far the text matches from x on, on the diagonal where x faces letter `phase` of the motif. */
static ALWAYS_INLINE Pos slide(const Alignment *a, Pos x, Pos phase, int shift) {
  const Strand text = {a->text.bytes, false}, tape = {a->tape.bytes + (phase << shift), false};
  const Pos at = x << shift, end = a->text.n << shift, known = (a->tape.n - a->p) << shift;
  const Pos same = common_prefix(strand_from(text, at), tape, min_pos(known, end - at));
  return (same < known ? at + same : run_end(text, at + same, a->p << shift, end)) >> shift;
}

static ALWAYS_INLINE Pos slide_on(const Alignment *a, Pos x, Pos k, int shift) {
  return slide(a, x, (uint32_t)(x + k) % (uint32_t)a->p, shift);
}

/* The diagonal from which a move leads to k, and where it lands. */
static ALWAYS_INLINE Pos move_source(Pos p, Pos k, Move move) {
  if (move == SUBSTITUTE) return k;
  return move == DELETE ? (k + 1 < p ? k + 1 : 0) : (k > 0 ? k : p) - 1;
}

static ALWAYS_INLINE Pos move_landing(const uint32_t *above, Pos p, Pos k, Move move) {
  return above[move_source(p, k, move)] + (Pos)(move != INSERT);
}

static ALWAYS_INLINE Pos fill_row_of(Rows *rows, const uint32_t *above, uint32_t *row, int shift) {
  const Alignment a = *rows->a;
  Pos furthest = 0, matched = 0;
  for (Pos k = 0; k < a.p; k++) {
    Pos x = 0;
    if (above) {
      UNROLL
      for (Move move = 0; move < MOVES; move++) x = max_pos(x, move_landing(above, a.p, k, move));
    }
    const Pos end = slide_on(&a, x, k, shift);
    row[k] = (uint32_t)end;
    matched += end - x;
    furthest = max_pos(furthest, end);
  }
  COUNT(lookups, a.p);
  rows->steps += a.p + matched / BLOCK;
  watch_spend(rows->watch, 4 * a.p + matched / 8);
  return furthest;
}

/* Fills the row after `above`, or the first if that is NULL. Returns whether it is the last. */
static bool fill_row(Rows *rows, const uint32_t *above, uint32_t *row) {
  const Flat text = rows->a->text;
  if (text.shift) return fill_row_of(rows, above, row, 2) == text.n;
  return fill_row_of(rows, above, row, 0) == text.n;
}

/* Keeps the last row of a full page, which becomes the first of the next. */
static bool turn_page(Rows *rows, bool trace) {
  const Pos p = rows->a->p, size = 4 * p, pages = rows->a->distance / rows->height;
  if (trace) {
    uint32_t *first = memory_resize(rows->first, pages * size);
    if (!first) return false;
    rows->first = first;
    memcpy(first + (pages - 1) * p, rows->page, (size_t)size);
  }
  memcpy(rows->page, rows->page + rows->height * p, (size_t)size);
  return true;
}

static AlignStatus fill_rows(Rows *rows, Pos most, int options) {
  Alignment *a = rows->a;
  uint32_t *row = rows->page;
  for (bool last = fill_row(rows, NULL, row); !last; a->distance++, row += a->p) {
    if (a->distance >= most || watch_stopped(rows->watch)) return ALIGN_TOO_FAR;
    if (rows->steps > MOST_ALIGNMENT_STEPS && !(options & AT_ANY_COST)) return ALIGN_TOO_COSTLY;
    if (row == rows->page + rows->height * a->p) {
      if (!turn_page(rows, options & TRACED)) return ALIGN_NO_MEMORY;
      row = rows->page;
    }
    last = fill_row(rows, row, row + a->p);
  }
  return ALIGN_OK;
}

/* The first move, in order of preference, that gives entry k of the row after `above`. */
static Move move_to(const Alignment *a, const uint32_t *above, Pos k) {
  Move move = SUBSTITUTE;
  while (move < INSERT &&
         slide_on(a, move_landing(above, a->p, k, move), k, a->text.shift) < above[a->p + k]) {
    move++;
  }
  return move;
}

/* Among the diagonals that get to the end of the text, the first that does so by the best move. */
static Pos last_diagonal(const Alignment *a, const uint32_t *row) {
  Pos best = 0;
  Move least = MOVES;
  for (Pos k = 0; k < a->p; k++) {
    if (row[k] < a->text.n) continue;
    const Move move = a->distance > 0 ? move_to(a, row - a->p, k) : SUBSTITUTE;
    if (move < least) best = k, least = move;
  }
  return best;
}

static void trace_back(Rows *rows) {
  Alignment *a = rows->a;
  const Pos p = a->p, height = rows->height;
  Pos top = max_pos(a->distance - 1, 0) / height * height; /* the page's first row */
  a->phase = last_diagonal(a, rows->page + (a->distance - top) * p);
  for (Pos d = a->distance - 1; d >= 0 && !watch_spend(rows->watch, 16); d--) {
    if (d < top) {
      top -= height;
      memcpy(rows->page, rows->first + top / height * p, (size_t)(4 * p));
      for (Pos i = 0; i < height; i++) fill_row(rows, rows->page + i * p, rows->page + (i + 1) * p);
    }
    const Move move = move_to(a, rows->page + (d - top) * p, a->phase);
    a->moves[d] = (uint8_t)move;
    a->phase = move_source(p, a->phase, move);
  }
}

AlignStatus align(Alignment *a, Flat text, Flat motif, Pos most, int options, Watch *watch) {
  const bool trace = options & TRACED;
  const Pos p = motif.n, size = flat_size(motif);
  *a = (Alignment){.text = text, .p = p, .tape = {NULL, p + max_pos(p, BLOCK), text.shift}};
  Rows rows = {a, watch, 1, NULL, NULL, 0};
  while (rows.height < min_pos(most, trace ? THRESHOLD(text.n, 8) : 16) &&
         rows.height * rows.height * p <
             (options & AT_ANY_COST ? most * p : MOST_ALIGNMENT_STEPS)) {
    rows.height *= 2;
  }
  a->tape.bytes = a->heap = memory_resize(NULL, flat_size(a->tape));
  rows.page = a->heap ? memory_resize(NULL, 4 * p * (rows.height + 1)) : NULL;
  if (!rows.page) return ALIGN_NO_MEMORY;
  memcpy(a->heap, motif.bytes, (size_t)size);
  for (Pos at = size; at < flat_size(a->tape); at++) a->heap[at] = a->heap[at - size];

  AlignStatus status = fill_rows(&rows, most, options);
  if (status == ALIGN_OK && trace) {
    a->moves = memory_resize(NULL, a->distance);
    if (a->moves) trace_back(&rows);
    status = !a->moves ? ALIGN_NO_MEMORY : watch_stopped(watch) ? ALIGN_TOO_FAR : ALIGN_OK;
  }
  memory_free(rows.page);
  memory_free(rows.first);
  return status;
}

void alignment_free(Alignment *a) {
  memory_free(a->heap);
  memory_free(a->moves);
  a->heap = a->moves = NULL;
}

Move alignment_seek(Alignment *a) {
  const Pos x = slide(a, a->x, a->phase, a->text.shift);
  a->phase = (a->phase + x - a->x) % a->p;
  a->x = x;
  return a->moves[a->done];
}

void alignment_pass(Alignment *a) {
  const Move move = a->moves[a->done++];
  a->x += move != INSERT;
  if (move != DELETE && ++a->phase == a->p) a->phase = 0;
}

AlignStatus align_texts(TextAlignment *a, const Text *text, const Text *motif, bool trace,
                        Watch *watch) {
  const bool wide = is_wide(text) || is_wide(motif);
  Flat letters, unit;
  uint8_t *heap = NULL;
  AlignStatus status = ALIGN_NO_MEMORY;
  *a = (TextAlignment){0};
  if (flatten(text, wide, &letters, &a->heap) && flatten(motif, wide, &unit, &heap)) {
    status =
        align(&a->alignment, letters, flat_root(unit, watch), letters.n, trace ? TRACED : 0, watch);
  }
  memory_free(heap);
  return status;
}

void text_alignment_free(TextAlignment *a) {
  alignment_free(&a->alignment);
  memory_free(a->heap);
  a->heap = NULL;
}
