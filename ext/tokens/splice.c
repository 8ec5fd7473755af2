/*
** Writes out a text of tokens after edits. All that is not beside an edit stays as it is.
**
** An edit may change what lies between its tokens and the one before them, which is where the next
** edit to the left may end. So the text is written from right to left, and that joint waits:
**
**   the text up to `kept` | joint | what has been written
*/
#include "tokens/tokens.h"

typedef struct {
  const uint8_t *bytes;
  Pos size;
  Pos feeds; /* how many are LF, if it lies between words of the text */
} Gap;

typedef struct {
  const Tokens *tokens;
  Pos kept;      /* where the tokens that are still to be written end in the text */
  Gap joint;     /* white space; or a line end, where the last of those lines needs one */
  uint8_t *tail; /* what has been written: */
  uint8_t *end;  /* up to here */
  Joints joints; /* for new tokens */
} Splicer;

static Gap gap_of(const char *string) {
  return (Gap){(const uint8_t *)string, (Pos)strlen(string), 0};
}

static void prepend_gap(Splicer *s, Gap gap) {
  append_bytes(s->tail -= gap.size, gap.bytes, gap.size);
}

static Gap text_between(const Splicer *s, Pos from, Pos to) {
  return (Gap){s->tokens->text.bytes + from, to - from, 0};
}

static Gap gap_between(const Splicer *s, Pos from, Pos to) {
  Gap gap = text_between(s, from, to);
  for (Pos x = 0; x < gap.size; x++) gap.feeds += gap.bytes[x] == '\n';
  return gap;
}

/* Where the first k tokens end. Whatever a damaged landmark says, that is not past those kept. */
static Pos end_of_tokens(const Splicer *s, Pos k) {
  return k > 0 ? min_pos(token_at(s->tokens, k - 1).stop, s->kept) : 0;
}

/* Writes the tokens after x. The white space before the first of them is the new joint. */
static void write_back_to(Splicer *s, Pos x) {
  const Content rest = {s->tokens->text.bytes, s->kept, s->tokens->text.unit};
  Token next = {.stop = x};
  if (!next_token(&rest, &next)) return;
  prepend_gap(s, s->joint);
  prepend_gap(s, text_between(s, next.start, s->kept));
  s->joint = gap_between(s, x, next.start);
  s->kept = x;
}

static void prepend_tokens(Splicer *s, const Edit *edit) {
  s->tail -= write_tokens(s->tokens, edit->w, edit->size, s->joints, NULL);
  write_tokens(s->tokens, edit->w, edit->size, s->joints, s->tail);
}

/*
** New words keep the white space on each side of the old ones, or get a space where there is
** none. Where words go and none come, one gap stays: the text's first, or else its last, or else
** the last with the most line feeds, so that a paragraph is not joined to the next.
*/
static void splice_words(Splicer *s, Pos from, const Edit *edit) {
  const Content old = {s->tokens->text.bytes, s->kept, UNIT_WORD};
  const bool is_first = from == 0, is_last = s->tail == s->end;
  Gap first = is_first ? s->joint : gap_of(" "), most = gap_of("");
  Token t = {.stop = from};
  for (Pos x = from; next_token(&old, &t); x = t.stop) {
    const Gap gap = gap_between(s, x, t.start);
    if (x == from) first = gap;
    if (gap.feeds >= most.feeds) most = gap;
  }
  if (edit->size > 0) {
    const bool opens_text =
        is_first && from == s->kept; /* so the joint goes before the new words */
    if (!opens_text) prepend_gap(s, s->joint);
    if (opens_text && !is_last) prepend_gap(s, gap_of(" "));
    prepend_tokens(s, edit);
    s->joint = first;
  } else if (is_first) {
    s->joint = first;
  } else if (!is_last && most.feeds > s->joint.feeds) {
    s->joint = most;
  }
}

/* A line that had no end gets one if more follow. A CR that met an LF would be one end with it. */
static void splice_lines(Splicer *s, Pos from, const Edit *edit) {
  if (from < s->kept) s->joint = gap_of("");
  prepend_tokens(s, edit);
  if (from == 0 || s->tail == s->end || s->joint.size > 0) return;
  const uint8_t last = s->tokens->text.bytes[from - 1];
  if (last != '\n' && last != '\r') s->joint = gap_of(s->joints.after);
  if (last == '\r' && *s->tail == '\n') s->joint = gap_of("\n");
}

/* New lines end in CRLF if any line of the text does. */
static Joints joints_in(const Content *source) {
  const uint8_t *at = source->bytes, *end = at + source->size;
  for (; source->unit == UNIT_LINE && (at = memchr(at, '\r', (size_t)(end - at))) && ++at < end;) {
    if (*at == '\n') return (Joints){"\r\n", "\r\n"};
  }
  return joints_of(source->unit);
}

/* An edit adds its tokens, and two bytes at most on each side of each. */
Pos spliced_room(const Tokens *tokens, const Several *edits) {
  Pos size = tokens->text.size;
  for (const Edit *edit = edits->edit; edit < edits->edit + edits->count; edit++)
    size += 2 + write_tokens(tokens, edit->w, edit->size, (Joints){"\r\n", "\r\n"}, NULL);
  return size;
}

uint8_t *splice_tokens(const Tokens *tokens, const Several *several, uint8_t *end) {
  const Content *source = &tokens->text;
  const Text *letters = &several->index->text;
  const Edit *edits = several->edit;
  Splicer s = {tokens, source->size, gap_of(""), end, end, joints_in(source)};
  s.kept = end_of_tokens(&s, letters->length);
  s.joint = gap_between(&s, s.kept, source->size);
  for (Pos i = several->count - 1; i >= 0; i--) {
    write_back_to(&s, end_of_tokens(&s, text_chars(letters, edits[i].stop)));
    const Pos from = end_of_tokens(&s, text_chars(letters, edits[i].start));
    (source->unit == UNIT_WORD ? splice_words : splice_lines)(&s, from, &edits[i]);
    s.kept = from;
  }
  prepend_gap(&s, s.joint);
  prepend_gap(&s, text_between(&s, 0, s.kept));
  return s.tail;
}
