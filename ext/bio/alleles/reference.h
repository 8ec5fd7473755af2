/*
** The sequence that calls are made against, and how far an edit leaves it as it is.
**
** An indel of m bases can move one to the right if its first base is the one after it. So it slides
** as far as the sequence agrees with itself shifted by m. These all delete the same three bases:
**
**   T [G C A] G C A G T        T G [C A G] C A G T        T G C A G [C A G] T
*/
#ifndef COVER_REFERENCE_H
#define COVER_REFERENCE_H

#include "bio/alleles/spans.h"

enum { REMEMBERED_RUNS = 251 };

/* A flank that differs in no more letters than this may be the old one, with substitutions. */
enum { FEW_CHANGES = 3 };

typedef struct {
  const uint8_t *bases; /* in upper case */
  Pos n;
  Watch *watch;

  /* Long runs, by their period. Thousands of calls may each slide the length of a satellite. */
  bool has_runs;
  struct {
    Pos period;
    Span span;
  } runs[REMEMBERED_RUNS];
} Reference;

/* Replaces the bases of `span` with w. */
typedef struct {
  Span span;
  const uint8_t *w;
  Pos size; /* of w */
} Replacement;

static inline Span whole_span(const Reference *reference) { return (Span){0, reference->n}; }
static inline Pos growth_of(const Replacement *r) { return r->size - span_size(r->span); }
static inline bool is_complex(const Replacement *r) {
  return growth_of(r) != 0 && r->size > 0 && span_size(r->span) > 0;
}

static inline bool is_same_change(const Replacement *a, const Replacement *b) {
  return spans_equal(a->span, b->span) && a->size == b->size &&
         memcmp(a->w, b->w, (size_t)a->size) == 0;
}

/* The longest stretch with this period that holds the `period` bases from x on, if it has them. */
INTERNAL Span run_around(Reference *reference, Pos x, Pos period);

/* The rest count from the start of the reference, or else from its end. */
static inline Span seen_from(const Reference *reference, Span s, bool backward) {
  return backward ? (Span){reference->n - s.to, reference->n - s.from} : s;
}

/* How far the bases from x on are those from another place, y, on; if that is less than limit. */
INTERNAL Pos common_bases(Reference *reference, Pos x, Pos y, Pos limit, bool backward);

/* How far those from x on are what a replacement puts in, from its letter `skip` on. */
INTERNAL Pos bases_that_agree(const Reference *reference, const Replacement *r, Pos skip, Pos x,
                              bool backward);

/* The place of the nth letter that differs, once the length is changed within the reference. */
INTERNAL Pos nth_difference(Reference *reference, const Replacement *r, int nth, bool backward);

#endif
