/*
** Plans the arguments of a table-valued call.
*/
#include "sqlite/plan.h"

enum { MOST_OMITTED = 16 }; /* SQLite checks later constraints itself, whatever it is told */

static bool is_equality(const sqlite3_index_info *info, int i, int column) {
  return info->aConstraint[i].iColumn == column &&
         info->aConstraint[i].op == SQLITE_INDEX_CONSTRAINT_EQ;
}

int find_equality(const sqlite3_index_info *info, int column) {
  for (int i = info->nConstraint - 1; i >= 0; i--) {
    if (is_equality(info, i, column) && info->aConstraint[i].usable) return i;
  }
  return -1;
}

int count_equalities(const sqlite3_index_info *info, int column) {
  int count = 0;
  for (int i = 0; i < info->nConstraint; i++) count += is_equality(info, i, column);
  return count;
}

/* Whether the plan does without an equality on one of the columns. Bit 0 is the rowid. */
static bool passes_over(const sqlite3_index_info *info, uint64_t columns) {
  for (int i = 0; i < info->nConstraint; i++) {
    const int column = info->aConstraint[i].iColumn;
    if (columns >> (column + 1) & 1 && is_equality(info, i, column) &&
        !info->aConstraintUsage[i].argvIndex) {
      return true;
    }
  }
  return false;
}

/* Whether another join order would bring one more equality. */
static bool awaits_equality(const sqlite3_index_info *info) {
  for (int i = 0; i < info->nConstraint; i++) {
    if (is_equality(info, i, info->aConstraint[i].iColumn) && !info->aConstraint[i].usable)
      return true;
  }
  return false;
}

int plan_arguments(sqlite3_index_info *info, int first, int count) {
  int unknown = 0;
  for (int argument = 0, argc = 0; argument < count; argument++) {
    const int found = find_equality(info, first + argument);
    const int given = count_equalities(info, first + argument);
    if (found >= 0) {
      info->aConstraintUsage[found].argvIndex = ++argc;
      info->aConstraintUsage[found].omit = 1;
      info->idxNum |= 1 << argument | (found >= MOST_OMITTED ? PLAN_RECHECKED : 0);
    }
    if (given > 1 && awaits_equality(info)) info->idxNum |= PLAN_LAST_RESORT;
    unknown |= (found < 0 && given > 0) << argument;
  }
  const bool names_edit = count == 4 && (info->colUsed >> first & GIVEN_EDIT) == GIVEN_EDIT;
  if (names_edit && !(info->idxNum & GIVEN_EDIT)) info->idxNum |= PLAN_LOST_EDIT;
  info->idxNum |= (int)(info->colUsed & ((1U << first) - 1)) << PLAN_COLUMNS_SHIFT;
  return unknown;
}

/*
** SQLITE_CONSTRAINT would not do. SQLite asks for a plan with no IN list, and if that is refused,
** it never asks for the one that has the lists and needs no other table. A merge may then win. So
** this plan needs all that was offered, lacks its arguments, and costs more than any other.
*/
int plan_too_early(sqlite3_index_info *info) {
  for (int i = 0, argc = 0; i < info->nConstraint; i++) {
    info->aConstraintUsage[i].argvIndex = info->aConstraint[i].usable ? ++argc : 0;
    info->aConstraintUsage[i].omit = 0;
  }
  info->idxNum = GIVEN_SUBJECT << 1; /* the second argument alone, which no table takes */
  info->estimatedCost = 1e90;
  info->estimatedRows = INT64_MAX; /* a branch keeps the fewest rows of any of its plans */
  return SQLITE_OK;
}

int plan_call(sqlite3_index_info *info, Branches *all, Estimate estimate) {
  const double with_bounds = 0.75, last_resort = 1e40;
  const uint64_t seeks = estimate.seeks ? (uint64_t)estimate.seeks << 1 | 1 : 0;
  double factor = info->idxStr ? with_bounds : 1;
  if (passes_over(info, seeks)) factor *= estimate.saving;
  info->estimatedRows = (sqlite3_int64)(estimate.rows * factor) + 1;
  info->estimatedCost =
      estimate.cost * factor * (info->idxNum & PLAN_LAST_RESORT ? last_resort : 1);
  info->idxStr = sqlite3_mprintf("%0*x%z", SERIAL_SIZE, ++all->plans, info->idxStr);
  info->needToFreeIdxStr = 1;
  return info->idxStr ? SQLITE_OK : SQLITE_NOMEM;
}

int plan_incomplete(sqlite3_index_info *info) {
  for (int i = 0; i < info->nConstraint; i++) {
    info->aConstraintUsage[i].argvIndex = 0;
    info->aConstraintUsage[i].omit = 0;
  }
  info->estimatedCost = 1;
  info->estimatedRows = 1;
  return SQLITE_OK;
}
