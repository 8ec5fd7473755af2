/*
** A subtree is a range of leaves. The walk lists them in the text's order, and goes down the path
** to the middle leaf, taking each leaf out of the list as the path parts from it. The subtrees that
** it left are then walked in turn. Each has at most half the leaves, so a leaf is listed O(log n)
** times.
**
** A batch ends at a node, or where the length reaches a gap. Such a gap is the root of a square,
** and a text has under 2n distinct squares (Fraenkel and Simpson).
*/
#include "repeats/seeds/substrings.h"

enum { NO_LEAF = -1 };

/* The walk down one path. A gap is wide if it is longer than the next substring. */
typedef struct {
  const Tree *tree;
  Small first, last; /* the ends of the list */
  Small length;      /* of the next substring to visit */
  Small deepest;     /* the last length on the path; longer gaps need no counting by size */
  Small narrow;      /* the sum of the gaps that are not wide */
  Small wide;        /* how many are */
  Small queued;      /* sizes in the heap */
} Path;

static void queue_size(Path *path, Small size) {
  Small *heap = path->tree->queue, at = ++path->queued;
  for (; at > 1 && heap[at / 2] > size; at /= 2) heap[at] = heap[at / 2];
  heap[at] = size;
}

static Small take_least_size(Path *path) {
  Small *heap = path->tree->queue, at = 1;
  const Small least = heap[1], moved = heap[path->queued--];
  for (Small child; (child = 2 * at) <= path->queued; at = child) {
    child += child < path->queued && heap[child + 1] < heap[child];
    if (heap[child] >= moved) break;
    heap[at] = heap[child];
  }
  heap[at] = moved;
  return least;
}

/* Adds a gap, or with -1 takes it away. */
static ALWAYS_INLINE void count_gap(Path *path, Small size, Small change) {
  const bool is_wide = size > path->length;
  path->narrow += is_wide ? 0 : change * size;
  path->wide += is_wide ? change : 0;
  if (!is_wide || size > path->deepest) return;
  Small *count = &path->tree->gaps[size];
  if (*count == 0) queue_size(path, size);
  *count = (*count + 2 * change) | 1;
}

static ALWAYS_INLINE void drop_leaf(Path *path, Small r) {
  Leaf *leaf = path->tree->leaf;
  const Small x = leaf[r].start, a = leaf[r].before, b = leaf[r].after;
  *(a == NO_LEAF ? &path->first : &leaf[a].after) = b;
  *(b == NO_LEAF ? &path->last : &leaf[b].before) = a;
  if (a != NO_LEAF) count_gap(path, x - leaf[a].start, -1);
  if (b != NO_LEAF) count_gap(path, leaf[b].start - x, -1);
  if (a != NO_LEAF && b != NO_LEAF) count_gap(path, leaf[b].start - leaf[a].start, 1);
}

/* Visits the substrings from here down to a node. */
static void descend(Path *path, Small depth, Visitor *visitor) {
  const Tree *tree = path->tree;
  Batch batch = {
      tree->leaf[path->first].start, tree->leaf[path->last].start, path->length, 0, 0, 0};
  while (batch.shortest <= depth) {
    const bool closes = path->queued > 0 && tree->queue[1] <= depth + 1;
    const Small size = closes ? take_least_size(path) : depth + 1;
    const Small closed = closes ? tree->gaps[size] / 2 : 0;
    if (closes) tree->gaps[size] = 0;
    if (closes && closed == 0) continue;
    batch.longest = size - 1;
    batch.base = path->narrow;
    batch.slope = path->wide + 1;
    visitor->visit(visitor, &batch);
    path->narrow += closed * size;
    path->wide -= closed;
    path->length = batch.shortest = size;
  }
}

static Small smaller(Small a, Small b) { return a < b ? a : b; }
static Small larger(Small a, Small b) { return a > b ? a : b; }

/* The longest prefix of a leaf that has another copy. */
static Small repeated_part(const Leaf *leaf) { return larger(leaf[0].shared, leaf[1].shared); }

typedef struct {
  Small low, high; /* the leaves [low, high) */
  int level;
} Subtree;

/* The depth at which a subtree parts from the rest. */
static Small depth_above(const Tree *tree, Subtree s) {
  return larger(tree->leaf[s.low].shared, tree->leaf[s.high].shared);
}

/*
** Links the leaves in the text's order, and writes their starts in that order. No substring covers
** more than the repeated parts of all the leaves do.
*/
static bool link_leaves(const Tree *tree, Subtree s, Small *starts, Prospect *p, Watch *watch) {
  const Small *listed = tree->by_start[s.level % 2];
  *p = (Prospect){tree->leaf[listed[s.low]].start, depth_above(tree, s) + 1, 0, 0};
  for (Small i = s.low, end = 0; i < s.high && !watch_step(watch, i); i++) {
    if (i + AHEAD < s.high) FETCH(tree->leaf, listed[i + AHEAD]);
    Leaf *leaf = &tree->leaf[listed[i]];
    const Small size = repeated_part(leaf), start = starts[i] = leaf->start;
    leaf->before = i > s.low ? listed[i - 1] : NO_LEAF;
    leaf->after = i + 1 < s.high ? listed[i + 1] : NO_LEAF;
    p->longest = larger(p->longest, size);
    p->covered += larger(start + size - larger(end, start), 0);
    end = larger(end, start + size);
  }
  return !watch_stopped(watch);
}

