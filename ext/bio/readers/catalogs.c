/*
** The catalogs of GangSTR and HipSTR look like BED, but count from 1. So does true BED look like
** them, and only the lengths tell which it is:
**
**   c  11  40  3  CAG      GangSTR's: whole copies of a motif, from 1 but not from 0
**   c  11  40  3  10.0  L  HipSTR's: 10 copies of period 3, likewise
*/
#include "bio/input/bases.h"
#include "bio/readers/bed.h"

enum { FIELD_PERIOD = 3, FIELD_COPIES = 4, ENOUGH_ROWS = 10 };

/* 0 if the fourth field is none. */
static Pos period_of(const Row *row) {
  Pos period;
  return row->filled > FIELD_COPIES &&
                 field_number(field_trim(row_field(row, FIELD_PERIOD)), &period)
             ? period
             : 0;
}

Field gangstr_motif(const Row *row) {
  const Field motif = field_trim(row_field(row, FIELD_COPIES));
  bool is_motif = motif.size > 0 && motif.size == period_of(row);
  for (Pos x = 0; is_motif && x < motif.size; x++) is_motif = base_set(motif.at[x]);
  return is_motif ? motif : (Field){NULL, 0};
}

static bool comes_out_right(const Row *row, Pos length) {
  const double tolerance = 0.05 + 1e-9; /* in copies; and for rounding */
  const Pos period = period_of(row);
  double copies;
  if (period == 0) return false;
  if (gangstr_motif(row).at) return length % period == 0;
  if (!field_decimal(field_trim(row_field(row, FIELD_COPIES)), &copies)) return false;
  copies -= (double)length / (double)period;
  return copies >= -tolerance && copies <= tolerance;
}

void tally_row(Tally *tally, const Row *row) {
  Pos start, stop;
  tally->rows++;
  if (!field_number(field_trim(row_field(row, 1)), &start) ||
      !field_number(field_trim(row_field(row, 2)), &stop)) {
    return;
  }
  const bool from_0 = comes_out_right(row, stop - start);
  const bool from_1 = comes_out_right(row, stop - start + 1);
  tally->only_from[0] += from_0 && !from_1;
  tally->only_from[1] += from_1 && !from_0;
}

Counting counting_of(const Tally *tally) {
  const int zero = tally->only_from[0], one = tally->only_from[1];
  if (one >= ENOUGH_ROWS) return ENOUGH_ROWS * zero <= one ? FROM_1 : FROM_0;
  return one > 0 && zero == 0 ? PERHAPS_FROM_1 : FROM_0;
}
