/*
** Stores regions and calls, and groups the calls into records.
*/
#include "bio/alleles/catalog.h"

/* Makes sure of this many bytes at `room`. */
static bool reserve_room(Catalog *c, Pos size) {
  if (c->room && c->room_end - c->room >= size) return true;
  size += min_pos(THRESHOLD(1024, 0) * (c->blocks.count + 1), 1 << 16);
  uint8_t *block =
      LIST_RESERVE(c->blocks, c->blocks.count + 1, c->watch) ? memory_resize(NULL, size) : NULL;
  if (!block) {
    watch_run_out(c->watch);
    return false;
  }
  c->room = c->blocks.at[c->blocks.count++] = block;
  c->room_end = block + size;
  return true;
}

Field catalog_keep(Catalog *c, Field text) {
  if (!text.at || !reserve_room(c, text.size + 1)) return (Field){NULL, 0};
  const Field copy = {c->room, text.size};
  c->room = append_bytes(copy.at, text.at, text.size);
  *c->room++ = 0;
  return copy;
}

/* What aliases have in common, but for its case. */
static Field stem_of(Field name) {
  if (field_starts(name, "chr")) name = field_from(name, 3);
  return (Field){name.at, name.size - field_is(name, "MT")};
}

/* The hash is FNV-1a. */
static Chromosome **slot_for(const Catalog *c, Field name) {
  const Field stem = stem_of(name);
  uint64_t hash = UINT64_C(0xcbf29ce484222325);
  for (Pos x = 0; x < stem.size; x++) hash = (hash ^ upper_case(stem.at[x])) * 0x100000001b3;
  for (hash ^= hash >> 32;; hash++) {
    Chromosome **slot = &c->slots[hash & (uint64_t)(c->slot_count - 1)];
    if (!*slot || fields_alike(stem_of((*slot)->name), stem)) return slot;
    watch_spend(c->watch, 16);
  }
}

Chromosome *catalog_aliases(const Catalog *c, Field name) {
  return c->slots ? *slot_for(c, name) : NULL;
}

Chromosome *catalog_find(const Catalog *c, Field name) {
  Chromosome *found = catalog_aliases(c, name);
  for (; found && field_order(found->name, name) != 0; found = found->alias)
    watch_spend(c->watch, 16);
  return found;
}

static void add_alias(Catalog *c, Chromosome *chromosome) {
  Chromosome **slot = slot_for(c, chromosome->name);
  chromosome->alias = *slot;
  *slot = chromosome;
}

static bool reserve_slot(Catalog *c) {
  if (2 * c->chromosomes.count < c->slot_count) return true;
  const Pos count = max_pos(2 * c->slot_count, THRESHOLD(64, 2)),
            size = count * (Pos)sizeof(void *);
  Chromosome **slots = memory_resize(c->slots, size);
  if (!slots) {
    watch_run_out(c->watch);
    return false;
  }
  c->slots = memset(slots, 0, (size_t)size);
  c->slot_count = count;
  for (Pos i = 0; i < c->chromosomes.count; i++) add_alias(c, c->chromosomes.at[i]);
  return true;
}

Chromosome *catalog_enter(Catalog *c, Field name) {
  enum { ALIGNMENT = _Alignof(Chromosome) };
  if (c->latest && field_order(c->latest->name, name) == 0) return c->latest;
  if ((c->latest = catalog_find(c, name))) return c->latest;
  const Field copy = catalog_keep(c, name);
  if (!copy.at || !reserve_slot(c) || !reserve_room(c, ALIGNMENT + sizeof(Chromosome))) return NULL;
  Chromosome *added = (void *)(c->room + (0 - (uintptr_t)c->room) % ALIGNMENT);
  c->room = (uint8_t *)(added + 1);
  *added = (Chromosome){.name = copy};
  if (!LIST_PUSH(c->chromosomes, added, c->watch)) return NULL;
  add_alias(c, added);
  return c->latest = added;
}

const char *catalog_add_call(Catalog *c, Field chrom, const CallRow *row) {
  Chromosome *chromosome = catalog_enter(c, chrom);
  Call call;
  if (!chromosome || !reserve_room(c, call_text_size(row))) return NULL;
  const char *fault = call_from_row(row, &call, &c->room);
  if (!fault) (void)LIST_PUSH(chromosome->calls, call, c->watch);
  return fault;
}

static int region_order(const void *left, const void *right) {
  return order_of(((const Region *)left)->span.from, ((const Region *)right)->span.from);
}

/* Of what the calls of one record share. */
static int shared_order(const Call *a, const Call *b) {
  int order = order_of(a->span.from, b->span.from);
  if (!order) order = field_order(call_ref(a), call_ref(b));
  return order ? order : field_order(call_genotype(a), call_genotype(b));
}

