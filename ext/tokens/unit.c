/*
** The names of the units.
*/
#include "tokens/unit.h"

static bool spells_name(const uint8_t *given, Pos size, const char *name) {
  Pos x = 0;
  while (x < size && name[x] &&
         (given[x] == (uint8_t)name[x] || (given[x] == name[x] - 32 && name[x] != '_')))
    x++;
  return x == size && !name[x];
}

Unit unit_named(const uint8_t *name, Pos size) {
  Unit unit = UNIT_BYTE;
  while (unit < UNITS && !spells_name(name, size, unit_name(unit))) unit++;
  return unit;
}
