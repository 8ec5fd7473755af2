/*
** Finds the terms of a text, and spells it with their letters.
**
** A hash table spares most tokens the sort, but nothing rests on it. A token that finds no place
** there in a few probes is listed as a new term, and the sort merges it with its equals. So the
** result depends on the text alone, and no text makes the work quadratic.
*/
#include "tokens/tokens.h"

enum {
  MOST_PROBES = THRESHOLD(16, 2),
  BATCH_OF_TOKENS = THRESHOLD(32, 3),
  FIRST_BITS = THRESHOLD(7, 1),
  HASHED_BYTES = 1 << 16 /* of a term, at most */
};

typedef struct {
  uint32_t hash;
  uint32_t number; /* of a term, from 1; 0 if the slot is free */
} Slot;

typedef struct {
  Slot *slots; /* with MOST_PROBES to spare at the end */
  int bits;
  Pos count; /* of those that are taken. They hold different terms */
} TermTable;

static ALWAYS_INLINE uint32_t hash_term(const Term *term) {
  uint64_t hash = term->head ^ term->head >> 32;
  for (Pos x = 8; x < min_pos(term->size, HASHED_BYTES); x += 8) {
    hash = (hash * MIXER) ^ load64(term->bytes + min_pos(x, term->size - 8));
    hash ^= hash >> 32;
  }
  return (uint32_t)(hash * MIXER >> 32);
}

static Slot *first_slot(const TermTable *table, uint32_t hash) {
  return &table->slots[hash >> (32 - table->bits)];
}

/* The probes for a term have stopped at this slot, which is free unless it is their end. */
static ALWAYS_INLINE void fill_slot(TermTable *table, Slot *slot, const Slot *end, Slot filling) {
  if (slot >= end) return;
  *slot = filling;
  table->count++;
}

/* A term that finds no place in the new table is left out. False if memory ran out. */
static bool resize_table(TermTable *table, int bits, Watch *watch) {
  const Pos size = (((Pos)1 << bits) + MOST_PROBES) * (Pos)sizeof(Slot);
  TermTable grown = {memory_resize(NULL, size), bits, 0};
  if (!grown.slots) {
    watch_run_out(watch);
    return false;
  }
  memset(grown.slots, 0, (size_t)size);
  for (Pos i = 0; table->slots && i < ((Pos)1 << table->bits) + MOST_PROBES; i++) {
    if (table->slots[i].number == 0) continue;
    Slot *slot = first_slot(&grown, table->slots[i].hash), *end = slot + MOST_PROBES;
    while (slot < end && slot->number > 0) slot++;
    fill_slot(&grown, slot, end, table->slots[i]);
  }
  memory_free(table->slots);
  *table = grown;
  return true;
}

/* The number of a token's term, which is listed if it is new. There is room for that. */
static ALWAYS_INLINE uint32_t number_term(TermTable *table, Spelt *spelt, Term term,
                                          uint32_t hash) {
  Slot *slot = first_slot(table, hash), *end = slot + MOST_PROBES;
  for (; slot < end && slot->number > 0; slot++) {
    if (slot->hash == hash && compare_terms(&spelt->terms.at[slot->number - 1], &term) == 0)
      return slot->number - 1;
  }
  term.number = (uint32_t)spelt->terms.count;
  spelt->terms.at[spelt->terms.count++] = term;
  fill_slot(table, slot, end, (Slot){hash, term.number + 1});
  return term.number;
}

/* Gives a landmark to each place up to x that has none: the tokens before, and the next start. */
static ALWAYS_INLINE void note_landmarks(Spelt *spelt, Pos x, Pos before, Pos start, Watch *watch) {
  while ((spelt->landmarks.count / 2 + 1) * LANDMARK_SPACING <= x && !watch_stopped(watch) &&
         LIST_RESERVE(spelt->landmarks, spelt->landmarks.count + 2, watch)) {
    spelt->landmarks.at[spelt->landmarks.count++] = (uint32_t)before;
    spelt->landmarks.at[spelt->landmarks.count++] = (uint32_t)start;
    watch_spend(watch, (Pos)4 * LANDMARK_SPACING);
  }
}

/* Lists double, since a text's are long and are copied as they grow. */
#define ROOM_FOR(list, more, watch)                                                                \
  ((list).count + (more) <= (list).capacity ||                                                     \
   LIST_RESERVE(list, (list).count + (more) + min_pos((list).count, 1 << 24), watch))

