/*
** Facts about the prefixes of T: from the tables, or from a scan of a small text.
*/
#include "query/prefixes.h"

static Strand forward(const Index *index) { return (Strand){index->text.bytes, false}; }

Pos prefix_border(const Index *index, Pos k) {
  return index->has_tables ? side_border(&index->side[0], k)
                           : k - text_period(forward(index), k, NULL);
}

void prefix_borders(const Index *index, Pos k, Borders *borders) {
  if (index->has_tables) {
    side_borders(&index->side[0], k, borders);
  } else {
    text_borders(forward(index), k, borders, NULL);
  }
}

Pos primitive_range(const Index *index, bool backward, Pos c) {
  const Text *text = &index->text;
  if (index->has_tables) return side_range(&index->side[backward], c);
  return text_range(strand_of(text->bytes, text->size, backward), text->size, c, NULL);
}

/* Every member of k's group has the group's step as its shortest period, but perhaps the bottom. */
Pos prefix_group(const Index *index, Pos k) {
  const Group g = group_of(k, k - prefix_border(index, k));
  if (g.bottom == k || g.bottom - prefix_border(index, g.bottom) == g.step) return g.bottom;
  return g.bottom + g.step;
}

Pos prefix_cover(const Index *index, Pos k) {
  Borders borders;
  prefix_borders(index, k, &borders);
  int group = borders.count;
  for (Pos c, covered = 0; (c = next_superprimitive(&borders, &group, covered)) > 0;) {
    if ((covered = primitive_range(index, false, c)) >= k) return c;
  }
  return k;
}

Pos prefix_range(const Index *index, Pos k) {
  return prefix_cover(index, k) == k ? primitive_range(index, false, k) : 0;
}
