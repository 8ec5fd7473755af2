/*
** Induced sorting, after Nong, Zhang and Chan. A suffix rises if it is less than the next one, and
** otherwise falls. A valley is one that rises after one that falls:
**
**   m i s s i s s i p p i
**   \ / \ \ / \ \ / \ \ \     the valleys are at 1, 4 and 7
**
** Once the valleys are in order, two scans put every other suffix in order. The same two scans sort
** the stretches from valley to valley, and the valleys' order is that of a text of those stretches.
*/
#include "repeats/seeds/suffixes.h"

enum { VACANT = -1 };

/* Characters that differ only in their last eight bits share a page of numbers. */
bool number_letters(const Text *text, Numbered *numbered) {
  const Small n = (Small)text->length;
  Small *at = memory_resize(NULL, n * (Pos)sizeof *at), pages = 0;
  *numbered = (Numbered){at, n, 256};
  if (!at) return false;
  if (text->length == text->size) {
    for (Small x = 0; x < n; x++) at[x] = text->bytes[x];
    return true;
  }
  uint16_t page[1 << 13] = {0};
  for (Pos x = 0, from = 0; x < n; x++) {
    const Pos to = min_pos(text_next(text, from), text->size);
    Small code = from < to ? text->bytes[from] & (to - from > 1 ? 0x7f >> (to - from) : 0xff) : 0;
    for (; from + 1 < to; from++) code = code << 6 | (text->bytes[from + 1] & 0x3f);
    if (!page[code >> 8]) page[code >> 8] = (uint16_t)++pages;
    at[x] = (page[code >> 8] - 1) << 8 | (code & 0xff);
    from = to;
  }
  numbered->alphabet = pages << 8;
  return true;
}

typedef struct {
  Small *kind;   /* of each suffix: twice its first letter, plus 1 if it rises */
  Small n;       /* suffixes */
  Small kinds;   /* twice the alphabet */
  Small *begins; /* where each kind begins in the order */
  Small *next;   /* where its next suffix goes: falling kinds fill up, and rising kinds down */
  Small *sorted;
  Watch *watch;
} Sorter;

static bool is_valley(const Sorter *s, Small x) {
  return x > 0 && s->kind[x] & ~s->kind[x - 1] & 1;
}

static void rewind_kinds(const Sorter *s) {
  for (Small k = 0; k < s->kinds; k++) s->next[k] = s->begins[k + k % 2] - k % 2;
}

/* Each suffix that the scan meets places the one that starts a letter sooner. */
static ALWAYS_INLINE bool induce_one_way(const Sorter *s, bool rising) {
  const Small step = rising ? -1 : 1, n = s->n, *kind = s->kind;
  Small *sorted = s->sorted, *next = s->next;
  for (Small done = 0, r = rising ? n - 1 : 0; done < n; done++, r += step) {
    if (done + AHEAD < n) FETCH(kind, sorted[r + step * AHEAD] - 1);
    const Small x = sorted[r] - 1;
    if (x >= 0 && (kind[x] & 1) == rising) {
      sorted[next[kind[x]]] = x;
      next[kind[x]] += step;
    }
    if (watch_step(s->watch, done)) return false;
  }
  return true;
}

static bool induce(const Sorter *s) {
  rewind_kinds(s);
  s->sorted[s->next[s->kind[s->n - 1]]++] = s->n - 1; /* as the empty suffix would */
  return induce_one_way(s, false) && induce_one_way(s, true);
}

static bool same_stretch(const Sorter *s, Small x, Small y) {
  for (Small k = 0; x + k < s->n && y + k < s->n && s->kind[x + k] == s->kind[y + k]; k++) {
    if (k > 0 && is_valley(s, x + k)) return true;
  }
  return false;
}

