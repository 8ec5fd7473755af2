/*
** Writes out a text of tokens after edits. All that is not beside an edit stays as it is.
**
** An edit may change what lies between its tokens and the one before them, which is where the next
** edit to the left may end. So the text is written from right to left:
**
**   the text up to `kept` | joint | the rest of what has been written
*/
#include "tokens/tokens.h"

/* What lies between two words. */
typedef struct {
  const uint8_t *bytes;
  Pos size;
  Pos feeds, length; /* its LFs, and its characters */
} Gap;

typedef struct {
  const Tokens *tokens;
  Watch *watch;
  Unit unit;
  Pos kept;      /* where the tokens that are still to be written end in the text */
  uint8_t *tail; /* what has been written: */
  uint8_t *end;  /* up to here */
  Gap joint;     /* its start: the gap before a word, or a line end that was added */
  Joints joints; /* for new tokens */
} Splicer;

static void prepend(Splicer *s, const void *bytes, Pos size) {
  memcpy(s->tail -= size, bytes, (size_t)size); /* NOLINT(*NonNullParamChecker): there is a tail */
}

static Gap gap_of(const uint8_t *bytes, Pos size, Watch *watch) {
  Gap gap = {bytes, size, 0, 0};
  Pacer pacer = pacer_from(0, watch);
  for (Pos x = 0; scan_goes_on(&pacer, x, size); x++) {
    gap.feeds += bytes[x] == '\n';
    gap.length += !utf8_continues(bytes[x]);
  }
  return gap;
}

/* Makes the joint what has been written before `word`. */
static void set_joint(Splicer *s, const uint8_t *word) {
  s->joint = gap_of(s->tail, word - s->tail, s->watch);
}

static void replace_joint(Splicer *s, const void *bytes, Pos size) {
  const uint8_t *rest = s->tail += s->joint.size;
  prepend(s, bytes, size);
  set_joint(s, rest);
}

/* Returns room for so many bytes between the joint and the rest. */
static uint8_t *open_after_joint(Splicer *s, Pos size) {
  memmove(s->tail - size, s->tail, (size_t)s->joint.size);
  s->tail -= size;
  return s->tail + s->joint.size;
}

static bool has_rest(const Splicer *s) { return s->tail + s->joint.size < s->end; }

/* The last of the first k tokens. Whatever a damaged landmark says, it is among those kept. */
static Token last_of(const Splicer *s, Pos k) {
  const Token t = k > 0 ? token_at(s->tokens, k - 1, s->watch) : (Token){0};
  return (Token){.from = min_pos(t.from, s->kept), .stop = min_pos(t.stop, s->kept)};
}

/* Writes the tokens after x, and what lies before the first of them. */
static void write_back_to(Splicer *s, Pos x) {
  const uint8_t *text = s->tokens->text.bytes;
  Token next = {.stop = x};
  if (!next_token(&(Content){text, s->kept, s->unit}, &next, s->watch)) return;
  prepend(s, text + x, s->kept - x);
  set_joint(s, s->tail + (next.start - x));
  s->kept = x;
}

/* Writes a string as it goes into the text, unless `to` is NULL. Returns its size. Once the watch
** has stopped it writes no token, so it never needs more room than it did before. */
static Pos write_string(const Content *w, Joints joints, uint8_t *to, Watch *watch) {
  if (w->unit == UNIT_LOOSE_WORD) return write_part(to, 0, w->bytes, w->size);
  Pos size = 0;
  bool is_first = true;
  for (Token t = {0}; !watch_spend(watch, 16) && next_token(w, &t, watch); is_first = false) {
    if (!is_first) size = write_joint(to, size, joints.between);
    size = write_part(to, size, w->bytes + t.from, t.to - t.from);
  }
  return write_joint(to, size, joints.after);
}

static void write_after_joint(Splicer *s, const Content *w) {
  uint8_t *to = open_after_joint(s, write_string(w, s->joints, NULL, s->watch));
  write_string(w, s->joints, to, s->watch);
}

/* Whether a loose word would change, if these bytes came before what has been written. It is the
** first `size` of them. It may go on, or lose stray bytes to a character that they begin. They are
** laid in the room that is left, and split again. */
static bool would_run_on(const Splicer *s, const uint8_t *bytes, Pos count, Pos size) {
  if (s->unit != UNIT_LOOSE_WORD || size == 0) return false;
  Token t = {0};
  append_bytes(s->tail - count, bytes, count);
  const Content joined = {s->tail - count, s->end - s->tail + count, s->unit};
  return !next_token(&joined, &t, s->watch) || t.stop != size;
}

static void add_space_after_joint(Splicer *s) {
  *open_after_joint(s, 1) = ' ';
  s->joint.size++;
  s->joint.length++;
}

