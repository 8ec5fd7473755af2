/*
** The last guard against a merge of calls, for those that plan.h cannot rule out: SQLite 3.40 hides
** an argument that is a subquery from the branches of an OR.
**
** A merge reads rowids from several plans through one cursor of SQLite's. So does a RIGHT JOIN, but
** with the same arguments. Each plan has an idxStr of its own, whose address tells it from others.
** An older SQLite gives each plan a new cursor of ours, and then at once closes the last one.
*/
#ifndef COVER_MERGE_H
#define COVER_MERGE_H

#include "sqlite/host.h"

typedef struct {
  const char *plan; /* NULL if its rowids may be merged */
  uint64_t digest;  /* of its arguments; 0 until that is needed */
} CallMark;

/* A cursor has one of these. Its table points to the one that has just been opened, if any. */
typedef struct {
  CallMark current, first; /* the first call that gave a rowid */
} Branch;

static inline void branch_start(Branch *branch, Branch **opened, const char *plan) {
  branch->current = (CallMark){plan, 0};
  *opened = NULL;
}

static inline void branch_close(const Branch *branch, Branch **opened) {
  if (*opened) (*opened)->first = branch->first;
  *opened = NULL;
}

/* Arguments whose digests differ are different. Only the size and the start of a string count. */
INTERNAL uint64_t digest_bytes(uint64_t digest, const void *bytes, Pos size);
INTERNAL uint64_t digest_values(int count, sqlite3_value *const *values);

static inline bool branch_is_new(const Branch *branch) {
  return branch->current.plan && branch->current.plan != branch->first.plan;
}

/* Whether the current digest must be set before branch_is_merged(), which each rowid asks. */
static inline bool branch_needs_digest(const Branch *branch) {
  return branch_is_new(branch) && !branch->current.digest;
}

static inline bool branch_is_merged(Branch *branch) {
  if (!branch->first.plan) branch->first = branch->current;
  return branch_is_new(branch) && branch->current.digest != branch->first.digest;
}

#endif
