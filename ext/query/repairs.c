/*
** A new letter helps only by lying in a copy of a border or a cover. Some other copy has that
** letter in L or R, so it is the letter after a border of L, or the one before a border of R. That
** leaves O(log n) letters to try at a position, whatever the alphabet.
*/
#include "query/repairs.h"
#include "query/prefixes.h"

/* Distinct characters, in order. Each is a span of the text. */
typedef struct {
  int count;
  Edit letter[MAX_LETTERS]; /* only w and size are set */
} Letters;

static int compare_letters(const Edit *a, const Edit *b) {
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

/* In characters. Neither query can fail: a text that has no view fits in a Written's room. */
static void measure_repair(const Index *index, Repair *repair) {
  const Pos border = border_after(index, &repair->edit, NULL);
  const Pos cover =
      border ? cover_after(index, &repair->edit, NULL) : edited_size(index, &repair->edit);
  repair->length = index->text.length - repair->removed + (repair->edit.size > 0);
  repair->border = edited_chars(index, &repair->edit, border);
  repair->cover = cover > border ? repair->length : edited_chars(index, &repair->edit, cover);
}

static void try_repair(Repairs *repairs, Pos stop, Edit letter) {
  Repair *repair = &repairs->found[repairs->count];
  repair->edit = (Edit){repairs->offset, stop, letter.w, letter.size};
  repair->before = repairs->before;
  repair->removed = stop > repairs->offset;
  measure_repair(repairs->index, repair);
  repairs->tried++;
  repairs->count +=
      repair->border > repairs->border || repair->cover < min_pos(repair->length, repairs->cover);
}

/* Tries each letter that can help in place of the bytes up to `stop`, except one. */
static void try_letters(Repairs *repairs, Pos stop, const Edit *except) {
  Letters set;
  set.count = 0;
  add_followers(&set, repairs->index, false, repairs->offset);
  add_followers(&set, repairs->index, true, repairs->index->text.size - stop);
  for (int i = 0; i < set.count; i++) {
    if (compare_letters(&set.letter[i], except) != 0) try_repair(repairs, stop, set.letter[i]);
  }
}

void repairs_start(Repairs *repairs, const Index *index) {
  Repair none = {no_edit(index), 0, 0, 0, 0, 0};
  measure_repair(index, &none);
  repairs->index = index;
  repairs->border = none.border;
  repairs->cover = none.cover;
  repairs->offset = repairs->before = repairs->count = 0;
}

/* Inserting or deleting the letter that comes just before gives a text that was already tried. */
void repairs_step(Repairs *repairs) {
  const Index *index = repairs->index;
  const Text *text = &index->text;
  const Pos start = repairs->offset, stop = text_next(text, start);
  const Edit nothing = no_edit(index);
  const Edit previous = start > 0 ? letter_after(text, true, text->size - start) : nothing;
  repairs->count = repairs->tried = 0;
  const Pos after = text->length - repairs->before;
  if (!edit_is_quiet(index, repairs->before, 1, after)) try_letters(repairs, start, &previous);
  if (start < text->size && !edit_is_quiet(index, repairs->before, 1, after - 1)) {
    const Edit current = letter_after(text, false, start);
    if (compare_letters(&current, &previous) != 0) try_repair(repairs, stop, nothing);
    try_letters(repairs, stop, &current);
  }
  repairs->offset = stop;
  repairs->before++;
}
