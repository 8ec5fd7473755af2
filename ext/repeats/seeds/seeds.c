/*
** A substring of length k, with its first copy at f and its last at l, is a seed just if:
**
**   1. its copies leave no hole between them, which substrings.h tells;
**   2. T[l, n) has a period up to k, so that a copy runs off the right end from within the last;
**   3. T[0, f + k) has a border of f or more, which is the same at the left end.
**
** The first two leave a range of each batch. For each f the third holds on ranges of k, each of
** which begins where the border array rises to f. So both lists have O(n) ranges in all, and the
** seeds are what they have in common.
*/
#include "repeats/seeds/seeds.h"
#include "repeats/seeds/substrings.h"
#include "text/search.h"

static bool stacks_open(Stacks *stacks, Pos keys) {
  *stacks = (Stacks){.top = new_array(keys, sizeof(Small))};
  return stacks->top;
}

static void stacks_push(Stacks *stacks, Small key, Small low, Small high) {
  if (stacks->count + 1 >= stacks->capacity) {
    const Pos capacity = stacks->capacity + stacks->capacity / 4 + THRESHOLD(64, 2);
    void *link =
        stacks->failed ? NULL : memory_resize(stacks->link, capacity * (Pos)sizeof *stacks->link);
    stacks->failed = !link;
    if (!link) return;
    stacks->link = link;
    stacks->capacity = capacity;
  }
  const Small added = (Small)++stacks->count;
  stacks->link[added].low = low;
  stacks->link[added].high = high;
  stacks->link[added].below = stacks->top[key];
  stacks->top[key] = added;
}

static void stacks_free(Stacks *stacks) {
  memory_free(stacks->top);
  memory_free(stacks->link);
}

typedef struct {
  Visitor visitor;
  Numbered text;
  Small *border[2];  /* of each prefix and of each suffix, by its length */
  Small last_start;  /* the longest border of any prefix. By 3, no seed starts later */
  Stacks candidates; /* for each start, the ranges of lengths that pass 1 and 2 */
  Stacks overhangs;  /* and those that pass 3 */
  Watch *watch;
} SeedSearch;

static bool find_borders(SeedSearch *s, bool backward) {
  const Small n = s->text.n, *first = s->text.at + (backward ? n - 1 : 0);
  const Pos step = backward ? -1 : 1;
  Small *border = s->border[backward] = memory_resize(NULL, (n + 1) * (Pos)sizeof *border);
  if (!border) return false;
  border[0] = border[1] = 0;
  for (Small k = 1, b = 0; k < n; k++) {
    while (b > 0 && first[step * b] != first[step * k]) b = border[b];
    border[k + 1] = b += first[step * b] == first[step * k];
    if (!backward && b > s->last_start) s->last_start = b;
    if (watch_step(s->watch, k)) return false;
  }
  return true;
}

static bool may_hold_seed(Visitor *self, const Prospect *p) {
  const SeedSearch *s = (SeedSearch *)self;
  return p->first <= s->last_start && p->covered + 2 * p->longest >= s->text.n;
}

static void add_candidates(Visitor *self, const Batch *batch) {
  SeedSearch *s = (SeedSearch *)self;
  if (batch->slope > 1 || batch->first > s->last_start) return;
  const Small rest = s->text.n - batch->last, period = rest - s->border[1][rest];
  const Small shortest = (Small)max_pos(batch->shortest, period);
  const Small top = s->candidates.top[batch->first];
  if (top && s->candidates.link[top].high == shortest - 1) {
    s->candidates.link[top].high = batch->longest;
  } else if (shortest <= batch->longest) {
    stacks_push(&s->candidates, batch->first, shortest, batch->longest);
  }
}

static bool find_overhangs(SeedSearch *s) {
  const Small n = s->text.n, *border = s->border[0];
  Stacks *ranges = &s->overhangs;
  if (!stacks_open(ranges, s->last_start + 1)) return false;
  stacks_push(ranges, 0, 1, n);
  for (Small end = 2; end <= n && !ranges->failed && !watch_step(s->watch, end); end++) {
    const Small now = border[end], before = border[end - 1];
    if (now > before) stacks_push(ranges, now, end - now, n - now);
    for (Small f = before; f > now; f--) ranges->link[ranges->top[f]].high = end - 1 - f;
  }
  return !ranges->failed && !watch_stopped(s->watch);
}

static bool list_seeds(const SeedSearch *s, Stacks *rows) {
  const Stacks *x = &s->candidates, *y = &s->overhangs;
  if (!stacks_open(rows, s->text.n + 1)) return false;
  for (Small f = s->last_start; f >= 0 && !watch_step(s->watch, f); f--) {
    for (Small i = x->top[f], j = y->top[f]; i && j;) {
      const Small low = (Small)max_pos(x->link[i].low, y->link[j].low);
      const Small high = (Small)min_pos(x->link[i].high, y->link[j].high);
      if (low <= high) stacks_push(rows, low, f, high);
      if (low == x->link[i].low) i = x->link[i].below;
      if (low == y->link[j].low) j = y->link[j].below;
    }
  }
  return !rows->failed && !watch_stopped(s->watch);
}

