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

/* Whether another join order would bring an equality on one of the columns; bit 0 is the rowid. */
static bool awaits_equality(const sqlite3_index_info *info, uint64_t columns) {
  for (int i = 0; i < info->nConstraint; i++) {
    const int column = info->aConstraint[i].iColumn;
    if (columns >> (column + 1) & 1 && is_equality(info, i, column) && !info->aConstraint[i].usable)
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
    if (given > 1 && awaits_equality(info, UINT64_MAX)) info->idxNum |= PLAN_LAST_RESORT;
    unknown |= (found < 0 && given > 0) << argument;
  }
  const bool names_edit = count == 4 && (info->colUsed >> first & GIVEN_EDIT) == GIVEN_EDIT;
  if (names_edit && !(info->idxNum & GIVEN_EDIT)) info->idxNum |= PLAN_LOST_EDIT;
  info->idxNum |= (int)(info->colUsed & ((1U << first) - 1)) << PLAN_COLUMNS_SHIFT;
  return unknown;
}

int plan_call(sqlite3_index_info *info, Estimate estimate) {
  const double with_bounds = 0.75, last_resort = 1e12;
  const uint64_t seeks = estimate.seeks ? (uint64_t)estimate.seeks << 1 | 1 : 0;
  double factor = info->idxStr ? with_bounds : 1;
  if (awaits_equality(info, seeks)) factor *= estimate.saving;
  info->estimatedRows = (sqlite3_int64)(estimate.rows * factor) + 1;
  info->estimatedCost =
      estimate.cost * factor * (info->idxNum & PLAN_LAST_RESORT ? last_resort : 1);
  if (!info->idxStr) info->idxStr = sqlite3_mprintf("%s", "");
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
