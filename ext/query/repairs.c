/*
** A new letter helps only by lying in a copy of a border or a cover. Some other copy has that
** letter in L or R, so it is the letter after a border of L, or the one before a border of R. That
** leaves O(log n) letters to try at a position, whatever the alphabet.
**
** At most positions a repair would have to give a border above some floor, whatever its letter.
** Then only the long borders of the longer side matter, and few letters pass or none.
*/
#include "query/repairs.h"
#include "query/edited.h"
#include "query/prefixes.h"

enum {
  WIDEST = 4,     /* bytes in a character */
  FEW_MEMBERS = 8 /* of a group, which are quicker to try than to pick from */
};

/* Distinct characters, in order. Each is a span of the text. */
typedef struct {
  int count;
  Edit letter[MAX_LETTERS]; /* only w and size are set */
} Letters;

static int compare_letters(const Edit *a, const Edit *b) {
  if (a->size > 0 && b->size > 0 && *a->w != *b->w) return *a->w - *b->w;
  if (a->size == 1 && b->size == 1) return 0;
  const int order = memcmp(a->w, b->w, (size_t)min_pos(a->size, b->size));
  return order ? order : (int)(a->size - b->size);
}

/* The character that follows the first b bytes, reading from one end. */
static Edit letter_after(const Text *text, bool backward, Pos b) {
  const Pos from = backward ? text_previous(text, text->size - b) : b;
  const Pos to = backward ? text->size - b : text_next(text, b);
  return (Edit){0, 0, text->bytes + from, to - from};
}

static void add_letter(Letters *set, Edit letter) {
  int at = 0;
  while (at < set->count && compare_letters(&set->letter[at], &letter) < 0) at++;
  if (at < set->count && compare_letters(&set->letter[at], &letter) == 0) return;
  memmove(&set->letter[at + 1], &set->letter[at], (size_t)(set->count++ - at) * sizeof letter);
  set->letter[at] = letter;
}

/* Adds the letters that follow the borders of the first k bytes from one end. */
static void add_followers(Letters *set, const Index *index, bool backward, Pos k) {
  const Text *text = &index->text;
  Borders borders;
  if (k == 0) return;
  prefix_borders(index, backward, k, &borders);
  add_letter(set, letter_after(text, backward, 0));
  for (int i = 0; i < borders.count; i++) {
    add_letter(set, letter_after(text, backward, borders.group[i].top));
    add_letter(set, letter_after(text, backward, borders.group[i].bottom));
  }
}

/* The place of an edit, and what is known of any repair there. */
typedef struct {
  Pos stop;    /* the edit replaces the bytes from the current offset to here */
  Edited view; /* of the deletion, if there is a floor */
  Pos floor;   /* a repair gives a border longer than this; or NOWHERE, if that is not known */
  Pos border;  /* the longest of L, if there is a floor */
} Site;

/* Adds the letter that follows these borders of L, if one of them may go on through it and R. */
static void add_if_border(Letters *set, const Site *site, const Edit *except, Group g) {
  Edited e = site->view;
  const Edit letter = letter_after(&e.index->text, e.w.backward, g.bottom);
  if (compare_letters(&letter, except) == 0) return;
  e.w = strand_of(letter.w, letter.size, e.w.backward);
  e.size = letter.size;
  e.m += letter.size;
  bool passes = g.top - g.bottom > FEW_MEMBERS * g.step;
  for (Pos b = g.top + e.size; !passes && b >= g.bottom + e.size && b + e.r > site->floor;
       b -= g.step) {
    passes = edited_has_border(&e, b);
  }
  if (passes) add_letter(set, letter);
}

/* The same for each border of L that, with its letter and R, could be a border above the floor. */
static void add_long_followers(Letters *set, const Site *site, const Edit *except) {
  const Edited *e = &site->view;
  const Pos floor = site->floor - e->r - WIDEST;
  Walk walk = {.side = e->near, .top = site->border, .floor = max_pos(floor, 0)};
  if (floor < 0) add_if_border(set, site, except, (Group){0, WIDEST, 0});
  for (; walk.top > walk.floor && edited_may_have_border(e, walk.top + WIDEST); walk_on(&walk)) {
    const Group g = walk_group(&walk);
    add_if_border(set, site, except, (Group){g.top, g.step, g.top});
    if (g.top > g.bottom)
      add_if_border(set, site, except, (Group){g.top - g.step, g.step, g.bottom});
  }
}

/* Whether a copy of T[0, c) can start in its range, and run on to the edit at y. */
static bool copy_reaches(const Side *side, Pos c, Pos range, Pos y) {
  return y <= range || side_walk(side, y, c - 1).top >= y - range;
}

/* Whether a border of T that is shorter than its cover has chains that get to the edit. */
static bool may_become_cover(const Repairs *repairs, const Edited *e) {
  const Index *index = e->index;
  const bool mirror = e->w.backward;
  for (Pos i = 0; i < index->groups.count; i++) {
    const Pos c = index_group_word(index, i, GROUP_BOTTOM);
    if (c > e->r || c >= repairs->cover_size) break;
    const Pos near = index_group_word(index, i, GROUP_RANGE + mirror);
    const Pos far = index_group_word(index, i, GROUP_RANGE + !mirror);
    if (near + c > e->a && far + c > e->r && copy_reaches(e->far, c, far, e->r) &&
        copy_reaches(e->near, c, near, e->a)) {
      return true;
    }
  }
  return false;
}

