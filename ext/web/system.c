/*
** What SQLite needs of an operating system when it runs as WebAssembly: a clock and random bytes,
** which JavaScript supplies. There are no files, so every database lives in memory.
*/
#include "cover.h"

#ifdef __wasm__
#define FROM_JAVASCRIPT(name) __attribute__((import_module("env"), import_name(name)))
#else
#define FROM_JAVASCRIPT(name) /* so that a native linter can read this file */
#endif

FROM_JAVASCRIPT("now") double unix_milliseconds(void);
FROM_JAVASCRIPT("random") void fill_at_random(char *bytes, int size);

static int refuse_file(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags,
                       int *granted) {
  (void)vfs, (void)name, (void)flags, (void)granted;
  file->pMethods = 0;
  return SQLITE_CANTOPEN;
}

static int refuse_path(sqlite3_vfs *vfs, const char *name, int size, char *path) {
  (void)vfs, (void)name, (void)size, (void)path;
  return SQLITE_CANTOPEN;
}

static int find_nothing(sqlite3_vfs *vfs, const char *name, int flags, int *found) {
  (void)vfs, (void)name, (void)flags;
  *found = 0;
  return SQLITE_OK;
}

static int delete_nothing(sqlite3_vfs *vfs, const char *name, int sync) {
  (void)vfs, (void)name, (void)sync;
  return SQLITE_IOERR_DELETE_NOENT;
}

static int no_last_error(sqlite3_vfs *vfs, int size, char *message) {
  (void)vfs;
  if (size > 0) *message = 0;
  return 0;
}

static int random_bytes(sqlite3_vfs *vfs, int size, char *bytes) {
  (void)vfs;
  fill_at_random(bytes, size);
  return size;
}

/* No other connection exists to wait for. */
static int never_sleep(sqlite3_vfs *vfs, int microseconds) {
  (void)vfs, (void)microseconds;
  return 0;
}

static int julian_milliseconds(sqlite3_vfs *vfs, sqlite3_int64 *now) {
  (void)vfs;
  *now = 210866760000000 + (sqlite3_int64)unix_milliseconds();
  return SQLITE_OK;
}

static int julian_days(sqlite3_vfs *vfs, double *now) {
  sqlite3_int64 milliseconds;
  const int rc = julian_milliseconds(vfs, &milliseconds);
  *now = (double)milliseconds / 86400000;
  return rc;
}

/* It has every method but the four that load a library, which this build of SQLite never calls. */
int sqlite3_os_init(void) {
  static sqlite3_vfs no_files = {.iVersion = 2,
                                 .szOsFile = sizeof(sqlite3_file),
                                 .mxPathname = 512,
                                 .zName = "no-files",
                                 .xOpen = refuse_file,
                                 .xDelete = delete_nothing,
                                 .xAccess = find_nothing,
                                 .xFullPathname = refuse_path,
                                 .xRandomness = random_bytes,
                                 .xSleep = never_sleep,
                                 .xCurrentTime = julian_days,
                                 .xGetLastError = no_last_error,
                                 .xCurrentTimeInt64 = julian_milliseconds};
  const int rc = sqlite3_vfs_register(&no_files, 1);
  return rc == SQLITE_OK ? sqlite3_auto_extension((void (*)(void))sqlite3_cover_init) : rc;
}

int sqlite3_os_end(void) { return SQLITE_OK; }
