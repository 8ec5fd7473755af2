/*
** Runs with long periods, a scale [S, 2S) at a time.
**
** Such a run has S or more places in a row where T[x] = T[x + p]. So it holds one of the probes, of
** S / 4 letters, that are taken every 3S / 4; and that probe comes again p letters later:
**
**   T    ....[==P=======|==P=======|====]....     the first probe in a run is the one to report it
**              x          x + p
**
** A probe that is not periodic has O(1) copies within reach, and each is extended both ways. A
** periodic one has O(1) runs of copies, and its shifts follow by arithmetic. Either way a probe
** costs O(S), but for extending runs to their ends, and those overlap by O(S). So a scale is O(n).
*/
#include "repeats/runs/finders.h"

typedef struct {
  Runs *runs;
  Strand text;
  Pos n;
  Pos shortest, longest; /* the periods */
  Pos size, stride;      /* of the probes */
} Probing;

/* A root of half the probe or less would make the probe periodic, and lie in its own run. */
static bool is_power(const Probing *s, Pos start, Pos p) {
  for (uint32_t k = 2; k * (s->size / 2) < p && k <= p; k += 1 + k % 2) {
    if ((uint32_t)p % k == 0 && has_root(s->text, start, p, (uint32_t)p / k)) return true;
  }
  return false;
}

/* Extends the copy that is p letters after the probe at x. */
static void try_shift(const Probing *s, Pos x, Pos p) {
  const Pos start = x - extend_left(s->text, x, x + p, min_pos(s->stride, x));
  if (start == x - s->stride || start + 2 * p > s->n) return;
  const Pos square = max_pos(start + 2 * p, x + p);
  if (run_end(s->text, x + p, p, square) < square || is_power(s, start, p)) return;
  add_run(s->runs, start, run_end(s->text, square, p, s->n), p);
}

/*
** The probe lies in the run A = [a0, a1) of period q, and its copies in another, B = [b0, b1). They
** agree where they overlap, and further only if they start or end together. In (ab)^k a (ab)^k a,
** each shift is a run: so none of them may be read.
*/
static Pos try_run_of_copies(const Probing *s, Pos x, Pos y, Pos q, Pos a1) {
  const Pos a0 = x - extend_left(s->text, x, x + q, min_pos(s->stride, x));
  const Pos b0 = y - extend_left(s->text, y, y + q, y);
  const Pos b1 = run_end(s->text, y + s->size, q, min_pos(x + 2 * s->longest + s->size + 1, s->n));
  Pos p = y - x;
  for (; p <= s->longest && x + p + s->size <= b1; p += q) {
    const Pos start = max_pos(a0, b0 - p), stop = min_pos(a1 + p, b1);
    COUNT(lookups, 1);
    if (a0 + p == b0 || a1 + p == b1) {
      try_shift(s, x, p);
    } else if (stop - start >= 2 * p && start > x - s->stride) {
      add_run(s->runs, start, stop, p);
    }
  }
  return x + p - q;
}

/* Returns the last place up to which the probes, from this one on, have nothing more to report. */
static Pos try_probe(const Probing *s, Pos x) {
  const Strand probe = strand_from(s->text, x);
  const Pos last = x + s->longest;
  Finder head = finder_of(probe, min_pos(s->size, BLOCK), s->text, s->n, s->runs->watch);
  Sieve sieve;
  finder_sift(&head, &sieve, probe, s->size, s->longest - s->shortest);
  Pos y = finder_next(&head, x + s->shortest, min_pos(last, s->n - s->size));
  if (y == NOWHERE) return x;

  Needle needle;
  needle_init(&needle, probe, s->size, s->text, s->n, s->runs->watch);
  const Pos q = needle.period, own = q ? run_end(s->text, x + s->size, q, s->n) : x;
  if (own >= last + s->size) return own - s->size - s->longest; /* as in a block of Ns */
  for (y = max_pos(y, own - s->size + 1); (y = needle_next(&needle, y, last)) != NOWHERE; y++) {
    if (q) {
      y = try_run_of_copies(s, x, y, q, own);
    } else {
      try_shift(s, x, y - x);
    }
  }
  return x;
}

/* The probe at x reports the runs that start in (x - stride, x]. Long runs allow long strides. */
void find_long_runs(Runs *runs) {
  const RunLimits *limits = &runs->limits;
  Probing s = {.runs = runs, .text = {runs->text.bytes, false}, .n = runs->text.size};
  for (int scale = 0; scale < SCALES && (Pos)LONG_PERIOD << scale <= limits->longest; scale++) {
    const Pos low = (Pos)LONG_PERIOD << scale;
    s.shortest = max_pos(low, limits->shortest);
    s.longest = min_pos(2 * low - 1, limits->longest);
    s.size = max_pos(low / 4, 2);
    s.stride = least_matches(limits, s.shortest, s.longest) - s.size + 1;
    if (s.shortest > s.longest) continue;
    Pos x = runs->probe[scale] ? runs->probe[scale] : runs->from + s.stride - 1;
    while (x - s.stride + 1 < runs->to && x + s.shortest + s.size <= s.n) {
      const Pos done = try_probe(&s, x);
      x += done == x ? s.stride : round_up(done + 1 - x, s.stride);
    }
    runs->probe[scale] = x;
  }
}