static bool search_seeds(Seeds *seeds, Numbered text, bool may_hurry, Watch *watch);

/* Whether T[from, to) has no other copy. A match that is out of step with the letters counts. */
static bool occurs_once(Numbered text, Pos from, Pos to, Watch *watch) {
  const Strand bytes = {(const uint8_t *)text.at, false};
  const Pos width = sizeof *text.at, size = width * text.n, at = width * from;
  Needle needle;
  needle_init(&needle, strand_from(bytes, at), width * (to - from), bytes, size, watch);
  return needle_next(&needle, 0, at) == at && needle_next(&needle, at + 1, size) == NOWHERE;
}

/* NOLINTBEGIN(misc-no-recursion): the inner search does not hurry */

/*
** Ordinary text needs no suffix tree. A seed of `enough` letters holds T[last_start, enough), so if
** that occurs once, so does the seed. A shorter seed would be a seed of the text's start as well.
*/
static bool seeds_occur_once(const SeedSearch *s, Small enough) {
  if (!occurs_once(s->text, s->last_start, enough, s->watch)) return false;
  Seeds sample = {0};
  const Numbered start = {s->text.at, 3 * enough, s->text.alphabet};
  const bool all_long = search_seeds(&sample, start, false, s->watch) && seeds_next(&sample) &&
                        sample.shortest >= enough;
  seeds_free(&sample);
  return all_long;
}

static bool hurry(SeedSearch *s) {
  const Small n = s->text.n;
  for (Small enough = 2 * s->last_start + THRESHOLD(32, 1); enough <= n / 8; enough *= 4) {
    if (!seeds_occur_once(s, enough)) continue;
    for (Small f = 0; f <= s->last_start; f++) {
      add_candidates(&s->visitor, &(Batch){f, f, enough, n - f, 0, 1});
    }
    return true;
  }
  return false;
}

static bool find_candidates(SeedSearch *s, bool may_hurry) {
  if (!stacks_open(&s->candidates, s->last_start + 1)) return false;
  if (may_hurry && hurry(s)) return true;
  Tree tree;
  const bool done = tree_build(&tree, s->text, s->watch) &&
                    tree_walk(&tree, &s->visitor, s->watch) &&
                    tree_walk_leaves(&tree, &s->visitor, s->watch);
  tree_free(&tree);
  return done;
}

static bool search_seeds(Seeds *seeds, Numbered text, bool may_hurry, Watch *watch) {
  SeedSearch s = {{may_hold_seed, add_candidates}, text, .watch = watch};
  bool done = find_borders(&s, false) && find_borders(&s, true) && find_candidates(&s, may_hurry) &&
              !s.candidates.failed;
  memory_free(s.border[1]);
  done = done && find_overhangs(&s);
  memory_free(s.border[0]);
  done = done && list_seeds(&s, &seeds->rows);
  seeds->n = done ? text.n : 0;
  stacks_free(&s.candidates);
  stacks_free(&s.overhangs);
  return done;
}
/* NOLINTEND(misc-no-recursion) */

bool seeds_find(Seeds *seeds, const Text *text, Watch *watch) {
  Numbered letters;
  *seeds = (Seeds){0};
  if (text->length == 0) return true;
  const bool done = number_letters(text, &letters) && search_seeds(seeds, letters, true, watch);
  memory_free(letters.at);
  return done;
}

bool seeds_next(Seeds *seeds) {
  Stacks *rows = &seeds->rows;
  if (seeds->n == 0 || !rows->link) return false;
  while (!rows->top[seeds->shortest] && seeds->shortest < seeds->n) seeds->shortest++;
  const Small top = rows->top[seeds->shortest];
  if (!top) return false;
  seeds->start = rows->link[top].low;
  seeds->longest = rows->link[top].high;
  rows->top[seeds->shortest] = rows->link[top].below;
  return true;
}

void seeds_free(Seeds *seeds) {
  stacks_free(&seeds->rows);
  *seeds = (Seeds){0};
}

/* The shortest seed is no longer than the period, so three periods show every way that it lies. */
Pos shortest_seed(const Text *text, Watch *watch) {
  const Pos period = text_period((Strand){text->bytes, false}, text->size, watch);
  Text part = *text;
  if (3 * period < text->size) {
    part.size = 3 * period;
    part.length = min_pos(text_chars(text, part.size), text->length);
  }
  Seeds seeds;
  const bool done = seeds_find(&seeds, &part, watch);
  const Pos shortest = !done ? NOWHERE : seeds_next(&seeds) ? seeds.shortest : 0;
  seeds_free(&seeds);
  return shortest;
}
