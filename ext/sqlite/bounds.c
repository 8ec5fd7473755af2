/*
** Passes bounds from xBestIndex to xFilter. The list has two characters for each: the column, as a
** digit or, if it is real, a letter; and the comparison.
*/
#include "sqlite/bounds.h"

enum { MOST_VALUES = 32 }; /* with the arguments. SQLite cannot pass a later one as a whole list */
enum { EQUAL = '=', BELOW = '<', ABOVE = '>', AT_MOST = ']', AT_LEAST = '[', AMONG = 'i' };

/* Since 3.38 an IN list can be told from an equality, and read all at once. */
#if SQLITE_VERSION_NUMBER >= 3038000
#define READS_LISTS (sqlite3_libversion_number() >= 3038000)
#else
#define READS_LISTS false
#define sqlite3_vtab_in(info, i, whole) 0
#define sqlite3_vtab_in_first(list, value) SQLITE_DONE
#define sqlite3_vtab_in_next(list, value) SQLITE_DONE
#endif

/* The comparison to list for a constraint, or 0 if it is of no use. */
static char comparison_for(sqlite3_index_info *info, int i, bool real, bool seeks) {
  switch (info->aConstraint[i].op) {
  case SQLITE_INDEX_CONSTRAINT_EQ:
    if (seeks) return EQUAL;
    if (!READS_LISTS) return 0;
    return sqlite3_vtab_in(info, i, 1) ? AMONG : EQUAL;
  case SQLITE_INDEX_CONSTRAINT_LT:
    return real ? AT_MOST : BELOW;
  case SQLITE_INDEX_CONSTRAINT_GT:
    return real ? AT_LEAST : ABOVE;
  case SQLITE_INDEX_CONSTRAINT_LE:
    return AT_MOST;
  case SQLITE_INDEX_CONSTRAINT_GE:
    return AT_LEAST;
  default:
    return 0;
  }
}

int plan_bounds(sqlite3_index_info *info, Boundable can) {
  char list[2 * MOST_VALUES + 1] = "", *end = list;
  int argc = argument_count(info->idxNum);
  unsigned sought = 0; /* a second IN list on a column would multiply the calls */
  for (int i = 0; i < info->nConstraint && argc < MOST_VALUES; i++) {
    int column = info->aConstraint[i].iColumn;
    if (column < 0) column = can.rowid ? low_zeros(can.rowid) : MOST_BOUNDED;
    const unsigned bit = column < MOST_BOUNDED ? 1U << column : 0;
    if (!info->aConstraint[i].usable || !(can.bounded & bit & ~sought)) continue;
    const char comparison = comparison_for(info, i, can.real & bit, can.seeks & bit);
    if (!comparison) continue;
    *end++ = (char)((can.real & bit ? 'a' : '0') + column);
    *end++ = comparison;
    info->aConstraintUsage[i].argvIndex = ++argc;
    if (comparison == EQUAL) sought |= can.seeks & bit;
    info->estimatedRows = sought ? 1 : info->estimatedRows / 4 + 1;
  }
  if (end == list) return SQLITE_OK;
  info->idxStr = sqlite3_mprintf("%s", list);
  info->needToFreeIdxStr = 1;
  return info->idxStr ? SQLITE_OK : SQLITE_NOMEM;
}

static const Bounds everything = {INT64_MIN, INT64_MAX}, nothing = {INT64_MAX, INT64_MIN};

/* The integers on each side of a real number: 2 and 3 for 2.5. False if it lies beyond them all. */
static bool nearest_integers(double real, Bounds *nearest) {
  if (real < -0x1p63 || real >= 0x1p63) return false;
  const sqlite3_int64 whole = (sqlite3_int64)real;
  *nearest = (Bounds){whole - (real < (double)whole), whole + (real > (double)whole)};
  return true;
}

/* What one comparison leaves. As in SQL, a string that is not a number is above every number. */
static ALWAYS_INLINE Bounds bounds_of(int comparison, sqlite3_value *value, bool real) {
  const int type = sqlite3_value_numeric_type(value);
  const bool upper = comparison == BELOW || comparison == AT_MOST;
  Bounds near;
  if (type == SQLITE_NULL) return nothing;
  if (type == SQLITE_INTEGER) {
    near.low = near.high = sqlite3_value_int64(value);
  } else if (type != SQLITE_FLOAT || !nearest_integers(sqlite3_value_double(value), &near)) {
    const bool is_above = type != SQLITE_FLOAT || sqlite3_value_double(value) > 0;
    return comparison != EQUAL && upper == is_above ? everything : nothing;
  }
  if (comparison == BELOW)
    return near.high > INT64_MIN ? (Bounds){INT64_MIN, near.high - 1} : nothing;
  if (comparison == ABOVE)
    return near.low < INT64_MAX ? (Bounds){near.low + 1, INT64_MAX} : nothing;
  const Bounds equal = real ? near : (Bounds){near.high, near.low};
  return (Bounds){upper ? INT64_MIN : equal.low, comparison == AT_LEAST ? INT64_MAX : equal.high};
}

/* From the least of a list to the greatest. */
static int bounds_of_list(sqlite3_value *list, bool real, Bounds *all) {
  sqlite3_value *value = list;
  int rc = sqlite3_vtab_in_first(list, &value);
  for (*all = nothing; rc == SQLITE_OK; rc = sqlite3_vtab_in_next(list, &value)) {
    const Bounds one = bounds_of(EQUAL, value, real);
    *all = (Bounds){min_pos(all->low, one.low), max_pos(all->high, one.high)};
  }
  return rc == SQLITE_DONE ? SQLITE_OK : rc;
}

int read_bounds(const char *list, sqlite3_value **values, Bounds bounds[MOST_BOUNDED]) {
  for (int column = 0; column < MOST_BOUNDED; column++) bounds[column] = everything;
  for (; list && *list; list += 2, values++) {
    const bool real = *list >= 'a';
    Bounds one, *column = &bounds[*list - (real ? 'a' : '0')];
    if (list[1] == AMONG) {
      const int rc = bounds_of_list(*values, real, &one);
      if (rc != SQLITE_OK) return rc;
    } else {
      one = bounds_of(list[1], *values, real);
    }
    *column = (Bounds){max_pos(column->low, one.low), min_pos(column->high, one.high)};
  }
  return SQLITE_OK;
}
