/*
** What the virtual tables share of planning: how arguments and bounds get from xBestIndex to
** xFilter. SQLite turns each argument of a call into a constraint that a hidden column equals it.
**
** SQLite also plans each branch of an OR on its own, and merges their rows by rowid. That would
** lose rows, since rowids do not tell one call's from another's. A branch may show all of the
** arguments, or none, or just its own, and nothing says that it is a branch. So the rule is that
** two plans never cost less than one:
**
** - A plan that lacks an argument takes no constraint, which rules it out as a branch. It claims to
**   cost nothing, so that it beats the branches when it is the whole query, and can report it.
** - A whole call always costs about the same, however little its bounds leave to do. To show that a
**   join could seek, a plan costs more if it passes over an equality that would. So does a branch
**   that seeks by one of its own instead.
**
** Branches with arguments of their own could still win, if the query's arguments need another table
** and theirs do not. Where both show, the plan is a last resort. Otherwise see merge.h.
*/
#ifndef COVER_PLAN_H
#define COVER_PLAN_H

#include "sqlite/merge.h"

/* The bits of idxNum. Arguments come as a subject (x, a rowid or a path) and up to three more. */
enum {
  GIVEN_SUBJECT = 1,
  GIVEN_EDIT = 2 | 4 | 8,
  GIVEN_ALL = GIVEN_SUBJECT | GIVEN_EDIT,
  PLAN_RECHECKED = 16,    /* SQLite will compare an argument with its column, and may reload it */
  PLAN_LOST_EDIT = 32,    /* the statement names all the columns of an edit, but passes none */
  PLAN_DESCENDING = 64,   /* the rows are wanted in reverse */
  PLAN_LAST_RESORT = 128, /* it may be a branch with arguments of its own */
  PLAN_COLUMNS_SHIFT = 8  /* from here up, the columns that the statement names */
};

/*
** Asks for the values of `count` hidden columns, which start at `first`, and sets idxNum. Returns
** the bits of those that are given, but not yet known in this join order.
*/
INTERNAL int plan_arguments(sqlite3_index_info *info, int first, int count);

/* What xBestIndex returns if there are any such. */
INTERNAL int plan_too_early(sqlite3_index_info *info);

/* What a table's calls are like. */
typedef struct {
  double cost, rows; /* of one that has no bounds */
  double saving;     /* how many times cheaper a seek is */
  unsigned seeks; /* a bit for each column on which an equality makes one; the rowid counts too */
} Estimate;

/* Ends the plan of a whole call, once it has its constraints: its cost and its rows. Its serial
** number goes in front of its idxStr. */
INTERNAL int plan_call(sqlite3_index_info *info, Branches *all, Estimate estimate);

/* Turns a plan into one that lacks an argument, as above. */
INTERNAL int plan_incomplete(sqlite3_index_info *info);

/* How many constraints there are that this column equals something, usable or not. */
INTERNAL int count_equalities(const sqlite3_index_info *info, int column);

/* The last usable constraint that this column equals something, or -1. Arguments follow WHERE. */
INTERNAL int find_equality(const sqlite3_index_info *info, int column);

/*
** An edit that is hidden in the branches of an OR is never passed, so its columns are NULL and the
** WHERE clause drops every row. That shows as a row of which only some of the three were read.
** `read` has a bit for each hidden column that was, in the places of GIVEN_EDIT.
*/
static inline bool edit_was_lost(int idx_num, int read) {
  return idx_num & PLAN_LOST_EDIT && read & GIVEN_EDIT && (read & GIVEN_EDIT) != GIVEN_EDIT;
}

/* How many arguments were given. The values of the bounds follow theirs. */
static inline int argument_count(int idx_num) {
  return (idx_num & 1) + (idx_num >> 1 & 1) + (idx_num >> 2 & 1) + (idx_num >> 3 & 1);
}

#endif
