/*
** Builds MATCHES and BORDERS: the Z algorithm, visiting only the copies of T's first TAU letters.
*/
#include "index/draft.h"

/* The match that reaches furthest so far: T[left, right) is a prefix of T. */
typedef struct {
  Pos left, right;
  Pos twin; /* no record before this one is for a later position in the box, minus left */
} Box;

/* Z[x], where `known` letters match. A long match inside the box repeats an earlier record. */
static Pos measure_match(const Draft *draft, Box *box, Pos x, Pos known) {
  const Side *side = &draft->side;
  if (x + known < box->right) {
    const Table earlier = records_table(&draft->list[MATCHES], PAIR);
    while (pair_key(&earlier, box->twin) < x - box->left) box->twin++;
    known = box->right - x;
    if (pair_value(&earlier, box->twin) < known) return pair_value(&earlier, box->twin);
  }
  return known + extend_right(side->text, known, x + known, side->n - x - known);
}

/* The next copy of the first TAU letters. Inside the box there is no need to read the text. */
static Pos next_head(const Draft *draft, Box *box, Finder *finder, Pos from) {
  if (!draft->side.run && from + TAU <= box->right) {
    const Table earlier = records_table(&draft->list[MATCHES], PAIR);
    while (pair_key(&earlier, box->twin) < from - box->left) box->twin++;
    const Pos x = box->left + pair_key(&earlier, box->twin);
    if (x + TAU <= box->right) return watch_spend(draft->watch, 16) ? NOWHERE : x;
    from = box->right - TAU + 1;
  }
  return finder_next(finder, max_pos(from, draft->first), draft->last);
}

static void add_border(Draft *draft, Pos *furthest, Pos end, Pos x) {
  if (end <= *furthest) return;
  records_add(&draft->list[BORDERS], end, x, draft->watch);
  *furthest = end;
}

void draft_matches(Draft *draft) {
  Side *side = &draft->side;
  const Strand text = side->text;
  const Pos n = side->n, q = text_period(text, TAU, NULL);
  Finder finder = finder_of(text, TAU, text, n, draft->watch);
  Box box = {0, 0, 0};
  Pos from = 1, furthest = 0;
  Sieve sieve;
  finder_sift(&finder, &sieve, text, TAU, draft->last - draft->first);

  if (2 * q <= TAU) {
    side->period = q;
    side->run = run_end(text, TAU, q, n);
    if (side->run - q >= TAU) add_border(draft, &furthest, side->run, q);
    from = side->run - TAU + 1;
  }
  side->longest = max_pos(TAU - 1, side->run);

  for (Pos x;
       !watch_stopped(draft->watch) && (x = next_head(draft, &box, &finder, from)) != NOWHERE;) {
    Pos z = TAU;
    from = x + 1;
    if (side->run) {
      const Pos end = run_end(text, x + TAU, q, n), first = x;
      from = end - TAU + 1;
      x += round_up(max_pos(end - side->run - x, 0), q);
      if (x > first) add_border(draft, &furthest, x - q + side->run, first + IN_RUN);
      z = end - x;
    }
    if (z < TAU) continue;
    if (z >= side->run) z = measure_match(draft, &box, x, z);
    records_add(&draft->list[MATCHES], x, z, draft->watch);
    add_border(draft, &furthest, x + z, x);
    side->longest = max_pos(side->longest, z);
    if (x + z > box.right) box = (Box){x, x + z, 0};
  }
}
