/*
** Builds CENTRES, for the one comparison that has no anchor at an end of T: the edited text is uvu
** or uvuvu, and the edit lies in both copies of a border of length k.
**
** The query asks whether T[0, k) and T[n - k, n) agree on a span. Unless that span is short enough
** to compare directly, it holds [0.52k, 0.74k) and is over 0.48k long (docs/algorithm.md). So for
** all k in a scale [S, 1.25S) it holds the same probe, T[21S/32, 23S/32), and one search for the
** probe finds every k that can matter. A scale has O(1) copies of the probe, or O(1) runs of them,
** so the table has O(log n) records.
**
**   T[0, k)       [..........b====P=====a.....]     the span is [b, a), and P is the probe
**   T[n - k, n)   [...........====P=====......]     the same span, n - k letters later
**
** In abcdeaXcdeab with k = 7, the span cdea is at 2 and again at 7: the record has the shift 5.
*/
#include "index/draft.h"

typedef struct {
  Pos from, to;
} Extent;

typedef struct {
  const Side *side;
  Bytes *records;
  Watch *watch;
  Pos shortest, longest; /* the lengths k that the scale serves */
  Extent probe;          /* where the probe lies in T */
} Scale;

static void add_centre(const Scale *scale, Pos shift, Pos step, Extent span, Extent copy) {
  if (3 * min_pos(span.to - span.from, copy.to - copy.from) < scale->shortest) return;
  records_add(scale->records, scale->shortest, scale->longest, scale->watch);
  records_add(scale->records, shift, step, scale->watch);
  records_add(scale->records, span.from, span.to, scale->watch);
  records_add(scale->records, copy.from, copy.to, scale->watch);
}

/* Records the longest match around the probe at one shift, if that shift belongs to the scale. */
static void add_match(const Scale *scale, Pos shift) {
  const Strand text = scale->side->text;
  const Pos n = scale->side->n, k = n - shift, x = scale->probe.from;
  if (k < scale->shortest || k > scale->longest) return;
  const Extent span = {x - extend_left(text, x, x + shift, x),
                       x + extend_right(text, x, x + shift, k - x)};
  add_centre(scale, shift, n, span, (Extent){span.from + shift, span.to + shift});
}

/* The run of period q around a copy of the probe at x, within the `longest` letters from low. */
static Extent run_around(const Scale *scale, Pos x, Pos q, Pos low) {
  const Strand text = scale->side->text;
  return (Extent){x - extend_left(text, x, x + q, x - low),
                  run_end(text, x + q, q, low + scale->longest)};
}

static void search_scale(const Scale *scale) {
  Watch *watch = scale->watch;
  const Side *side = scale->side;
  const Pos n = side->n, at = scale->probe.from, size = scale->probe.to - at;
  const Pos last = at + n - scale->shortest;
  const Strand probe = strand_from(side->text, at);
  Finder head = finder_of(probe, min_pos(size, BLOCK), side->text, n, watch);
  Sieve sieve;
  finder_sift(&head, &sieve, probe, size, scale->longest - scale->shortest);
  Pos x = finder_next(&head, at + n - scale->longest, last);
  if (x == NOWHERE) return;

  Needle needle;
  needle_init(&needle, probe, size, side->text, n, watch);
  needle.heads.sieve = head.sieve;
  const Pos q = needle.period;
  x = needle_next(&needle, x, last);
  const Extent run = q && x != NOWHERE ? run_around(scale, at, q, 0) : scale->probe;
  while (x != NOWHERE) {
    if (q) {
      /* Two runs in phase agree where they overlap, and further only if they end together:
      ** xyabababc and zyababc agree on yabab if their starts meet, and on ababc if their ends do.
      */
      const Extent copy = run_around(scale, x, q, n - scale->longest);
      add_centre(scale, x - at, q, run, copy);
      add_match(scale, copy.from - run.from);
      add_match(scale, copy.to - run.to);
      x = copy.to - size;
    } else {
      add_match(scale, x - at);
    }
    x = needle_next(&needle, x + 1, last);
  }
}

void draft_centres(Draft *draft) {
  const Side *side = &draft->side;
  /* The border is under 2/3 of the edited text, and starts by repeating a prefix of T. */
  const Pos limit = min_pos(side->n * 11 / 16, (side->n / 2 + side->longest) * 33 / 32);
  for (Pos s = CENTRE_MIN; s <= limit; s += s / 4) {
    const Scale scale = {
        side, &draft->list[CENTRES],         draft->watch,
        s,    min_pos(s + s / 4 - 1, limit), (Extent){(21 * s + 31) / 32, 23 * s / 32}};
    search_scale(&scale);
  }
}