/* Takes the starts in `parts`, and puts there the depth at which the path parts from each leaf. */
static bool walk_path(const Tree *tree, Subtree s, Small *parts, Visitor *visitor, Watch *watch) {
  const Leaf *leaf = tree->leaf;
  const Small *listed = tree->by_start[s.level % 2], middle = (s.low + s.high) / 2;
  Path path = {.tree = tree,
               .first = listed[s.low],
               .last = listed[s.high - 1],
               .length = depth_above(tree, s) + 1,
               .deepest = repeated_part(&leaf[middle])};
  for (Small i = s.low + 1; i < s.high; i++) count_gap(&path, parts[i] - parts[i - 1], 1);

  parts[middle] = INT32_MAX;
  for (Small r = middle - 1; r >= s.low; r--) parts[r] = smaller(parts[r + 1], leaf[r + 1].shared);
  for (Small r = middle + 1; r < s.high; r++) parts[r] = smaller(parts[r - 1], leaf[r].shared);
  for (Small low = s.low, high = s.high - 1; low < high;) {
    const Small r = parts[low] <= parts[high] ? low++ : high--;
    if (parts[r] >= path.length) descend(&path, parts[r], visitor);
    if (path.length > path.deepest) break;
    if (high - low > AHEAD) {
      const Leaf *soon = &leaf[r < middle ? r + AHEAD : r - AHEAD];
      FETCH(leaf, soon->before);
      FETCH(leaf, soon->after);
    }
    drop_leaf(&path, r);
    if (watch_step(watch, r)) return false;
  }
  while (path.queued > 0) tree->gaps[tree->queue[path.queued--]] = 0;
  return true;
}

/*
** Lists the leaves of each subtree that the path left. The links are free now: `before` names the
** first leaf of the subtree, whose `after` is where the list goes on, and at last where it ends.
*/
static bool deal_leaves(const Tree *tree, Subtree s, Small *parts, Watch *watch) {
  Leaf *leaf = tree->leaf;
  for (Small r = s.low, head = r; r < s.high; r++) {
    const bool joins = r > s.low && leaf[r].shared > smaller(parts[r - 1], parts[r]);
    leaf[r].before = head = joins ? head : r;
    leaf[r].after = r;
  }
  const Small *listed = tree->by_start[s.level % 2];
  for (Small i = s.low; i < s.high && !watch_step(watch, i); i++) {
    if (i + AHEAD < s.high) FETCH(leaf, listed[i + AHEAD]);
    parts[leaf[leaf[listed[i]].before].after++] = listed[i];
  }
  return !watch_stopped(watch);
}

/* NOLINTNEXTLINE(misc-no-recursion): under 27 levels */
static bool walk_subtree(const Tree *tree, Subtree s, Visitor *visitor, Watch *watch) {
  Prospect prospect;
  Small *spare = tree->by_start[(s.level + 1) % 2];
  if (!link_leaves(tree, s, spare, &prospect, watch)) return false;
  if (!visitor->wants(visitor, &prospect)) return true;
  if (!walk_path(tree, s, spare, visitor, watch) || !deal_leaves(tree, s, spare, watch))
    return false;
  for (Subtree left = {s.low, 0, s.level + 1}; left.low < s.high; left.low = left.high) {
    left.high = tree->leaf[left.low].after;
    if (left.high - left.low > 1 && !walk_subtree(tree, left, visitor, watch)) return false;
  }
  return true;
}

bool tree_walk(const Tree *tree, Visitor *visitor, Watch *watch) {
  return walk_subtree(tree, (Subtree){0, tree->n, 0}, visitor, watch);
}

bool tree_walk_leaves(const Tree *tree, Visitor *visitor, Watch *watch) {
  Small *repeated = tree->by_start[0];
  for (Small r = 0; r < tree->n; r++) {
    if (watch_step(watch, r)) return false;
    if (r + AHEAD < tree->n) FETCH(repeated, tree->leaf[r + AHEAD].start);
    repeated[tree->leaf[r].start] = repeated_part(&tree->leaf[r]);
  }
  for (Small x = 0; x < tree->n && !watch_step(watch, x); x++) {
    const Batch single = {x, x, repeated[x] + 1, tree->n - x, 0, 1};
    if (single.shortest <= single.longest) visitor->visit(visitor, &single);
  }
  return !watch_stopped(watch);
}

bool tree_build(Tree *tree, Numbered text, Watch *watch) {
  const Small n = text.n;
  Small *shared = memory_resize(NULL, n * (Pos)sizeof(Small));
  Small *sorted = memory_resize(NULL, n * (Pos)sizeof(Small));
  *tree = (Tree){.n = n, .by_start = {shared, sorted}};
  if (!shared || !sorted || !sort_suffixes(text, sorted, watch) ||
      !compare_neighbours(text, sorted, shared, watch)) {
    return false;
  }
  tree->leaf = memory_resize(NULL, (n + 1) * (Pos)sizeof(Leaf));
  if (!tree->leaf) return false;
  for (Small r = 0; r < n; r++) {
    if (r + AHEAD < n) FETCH(shared, sorted[r + AHEAD]);
    tree->leaf[r] = (Leaf){sorted[r], shared[sorted[r]], NO_LEAF, NO_LEAF};
    tree->longest = larger(tree->longest, tree->leaf[r].shared);
    tree->by_start[0][sorted[r]] = r; /* in the place of `shared` */
    if (watch_step(watch, r)) return false;
  }
  tree->leaf[n] = (Leaf){n, 0, NO_LEAF, NO_LEAF};
  tree->gaps = new_array(tree->longest + 1, sizeof(Small));
  tree->queue = memory_resize(NULL, (tree->longest + 1) * (Pos)sizeof(Small));
  return tree->gaps && tree->queue;
}

void tree_free(Tree *tree) {
  void *arrays[] = {tree->leaf, tree->by_start[0], tree->by_start[1], tree->gaps, tree->queue};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) memory_free(arrays[i]);
}