/*
** A border that is longer than R, and fits in L, ends with a copy of R. This is at most the end of
** the first such copy in T. It only rises with |R|, so what a shorter R gave serves for a while.
*/
static Pos first_echo(Repairs *repairs, const Edited *e) {
  Echo *echo = &repairs->echo[e->w.backward];
  if (e->r < echo->size || e->r > echo->size + echo->size / 32) {
    echo->size = e->r - e->r / 64;
    echo->end = e->far->n - side_last_copy(e->far, e->far->n - echo->size - 1, echo->size);
  }
  return echo->end;
}

/*
** False if no edit here is a repair. A longer border means a period no longer than T's. With two
** of T's periods on one side that is the same period (Fine and Wilf), and with one on the other
** side the edit cannot have moved it.
*/
static bool survey(Repairs *repairs, Pos removed, Pos stop, Site *site) {
  const Index *index = repairs->index;
  const Text *text = &index->text;
  const Pos before = repairs->before, after = text->length - before - removed;
  if (edit_is_quiet(index, before, 1, after)) return false;
  Edited *e = &site->view;
  site->stop = stop;
  site->floor = NOWHERE;
  if (!edited_view(e, index, &(Edit){repairs->offset, stop, text->bytes, 0}) ||
      e->a <= (Pos)2 * WIDEST || may_become_cover(repairs, e)) {
    return true;
  }
  if (!may_gain_border(e->near, e->far, e->a, WIDEST, e->r)) return false;
  const Pos period = text->length - repairs->border, none = text->size + WIDEST;
  Pos floor = repairs->border_size - (text->length < text->size ? WIDEST : 0);
  if (min_pos(before, after) >= period && max_pos(before, after) >= 2 * period) floor = none;
  if (e->r < repairs->cover_size) {
    const Pos shortest = side_first_to_reach(e->near, min_pos(e->r + 1, e->a), e->a);
    if (shortest < repairs->cover_size) floor = min_pos(floor, shortest - 1);
  }
  if (floor == none) return false;
  site->floor = max_pos(max_pos(floor, e->r), min_pos(first_echo(repairs, e) - 1, e->a));
  site->border = side_border(e->near, e->a);
  return site->border + WIDEST + e->r > site->floor;
}

/* In characters. Neither query can fail: a text that has no view fits in a Written's room. */
static void measure_repair(const Index *index, Repair *repair) {
  const Pos border = border_after(index, &repair->edit, NULL);
  const Pos cover =
      border ? cover_after(index, &repair->edit, NULL) : edited_size(index, &repair->edit);
  repair->length = index->text.length - repair->removed + (repair->edit.size > 0);
  repair->border = edited_chars(index, &repair->edit, border);
  repair->cover = cover > border ? repair->length : edited_chars(index, &repair->edit, cover);
}

static void try_repair(Repairs *repairs, const Site *site, Edit letter) {
  Repair *repair = &repairs->found[repairs->count];
  Edited e;
  repairs->tried++;
  repair->edit = (Edit){repairs->offset, site->stop, letter.w, letter.size};
  if (site->floor != NOWHERE && edited_view(&e, repairs->index, &repair->edit) &&
      !edited_passes(&e, site->floor)) {
    return;
  }
  repair->before = repairs->before;
  repair->removed = site->stop > repairs->offset;
  measure_repair(repairs->index, repair);
  repairs->count +=
      repair->border > repairs->border || repair->cover < min_pos(repair->length, repairs->cover);
}

/* Tries each letter that can help, except one. */
static void try_letters(Repairs *repairs, const Site *site, const Edit *except) {
  Letters set;
  set.count = 0;
  if (site->floor != NOWHERE) {
    add_long_followers(&set, site, except);
  } else {
    add_followers(&set, repairs->index, false, repairs->offset);
    add_followers(&set, repairs->index, true, repairs->index->text.size - site->stop);
  }
  for (int i = 0; i < set.count; i++) {
    if (compare_letters(&set.letter[i], except) != 0) try_repair(repairs, site, set.letter[i]);
  }
}

void repairs_start(Repairs *repairs, const Index *index) {
  Repair none = {no_edit(index), 0, 0, 0, 0, 0};
  measure_repair(index, &none);
  repairs->index = index;
  repairs->border = none.border;
  repairs->cover = none.cover;
  repairs->border_size = border_after(index, &none.edit, NULL);
  repairs->cover_size = cover_after(index, &none.edit, NULL);
  repairs->offset = repairs->before = repairs->count = 0;
  repairs->echo[0] = repairs->echo[1] = (Echo){0, 0};
}

/* Inserting or deleting the letter that comes just before gives a text that was already tried. */
void repairs_step(Repairs *repairs) {
  const Index *index = repairs->index;
  const Text *text = &index->text;
  const Pos start = repairs->offset, stop = text_next(text, start);
  const Edit nothing = no_edit(index);
  const Edit previous = start > 0 ? letter_after(text, true, text->size - start) : nothing;
  repairs->count = repairs->tried = 0;
  Site site;
  if (survey(repairs, 0, start, &site)) try_letters(repairs, &site, &previous);
  if (start < text->size && survey(repairs, 1, stop, &site)) {
    const Edit current = letter_after(text, false, start);
    if (compare_letters(&current, &previous) != 0) try_repair(repairs, &site, nothing);
    try_letters(repairs, &site, &current);
  }
  repairs->offset = stop;
  repairs->before++;
}
