/*
** Runs the search on a sample, and checks what it finds.
*/
#include "repeats/motifs/motif.h"

enum { LEAST_PIECE = THRESHOLD(8192, 64), COPIES_PER_PIECE = 4 };

static void take_sample(MotifSearch *s, Flat text) {
  const Pos size = max_pos(LEAST_PIECE, COPIES_PER_PIECE * s->longest);
  s->pieces = text.n > PIECES * size ? PIECES : 1;
  s->sampled = s->pieces > 1 ? PIECES * size : text.n;
  s->piece[0] = text;
  for (int i = 0; s->pieces > 1 && i < PIECES; i++) {
    s->piece[i] = flat_part(text, (2 * i + 1) * text.n / PIECES / 2 - size / 2, size);
  }
}

static void search_sample(MotifSearch *s) {
  guess_from_echoes(s);
  guess_short_motifs(s);
  for (Pos cost = s->n; s->best.n > 0 && s->cost < cost;) {
    cost = s->cost;
    guess_from_best(s);
    polish_motif(s);
  }
}

/* Takes the sample's best motif if it costs less than `bar`, and turns it to the text's start. */
static AlignStatus confirm_motif(MotifSearch *s, Flat text, Pos bar, Motif *motif) {
  Alignment a;
  const Pos p = s->best.n;
  const AlignStatus status = align(&a, text, s->best, (bar - 1 - p) / EDIT_COST, TRACED, s->watch);
  if (status == ALIGN_OK) {
    motif->letters.n = p;
    memcpy(motif->heap, flat_at(a.tape, a.phase), (size_t)flat_size(s->best));
  }
  alignment_free(&a);
  return status;
}

static AlignStatus search_text(Flat text, Pos longest, Motif *motif, Watch *watch) {
  MotifSearch s = {.n = text.n, .longest = longest, .watch = watch, .ballot.watch = watch};
  take_sample(&s, text);
  motif->heap = s.room = memory_resize(NULL, 3 * longest << text.shift);
  s.status = s.room ? ALIGN_OK : ALIGN_NO_MEMORY;
  s.best = motif->letters = (Flat){s.room, 0, text.shift};

  const Pos period = flat_period(text, watch), bar = period <= longest ? period : text.n;
  s.cost = bar;
  if (s.status == ALIGN_OK) search_sample(&s);
  if (s.status == ALIGN_OK && s.best.n > 0) s.status = confirm_motif(&s, text, bar, motif);
  if (s.status != ALIGN_NO_MEMORY && motif->letters.n == 0 && period <= longest) {
    motif->letters.n = period;
    memcpy(motif->heap, text.bytes, (size_t)flat_size(motif->letters));
    s.status = ALIGN_OK;
  }
  ballot_free(&s.ballot);
  return s.status;
}

AlignStatus find_motif(const Text *text, Pos max_period, Motif *motif, Watch *watch) {
  const Pos longest = min_pos(max_period, text->length / 2);
  Flat letters;
  uint8_t *heap;
  *motif = (Motif){0};
  if (longest == 0) return ALIGN_OK;
  if (!flatten(text, is_wide(text), &letters, &heap)) return ALIGN_NO_MEMORY;
  const AlignStatus status = search_text(letters, longest, motif, watch);
  memory_free(heap);
  return status;
}
