/*
** The last guard against a merge of calls, for those that plan.h cannot rule out: SQLite 3.40 shows
** a branch of an OR none of the query's own arguments.
**
** A merge reads rowids from several plans through one cursor of SQLite's, and is wrong unless all
** the calls are the same. A RIGHT JOIN does so too. Either may run many times, and each **round**
** goes through its plans in the order in which they were made:
**
**   plan   7 7 9 | 7 9 | 9
**   call   A A A | A B | C       the second round merges A with B
**
** An older SQLite gives each plan a new cursor of ours, and then at once closes the last one.
*/
#ifndef COVER_MERGE_H
#define COVER_MERGE_H

#include "sqlite/host.h"

enum { SERIAL_SIZE = 8 }; /* the hex digits that start an idxStr, and number the plan */

/* What has given rowids in one round. */
typedef struct {
  uint64_t latest; /* the plan that was started last */
  uint64_t plan;   /* of the first call that gave one; or 0 */
  uint64_t digest; /* of that call's arguments */
  bool is_mixed;   /* whether a call with other arguments has given one too */
} MergeRound;

/* A cursor has one of these. */
typedef struct {
  MergeRound round;
  uint64_t plan; /* of the current call; 0 if its rowids may be merged */
  bool is_noted; /* whether that call has given a rowid */
} Branch;

/* And a table one of these. */
typedef struct {
  unsigned plans; /* that it has numbered */
  Branch *opened; /* that of a cursor which has just been opened; or NULL */
} Branches;

/* The idxStr is from plan_call(); or it is NULL. */
static inline void branch_start(Branch *branch, Branches *all, const char *idx_str) {
  branch->plan = idx_str ? reverse_bytes(load64((const uint8_t *)idx_str)) : 0;
  branch->is_noted = false;
  if (branch->plan < branch->round.latest) branch->round = (MergeRound){0};
  branch->round.latest = branch->plan;
  all->opened = NULL;
}

static inline void branch_close(const Branch *branch, Branches *all) {
  if (all->opened) all->opened->round = branch->round;
  all->opened = NULL;
}

/* Arguments whose digests differ are different. Each takes less time than the call has. */
INTERNAL uint64_t digest_bytes(uint64_t digest, const void *bytes, Pos size);
INTERNAL uint64_t digest_values(int count, sqlite3_value *const *values);

/* Each rowid asks this, notes the call's digest if so, and then asks branch_is_merged(). */
static inline bool branch_needs_digest(const Branch *branch) {
  return branch->plan && !branch->is_noted && !branch->round.is_mixed;
}

static inline void branch_note(Branch *branch, uint64_t digest) {
  MergeRound *round = &branch->round;
  if (!round->plan) *round = (MergeRound){round->latest, branch->plan, digest, false};
  round->is_mixed = digest != round->digest;
  branch->is_noted = true;
}

static inline bool branch_is_merged(const Branch *branch) {
  return branch->round.is_mixed && branch->plan != branch->round.plan;
}

#endif
