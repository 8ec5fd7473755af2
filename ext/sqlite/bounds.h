/*
** The bounds that a WHERE clause puts on numeric columns. They only spare work: SQLite still checks
** every row, so a bound may be too wide but never too narrow.
*/
#ifndef COVER_BOUNDS_H
#define COVER_BOUNDS_H

#include "sqlite/plan.h"

/* Both ends are included. There is nothing between them if low > high. */
typedef struct {
  sqlite3_int64 low, high;
} Bounds;

enum { MOST_BOUNDED = 8 }; /* only this many leading columns can have bounds */

/* What a table can do with bounds. Each field has a bit for each column. */
typedef struct {
  unsigned bounded; /* it uses them */
  unsigned real;    /* the column holds fractions */
  unsigned rowid;   /* the rowid stands in for the column */
  unsigned seeks;   /* a call for each value of an IN list is cheaper than one for them all */
} Boundable;

/*
** Asks for the values of the bounds, after the arguments, and lists them in idxStr. Scales
** estimatedRows by them.
*/
INTERNAL int plan_bounds(sqlite3_index_info *info, Boundable can);

/* Fills in the bounds of each column, from that list and its values. */
INTERNAL int read_bounds(const char *list, sqlite3_value **values, Bounds bounds[MOST_BOUNDED]);

#endif
