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

int plan_arguments(sqlite3_index_info *info, int first, int count) {
  int unknown = 0;
  for (int argument = 0, argc = 0; argument < count; argument++) {
    const int found = find_equality(info, first + argument);
    if (found >= 0) {
      info->aConstraintUsage[found].argvIndex = ++argc;
      info->aConstraintUsage[found].omit = 1;
      info->idxNum |= 1 << argument | (found >= MOST_OMITTED ? PLAN_RECHECKED : 0);
    }
    for (int i = 0; found < 0 && i < info->nConstraint; i++) {
      unknown |= is_equality(info, i, first + argument) << argument;
    }
  }
  const bool names_edit = count == 4 && (info->colUsed >> first & GIVEN_EDIT) == GIVEN_EDIT;
  if (names_edit && !(info->idxNum & GIVEN_EDIT)) info->idxNum |= PLAN_LOST_EDIT;
  info->idxNum |= (int)(info->colUsed & ((1U << first) - 1)) << PLAN_COLUMNS_SHIFT;
  return unknown;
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
