/*
** Each batch of substrings is a piece of a line, and the rows lie on their upper envelope. Whatever
** covers no more than a shorter substring does is dropped. In ordinary text that is nearly all.
*/
#include "repeats/seeds/partials.h"

static Small line_at(Line line, Small k) { return line.base + line.slope * k; }

static bool line_beats(Line a, Line b, Small k) {
  return line_at(a, k) != line_at(b, k) ? line_at(a, k) > line_at(b, k) : a.start < b.start;
}

/* The line that is kept for the lengths [low, high], a range that comes of halving [1, longest]. */
static Line *line_for(const Partials *p, Small low, Small high) {
  return &p->lines[(low + high) | (low < high)];
}

/* Two lines cross once, so the one that loses in the middle can win in only one half. */
static void add_line(const Partials *p, Small low, Small high, Line line) {
  for (;;) {
    const Small middle = (low + high) / 2;
    Line *kept = line_for(p, low, high);
    if (line_beats(line, *kept, middle)) {
      const Line loser = *kept;
      *kept = line;
      line = loser;
    }
    if (line_beats(line, *kept, low)) {
      high = middle;
    } else if (line_beats(line, *kept, high)) {
      low = middle + 1;
    } else {
      return;
    }
  }
}

/* NOLINTNEXTLINE(misc-no-recursion): under 28 levels */
static void add_piece(const Partials *p, Small low, Small high, const Batch *batch) {
  const Small middle = (low + high) / 2;
  if (batch->shortest <= low && high <= batch->longest) {
    add_line(p, low, high, (Line){batch->first, batch->base, batch->slope});
    return;
  }
  if (batch->shortest <= middle) add_piece(p, low, middle, batch);
  if (batch->longest > middle) add_piece(p, middle + 1, high, batch);
}

static bool beats_shorter(const Partials *p, Small length, Small covered) {
  for (Small k = length - 1; k > 0; k &= k - 1) {
    if (p->most[k] >= covered) return false;
  }
  return true;
}

static bool may_hold_partial(Visitor *self, const Prospect *prospect) {
  return beats_shorter((Partials *)self, prospect->shortest, prospect->covered);
}

static void add_batch(Visitor *self, const Batch *batch) {
  const Partials *p = (Partials *)self;
  const Small covered = batch->base + batch->slope * batch->longest;
  if (!beats_shorter(p, batch->shortest, covered)) return;
  for (Small k = batch->longest; k <= p->longest && p->most[k] < covered; k += k & -k) {
    p->most[k] = covered;
  }
  add_piece(p, 1, p->longest, batch);
}

bool partials_find(Partials *p, const Text *text, Watch *watch) {
  Numbered letters;
  Tree tree = {0};
  *p = (Partials){.visitor = {may_hold_partial, add_batch}, .n = (Small)text->length};
  if (p->n == 0) return true;
  bool done = number_letters(text, &letters) && tree_build(&tree, letters, watch);
  memory_free(letters.at);
  if (done) {
    p->longest = tree.longest;
    p->lines = new_array(2 * (Pos)p->longest + 1, sizeof *p->lines);
    p->most = new_array(p->longest + 1, sizeof *p->most);
    done = p->lines && p->most && tree_walk(&tree, &p->visitor, watch);
  }
  tree_free(&tree);
  return done;
}

/* A substring with one copy covers its own length, and so does no better than the prefix. */
static Line best_line(const Partials *p, Small k) {
  Line best = {0, 0, 1};
  for (Small low = 1, high = p->longest; k <= high;) {
    const Small middle = (low + high) / 2;
    if (line_beats(*line_for(p, low, high), best, k)) best = *line_for(p, low, high);
    if (low == high) break;
    *(k <= middle ? &high : &low) = middle + (k > middle);
  }
  return best;
}

bool partials_next(Partials *p, Watch *watch) {
  while (p->covered < p->n && !watch_step(watch, p->length)) {
    const Line best = best_line(p, ++p->length);
    if (line_at(best, p->length) <= p->covered) continue;
    p->start = best.start;
    p->covered = line_at(best, p->length);
    return true;
  }
  return false;
}

void partials_free(Partials *p) {
  memory_free(p->lines);
  memory_free(p->most);
  *p = (Partials){0};
}
