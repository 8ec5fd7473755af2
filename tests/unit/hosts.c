/*
** The entry point, called by a stand-in for SQLite.
*/
#include "test.h"

#include <dlfcn.h>

#define SQLITE_CORE /* for the type of the API table, without the macros that go through it */
#include <sqlite3ext.h>

static int version_number;
static int get_number(void) { return version_number; }
static const char *get_version(void) { return "3.30.1"; }

typedef void Callback(sqlite3_context *, int, sqlite3_value **);

static int ignore_function(sqlite3 *host, const char *name, int argc, int flags, void *data,
                           Callback *call, Callback *step, void (*final)(sqlite3_context *)) {
  return SQLITE_OK;
}

/* `rowid = ?` is the only constraint. What lies after it in memory must be left alone. */
static int try_planner(sqlite3 *host, const char *name, const sqlite3_module *module, void *data) {
  enum { EQ = SQLITE_INDEX_CONSTRAINT_EQ, COVER_I = 6 };
  if (strcmp(name, "cover") != 0) return SQLITE_OK;
  struct sqlite3_index_constraint given[] = {{-1, EQ, 1, 0}, {COVER_I, EQ, 1, 0}};
  struct sqlite3_index_constraint_usage usage[] = {{0, 0}, {7, 0}};
  sqlite3_index_info info = {.nConstraint = 1, .aConstraint = given, .aConstraintUsage = usage};
  assert_int_equal(module->xBestIndex(NULL, &info), SQLITE_OK);
  assert_int_equal(usage[0].argvIndex, 1);
  assert_int_equal(usage[1].argvIndex, 7);
  return SQLITE_DONE;
}

static void expect_load(int version, int code, const char *message) {
  static sqlite3_api_routines api = {.libversion_number = get_number,
                                     .libversion = get_version,
                                     .mprintf = sqlite3_mprintf,
                                     .vmprintf = sqlite3_vmprintf,
                                     .create_function = ignore_function,
                                     .create_module = try_planner};
  void *handle = dlopen(library, RTLD_NOW);
  sqlite3_loadext_entry entry;
  char *error = NULL;
  version_number = version;
  *(void **)&entry = dlsym(handle, "sqlite3_cover_init");
  assert_int_equal(entry(NULL, &error, &api), code);
  assert_int_equal(sqlite3_strglob(message, error ? error : ""), 0);
  sqlite3_free(error);
  dlclose(handle);
}

static void an_old_sqlite_is_refused(void **state) {
  expect_load(3030001, SQLITE_ERROR, "cover: needs SQLite 3.31.0 or later, and this is 3.30.1");
}

static void the_planner_keeps_to_its_constraints(void **state) {
  expect_load(3031000, SQLITE_DONE, "");
}

static void a_second_copy_of_sqlite_is_refused(void **state) {
  expect_load(3031000, SQLITE_ERROR, "cover: another copy of SQLite*");
  expect("SELECT shortest_cover('aa')", "1");
}

int test_hosts(void) {
  const struct CMUnitTest hosts[] = {
      cmocka_unit_test(an_old_sqlite_is_refused),
      cmocka_unit_test(the_planner_keeps_to_its_constraints),
      TEST(a_second_copy_of_sqlite_is_refused),
  };
  return cmocka_run_group_tests(hosts, NULL, NULL);
}
