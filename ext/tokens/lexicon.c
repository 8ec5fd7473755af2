/*
** Translates between tokens and letters. A token that the text lacks gets a fresh letter, which is
** the same wherever it comes among the strings of one call.
*/
#include "tokens/tokens.h"

/* Whatever a damaged table says, it is within reach. The checksum's bytes lie beyond that. */
static ALWAYS_INLINE Term stored_term(const Tokens *tokens, Pos rank) {
  const Pos from = min_pos(pair_number(&tokens->terms, rank, 0), tokens->reach);
  const Pos size = min_pos(pair_number(&tokens->terms, rank, 1), tokens->reach - from);
  return term_of(tokens->text.bytes + from, size, tokens->reach - from + 8, rank);
}

static ALWAYS_INLINE bool is_not_after(const Tokens *tokens, Pos rank, const Term *term) {
  const Term stored = stored_term(tokens, rank);
  return stored.head == term->head ? compare_terms(&stored, term) <= 0 : stored.head < term->head;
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

Pos count_tokens(const Content *string, Watch *watch) {
  Pos count = 0;
  for (Token t = {0}; next_token(string, &t, watch) && !watch_spend(watch, 8 + t.stop - t.start);)
    count++;
  return count;
}

/* Where the terms of some strings go, and what is made of those. */
typedef struct {
  Term *terms;
  Content *given;
  uint32_t *ranks;
  uint8_t *keys;
} Lists;

/* Lists up to `room` terms, and sets each string's length. Returns how many there are in all. */
static Pos list_terms(Unit unit, Text *strings, Pos count, Lists lists, Pos room, Watch *watch) {
  Pos total = 0;
  for (Text *string = strings; string < strings + count; string++) {
    const Content text = {string->bytes, string->size, unit};
    if (room > 0) lists.given[string - strings] = text;
    string->length = 0;
    for (Token t = {0}; next_token(&text, &t, watch) && !watch_spend(watch, 8 + t.stop - t.start);
         string->length++, total++) {
      if (total >= room) continue;
      lists.terms[total] = term_of_token(&text, &t, lists.keys, total, watch);
      lists.keys += is_loose(unit) ? lists.terms[total].size : 0;
    }
  }
  return total;
}

IndexStatus read_tokens(Tokens *tokens, Text *strings, Pos count, Watch *watch) {
  const Unit unit = tokens->text.unit;
  Lists lists = {tokens->room.terms, &tokens->room.given, tokens->room.ranks, tokens->room.keys};
  Pos size = 0;
  for (Pos k = 0; is_loose(unit) && k < count; k++) size += strings[k].size;
  const bool may_fit = count == 1 && key_room(size) <= (Pos)sizeof tokens->room.keys;
  const Pos total = list_terms(unit, strings, count, lists, may_fit ? FEW_TOKENS : 0, watch);
  if (!may_fit || total > FEW_TOKENS) {
    lists.terms = memory_resize(tokens->heap, total * (Pos)(sizeof(Term) + sizeof(uint32_t)) +
                                                  count * (Pos)sizeof(Content) + key_room(size));
    if (!lists.terms) return INDEX_NO_MEMORY;
    tokens->heap = lists.terms;
    lists.given = (Content *)(lists.terms + total);
    lists.ranks = (uint32_t *)(lists.given + count);
    lists.keys = (uint8_t *)(lists.ranks + total);
    if (!watch_stopped(watch)) list_terms(unit, strings, count, lists, total, watch);
  }
  if (watch_stopped(watch)) return stopped_status(watch);
  Term *const terms = lists.terms;
  uint32_t *ranks = lists.ranks;
  tokens->given = lists.given;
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

Term term_of_rank(const Tokens *tokens, Pos rank) {
  const Pos fresh = rank - tokens->terms.count;
  if (fresh < 0) return stored_term(tokens, rank);
  return fresh < tokens->fresh_count ? tokens->fresh[fresh] : (Term){0};
}

Pos write_tokens(const Tokens *tokens, const uint8_t *letters, Pos size, uint8_t *to) {
  const Joints joints = joints_of(tokens->text.unit);
  Pos at = 0;
  for (Pos x = 0; x < size;) {
    const Term term = term_of_rank(tokens, read_letter(letters, size, &x));
    at = write_part(to, at, term.bytes, term.size);
    at = write_joint(to, at, x < size ? joints.between : joints.after);
  }
  return at;
}

/* From the last landmark that is not past it. The tokens between start within one spacing. */
Token token_at(const Tokens *tokens, Pos k, Watch *watch) {
  const Pairs *landmarks = &tokens->landmarks;
  const Pos size = tokens->text.size;
  Pos passed = 0; /* landmarks */
  for (Pos count = landmarks->count + 1; count > 1; count -= count / 2)
    passed += pair_number(landmarks, passed + count / 2 - 1, 0) <= k ? count / 2 : 0;
  Token t = {.stop = passed > 0 ? pair_number(landmarks, passed - 1, 1) : 0};
  Pos left = passed > 0 ? k - pair_number(landmarks, passed - 1, 0) : k;
  for (left = min_pos(left, LANDMARK_SPACING); left >= 0; left--) {
    if (!next_token(&tokens->text, &t, watch)) return (Token){size, size, size, size};
  }
  return t;
}
