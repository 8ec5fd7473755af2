/*
** Reads numbers as people and programs write them.
*/
#include "bio/input/field.h"

#define TOO_MANY_DIGITS INT64_C(100000000000000000)

/* Adds the digits that come next to a number, up to 18 in all, and returns how many they were. */
static Pos take_digits(Field *rest, Pos *number) {
  Pos count = 0;
  for (; rest->size > 0 && is_digit(*rest->at) && *number < TOO_MANY_DIGITS; count++) {
    *number = 10 * *number + (*rest->at - '0');
    *rest = field_from(*rest, 1);
  }
  return count;
}

static bool take_byte(Field *rest, uint8_t byte) {
  if (rest->size == 0 || *rest->at != byte) return false;
  *rest = field_from(*rest, 1);
  return true;
}

/*
** 1.000 is refused, since in much of the world it is a thousand. So is 1.23E+07, which a
** spreadsheet has rounded. R writes 1e+05 only when it is exact.
*/
bool field_number(Field field, Pos *number) {
  Pos exponent = 0;
  *number = 0;
  if (take_digits(&field, number) == 0) return false;
  if (field.size == 0 || field_is(field, ".0") || field_is(field, ".00")) return true;
  Pos decimals = take_byte(&field, '.') ? take_digits(&field, number) : 0;
  if (!take_byte(&field, 'e')) return false;
  take_byte(&field, '+');
  if (take_digits(&field, &exponent) == 0 || field.size > 0 || exponent > 18) return false;
  for (; decimals > exponent && *number % 10 == 0; decimals--) *number /= 10;
  for (; decimals < exponent && *number < TOO_MANY_DIGITS; decimals++) *number *= 10;
  return decimals == exponent;
}

bool field_decimal(Field field, double *number) {
  Pos whole;
  if (!field_number(field_take(&field, '.'), &whole)) return false;
  double fraction = 0;
  for (Pos x = field.size - 1; x >= 0; x--) {
    if (!is_digit(field.at[x])) return false;
    fraction = (fraction + (field.at[x] - '0')) / 10;
  }
  *number = (double)whole + fraction;
  return true;
}
