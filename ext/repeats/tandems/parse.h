/*
** Chooses pieces of candidates that do not overlap, with the greatest sum of saving - price.
**
**   text   A A A A A A A A A A A A A A G A A G A A G A A G A A G A A
**   A      ---------------------------x-----x-----x-----x-----x-----      all of it saves 13
**   GAA                            ---------------------------------
**   best   [-------------------------][-----------------------------]      13 - 8 and 12 - 8
**
** It reads from left to right. The choice is known wherever the chain of overlaps breaks.
*/
#ifndef COVER_PARSE_H
#define COVER_PARSE_H

#include "repeats/tandems/candidate.h"

typedef struct {
  Candidate *candidate; /* NULL for an exact run */
  Pos start, stop, period;
  Pos first, last; /* its flaws are [first, last) */
} Piece;

/* The best parse of the text up to a place where that improves: a piece, after an earlier one. */
typedef struct {
  Piece piece;
  Pos total;
  Pos before; /* the number of that one, or NOWHERE */
  Pos number; /* room to renumber it */
} Parse;

/* A candidate as it is read. */
typedef struct {
  Piece next; /* the piece to weigh next: from the best start so far, to the next stop */
  Pos before; /* the parse before that start */
  Pos total;  /* of that parse, less what the candidate would save from letter 0 to that start */
  Pos start, stop, count;    /* of the whole, and its flaws */
  Pos next_flaw, next_parse; /* after which a piece may start next; NOWHERE for its own start */
} Track;

/* All zeros, but for the first two fields, is an empty one. */
typedef struct {
  Watch *watch;
  Pos price;
  LIST(Parse) parses;
  Candidates held;    /* those that it has been given, and has not yet freed */
  Pos spare;          /* how much more it may take on before it weeds those two */
  LIST(Track) tracks; /* a heap, by where each may end next */
  LIST(Piece) pieces; /* the result, from left to right */
} Parser;

/* Reads on to x. If no candidate reaches past that, it gives pieces, until the next call. */
INTERNAL void parse_up_to(Parser *parser, Pos x);

/* The whole of a candidate, or a run, that starts where the parser is. The parser frees it. */
INTERNAL void parse_add(Parser *parser, Piece whole);

INTERNAL void parser_free(Parser *parser);

#endif
