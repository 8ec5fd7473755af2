/*
** Translates between tokens and letters. A token that the text lacks gets a fresh letter, which is
** the same wherever it comes among the strings of one call.
*/
#include "tokens/tokens.h"

/* Whatever a damaged table says, it lies in the text. The checksum's bytes lie beyond that. */
static ALWAYS_INLINE Term stored_term(const Tokens *tokens, Pos rank) {
  const Content *source = &tokens->text;
  const Pos from = min_pos(pair_number(&tokens->terms, rank, 0), source->size);
  const Pos size = min_pos(pair_number(&tokens->terms, rank, 1), source->size - from);
  return term_of(source->bytes + from, size, source->size - from + 8, rank);
}

static ALWAYS_INLINE bool is_not_after(const Tokens *tokens, Pos rank, const Term *term) {
  const Term stored = stored_term(tokens, rank);
  return stored.key == term->key ? compare_terms(&stored, term) <= 0 : stored.key < term->key;
}

/* Its rank, or NOWHERE. Each step waits for memory, so it tries three places at once. */
static Pos find_term(const Tokens *tokens, const Term *term) {
  Pos rank = 0, count = tokens->terms.count; /* it is among so many, from that one on */
  while (count > 1) {
    const Pos step = max_pos(count / 4, 1), probes = min_pos(count - 1, 3);
    Pos passed = 0;
    for (Pos k = 1; k <= probes; k++) passed += is_not_after(tokens, rank + k * step, term);
    rank += passed * step;
    count -= probes * step;
  }
  if (count == 0) return NOWHERE;
  const Term found = stored_term(tokens, rank);
  return compare_terms(&found, term) == 0 ? rank : NOWHERE;
}

/* Lists the tokens of the strings, as far as there is room. Returns how many there are in all. */
static Pos list_tokens(Unit unit, Text *strings, Pos count, Term *terms, Pos room) {
  Pos total = 0;
  for (Text *string = strings; string < strings + count; string++) {
    const Content source = {string->bytes, string->size, unit};
    string->length = 0;
    for (Token t = {0}; next_token(&source, &t); string->length++, total++) {
      if (total < room)
        terms[total] = term_of(source.bytes + t.from, t.to - t.from, source.size - t.from, total);
    }
  }
  return total;
}

Pos count_tokens(const Content *string) {
  return list_tokens(string->unit, &(Text){string->bytes, string->size, 0, NULL}, 1, NULL, 0);
}

IndexStatus read_tokens(Tokens *tokens, Text *strings, Pos count, Watch *watch) {
  const Unit unit = tokens->text.unit;
  Term *terms = tokens->room.terms;
  uint32_t *ranks = tokens->room.ranks;
  const Pos total = list_tokens(unit, strings, count, terms, FEW_TOKENS);
  if (total > FEW_TOKENS) {
    terms = memory_resize(tokens->heap, total * (Pos)(sizeof *terms + sizeof *ranks));
    if (!terms) return INDEX_NO_MEMORY;
    tokens->heap = terms;
    ranks = (uint32_t *)(terms + total);
    list_tokens(unit, strings, count, terms, total);
  }
  Pos lacking = 0;
  for (Pos i = 0; i < total; i++) {
    if (watch_spend(watch, 64 + terms[i].size)) return stopped_status(watch);
    const Pos rank = find_term(tokens, &terms[i]);
    ranks[i] = (uint32_t)rank;
    if (rank == NOWHERE) terms[lacking++] = terms[i];
  }
  tokens->fresh = terms;
  tokens->fresh_count = rank_terms(terms, lacking, tokens->terms.count, ranks, watch);
  if (watch_stopped(watch)) return stopped_status(watch);
  if (tokens->terms.count + tokens->fresh_count > MOST_TERMS) return INDEX_TOO_MANY_TERMS;
  uint8_t *to = (uint8_t *)ranks; /* a letter is no larger than the rank that it replaces */
  for (Text *string = strings; string < strings + count; string++) {
    string->bytes = to;
    for (Pos i = 0; i < string->length; i++) to = write_letter(to, *ranks++);
    string->size = to - string->bytes;
  }
  return INDEX_OK;
}

static Pos write_part(uint8_t *to, Pos at, const void *bytes, Pos size) {
  if (to) append_bytes(to + at, bytes, size);
  return at + size;
}

/* A damaged letter stands for no bytes. */
Pos write_tokens(const Tokens *tokens, const uint8_t *letters, Pos size, Joints joints,
                 uint8_t *to) {
  const Pos between = (Pos)strlen(joints.between), after = (Pos)strlen(joints.after);
  Pos at = 0;
  for (Pos x = 0; x < size;) {
    const Pos rank = read_letter(letters, size, &x), fresh = rank - tokens->terms.count;
    const Term term = fresh < 0                     ? stored_term(tokens, rank)
                      : fresh < tokens->fresh_count ? tokens->fresh[fresh]
                                                    : (Term){0};
    at = write_part(to, at, term.bytes, term.size);
    at = x < size ? write_part(to, at, joints.between, between)
                  : write_part(to, at, joints.after, after);
  }
  return at;
}

/* From the last landmark that is not past it. The tokens between start within one spacing. */
Token token_at(const Tokens *tokens, Pos k) {
  const Pairs *landmarks = &tokens->landmarks;
  const Pos size = tokens->text.size;
  Pos passed = 0; /* landmarks */
  for (Pos count = landmarks->count + 1; count > 1; count -= count / 2)
    passed += pair_number(landmarks, passed + count / 2 - 1, 0) <= k ? count / 2 : 0;
  Token t = {.stop = passed > 0 ? pair_number(landmarks, passed - 1, 1) : 0};
  Pos left = passed > 0 ? k - pair_number(landmarks, passed - 1, 0) : k;
  for (left = min_pos(left, LANDMARK_SPACING); left >= 0; left--) {
    if (!next_token(&tokens->text, &t)) return (Token){size, size, size, size};
  }
  return t;
}
