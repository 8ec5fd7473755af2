/*
** The paper's arrays, an entry at a time. Each function takes the length k > 0 of a prefix of T,
** and an index that has tables unless it is small.
**
**   T       a b a a b a b a
**   border  0 0 1 1 2 3 2 3     B: the longest border
**   group   1 2 3 4 5 6 7 8     BG: the shortest border with the same shortest period, or else k
**   cover   1 2 3 4 5 3 7 3     C: the shortest cover
**   range   1 2 8 4 5 0 7 0     R: the longest prefix that it covers; 0 unless it is superprimitive
*/
#ifndef COVER_PREFIXES_H
#define COVER_PREFIXES_H

#include "index/index.h"

INTERNAL Pos prefix_border(const Index *index, Pos k);
INTERNAL Pos prefix_group(const Index *index, Pos k);
INTERNAL Pos prefix_cover(const Index *index, Pos k);
INTERNAL Pos prefix_range(const Index *index, Pos k);

/* All its borders. */
INTERNAL void prefix_borders(const Index *index, Pos k, Borders *borders);

/* The range of the first c bytes from one end, which are not periodic. */
INTERNAL Pos primitive_range(const Index *index, bool backward, Pos c);

/* Z from one end: how far T[x, n) agrees with T, up to limit. It may stop inside a character. */
static ALWAYS_INLINE Pos index_match(const Index *index, bool backward, Pos x, Pos limit) {
  const Text *text = &index->text;
  if (index->has_tables) return side_match(&index->side[backward], x, limit);
  return extend_right(strand_of(text->bytes, text->size, backward), 0, x, limit);
}

#endif
