/*
** An index of words or lines: a thin layer around an index of their letters, which terms.h defines.
** Everything below this layer sees only those. Strings are translated on their way in and out.
**
**   split.h     what a token is
**   terms.c     the order of the different tokens, and their letters
**   spell.c     a text to its terms and letters
**   stored.c    format 2 of the blob, and an index in any unit
**   lexicon.c   the strings that go in and come out
**   splice.c    the text after edits, with the white space around them
*/
#ifndef COVER_TOKENS_H
#define COVER_TOKENS_H

#include "query/query.h"
#include "tokens/split.h"
#include "tokens/terms.h"

enum {
  TOKEN_FORMAT = 2,
  LANDMARK_SPACING = THRESHOLD(256, 8), /* in bytes of the text */
  FEW_TOKENS = 4
};

/* Pairs of numbers in a blob. Four bytes may be read wherever one starts. */
typedef struct {
  const uint8_t *at;
  Pos count;
  int width; /* of a number, in bytes */
} Pairs;

static inline Pos pair_number(const Pairs *pairs, Pos i, int which) {
  return (Pos)(load32(pairs->at + (2 * i + which) * pairs->width) &
               bits_below((Pos)8 * pairs->width));
}

/* What an Index of letters points to. The stored parts are read in place, and not trusted. */
typedef struct Tokens {
  const uint8_t *blob;
  Pos blob_size;
  Source source;   /* the text, verbatim */
  Pairs landmarks; /* at each spacing: the tokens before, and where the next starts */
  Pairs terms;     /* in order: where each first is, and its size */

  /* What read_tokens() has made. */
  Watch *watch;
  const Term *fresh; /* the terms that the text lacks, in order; their ranks follow its own */
  Pos fresh_count;
  void *heap; /* or NULL */
  struct {
    Term terms[FEW_TOKENS];
    uint32_t ranks[FEW_TOKENS];
  } room; /* which spares a short string an allocation */
} Tokens;

/* These two come before and after any number of uses. */
static inline void tokens_start(Tokens *tokens, Watch *watch) {
  tokens->watch = watch;
  tokens->heap = NULL;
}

static inline void tokens_free(Tokens *tokens) {
  if (tokens->heap) memory_free(tokens->heap);
}

/* ---- An index in any unit ---- */

/* Like index_build(). */
INTERNAL IndexStatus unit_build(const Source *source, Pos limit, Blob *out, Watch *watch);

INTERNAL IndexStatus tokens_open(Index *index, Tokens *tokens, const uint8_t *blob, Pos size);

/* Like index_open(). The tokens are room, which must last as long as the index does. */
static ALWAYS_INLINE IndexStatus unit_open(Index *index, Tokens *tokens, const uint8_t *blob,
                                           Pos size) {
  const IndexStatus status = index_open(index, blob, size);
  return status == INDEX_NEWER ? tokens_open(index, tokens, blob, size) : status;
}

static inline Source source_of(const Index *index) {
  if (index->tokens) return index->tokens->source;
  return (Source){index->text.bytes, index->text.size, index->chars ? UNIT_CHAR : UNIT_BYTE};
}

/* The whole blob, which has no bytes for a bare text. */
static inline Source blob_of(const Index *index) {
  if (index->tokens) return (Source){index->tokens->blob, index->tokens->blob_size, UNIT_BYTE};
  return (Source){index->blob, index->blob_size, UNIT_BYTE};
}

/* Ever more thorough checks, in linear time. */
typedef enum {
  CHECK_SOURCE,  /* the checksum of the text */
  CHECK_LETTERS, /* and of whatever else a pass over its letters reads */
  CHECK_SUMS,    /* every checksum */
  CHECK_ALL      /* a rebuild, which needs a watch */
} Thoroughness;

INTERNAL IndexStatus unit_check(const Index *index, Thoroughness how, Watch *watch);

/* If these bytes are a whole, undamaged index, sets *text to its text. Otherwise leaves that. */
INTERNAL IndexStatus find_source(const uint8_t *bytes, Pos size, Source *text, Watch *watch);

/* A quick test that nearly all other bytes fail. */
static inline bool may_be_index(const uint8_t *bytes, Pos size) {
  return size >= HEADER_SIZE && *bytes == (uint8_t)*MAGIC;
}

/* ---- Between spell.c and stored.c ---- */

/* All zeros is an empty one. */
typedef struct {
  LIST(Term) terms;
  LIST(uint32_t) landmarks;
  LIST(uint32_t) ranks; /* one for each token, and in the end their letters */
  Text letters;
} Spelt;

/* More than `most` tokens are INDEX_TOO_BIG. Whatever the status, free the lists. */
INTERNAL IndexStatus spell_text(const Source *source, Pos most, Spelt *spelt, Watch *watch);

/* ---- Strings ---- */

INTERNAL Pos count_tokens(const Tokens *tokens, const uint8_t *bytes, Pos size);

/*
** Swaps each string's bytes for its letters, which last until the next call, and sets its length. A
** string that is a whole index stands for its text.
*/
INTERNAL IndexStatus read_tokens(Tokens *tokens, Text *strings, Pos count);

/* What goes between two tokens, and after the last. */
typedef struct {
  const char *between, *after;
} Joints;

static inline Joints joints_of(Unit unit) {
  return unit == UNIT_WORD ? (Joints){" ", ""} : (Joints){"\n", "\n"};
}

/* Writes the tokens of some letters, unless `to` is NULL. Returns their size. */
INTERNAL Pos write_tokens(const Tokens *tokens, const uint8_t *letters, Pos size, Joints joints,
                          uint8_t *to);

/* The token that has k before it, in O(log n) and its own size. Past the last, an empty one. */
INTERNAL Token token_at(const Tokens *tokens, Pos k);

/* The text after some edits of its letters, which are in order. */
INTERNAL Pos spliced_room(const Index *index, const Edit *edits, Pos count); /* at most */

/* Writes it at the end of that room, and returns where it starts. */
INTERNAL uint8_t *splice_tokens(const Index *index, const Edit *edits, Pos count, uint8_t *end);

#endif
