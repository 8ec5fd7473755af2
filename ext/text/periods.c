/*
** Borders and covers of a plain text. A border covers the text when its range is n.
*/
#include "text/periods.h"

static void borders_from(Strand text, Pos top, Borders *borders, Watch *watch) {
  borders->count = 0;
  while (top > 0) {
    Group g = group_of(top, text_period(text, top, watch));
    borders->group[borders->count++] = g;
    top = g.bottom - (g.bottom == top ? g.step : text_period(text, g.bottom, watch));
  }
}

void text_borders(Strand text, Pos n, Borders *borders, Watch *watch) {
  borders_from(text, n - text_period(text, n, watch), borders, watch);
}

/* The last copy in the run of a periodic needle that has a copy at x. */
static Pos last_in_run(const Needle *needle, Pos x) {
  const Pos end = x + needle->size, q = needle->period;
  return x + (run_end(needle->heads.text, end, q, needle->n) - end) / q * q;
}

/* Adds copies to a chain of them that ends at `end`, until it breaks or reaches the goal. */
static Pos follow_chain(Needle *needle, Pos end, Pos goal) {
  const Pos c = needle->size;
  if (c == needle->heads.size && !needle->period) {
    return finder_chain(&needle->heads, end - c, goal - c) + c;
  }
  while (end < goal) {
    Pos x = needle_next(needle, end - c + (needle->period ? needle->period : c / 2 + 1), end);
    if (x == NOWHERE) break;
    end = (needle->period ? last_in_run(needle, x) : x) + c;
  }
  return end;
}

Pos text_range(Strand text, Pos n, Pos c, Watch *watch) {
  Needle needle;
  needle_init(&needle, text, c, text, n, watch);
  return follow_chain(&needle, c, n);
}

Pos text_cover(Strand text, Pos n, Watch *watch) {
  Pos period = text_period(text, n, watch), covered = 0;
  while (n > 0 && 2 * period <= n) { /* a text and its cover have the same shortest cover */
    n = group_of(n, period).bottom;
    period = text_period(text, n, watch);
  }
  Borders borders;
  borders_from(text, n - period, &borders, watch);
  int group = borders.count;
  for (Pos c; (c = next_superprimitive(&borders, &group, covered)) > 0;) {
    covered = text_range(text, n, c, watch);
    if (covered == n) return c;
  }
  return n;
}

/* The borders whose range is known, longest first. The text itself leads. */
typedef struct {
  int count;
  Pos length[2 * MAX_GROUPS + 1], range[2 * MAX_GROUPS + 1];
  Pos shortest_cover; /* among them */
} Measured;

/* A border that covers a longer one covers that one's range too, so no stretch is read twice. */
static bool measure_border(Needle *needle, Measured *known) {
  Pos end = needle->size;
  for (int i = known->count - 1; i >= 0; i--) {
    end = follow_chain(needle, end, known->length[i]);
    if (end < known->length[i]) break;
    end = max_pos(end, known->range[i]);
  }
  known->length[known->count] = needle->size;
  known->range[known->count++] = end;
  return end == needle->n;
}

/*
** The longest member of a periodic cover's group that also covers text[0, goal). Runs overlap by
** less than a period, so each is needed, and the member must fit in the shortest.
*/
static Pos longest_fit(Needle *needle, Pos top, Pos goal) {
  for (Pos x = 0; x != NOWHERE;) {
    Pos end = last_in_run(needle, x) + needle->size;
    top = min_pos(top, end - x);
    x = end < goal ? needle_next(needle, end - needle->size + 1, end) : NOWHERE;
  }
  return top;
}

void text_covers(Strand text, Pos n, const Borders *borders, Pos longest[MAX_GROUPS],
                 Watch *watch) {
  Measured known = {1, {n}, {n}, n};
  Needle needle;
  for (int i = 0; i < borders->count; i++) {
    const Group g = borders->group[i];
    longest[i] = 0;
    if (g.top > g.bottom) {
      needle_init(&needle, text, g.bottom + g.step, text, n, watch);
      if (measure_border(&needle, &known)) {
        longest[i] = longest_fit(&needle, g.top, known.shortest_cover);
      }
    }
    needle_init(&needle, text, g.bottom, text, n, watch);
    if (measure_border(&needle, &known)) {
      longest[i] = max_pos(longest[i], g.bottom);
      known.shortest_cover = g.bottom;
    }
  }
}
