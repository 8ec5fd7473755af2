/*
** A place in a text E = L w R, where L starts a text T and R ends it. E is never written out. With
** no edit, w is what T has between the two.
**
** A run touches the place if it overlaps or adjoins w:
**
**   E    c a b a b.a.c c x x      ababa and cc do, and xx does not
*/
#ifndef COVER_PLACE_H
#define COVER_PLACE_H

#include "repeats/runs/window.h"

typedef struct {
  Text text;        /* T */
  Text w;           /* which has no map */
  Pos from, to;     /* w is E[from, to), so L is T[0, from) */
  Pos resume;       /* R is T from here on */
  Pos size;         /* of E */
  Pos before;       /* the characters in L, */
  Pos length;       /* and in E */
  Pos longest;      /* of the periods that are wanted, in characters */
  uint8_t *maps[2]; /* of T and w, if they had to be made */
  Watch *watch;
  LIST(Run) found; /* what near.c and far.c have found, in any order */
} Place;

static inline bool place_is_wide(const Place *place) { return place->length < place->size; }

static inline bool place_is_edited(const Place *place) {
  return place->w.bytes != place->text.bytes + place->from || place->to != place->resume;
}

/* Where letter x of E lies, and how many bytes lie together with it, from it on or up to it. */
static ALWAYS_INLINE const uint8_t *place_piece(const Place *place, Pos x, bool backward,
                                                Pos *together) {
  const Pos first = x < place->from ? 0 : x < place->to ? place->from : place->to;
  const Pos end = x < place->from ? place->from : x < place->to ? place->to : place->size;
  *together = backward ? x + 1 - first : end - x;
  return x < place->from ? place->text.bytes + x
         : x < place->to ? place->w.bytes + (x - place->from)
                         : place->text.bytes + place->resume + (x - place->to);
}

/* Writes E[from, to). */
INTERNAL void place_copy(const Place *place, Pos from, Pos to, uint8_t *out);

/* How far E agrees with itself from x and y on, or else before them, up to limit. */
INTERNAL Pos place_extend(const Place *place, Pos x, Pos y, Pos limit, bool backward);

/* The characters in E[from, to). */
INTERNAL Pos place_chars(Place *place, Pos from, Pos to);

/* Whether a run that holds the p bytes at x has a wanted period. If not, it must not be read to its
** ends, for the bound on time says nothing of its length. */
static ALWAYS_INLINE bool place_wants(Place *place, Pos x, Pos p) {
  return p <= place->longest || place_chars(place, x, x + p) <= place->longest;
}

/* Takes the parts of characters off the ends of a run of bytes. */
INTERNAL Run place_trim(const Place *place, Run run);

/* Lists a stretch that has a primitive period and cannot be extended, if it is a run. */
static ALWAYS_INLINE void place_add(Place *place, Pos start, Pos stop, Pos period) {
  Run run = {(uint32_t)start, (uint32_t)stop, (uint32_t)period};
  if (place_is_wide(place)) run = place_trim(place, run);
  if ((Pos)run.stop - run.start >= 2 * period) (void)LIST_PUSH(place->found, run, place->watch);
}

/* Finds the runs that touch a w of up to NEAR_PERIOD bytes, with periods up to longest <= that. */
INTERNAL void find_near_runs(Place *place, Pos longest);

/* Finds those that touch any w, with periods from shortest > |w| to longest, in bytes. */
INTERNAL void find_far_runs(Place *place, Pos shortest, Pos longest);

#endif
