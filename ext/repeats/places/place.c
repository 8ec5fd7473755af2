/*
** Reads E = L w R, a piece at a time.
*/
#include "repeats/places/place.h"

void place_copy(const Place *place, Pos from, Pos to, uint8_t *out) {
  for (Pos together; from < to; from += together) {
    const uint8_t *piece = place_piece(place, from, false, &together);
    out = append_bytes(out, piece, min_pos(together, to - from));
    COUNT(bytes, min_pos(together, to - from));
  }
}

static ALWAYS_INLINE Pos extend_one_way(const Place *place, Pos x, Pos y, Pos limit,
                                        bool backward) {
  Pos done = 0;
  for (Pos step = 0, goal = 0; done == goal && done < limit; goal += step) {
    Pos ours, theirs;
    const Pos ahead = backward ? -1 - done : done;
    const Strand a = {place_piece(place, x + ahead, backward, &ours) + backward, backward};
    const Strand b = {place_piece(place, y + ahead, backward, &theirs) + backward, backward};
    step = min_pos(min_pos(ours, theirs), limit - done);
    done += common_prefix(a, b, step);
  }
  return done;
}

Pos place_extend(const Place *place, Pos x, Pos y, Pos limit, bool backward) {
  const Pos done = backward ? extend_one_way(place, x, y, limit, true)
                            : extend_one_way(place, x, y, limit, false);
  watch_spend(place->watch, done / 16);
  return done;
}

Pos place_chars(Place *place, Pos from, Pos to) {
  const Pos a = place->from, b = place->to, shift = place->resume - b;
  Text *text = &place->text;
  Watch *watch = place->watch;
  if (!place_is_edited(place)) return chars_between(text, &place->maps[0], from, to, watch);
  Pos chars = 0;
  if (from < a) chars += chars_between(text, &place->maps[0], from, min_pos(to, a), watch);
  if (from < b && to > a) {
    chars +=
        chars_between(&place->w, &place->maps[1], max_pos(from, a) - a, min_pos(to, b) - a, watch);
  }
  if (to > b)
    chars += chars_between(text, &place->maps[0], max_pos(from, b) + shift, to + shift, watch);
  return chars;
}

static ALWAYS_INLINE bool place_splits(const Place *place, Pos x) {
  Pos together;
  return x < place->size && utf8_continues(*place_piece(place, x, false, &together));
}

Run place_trim(const Place *place, Run run) {
  for (int i = 0; i < LOOKBACK && place_splits(place, run.start); i++) run.start++;
  for (int i = 0; i < LOOKBACK && run.stop > run.start && place_splits(place, run.stop); i++)
    run.stop--;
  return run;
}