/* Makes the text of the stretches, at the end of `sorted`. Valleys are at least two apart. */
static bool number_stretches(const Sorter *s, Numbered *stretches) {
  Small *sorted = s->sorted, count = 0, numbers = 0;
  for (Small r = 0; r < s->n; r++) {
    if (r + AHEAD < s->n) FETCH(s->kind, sorted[r + AHEAD]);
    sorted[count] = sorted[r];
    count += is_valley(s, sorted[r]);
    if (watch_step(s->watch, r)) return false;
  }
  for (Small r = count; r < s->n; r++) sorted[r] = VACANT;
  for (Small r = 0; r < count; r++) {
    if (r + AHEAD < count) FETCH(s->kind, sorted[r + AHEAD]);
    numbers += r == 0 || !same_stretch(s, sorted[r - 1], sorted[r]);
    sorted[count + sorted[r] / 2] = numbers - 1;
    if (watch_step(s->watch, r)) return false;
  }
  for (Small r = s->n - 1, to = r; r >= count; r--) {
    sorted[to] = sorted[r];
    to -= sorted[r] != VACANT;
  }
  *stretches = (Numbered){sorted + s->n - count, count, numbers};
  return true;
}

/* NOLINTBEGIN(misc-no-recursion): each text is at most half as long as the one before */
static bool sort_kinds(const Sorter *s) {
  Small *sorted = s->sorted;
  for (Small r = 0; r < s->n; r++) sorted[r] = VACANT;
  rewind_kinds(s);
  for (Small x = 0; x < s->n; x++) {
    if (is_valley(s, x)) sorted[s->next[s->kind[x]]--] = x;
  }

  Numbered valleys;
  if (!induce(s) || !number_stretches(s, &valleys)) return false;
  if (valleys.alphabet == valleys.n) {
    for (Small v = 0; v < valleys.n; v++) sorted[valleys.at[v]] = v;
  } else if (!sort_suffixes(valleys, sorted, s->watch)) {
    return false;
  }

  for (Small x = 0, v = 0; v < valleys.n; x++) {
    valleys.at[v] = x;
    v += is_valley(s, x);
  }
  for (Small r = 0; r < s->n; r++) sorted[r] = r < valleys.n ? valleys.at[sorted[r]] : VACANT;
  rewind_kinds(s);
  for (Small r = valleys.n - 1; r >= 0; r--) {
    if (r >= AHEAD) FETCH(s->kind, sorted[r - AHEAD]);
    const Small x = sorted[r];
    sorted[r] = VACANT;
    sorted[s->next[s->kind[x]]--] = x;
    if (watch_step(s->watch, r)) return false;
  }
  return induce(s);
}

bool sort_suffixes(Numbered text, Small *sorted, Watch *watch) {
  const Small kinds = 2 * text.alphabet;
  Small *begins = new_array(2 * (Pos)kinds + 1, sizeof *begins);
  if (!begins) return false;
  for (Small x = text.n - 1, later = 0; x >= 0; x--) {
    later = text.at[x] = 2 * text.at[x] + (2 * text.at[x] < later);
    begins[later + 1]++;
  }
  for (Small k = 0; k < kinds; k++) begins[k + 1] += begins[k];
  const bool done =
      sort_kinds(&(Sorter){text.at, text.n, kinds, begins, begins + kinds + 1, sorted, watch});
  for (Small x = 0; x < text.n; x++) text.at[x] >>= 1;
  memory_free(begins);
  return done;
}
/* NOLINTEND(misc-no-recursion) */

/* Kasai's lemma: a suffix shares at most one letter fewer than the one that starts before it. */
bool compare_neighbours(Numbered text, const Small *sorted, Small *shared, Watch *watch) {
  const Small n = text.n;
  for (Small r = 0; r < n; r++) {
    if (r + AHEAD < n) FETCH(shared, sorted[r + AHEAD]);
    shared[sorted[r]] = r > 0 ? sorted[r - 1] : n;
    if (watch_step(watch, r)) return false;
  }
  for (Small x = 0, k = 0; x < n; x++) {
    const Small y = shared[x];
    if (x + AHEAD < n) FETCH(text.at, shared[x + AHEAD] + k);
    while (x + k < n && y + k < n && text.at[x + k] == text.at[y + k]) k++;
    shared[x] = k;
    k -= k > 0;
    if (watch_step(watch, x)) return false;
  }
  return true;
}
