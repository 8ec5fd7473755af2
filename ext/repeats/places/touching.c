/*
** Shares the periods out, and merges what is found.
**
** Around a long place, runs/ searches a window for the periods up to about twice its width. The
** margin on each side holds two copies of any of them, so every run that touches the place shows in
** the window, and at most one reaches each edge. That one is extended in the text.
*/
#include "repeats/places/touching.h"

enum { MOST_COPIES_IN_MARGIN = 4 };

static ALWAYS_INLINE uint64_t run_key(Run run) { return (uint64_t)run.start << 32 | run.stop; }

static int run_order(const void *left, const void *right) {
  const uint64_t a = run_key(*(const Run *)left), b = run_key(*(const Run *)right);
  return (a > b) - (a < b);
}

static ALWAYS_INLINE void sort_found(Place *place) {
  Run *at = place->found.at;
  if (place->found.count > THRESHOLD(16, 2)) LIST_SORT(place->found, run_order, place->watch);
  for (Pos i = 1; i < place->found.count && !watch_stopped(place->watch); i++) {
    const Run run = at[i];
    Pos j = i;
    for (; j > 0 && run_key(at[j - 1]) > run_key(run); j--) at[j] = at[j - 1];
    at[j] = run;
  }
}

/* The place, with so many characters on each side. False if memory ran out. */
static bool cut_window(Touching *t, Pos margin, Text *window) {
  const Place *place = &t->place;
  const Text *text = &place->text;
  const Pos after = place->length - place->before - place->w.length;
  const Pos left = min_pos(margin, place->before), right = min_pos(margin, after);
  const Pos end = max_pos(text_offset(text, text->length - after + right), place->resume);
  t->origin_chars = place->before - left;
  t->origin = min_pos(text_offset(text, t->origin_chars), place->from);
  const Pos size = place->to - t->origin + end - place->resume;
  *window = (Text){text->bytes + t->origin, size, min_pos(left + place->w.length + right, size), 0};
  if (!place_is_edited(place)) return true;
  if (!LIST_RESERVE(t->written, size, place->watch)) return false;
  place_copy(place, t->origin, t->origin + size, t->written.at);
  window->bytes = t->written.at;
  return true;
}

/* Returns the longest period, in bytes, that is left to the window. If the place is much of a text
** with no edit, that is all of them, and the window is the text. */
static Pos start_window(Touching *t, Pos longest) {
  const Place *place = &t->place;
  RunLimits limits = t->limits;
  Text window = place->text;
  const Pos near = min_pos(longest, 2 * place->w.size + NEAR_PERIOD);
  const Pos copies = min_pos(limits.copies, MOST_COPIES_IN_MARGIN), margin = copies * near;
  t->origin = t->origin_chars = 0;
  if (place_is_edited(place) || 4 * place->w.size < place->size) {
    if (!cut_window(t, margin, &window)) return longest;
    limits.first = max_pos(limits.first - t->origin_chars, 0);
    limits.last = max_pos(limits.last - t->origin_chars, 0);
    limits.copies = copies;
    limits.length = min_pos(limits.length, margin);
    longest = near;
  }
  runs_start(&t->window, &window, limits, place->watch);
  t->window.limits.longest = min_pos(t->window.limits.longest, longest);
  t->has_window = true;
  return longest;
}

static void end_search(Touching *t) {
  for (int i = 0; i < 2; i++) {
    if (t->place.maps[i]) memory_free(t->place.maps[i]);
    t->place.maps[i] = NULL;
  }
  if (t->has_window) runs_free(&t->window);
  t->has_window = t->is_ahead = false;
  t->place.found.count = t->given = 0;
}

