/*
** The part of xBestIndex that the table-valued functions and the cover table share.
*/
#include "sqlite/plan.h"

static bool is_equality(const sqlite3_index_info *info, int i, int column) {
  return info->aConstraint[i].iColumn == column &&
         info->aConstraint[i].op == SQLITE_INDEX_CONSTRAINT_EQ;
}

int find_equality(const sqlite3_index_info *info, int column) {
  for (int i = 0; i < info->nConstraint; i++) {
    if (is_equality(info, i, column) && info->aConstraint[i].usable) return i;
  }
  return -1;
}

int plan_arguments(sqlite3_index_info *info, int first) {
  for (int argument = 0, argc = 0; argument < 4; argument++) {
    const int found = find_equality(info, first + argument);
    if (found >= 0) {
      info->aConstraintUsage[found].argvIndex = ++argc;
      info->aConstraintUsage[found].omit = 1;
      info->idxNum |= 1 << argument;
    }
    for (int i = 0; found < 0 && i < info->nConstraint; i++) {
      if (is_equality(info, i, first + argument)) return SQLITE_CONSTRAINT;
    }
  }
  return SQLITE_OK;
}
