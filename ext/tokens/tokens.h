/*
** What a document of words or lines has beside the index of its letters.
**
**   split.h     what a token is; loose.h and unicode.h, what a loose one is, and its key
**   terms.c     the order of the different tokens, and their letters
**   spell.c     a text to its terms and letters
**   stored.c    the format of the blob
**   lexicon.c   between tokens and letters
**   splice.c    the text after edits, with the gaps around them
*/
#ifndef COVER_TOKENS_H
#define COVER_TOKENS_H

#include "query/several.h"
#include "tokens/split.h"
#include "tokens/terms.h"

enum {
  TOKEN_FORMAT = 2,
  LOOSE_FORMAT = 3,
  NEWEST_FORMAT = LOOSE_FORMAT,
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
  Pos reach;       /* from its start to the end of the keys that are stored after it, if any are */
  Pairs landmarks; /* at each spacing: the tokens before, and where the next starts */
  Pairs terms;     /* in order: where each lies within that reach, and its size */

  /* What read_tokens() has made. */
  const Content *given; /* the strings that it read */
  const Term *fresh;    /* the terms that the text lacks, in order; their ranks follow its own */
  Pos fresh_count;
  void *heap; /* or NULL */
  struct {
    Term terms[FEW_TOKENS];
    uint32_t ranks[FEW_TOKENS];
    Content given;
    uint8_t keys[THRESHOLD(400, 24)];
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

/* That of a loose token is its key, which is written where there is key_room() for it. */
static ALWAYS_INLINE Term term_of_token(const Content *text, const Token *t, uint8_t *key,
                                        Pos number, Watch *watch) {
  if (is_loose(text->unit)) return term_of(key, write_key(text, t, key, watch), 8, number);
  return term_of(text->bytes + t->from, t->to - t->from, text->size - t->from, number);
}

/* ---- Between spell.c and stored.c ---- */

/* All zeros is an empty one. */
typedef struct {
  LIST(Term) terms;
  LIST(uint32_t) landmarks;
  LIST(uint32_t) ranks; /* one for each token, and in the end their letters */
  Text letters;
  uint8_t *keys; /* room for those of loose terms that are not just their first token. They start
                 ** at its second byte, since the first may be just where the text ends */
} Spelt;

/* More than `most` tokens are INDEX_TOO_BIG. Whatever the status, free what it has. */
INTERNAL IndexStatus spell_text(const Content *source, Pos most, Spelt *spelt, Watch *watch);

/* ---- Strings ---- */

INTERNAL Pos count_tokens(const Content *string, Watch *watch);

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
  return is_of_lines(unit) ? (Joints){"\n", "\n"} : (Joints){" ", ""};
}

/* These write at an offset, unless `to` is NULL, and return the offset after. */
static inline Pos write_part(uint8_t *to, Pos at, const void *bytes, Pos size) {
  if (to) append_bytes(to + at, bytes, size);
  return at + size;
}

static inline Pos write_joint(uint8_t *to, Pos at, const char *joint) {
  return write_part(to, at, joint, (Pos)strlen(joint));
}

/* The term of a letter. A damaged one has no bytes. */
INTERNAL Term term_of_rank(const Tokens *tokens, Pos rank);

/* Writes the terms of some letters, unless `to` is NULL. Returns their size. */
INTERNAL Pos write_tokens(const Tokens *tokens, const uint8_t *letters, Pos size, uint8_t *to);

/* The token that has k before it, in O(log n) and its own size. Past the last, an empty one. */
INTERNAL Token token_at(const Tokens *tokens, Pos k, Watch *watch);

/* The text after some edits of its letters, which are in order. */
INTERNAL Pos spliced_room(const Tokens *tokens, const Several *edits, Watch *watch); /* at most */

/* Writes it at the end of that room, and returns where it starts. */
INTERNAL uint8_t *splice_tokens(const Tokens *tokens, const Several *edits, uint8_t *end,
                                Watch *watch);

#endif
