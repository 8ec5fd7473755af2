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

static void *faulty_malloc(int size) { return fails_now() ? NULL : real.xMalloc(size); }

static void *faulty_realloc(void *block, int size) {
  return fails_now() ? NULL : real.xRealloc(block, size);
}

void faults_install(void) {
  sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real);
  sqlite3_mem_methods faulty = real;
  faulty.xMalloc = faulty_malloc;
  faulty.xRealloc = faulty_realloc;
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