static int content_order(const void *left, const void *right) {
  const Call *a = left, *b = right;
  const int order = shared_order(a, b);
  return order ? order : order_of(a->allele, b->allele);
}

static int line_order(const void *left, const void *right) {
  const Call *a = left, *b = right;
  int order = order_of(a->span.from, b->span.from);
  if (!order) order = order_of(a->line, b->line);
  return order ? order : content_order(a, b);
}

const Call *catalog_find_twice(Catalog *c) {
  for (Pos k = 0; k < c->chromosomes.count; k++) {
    Chromosome *chromosome = c->chromosomes.at[k];
    const Call *calls = chromosome->calls.at;
    LIST_SORT(chromosome->calls, content_order, c->watch);
    for (Pos i = 1; i < chromosome->calls.count; i++) {
      if (calls[i].ploidy > 0 && content_order(&calls[i - 1], &calls[i]) == 0) return &calls[i];
    }
  }
  return NULL;
}

/* The first call of a haplotype whose end is not known may reach any later locus. A block with no
** call and no end goes to the next record. */
static void guess_ends(Call *calls, Pos count) {
  bool is_lost[MOST_HAPLOTYPES];
  for (Pos i = 0, known = 0; i < count; i++) {
    Call *call = &calls[i];
    for (int h = 0; call->kind == UNMEASURED && h < call->ploidy; h++) {
      if (h == known) is_lost[known++] = false;
      if (is_lost[h] || (allele_on(call, h) != call->allele && allele_on(call, h) != NO_ALLELE))
        continue;
      is_lost[h] = true;
      call->span.to = ENDLESS;
    }
    if (call->kind == BLOCK_ALT && call->allele == 1 && *call_alt(call).at == '<' &&
        !call->has_end && call->ploidy > 0 && !call->is_called) {
      call->span.to = max_pos(call->span.to, i + 1 < count ? call[1].span.from : ENDLESS);
    }
  }
}

/* A record moves as a whole, though only one of its ALTs may show it. */
static void share_moves(Call *calls, Pos count) {
  for (Pos first = 0, last; first < count; first = last) {
    bool is_moved = calls[first].is_moved;
    for (last = first + 1; last < count && !calls[last].starts_record; last++)
      is_moved |= calls[last].is_moved;
    while (is_moved && first < last) calls[first++].is_moved = true;
  }
}

/* The regions and the calls may each name a part, where the others name its chromosome. */
static void find_misnamed_calls(Catalog *c) {
  bool has_regions = false, have_met = false;
  for (Pos k = 0; k < c->chromosomes.count; k++) {
    Chromosome *own = c->chromosomes.at[k], *whole = catalog_find(c, origin_of(own->name, 0).chrom);
    const bool is_wanted = own->regions.count > 0, is_called = if_called(own);
    has_regions |= is_wanted;
    have_met |= is_wanted && (is_called || if_called(whole) || own->name.size == 0);
    have_met |= is_called && whole && whole->regions.count > 0;
    if (is_called && !c->misnamed) c->misnamed = own;
  }
  if (have_met || !has_regions) c->misnamed = NULL;
}

void catalog_sort(Catalog *c) {
  const bool lines_are_records = c->lines_are_records;
  for (Pos k = 0; k < c->chromosomes.count && !watch_stopped(c->watch); k++) {
    Chromosome *chromosome = c->chromosomes.at[k];
    Call *calls = chromosome->calls.at;
    LIST_SORT(chromosome->regions, region_order, c->watch);
    LIST_SORT(chromosome->calls, lines_are_records ? line_order : content_order, c->watch);
    for (Pos i = 0; i < chromosome->calls.count; i++) {
      calls[i].starts_record = i == 0 || calls[i].allele <= calls[i - 1].allele ||
                               (lines_are_records && calls[i].line != calls[i - 1].line) ||
                               shared_order(&calls[i - 1], &calls[i]) != 0;
    }
    guess_ends(calls, chromosome->calls.count);
    share_moves(calls, chromosome->calls.count);
  }
  find_misnamed_calls(c);
}

void catalog_free(Catalog *c) {
  for (Pos i = 0; i < c->chromosomes.count; i++) {
    memory_free(c->chromosomes.at[i]->regions.at);
    memory_free(c->chromosomes.at[i]->calls.at);
    memory_free(c->chromosomes.at[i]->index.hulls.at);
  }
  for (Pos i = 0; i < c->blocks.count; i++) memory_free(c->blocks.at[i]);
  memory_free(c->blocks.at);
  memory_free(c->chromosomes.at);
  memory_free(c->slots);
}