/* Writes new words in place of those after `left`, up to the first of which `gap` lies. With none
** to replace, they get a space before them; or at the start of the text, after them. */
static void write_words(Splicer *s, Token left, const Gap *gap, const Content *w) {
  Token first = {0}, last = {0};
  next_token(w, &first, s->watch);
  const Pos lead = s->unit == UNIT_LOOSE_WORD ? first.start : 0;
  if (!gap && left.stop == 0) {
    if (has_rest(s)) *open_after_joint(s, 1) = ' ';
    write_after_joint(s, w);
    set_joint(s, s->tail + s->joint.size + lead);
    return;
  }
  while (s->unit == UNIT_LOOSE_WORD && !watch_spend(s->watch, 16) && next_token(w, &last, s->watch))
    continue;
  if (would_run_on(s, w->bytes + last.from, w->size - last.from, last.to - last.from))
    add_space_after_joint(s);
  s->tail -= write_string(w, s->joints, NULL, s->watch);
  write_string(w, s->joints, s->tail, s->watch);
  const uint8_t *word = s->tail + lead, *text = s->tokens->text.bytes;
  const Pos left_size = left.stop - left.from;
  if (!gap || would_run_on(s, text + left.from, left_size + gap->size, left_size))
    prepend(s, " ", 1);
  if (gap) prepend(s, gap->bytes, gap->size);
  set_joint(s, word);
}

/* Whether a deletion keeps this gap in place of one further left. Paragraphs are to stay apart. */
static bool is_better_gap(const Splicer *s, const Gap *later, const Gap *earlier) {
  if (later->feeds != earlier->feeds) return later->feeds > earlier->feeds;
  return s->unit == UNIT_WORD || later->length > earlier->length;
}

/* Where words go and none come, one gap stays: the text's first, or else its last, or the best. */
static void splice_words(Splicer *s, Token left, const Content *w) {
  const Content old = {s->tokens->text.bytes, s->kept, s->unit};
  Gap first = {0}, best = {0};
  Token t = {.stop = left.stop};
  for (Pos x = left.stop; !watch_spend(s->watch, 32) && next_token(&old, &t, s->watch);
       x = t.stop) {
    const Gap gap = gap_of(old.bytes + x, t.start - x, s->watch);
    if (!first.bytes) first = best = gap;
    if (is_better_gap(s, &gap, &best)) best = gap;
  }
  if (w) write_words(s, left, first.bytes ? &first : NULL, w);
  if (w || !first.bytes) return;
  if (left.stop == 0) best = first;
  if (left.stop == 0 || (has_rest(s) && !is_better_gap(s, &s->joint, &best)))
    replace_joint(s, best.bytes, best.size);
  if (would_run_on(s, old.bytes + left.from, left.stop - left.from, left.stop - left.from))
    add_space_after_joint(s);
}

/* A line that had no end gets one if more follow. A CR that met an LF would be one end with it. */
static void splice_lines(Splicer *s, Token left, const Content *w) {
  if (left.stop < s->kept) replace_joint(s, "", 0);
  if (w) write_after_joint(s, w);
  if (left.stop == 0 || !has_rest(s) || s->joint.size > 0) return;
  const uint8_t last = s->tokens->text.bytes[left.stop - 1];
  const char *end = last == '\r'   ? (*s->tail == '\n' ? "\n" : "")
                    : last == '\n' ? ""
                                   : s->joints.after;
  replace_joint(s, end, (Pos)strlen(end));
}

/* New lines end in CRLF if any line of the text does. */
static Joints joints_in(const Content *text) {
  const uint8_t *at = text->bytes, *end = at + text->size;
  for (; is_of_lines(text->unit) && (at = memchr(at, '\r', (size_t)(end - at))) && ++at < end;) {
    if (*at == '\n') return (Joints){"\r\n", "\r\n"};
  }
  return joints_of(text->unit);
}

/* The w of an edit as it was given, if it has a token. */
static const Content *given_w(const Tokens *tokens, const Several *edits, Pos k) {
  return edits->edit[k].size > 0 ? &tokens->given[k] : NULL;
}

/* Beside its string, an edit adds two spaces or a line end at most. */
Pos spliced_room(const Tokens *tokens, const Several *edits, Watch *watch) {
  const Joints widest =
      is_of_lines(tokens->text.unit) ? (Joints){"\r\n", "\r\n"} : joints_of(UNIT_WORD);
  Pos size = tokens->text.size + 2 * edits->count;
  for (Pos k = 0; k < edits->count; k++) {
    const Content *w = given_w(tokens, edits, k);
    size += w ? write_string(w, widest, NULL, watch) : 0;
  }
  return size;
}

uint8_t *splice_tokens(const Tokens *tokens, const Several *edits, uint8_t *end, Watch *watch) {
  const Content *text = &tokens->text;
  const Text *letters = &edits->index->text;
  Splicer s = {tokens, watch, text->unit, text->size, end, end, .joints = joints_in(text)};
  s.kept = last_of(&s, letters->length).stop;
  replace_joint(&s, text->bytes + s.kept, text->size - s.kept);
  for (Pos k = edits->count - 1; k >= 0 && !watch_spend(watch, 512); k--) {
    write_back_to(&s, last_of(&s, text_chars(letters, edits->edit[k].stop)).stop);
    const Token left = last_of(&s, text_chars(letters, edits->edit[k].start));
    (is_of_lines(text->unit) ? splice_lines : splice_words)(&s, left, given_w(tokens, edits, k));
    s.kept = left.stop;
  }
  prepend(&s, text->bytes, s.kept);
  return s.tail;
}
