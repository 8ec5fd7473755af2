/*
** What a document of words or lines has beside the index of its letters.
**
**   split.h     what a token is
**   terms.c     the order of the different tokens, and their letters
**   spell.c     a text to its terms and letters
**   stored.c    the format of the blob
**   lexicon.c   between tokens and letters
**   splice.c    the text after edits, with the white space around them
*/
#ifndef COVER_TOKENS_H
#define COVER_TOKENS_H

#include "query/several.h"
#include "tokens/split.h"
#include "tokens/terms.h"

enum {
  TOKEN_FORMAT = 2,
  NEWEST_FORMAT = TOKEN_FORMAT,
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

/* The stored parts are read in place, and not trusted. */
typedef struct {
  Content blob;
  Content text;    /* verbatim */
  Pairs landmarks; /* at each spacing: the tokens before, and where the next starts */
  Pairs terms;     /* in order: where each first is, and its size */

  /* What read_tokens() has made. */
  const Term *fresh; /* the terms that the text lacks, in order; their ranks follow its own */
  Pos fresh_count;
  void *heap; /* or NULL */
  struct {
    Term terms[FEW_TOKENS];
    uint32_t ranks[FEW_TOKENS];
  } room; /* which spares a short string an allocation */
} Tokens;

/* Like index_build() and index_open(). */
INTERNAL IndexStatus tokens_build(const Content *text, Pos limit, Blob *out, Watch *watch);
INTERNAL IndexStatus tokens_open(Tokens *tokens, Index *letters, const uint8_t *blob, Pos size);

/* The checksum of a text of this length; and perhaps that of the rest. */
INTERNAL IndexStatus tokens_check(const Tokens *tokens, Pos length, bool with_rest);

/* A quick test that nearly all bytes fail but those of an index. */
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
INTERNAL IndexStatus spell_text(const Content *source, Pos most, Spelt *spelt, Watch *watch);

/* ---- Strings ---- */

INTERNAL Pos count_tokens(const Content *string);

/* Whether read_tokens() would take a string as it is, and find a letter for each of its tokens. */
static inline bool surely_has_letters(const Tokens *tokens, const Content *string) {
  return !may_be_index(string->bytes, string->size) &&
         tokens->terms.count + string->size <= MOST_TERMS;
}

/* Swaps each string's bytes for its letters, which last until the next call. Sets its length. */
INTERNAL IndexStatus read_tokens(Tokens *tokens, Text *strings, Pos count, Watch *watch);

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
INTERNAL Pos spliced_room(const Tokens *tokens, const Several *edits); /* at most */

/* Writes it at the end of that room, and returns where it starts. */
INTERNAL uint8_t *splice_tokens(const Tokens *tokens, const Several *edits, uint8_t *end);

#endif
