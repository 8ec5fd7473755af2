/*
** Runs with short periods: for each period, a kernel compares the window with itself, shifted.
*/
#include "repeats/runs/finders.h"

/* A string of p letters that is a power has a root of p / k letters, for a prime k. */
static int longest_roots(Pos p, Pos roots[3]) {
  int count = 0;
  for (uint32_t k = 2, rest = (uint32_t)p; rest > 1; k = k * k < rest ? k + 1 : rest) {
    if (rest % k == 0) roots[count++] = (uint32_t)p / k;
    while (rest % k == 0) rest /= k;
  }
  return count;
}

_Static_assert(LONG_PERIOD <= 2 * 3 * 5 * 7, "a short period has up to three prime factors");

static void add_stretches(Runs *runs, Pos p, Pos matched, const uint16_t *starts, int count) {
  const Strand text = {runs->text.bytes, false};
  Pos roots[3];
  const int root_count = longest_roots(p, roots);
  for (int i = 0; i < count; i++) {
    const Pos x = runs->from + starts[i];
    bool is_power = false;
    for (int r = 0; r < root_count && !is_power; r++) is_power = has_root(text, x, p, roots[r]);
    if (!is_power) add_run(runs, x, run_end(text, x + p + matched, p, runs->text.size), p);
  }
}

void find_short_runs(Runs *runs) {
  const Kernels *kernel = kernels();
  uint16_t starts[RUN_WINDOW / 2 + 1];
  for (Pos p = runs->limits.shortest; p < LONG_PERIOD && p <= runs->limits.longest; p++) {
    const int least = (int)min_pos(least_matches(&runs->limits, p, p), LONGEST_STRETCH);
    const int count = kernel->stretches(runs->text.bytes, runs->text.size, runs->from, runs->to, p,
                                        least, starts);
    if (count > 0) add_stretches(runs, p, least, starts, count);
    watch_spend(runs->watch, RUN_WINDOW / 16 + 16 * (Pos)count);
  }
}
