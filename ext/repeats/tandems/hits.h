/*
** Finds the places where the text agrees with itself a period later.
**
**   text                 T T C A G C A G C A T C A G C A G C A G
**   T[x] = T[x + 3]      . . 1 1 1 1 1 . 1 1 . 1 1 1 1 1 1              two hits
*/
#ifndef COVER_HITS_H
#define COVER_HITS_H

#include "repeats/tandems/candidate.h"

enum {
  HIT_WINDOW = THRESHOLD(2048, 48),
  SHORT_HIT = 12, /* up to this period, a hit is judged by itself alone */
  LANE_BITS = 3   /* a lane is 8 distances wide */
};

/* The places [from, to) have T[x] = T[x + period]. A long one with a long period is cut short. */
typedef struct {
  Pos from, to, period;
  bool is_weak; /* whether it counts only because the price is low */
} Hit;

/* What is known of the longer hits at about one distance, since indels shift it. */
typedef struct {
  uint32_t latest; /* where the later copy of the last one ended */
  uint32_t quiet;  /* none is grown before this: the last that was has been over it */
  uint32_t period; /* of that one */
} Lane;

/*
** What makes a hit. Among few letters, as in DNA, a quarter agree by chance. Among many, a shorter
** word says as much, and an extension can bear more edits without wandering off.
*/
typedef struct {
  int shifted;   /* the letters in a row that are noticed by shifting */
  int word;      /* and by an echo */
  int near;      /* the score that a hit needs, with a period up to SHORT_HIT */
  int far;       /* and with one just longer; hits.c has the two scores */
  int edit_cost; /* in an extension, in halves of a letter */
} Bars;

/* All zeros is an empty one. */
typedef struct {
  const Bars *bars;
  int discount; /* by which the price is under the usual one, for which the bars were set */
  Pos x;        /* all hits before this have been seen to */
  Pos farthest; /* of a hit's period; a copy may be a little longer than its motif */
  int bits;     /* of a slot in either table */
  LIST(uint32_t) places; /* two tables: where each word, and each longer word, last was */
  LIST(Lane) lanes;
  LIST(uint32_t) found; /* room for two numbers for each letter of a window */
  LIST(Hit) hits;       /* of the window */
} HitScan;

/* A period is near two lanes: its own, and the other. */
static inline Lane *lane_of(const HitScan *scan, Pos p, bool other) {
  Lane *lane = &scan->lanes.at[(p >> LANE_BITS) + 1];
  return !other ? lane : p >> (LANE_BITS - 1) & 1 ? lane + 1 : lane - 1;
}

INTERNAL void hits_start(HitScan *scan, Flat text, Pos longest, Pos price, Watch *watch);

/* Lists the hits of the next window that pass a first look. */
INTERNAL void hits_read_window(HitScan *scan, Flat text, Watch *watch);

INTERNAL void hits_free(HitScan *scan);

/* How many of the 8 * words letters from x on are those p later. Any outside the text are not. */
static ALWAYS_INLINE Pos agreement(Flat text, Pos x, Pos p, int words) {
  Pos same = 0;
  if (x < 0 || x + p + 8 * (Pos)words > text.n) {
    for (Pos y = max_pos(x, 0); y < min_pos(x + 8 * (Pos)words, text.n - p); y++)
      same += text.bytes[y] == text.bytes[y + p];
    return same;
  }
  uint64_t differ = 0;
  for (const uint8_t *at = text.bytes + x; words > 0; words--, at += 8, same += 8) {
    const uint64_t w = load64(at) ^ load64(at + p);
    differ += (w | ((w & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f))) >> 7 & EACH_BYTE(1);
  }
  return same - (Pos)(differ * EACH_BYTE(1) >> 56);
}

#endif