/* A new loose term has its key in the room for a batch. It moves to where it may stay. */
static uint8_t *keep_key(Term *term, const Content *text, const Token *t, uint8_t *keys) {
  const uint8_t *token = text->bytes + t->from;
  const bool is_verbatim =
      term->size == t->to - t->from && memcmp(term->bytes, token, term->size) == 0;
  term->bytes = is_verbatim ? token : memmove(keys, term->bytes, term->size);
  return keys + (is_verbatim ? 0 : term->size);
}

/* The table may lack some terms, so they are counted again after the sort. */
static IndexStatus status_so_far(const Spelt *spelt, const TermTable *table, Pos most,
                                 const Watch *watch) {
  if (watch_stopped(watch)) return stopped_status(watch);
  if (table->count > MOST_TERMS) return INDEX_TOO_MANY_TERMS;
  return spelt->ranks.count > most ? INDEX_TOO_BIG : INDEX_OK;
}

/* A batch at a time, so that its slots are fetched together. It stops once there are too many. */
static ALWAYS_INLINE void number_tokens(Content text, Pos most, Spelt *spelt, TermTable *table,
                                        Watch *watch) {
  Term batch[BATCH_OF_TOKENS];
  Token tokens[BATCH_OF_TOKENS];
  uint32_t hashes[BATCH_OF_TOKENS];
  uint8_t *kept = is_loose(text.unit) ? spelt->keys + 1 : NULL;
  Token t = {0};
  for (Pos count = BATCH_OF_TOKENS; count == BATCH_OF_TOKENS;) {
    if (status_so_far(spelt, table, most, watch) != INDEX_OK) return;
    if (table->count > (Pos)1 << (table->bits - 1) && !resize_table(table, table->bits + 2, watch))
      return;
    uint8_t *key = kept;
    for (count = 0; count < BATCH_OF_TOKENS && next_token(&text, &t, watch); count++) {
      note_landmarks(spelt, t.start, spelt->ranks.count + count, t.start, watch);
      batch[count] = term_of_token(&text, &t, key, 0, watch);
      hashes[count] = hash_term(&batch[count]);
      PREFETCH(first_slot(table, hashes[count]), 0);
      if (!is_loose(text.unit)) continue;
      tokens[count] = t;
      key += batch[count].size;
    }
    if (!ROOM_FOR(spelt->ranks, count, watch) || !ROOM_FOR(spelt->terms, count, watch)) return;
    for (Pos i = 0; i < count; i++) {
      const Pos known = spelt->terms.count;
      spelt->ranks.at[spelt->ranks.count++] = number_term(table, spelt, batch[i], hashes[i]);
      if (is_loose(text.unit) && spelt->terms.count > known)
        kept = keep_key(&spelt->terms.at[known], &text, &tokens[i], kept);
    }
  }
  note_landmarks(spelt, text.size - 1, spelt->ranks.count, text.size, watch);
}

/* Each unit gets a loop of its own, with no test of the unit in it. */
static void number_text(const Content *text, Pos most, Spelt *spelt, Watch *watch,
                        TermTable *table) {
  UNROLL
  for (Unit unit = UNIT_WORD; unit < UNITS; unit++) {
    if (text->unit == unit)
      number_tokens((Content){text->bytes, text->size, unit}, most, spelt, table, watch);
  }
}

IndexStatus spell_text(const Content *text, Pos most, Spelt *spelt, Watch *watch) {
  TermTable table = {NULL, 0, 0};
  if (is_loose(text->unit) && !(spelt->keys = memory_resize(NULL, 1 + key_room(text->size))))
    return INDEX_NO_MEMORY;
  if (resize_table(&table, FIRST_BITS, watch)) number_text(text, most, spelt, watch, &table);
  memory_free(table.slots);
  const IndexStatus status = status_so_far(spelt, &table, most, watch);
  if (status != INDEX_OK) return status;
  uint32_t *ranks = memory_resize(NULL, spelt->terms.count * (Pos)sizeof *ranks);
  if (!ranks) return INDEX_NO_MEMORY;
  spelt->terms.count = rank_terms(spelt->terms.at, spelt->terms.count, 0, ranks, watch);
  uint8_t *const letters = (uint8_t *)spelt->ranks.at;
  Pos size = 0;
  for (Pos i = 0; i < spelt->ranks.count; i++)
    size = write_letter(letters + size, ranks[spelt->ranks.at[i]]) - letters;
  spelt->letters = (Text){first_or_zero(letters, size), size, spelt->ranks.count, NULL};
  memory_free(ranks);
  if (watch_stopped(watch)) return stopped_status(watch);
  return spelt->terms.count > MOST_TERMS ? INDEX_TOO_MANY_TERMS : INDEX_OK;
}
