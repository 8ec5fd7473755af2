/*
** Chooses pieces of candidates that do not overlap, with the greatest sum of saving - ROW_PRICE.
**
**   text   A A A A A A A A A A A A A A G A A G A A G A A G A A G A A
**   A      ---------------------------x-----x-----x-----x-----x-----      all of it saves 13
**   GAA                            ---------------------------------
**   best   [-------------------------][-----------------------------]      13 - 8 and 12 - 8
*/
#ifndef COVER_PARSE_H
#define COVER_PARSE_H

#include "repeats/tandems/candidate.h"

typedef struct {
  Candidate *candidate;
  Pos start, stop;
  Pos first, last; /* its flaws are [first, last) */
} Piece;

/* The best parse of the text up to a place where that improves: a piece, after an earlier one. */
typedef struct {
  Piece piece;
  Pos total;
  Pos before; /* the number of that one, or NOWHERE */
} Parse;

/* A candidate as it is read. */
typedef struct {
  Candidate *candidate;
  Pos stop;      /* where a piece may end next: */
  Pos next_stop; /* the flaw before which a piece may end next; its count, for the end */
  Pos next_flaw, next_parse; /* after which a piece may start next; NOWHERE for its own start */
  Parse open; /* the best start so far; its total leaves out the letters from 0 to there */
} Track;

/* All zeros, with a watch, is an empty one. */
typedef struct {
  Watch *watch;
  LIST(Parse) parses;
  LIST(Track) tracks; /* a heap, by where each may end next */
  LIST(Piece) pieces; /* the result, from left to right */
} Parser;

/* Adds to the pieces. The candidates are in order of their starts. */
INTERNAL void parse_candidates(Parser *parser, Candidate *const *candidates, Pos count);

INTERNAL void parser_free(Parser *parser);

#endif