void touching_start(Touching *t, const Text *text, const EditSite *site, const RunLimits *limits,
                    Watch *watch) {
  Place *place = &t->place;
  end_search(t);
  place->text = *text;
  place->w = site->w;
  place->from = site->from;
  place->to = site->from + site->w.size;
  place->resume = site->to;
  place->size = place->to + text->size - site->to;
  place->before = site->before;
  place->length = site->before + site->w.length + site->after;
  place->longest = limits->longest;
  place->watch = watch;
  t->limits = *limits;
  if (limits->first > limits->last || limits->shortest > limits->longest) return;
  UNROLL
  for (Pos block = -2; block <= 2; block++) PREFETCH(text->bytes, site->from + block * BLOCK);
  const Pos longest = min_pos(limits->longest * (place_is_wide(place) ? 4 : 1), place->size / 2);
  Pos near = min_pos(longest, NEAR_PERIOD);
  if (place->w.size > NEAR_PERIOD) {
    near = start_window(t, longest);
  } else if (limits->shortest <= near) {
    find_near_runs(place, near);
  }
  if (near < longest) find_far_runs(place, max_pos(near + 1, limits->shortest), longest);
  sort_found(place);
}

static ALWAYS_INLINE void count_letters(Touching *t) {
  Place *place = &t->place;
  const Run run = t->run;
  if (!place_is_wide(place)) {
    t->before = run.start;
    t->length = run.stop - run.start;
    t->period = run.period;
    return;
  }
  t->before = run.start < place->from ? place->before - place_chars(place, run.start, place->from)
                                      : place->before + place_chars(place, place->from, run.start);
  t->length = place_chars(place, run.start, run.stop);
  t->period = max_pos(place_chars(place, run.start, (Pos)run.start + run.period), 1);
}

/* The window's current run, as far as it goes in the text. */
static ALWAYS_INLINE Run whole_run(const Touching *t) {
  const Place *place = &t->place;
  const Run run = t->window.run;
  Pos start = t->origin + run.start, stop = t->origin + run.stop;
  if (run.start == 0) start -= place_extend(place, start, start + run.period, start, true);
  if (run.stop == t->window.text.size)
    stop += place_extend(place, stop - run.period, stop, place->size - stop, false);
  const Run whole = {(uint32_t)start, (uint32_t)stop, run.period};
  return stop - start > run.stop - run.start && place_is_wide(place) ? place_trim(place, whole)
                                                                     : whole;
}

static ALWAYS_INLINE bool read_ahead(Touching *t) {
  Runs *window = &t->window;
  while (runs_next(window)) {
    if (t->origin + window->run.stop < t->place.from || window->period > t->place.longest) continue;
    t->ahead = whole_run(t);
    return true;
  }
  if (window->failed) watch_run_out(t->place.watch);
  return false;
}

/* Takes the window's next run, unless the list has an earlier one. */
static ALWAYS_INLINE bool take_from_window(Touching *t) {
  const Runs *window = &t->window;
  const Place *place = &t->place;
  if (!t->is_ahead && !(t->is_ahead = read_ahead(t))) return false;
  if (t->given < place->found.count && run_key(place->found.at[t->given]) < run_key(t->ahead))
    return false;
  t->is_ahead = false;
  t->run = t->ahead;
  t->before = t->origin_chars + window->before;
  t->length = window->length;
  t->period = window->period;
  if (t->run.stop - t->run.start > window->run.stop - window->run.start) count_letters(t);
  return true;
}

static ALWAYS_INLINE bool take_from_list(Touching *t) {
  const Place *place = &t->place;
  if (t->given == place->found.count) return false;
  t->run = place->found.at[t->given++];
  count_letters(t);
  return true;
}

bool touching_next(Touching *t) {
  while ((t->has_window && take_from_window(t)) || take_from_list(t)) {
    if (t->before <= t->limits.last && t->before + t->length >= t->limits.reach) return true;
  }
  return false;
}

const uint8_t *touching_motif(Touching *t) {
  const Place *place = &t->place;
  const Pos start = t->run.start, period = t->run.period;
  Pos together;
  const uint8_t *piece = place_piece(place, start, false, &together);
  if (period <= together || !place_is_edited(place)) return piece;
  if (!LIST_RESERVE(t->motif, period, NULL)) return NULL;
  place_copy(place, start, start + period, t->motif.at);
  return t->motif.at;
}

void touching_free(Touching *t) {
  end_search(t);
  memory_free(t->place.found.at);
  memory_free(t->written.at);
  memory_free(t->motif.at);
}
