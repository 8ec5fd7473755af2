/*
** A document is a text in any unit, with its index. It is all that the layer above sees of units.
**
** The index is of letters. A byte or a character is its own letter. A word or a line is a token,
** and stands for the letter that terms.h gives it. Everything below this layer sees only letters,
** so strings are translated on their way in and out.
**
**   document.c  opens, checks and builds one, and gives its parts
**   strings.c   the strings that come out: letters spelled, and the text after edits
**   saved.c     a file that is not UTF-8
**   fold/       the text with its loops folded
**   tokens.h    the rest of this folder, which is for words and lines
*/
#ifndef COVER_DOCUMENT_H
#define COVER_DOCUMENT_H

#include "query/measure.h"
#include "tokens/tokens.h"

typedef struct {
  Index index; /* of its letters */
  Unit unit;
  Watch *watch;  /* for the work on its strings */
  Tokens tokens; /* set only for words and lines */
} Document;

/* These two come before and after any number of openings. */
static inline void document_start(Document *doc, Watch *watch) {
  doc->watch = watch;
  doc->tokens.heap = NULL;
}

static inline void document_free(Document *doc) {
  if (doc->tokens.heap) memory_free(doc->tokens.heap);
}

/* Opens an index blob, in constant time. Or if x is characters, wraps those with no index. */
static ALWAYS_INLINE IndexStatus document_open(Document *doc, const Content *x) {
  doc->unit = UNIT_CHAR;
  if (x->unit == UNIT_CHAR) return index_wrap(&doc->index, x->bytes, x->size);
  const IndexStatus status = index_open(&doc->index, x->bytes, x->size);
  if (status == INDEX_OK && !doc->index.chars) doc->unit = UNIT_BYTE;
  if (status != INDEX_NEWER) return status;
  const IndexStatus opened = tokens_open(&doc->tokens, &doc->index, x->bytes, x->size);
  if (opened == INDEX_OK) doc->unit = doc->tokens.text.unit;
  return opened;
}

/* A document as one of its several readers has it, who has started `own`. Reading a string changes
** a document of tokens, so that is opened again. */
static inline Document *document_borrow(Document *shared, Document *own) {
  if (!is_of_tokens(shared->unit)) return shared;
  document_open(own, &shared->tokens.blob);
  return own;
}

static inline Pos document_length(const Document *doc) { return doc->index.text.length; }

static inline int document_format(const Document *doc) {
  return is_of_tokens(doc->unit) ? index_version(doc->tokens.blob.bytes) : FORMAT_VERSION;
}

/* The text, verbatim. */
static inline Content document_text(const Document *doc) {
  if (is_of_tokens(doc->unit)) return doc->tokens.text;
  return (Content){doc->index.text.bytes, doc->index.text.size, doc->unit};
}

/* The whole blob. That of a bare text has the size 0. */
static inline Content document_blob(const Document *doc) {
  if (is_of_tokens(doc->unit)) return doc->tokens.blob;
  return (Content){first_or_zero(doc->index.blob, doc->index.blob_size), doc->index.blob_size,
                   UNIT_BYTE};
}

/* The letter that has k < length before it, as a token; and the one after another. */
INTERNAL Token document_token(const Document *doc, Pos k);
INTERNAL Token document_token_after(const Document *doc, const Token *t);

/* Its key, which may be written in the room. The watch stops if memory runs out. */
INTERNAL Content document_key(const Document *doc, const Token *t, Bytes *room);

/* The part of the text that holds the letters [first, end). */
INTERNAL Content document_slice(const Document *doc, Pos first, Pos end);

/* Like index_build(). */
INTERNAL IndexStatus document_build(const Content *text, Pos limit, Blob *out, Watch *watch);

/* Ever more thorough checks, in linear time. */
typedef enum {
  CHECK_TEXT,    /* the checksum of the text */
  CHECK_LETTERS, /* and of whatever else a pass over its letters reads */
  CHECK_SUMS,    /* every checksum */
  CHECK_ALL      /* a rebuild, which needs a watch */
} Thoroughness;

