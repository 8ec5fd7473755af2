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

/* A copy with a NUL after it, or NULL. */
static uint8_t *keep_text(Catalog *c, Field text) {
  if (!reserve_room(c, text.size + 1)) return NULL;
  uint8_t *copy = c->room;
  c->room = append_bytes(copy, text.at, text.size);
  *c->room++ = 0;
  return copy;
}

/* The slot for the name that is this prefix and then the rest. The hash is FNV-1a. */
static Chromosome **slot_for(const Catalog *c, const char *prefix, Field rest) {
  const Pos size = (Pos)strlen(prefix);
  uint64_t hash = UINT64_C(0xcbf29ce484222325);
  for (Pos x = 0; x < size + rest.size; x++)
    hash = (hash ^ (x < size ? (uint8_t)prefix[x] : rest.at[x - size])) * UINT64_C(0x100000001b3);
  for (hash ^= hash >> 32;; hash++) {
    Chromosome **slot = &c->slots[hash & (uint64_t)(c->slot_count - 1)];
    if (!*slot || ((*slot)->name.size >= size && !memcmp((*slot)->name.at, prefix, (size_t)size) &&
                   field_order(field_from((*slot)->name, size), rest) == 0)) {
      return slot;
    }
    watch_spend(c->watch, 16);
  }
}

Chromosome *catalog_find(const Catalog *c, Field name) {
  return c->slots ? *slot_for(c, "", name) : NULL;
}

Chromosome *catalog_find_twin(const Catalog *c, Field name) {
  if (name.size >= 3 && memcmp(name.at, "chr", 3) == 0) return catalog_find(c, field_from(name, 3));
  return c->slots ? *slot_for(c, "chr", name) : NULL;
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
  for (Pos i = 0; i < c->chromosomes.count; i++)
    *slot_for(c, "", c->chromosomes.at[i]->name) = c->chromosomes.at[i];
  return true;
}

Chromosome *catalog_enter(Catalog *c, Field name) {
  enum { ALIGNMENT = _Alignof(Chromosome) };
  if (c->latest && field_order(c->latest->name, name) == 0) return c->latest;
  if ((c->latest = catalog_find(c, name))) return c->latest;
  uint8_t *copy = keep_text(c, name);
  if (!copy || !reserve_slot(c) || !reserve_room(c, ALIGNMENT + sizeof(Chromosome))) return NULL;
  Chromosome *added = (void *)(c->room + (0 - (uintptr_t)c->room) % ALIGNMENT);
  c->room = (uint8_t *)(added + 1);
  *added = (Chromosome){.name = {copy, name.size}};
  if (!LIST_PUSH(c->chromosomes, added, c->watch)) return NULL;
  return c->latest = *slot_for(c, "", name) = added;
}

void catalog_add_region(Catalog *c, Field chrom, Region region, Field name) {
  Chromosome *chromosome = catalog_enter(c, chrom);
  region.name = name.at ? (char *)keep_text(c, name) : NULL;
  if (chromosome) (void)LIST_PUSH(chromosome->regions, region, c->watch);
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

/*
** A call whose end is not known may reach any later locus. It is enough that each of those hears of
** one, so its span ends where the next one that is on the same haplotypes begins. A block with no
** END, whose length may be in LEN, ends at the next record.
*/
static void guess_ends(Call *calls, Pos count) {
  enum { KINDS = 16 };
  const Call *later[KINDS] = {0};
  for (Pos i = count - 1, next = ENDLESS; i >= 0; i--) {
    Call *call = &calls[i];
    if (i + 1 < count && call[1].span.from > call->span.from) next = call[1].span.from;
    bool is_missing = false, is_carried = false;
    for (int h = 0; call->kind >= UNMEASURED && h < call->ploidy; h++) {
      is_missing |= allele_on(call, h) == NO_ALLELE;
      is_carried |= allele_on(call, h) == call->allele;
    }
    if (call->kind == BLOCK_ALT && is_missing && !call->has_end && call->allele == 1 &&
        *call_alt(call).at == '<') {
      call->span.to = max_pos(call->span.to, next);
    } else if (call->kind == UNMEASURED && (is_missing || is_carried)) {
      const Call **like = later;
      while (like < later + KINDS - 1 && *like &&
             ((*like)->allele != call->allele ||
              field_order(call_genotype(*like), call_genotype(call)) != 0)) {
        like++;
      }
      call->span.to = *like && like < later + KINDS - 1 ? (*like)->span.from + 1 : ENDLESS;
      *like = call;
    }
  }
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
  }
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
  *c = (Catalog){.watch = c->watch};
}
