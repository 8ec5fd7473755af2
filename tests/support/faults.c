#include "faults.h"

#include <sqlite3.h>
#include <stddef.h>

static sqlite3_mem_methods real;
static struct {
  bool armed, lasting, fired;
  int successes;
} fault;

static bool fails_now(void) {
  if (!fault.armed || fault.successes-- > 0) return false;
  fault.fired = true;
  fault.armed = fault.lasting;
  return true;
}

static struct {
  void *block;
  int size;
  bool is_due;
} lent;

static void *faulty_malloc(int size) {
  if (!lent.is_due || size > lent.size || 2 * size < lent.size)
    return fails_now() ? NULL : real.xMalloc(size);
  lent.is_due = false;
  return lent.block;
}

static int size_of(void *block) { return block == lent.block ? lent.size : real.xSize(block); }

static void give_back(void *block) {
  if (block != lent.block) real.xFree(block);
  if (block == lent.block) lent.block = NULL;
}

static void *faulty_realloc(void *block, int size) {
  return fails_now() ? NULL : real.xRealloc(block, size);
}

void faults_install(void) {
  sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real);
  sqlite3_mem_methods faulty = real;
  faulty.xMalloc = faulty_malloc;
  faulty.xRealloc = faulty_realloc;
  faulty.xSize = size_of;
  faulty.xFree = give_back;
  sqlite3_config(SQLITE_CONFIG_MALLOC, &faulty);
  sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);
}

void faults_arm(int successes, bool lasting) {
  fault.armed = true;
  fault.lasting = lasting;
  fault.fired = false;
  fault.successes = successes;
}

bool faults_disarm(void) {
  fault.armed = false;
  return fault.fired;
}

void faults_lend(void *block, int size) {
  lent.block = block;
  lent.size = size;
  lent.is_due = true;
}

bool faults_has_lent(void) { return !lent.is_due; }
