/*
** Gives loops the ranks that the document's letters leave free. Two get the same one just if they
** have the same letters and copies, in whichever rounds they are found.
*/
#include "tokens/fold/fold.h"

/* Offsets in the record of a loop. Its term is all from the copies on. */
enum { NAME_RANK = 0, NAME_SIZE = 4, NAME_COPIES = 8, NAME_LETTERS = 12 };

static void mark_used_ranks(Names *names, const Text *letters, Watch *watch) {
  for (Pos x = 0; x < letters->size && !watch_spend(watch, 2);) {
    const Pos rank = read_letter(letters->bytes, letters->size, &x);
    while (names->used.count <= rank / 64) {
      if (!LIST_PUSH(names->used, 0, watch)) return;
    }
    names->count += !(names->used.at[rank / 64] >> rank % 64 & 1);
    names->used.at[rank / 64] |= UINT64_C(1) << rank % 64;
  }
}

static uint32_t free_rank(Names *names) {
  while (names->next / 64 < names->used.count &&
         names->used.at[names->next / 64] >> names->next % 64 & 1)
    names->next++;
  names->count++;
  return (uint32_t)names->next++;
}

static Pos name_size(const uint8_t *name) { return NAME_COPIES + (Pos)load32(name + NAME_SIZE); }

static void add_name(Names *names, const Text *letters, const Loop *loop, Watch *watch) {
  Bytes *known = &names->known;
  if (!LIST_RESERVE(*known, known->count + NAME_LETTERS + loop->size, watch)) return;
  uint8_t *name = known->at + known->count;
  store32(name + NAME_SIZE, NAME_LETTERS - NAME_COPIES + (Pos)loop->size);
  store32(name + NAME_COPIES, loop->copies);
  known->count =
      append_bytes(name + NAME_LETTERS, letters->bytes + loop->from, loop->size) - known->at;
}

/* The known records come first. A new one that equals none before it gets a rank, and stays. */
static void rank_names(Names *names, Loops *loops, Term *terms, Watch *watch) {
  const Pos old = names->known_count, count = old + loops->count;
  uint32_t *classes = (uint32_t *)(terms + count), *ranks = classes + count;
  uint8_t *name = names->known.at;
  for (Pos i = 0; i < count; i++, name += name_size(name))
    terms[i] = term_of(name + NAME_COPIES, load32(name + NAME_SIZE), load32(name + NAME_SIZE), i);
  rank_terms(terms, count, 0, classes, watch);
  memset(ranks, 0xff, (size_t)count * sizeof *ranks);
  uint8_t *kept = name = names->known.at;
  for (Pos i = 0, size; i < count && !watch_stopped(watch); i++, name += size) {
    uint32_t *rank = &ranks[classes[i]];
    size = name_size(name);
    if (*rank == UINT32_MAX) {
      *rank = i < old ? load32(name + NAME_RANK) : free_rank(names);
      store32(memmove(kept, name, (size_t)size), *rank);
      kept += size;
      names->known_count += i >= old;
    }
    if (i >= old) loops->at[i - old].letter = *rank;
  }
  names->known.count = kept - names->known.at;
}

bool name_loops(Names *names, const Text *letters, Loops *loops, Watch *watch) {
  if (names->count == 0) mark_used_ranks(names, letters, watch);
  for (Pos i = 0; i < loops->count && !watch_stopped(watch); i++)
    add_name(names, letters, &loops->at[i], watch);
  const Pos each = sizeof(Term) + 2 * sizeof(uint32_t);
  Term *terms = memory_resize(NULL, (names->known_count + loops->count) * each);
  if (!terms) watch_run_out(watch);
  if (terms && !watch_stopped(watch)) rank_names(names, loops, terms, watch);
  memory_free(terms);
  return names->count <= MOST_TERMS;
}
