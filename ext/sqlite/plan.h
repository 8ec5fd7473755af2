/*
** How the arguments of a table-valued call reach xFilter. SQLite turns each into a constraint that
** a hidden column equals it.
*/
#ifndef COVER_PLAN_H
#define COVER_PLAN_H

#include "sqlite/host.h"

/* Arguments come as a subject (x, or a rowid) and then perhaps i, j and w: one bit for each. */
enum { GIVEN_SUBJECT = 1, GIVEN_EDIT = 2 | 4 | 8, GIVEN_ALL = GIVEN_SUBJECT | GIVEN_EDIT };

/* The first usable constraint that this column equals something, or -1. */
INTERNAL int find_equality(const sqlite3_index_info *info, int column);

/*
** Asks for the values of the hidden columns, which start at `first`, in order, and sets idxNum to
** their bits. SQLITE_CONSTRAINT rules out a join order in which one is not yet known.
*/
INTERNAL int plan_arguments(sqlite3_index_info *info, int first);

#endif
