/*
** Folds the letters, round after round.
*/
#include "tokens/fold/fold.h"

enum { MOST_ROUNDS = 32 }; /* which is part of what cover_fold means */

/* From so many letters on, a round's letters are `lost` fewer than those of the round before. */
typedef struct {
  uint32_t from, lost;
} Shift;

typedef struct {
  const Document *doc;
  const Folding *how;
  Watch *watch;
  Text letters;  /* of this round */
  uint8_t *heap; /* those, unless they are the document's */
  Loops loops;   /* of this round */
  Names names;
  Folds folds;                /* of all the rounds */
  LIST(Shift) shifts;         /* one for each of those */
  int rounds;                 /* that are over */
  Pos first[MOST_ROUNDS + 1]; /* the number of each one's first fold */
} Folder;

/* How many of the document's letters the first x of this round stand for. What was cut counts with
** the letter before it. */
static uint32_t letters_before(const Folder *f, uint32_t x) {
  for (int round = f->rounds - 1; round >= 0; round--) {
    const Shift *shift = f->shifts.at + f->first[round];
    for (Pos count = f->first[round + 1] - f->first[round]; count > 1; count -= count / 2)
      shift += shift[count / 2].from <= x ? count / 2 : 0;
    x += shift->from <= x ? shift->lost : 0;
  }
  return x;
}

static void note_folds(Folder *f) {
  uint32_t lost = 0;
  for (Pos i = 0; i < f->loops.count && !watch_spend(f->watch, 64); i++) {
    const Loop *loop = &f->loops.at[i];
    const uint32_t end = loop->start + loop->period * loop->copies;
    const Fold fold = {letters_before(f, loop->start),
                       letters_before(f, loop->start + loop->period), letters_before(f, end),
                       loop->copies};
    lost += end - loop->start - (f->how->template ? 1 : loop->period);
    (void)LIST_PUSH(f->folds, fold, f->watch);
    (void)LIST_PUSH(f->shifts, ((Shift){end - lost, lost}), f->watch);
  }
  f->letters.length -= lost;
  f->first[++f->rounds] = f->folds.count;
}

static void set_letters(Folder *f, uint8_t *bytes, Pos size) {
  memory_free(f->heap);
  f->letters = (Text){f->heap = bytes, size, f->letters.length, NULL};
}

/* A loop has two bytes or more, and its own letter up to four. */
static void fold_letters(Folder *f) {
  const uint8_t *old = f->letters.bytes;
  uint8_t *bytes = memory_resize(NULL, f->letters.size + 2 * f->loops.count + 4), *to = bytes;
  if (!bytes) {
    watch_run_out(f->watch);
    return;
  }
  Pos done = 0;
  for (const Loop *loop = f->loops.at; loop < f->loops.at + f->loops.count; loop++) {
    to = append_bytes(to, old + done, loop->from - done + (f->how->template ? 0 : loop->size));
    if (f->how->template) to = write_letter(to, loop->letter);
    done = loop->from + (Pos)loop->size * loop->copies;
  }
  set_letters(f, bytes, append_bytes(to, old + done, f->letters.size - done) - bytes);
}

/* New letters are characters, so to stand among them each byte must become one. */
static void widen_bytes(Folder *f) {
  const Text old = f->letters;
  Pos size = old.size;
  for (Pos x = 0; x < old.size; x++) size += old.bytes[x] >> 7;
  if (size == old.size) return;
  uint8_t *bytes = memory_resize(NULL, size), *to = bytes;
  if (!bytes) watch_run_out(f->watch);
  for (Pos x = 0; bytes && x < old.size && !watch_spend(f->watch, 2); x++)
    to = utf8_encode(to, old.bytes[x]);
  if (bytes) set_letters(f, bytes, size);
}

static IndexStatus fold_rounds(Folder *f) {
  const Text *letters = &f->letters;
  if (f->doc->index.chars && utf8_length(letters->bytes, letters->size) != letters->length)
    return INDEX_BAD_TABLES;
  if (!f->doc->index.chars && f->how->template) widen_bytes(f);
  while (f->rounds < MOST_ROUNDS && !watch_stopped(f->watch)) {
    choose_loops(f->doc, f->how, letters, &f->loops);
    if (f->loops.count == 0 || watch_stopped(f->watch)) break;
    if (f->how->template && !name_loops(&f->names, letters, &f->loops, f->watch))
      return INDEX_TOO_MANY_TERMS;
    note_folds(f);
    if (!watch_stopped(f->watch)) fold_letters(f);
  }
  return watch_stopped(f->watch) ? stopped_status(f->watch) : INDEX_OK;
}

/* A stored map is not trusted, so the letters go without theirs. */
IndexStatus fold_document(const Document *doc, const Folding *how, Made *out) {
  const Text *own = &doc->index.text;
  Folder f = {doc, how, doc->watch, .letters = {own->bytes, own->size, own->length, NULL}};
  *out = (Made){document_text(doc), false};
  IndexStatus status = fold_rounds(&f);
  void *const blocks[] = {f.heap, f.loops.at, f.names.used.at, f.names.known.at, f.shifts.at};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(blocks[i]);
  if (status == INDEX_OK && f.folds.count > 0) status = write_folded(doc, how, &f.folds, out);
  memory_free(f.folds.at);
  return status;
}
