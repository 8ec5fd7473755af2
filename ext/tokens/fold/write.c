/*
** Writes the text from left to right, less what the folds cut out.
**
** A fold cuts from the last token of its first copy to its own last token, so it keeps the gap that
** follows the whole loop. Cuts may lie in one another, but do not cross. Nor do whole loops, where
** a template has made each a letter.
**
**   Okay, okay, OKAY. It       Okay. It
**       [-----------)
*/
#include "tokens/fold/fold.h"

typedef struct {
  const Document *doc;
  const Folding *how;
  Content text;
  const Fold *next, *end; /* the folds that are yet to be met */
  Pos known;              /* the number of the last token that was looked up, or NOWHERE: */
  Token token;
  Bytes out;
  Pos wanted; /* the size that passed the limit, or 0 */
} Writer;

/* The tokens are asked for in order. One that is near is reached sooner by stepping. */
static Token token_for(Writer *w, Pos k) {
  enum { FEW_STEPS = THRESHOLD(12, 2) };
  const Document *doc = w->doc;
  const bool has_no_map =
      doc->unit == UNIT_CHAR && is_wide(&doc->index.text) && !doc->index.has_tables;
  const bool steps = k >= w->known && (has_no_map || k - w->known <= FEW_STEPS);
  if (!steps) w->token = document_token(doc, w->known = k);
  for (; w->known < k && !watch_spend(doc->watch, 4); w->known++)
    w->token = document_token_after(doc, &w->token);
  return w->token;
}

static bool has_failed(const Writer *w) { return w->wanted > 0 || watch_stopped(w->doc->watch); }

/* Room for so many more bytes, or NULL. */
static uint8_t *grow_output(Writer *w, Pos size) {
  const Pos wanted = w->out.count + size;
  if (wanted > w->how->limit && !has_failed(w)) w->wanted = wanted;
  if (has_failed(w) || watch_spend(w->doc->watch, 16 + size / 16) ||
      !LIST_RESERVE(w->out, wanted, w->doc->watch)) {
    return NULL;
  }
  w->out.count = wanted;
  return w->out.at + wanted - size;
}

static void write_bytes(Writer *w, const uint8_t *bytes, Pos size) {
  uint8_t *to = size > 0 ? grow_output(w, size) : NULL;
  if (to) append_bytes(to, bytes, size);
}

static void write_number(Writer *w, uint32_t number) {
  uint8_t digits[10], *first = digits + sizeof digits;
  do {
    *--first = (uint8_t)('0' + number % 10);
  } while ((number /= 10) > 0);
  write_bytes(w, first, digits + sizeof digits - first);
}

static bool is_field(const Content *template, Pos x, const char *field) {
  const Pos size = (Pos)strlen(field);
  return template->size - x >= size && memcmp(template->bytes + x, field, (size_t)size) == 0;
}

static Pos write_folds(Writer *w, Pos from, Pos end);

/* NOLINTNEXTLINE(*-recursion): each level is from an earlier round */
static void write_first_copy(Writer *w, const Fold *fold, Pos from) {
  from = write_folds(w, from, fold->middle);
  write_bytes(w, w->text.bytes + from, token_for(w, (Pos)fold->middle - 1).to - from);
}

/* The first copy is written once. Any other {text} repeats that. NOLINTNEXTLINE(*-recursion) */
static void write_template(Writer *w, const Fold *fold, Pos from) {
  const Content *template = w->how->template;
  Pos copy = NOWHERE, size = 0;
  for (Pos x = 0; x < template->size && !watch_spend(w->doc->watch, 8) && !has_failed(w);) {
    const bool is_text = is_field(template, x, "{text}"),
               is_copies = is_field(template, x, "{copies}");
    if (is_text && copy == NOWHERE) {
      copy = w->out.count;
      write_first_copy(w, fold, from);
      size = w->out.count - copy;
    } else if (is_text) {
      uint8_t *to = size > 0 ? grow_output(w, size) : NULL;
      if (to) append_bytes(to, w->out.at + copy, size);
    } else if (is_copies || is_field(template, x, "{period}")) {
      write_number(w, is_copies ? fold->copies : fold->middle - fold->start);
    } else {
      const uint8_t *brace = memchr(template->bytes + x + 1, '{', (size_t)(template->size - x - 1));
      const Pos plain = (brace ? brace - template->bytes : template->size) - x;
      write_bytes(w, template->bytes + x, plain);
      x += plain;
      continue;
    }
    x += is_text ? 6 : 8;
  }
}

/* Writes from this offset to the end of the last fold that starts before `end`. Returns the offset
** that it has got to. NOLINTNEXTLINE(*-recursion) */
static Pos write_folds(Writer *w, Pos from, Pos end) {
  while (w->next < w->end && w->next->start < end && !has_failed(w)) {
    const Fold *fold = w->next++;
    const Pos to =
        w->how->template ? token_for(w, fold->start).from : token_for(w, (Pos)fold->start - 1).to;
    write_bytes(w, w->text.bytes + from, to - from);
    if (w->how->template) write_template(w, fold, to);
    while (w->next < w->end && w->next->start < fold->end) w->next++;
    from = token_for(w, (Pos)fold->end - 1).to;
  }
  return from;
}

static int outermost_first(const void *left, const void *right) {
  const Fold *a = left, *b = right;
  return a->start != b->start ? order_of(a->start, b->start) : order_of(b->end, a->end);
}

/* With no template, a fold is only its cut. */
IndexStatus write_folded(const Document *doc, const Folding *how, Folds *folds, Made *out) {
  for (Pos i = 0; !how->template && i < folds->count; i++) folds->at[i].start = folds->at[i].middle;
  LIST_SORT(*folds, outermost_first, doc->watch);
  Writer w = {doc, how, document_text(doc), folds->at, folds->at + folds->count, .known = NOWHERE};
  if (LIST_RESERVE(w.out, w.text.size, doc->watch)) {
    const Pos from = write_folds(&w, 0, document_length(doc));
    write_bytes(&w, w.text.bytes + from, w.text.size - from);
  }
  *out = (Made){{w.out.at, w.out.count, doc->unit}, !has_failed(&w)};
  if (out->is_owned) return INDEX_OK;
  memory_free(w.out.at);
  out->content.size = w.wanted;
  return watch_stopped(doc->watch) ? stopped_status(doc->watch) : INDEX_TOO_BIG;
}
