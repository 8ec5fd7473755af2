/*
** Compares the functions that look inside a text with their definitions, as agree.h does for the
** whole text. The definitions are in inside.c, and are slow.
*/
#ifndef TESTS_INSIDE_H
#define TESTS_INSIDE_H

#include "agree.h"

bool agree_runs(Subject *subject);                      /* all of them */
bool agree_some_runs(Subject *subject, Random *random); /* under random bounds */
bool agree_strings(Subject *subject, Random *random);   /* cover_slice and least_rotation */

/* cover_runs_at: after an edit; before it too, and under random bounds; and the same anywhere. */
bool agree_runs_after(Subject *subject, int from, int to, Word w);
bool agree_runs_at(Subject *subject, int from, int to, Word w, Random *random);
bool agree_at_some_place(Subject *subject, Random *random);

/* cover_distance and cover_interruptions; and what cover_motif promises. These are in impure.c. */
bool agree_distance(Subject *subject, Word motif);
bool agree_motif(Subject *subject);
bool agree_repeats(Subject *subject, int max_period, int price); /* true rows, and the floor */
int best_of_runs(const int *letters, int n, int max_period, int price); /* that floor */
int floor_of(Word word, int max_period, int price);
int defined_distance(Word word, Word motif);

/* cover_seeds and shortest_seed; and cover_partials. These are in almost.c. */
bool agree_seeds(Subject *subject);
bool agree_partials(Subject *subject);

/* Every check here that suits the length of the subject's word. */
bool agree_inside(Subject *subject, Random *random);

#endif