INTERNAL IndexStatus document_check(const Document *doc, Thoroughness how, Watch *watch);

/* If these bytes are a whole, undamaged index, sets *text to its text. Otherwise leaves that. */
INTERNAL IndexStatus find_indexed_text(const uint8_t *bytes, Pos size, Content *text, Watch *watch);

/* ---- Strings that go in ---- */

INTERNAL IndexStatus letters_of_tokens(Document *doc, Text *strings, Pos count);

/*
** Swaps each string's bytes for its letters, which last until the next call. Sets its length, which
** is NOWHERE if it should be UTF-8 and is not. Among tokens, a whole index stands for its text.
*/
static ALWAYS_INLINE IndexStatus document_letters(Document *doc, Text *strings, Pos count) {
  if (is_of_tokens(doc->unit)) return letters_of_tokens(doc, strings, count);
  for (Text *s = strings; s < strings + count; s++)
    s->length = doc->index.chars ? utf8_length(s->bytes, s->size) : s->size;
  return INDEX_OK;
}

/* Whether a string may stand in the text as it is. */
static inline bool document_takes(const Document *doc, const Content *string) {
  return doc->unit != UNIT_CHAR || utf8_length(string->bytes, string->size) != NOWHERE;
}

/* An edit as it is given: it keeps so many letters on each side, and puts a string between. */
typedef struct {
  Pos before, after;
  Content w;
} GivenEdit;

/* The change points into w, or into its letters. */
static ALWAYS_INLINE IndexStatus document_change(Document *doc, const GivenEdit *r,
                                                 Change *change) {
  Text w = {r->w.bytes, r->w.size, 0, NULL};
  const IndexStatus status = document_letters(doc, &w, 1);
  *change = change_of(r->before, r->after, &w);
  return status == INDEX_OK && w.length == NOWHERE ? INDEX_NOT_UTF8 : status;
}

/* Most edits are quiet whatever the letters of w are. So its tokens are first only counted. */
static ALWAYS_INLINE IndexStatus document_measure(Document *doc, const GivenEdit *r, Measure what,
                                                  Pos *value) {
  const Index *index = &doc->index;
  if (is_of_tokens(doc->unit) && index->has_tables && surely_has_letters(&doc->tokens, &r->w)) {
    const Pos added = count_tokens(&(Content){r->w.bytes, r->w.size, doc->unit}, doc->watch);
    if (edit_is_quiet(index, r->before, added, r->after)) {
      *value = quiet_measure(index, r->before + added + r->after, what);
      return INDEX_OK;
    }
  }
  Change change;
  const IndexStatus status = document_change(doc, r, &change);
  if (status != INDEX_OK) return status;
  *value = measure(index, &change, what, doc->watch);
  return *value == NO_MEMORY ? INDEX_NO_MEMORY : INDEX_OK;
}

/* ---- Strings that come out ---- */

/* If one would pass its limit, the status is INDEX_TOO_BIG and its size a bound from below. */
typedef struct {
  Content content;
  bool is_owned; /* whether its bytes are from memory_resize(). None are, after a failure */
} Made;

/* Swaps letters of the text or of a string for what they stand for. */
INTERNAL IndexStatus document_spell(const Document *doc, Pos limit, Made *string);

/* Spells the first `size` bytes of the edited letters. */
INTERNAL IndexStatus document_prefix(const Document *doc, const Several *edits, Pos size, Pos limit,
                                     Made *out);

/* The whole edited text. Each w must be from the last strings that went in, in their order. The
** limit only spares it the writing of what is sure to pass that. */
INTERNAL IndexStatus document_edit(const Document *doc, const Several *edits, Pos limit, Made *out);

/* If a file is to be read in words or lines, and it is UTF-16, swaps it for its UTF-8. The caller
** frees that, even if the watch then stops. */
INTERNAL IndexStatus read_saved_file(Made *file, Watch *watch);

static inline void made_free(const Made *made) {
  if (made->is_owned) memory_free((void *)made->content.bytes);
}

#endif
