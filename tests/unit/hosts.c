/*
** The entry point, in hosts that are old, cut down, strict or short of memory.
*/
#include "../support/faults.h"
#include "test.h"

#include <dlfcn.h>

#define SQLITE_CORE /* for the type of the API table, without the macros that go through it */
#include <sqlite3ext.h>

static sqlite3_api_routines api; /* a copy of SQLite's, which a test may change */
static void *handle;

static int copy_api(sqlite3 *host, char **error, const sqlite3_api_routines *real) {
  api = *real;
  return SQLITE_OK;
}

static int open_bare(void **state) {
  sqlite3_auto_extension((void (*)(void))copy_api);
  sqlite3_open(":memory:", &db);
  sqlite3_reset_auto_extension();
  return sqlite3_enable_load_extension(db, 1);
}

static int close_bare(void **state) {
  const int rc = sqlite3_close(db);
  if (handle) dlclose(handle);
  handle = NULL;
  return rc;
}

static void expect_load(int code, const char *message) {
  sqlite3_loadext_entry entry;
  char *error = NULL;
  handle = dlopen(library, RTLD_NOW);
  *(void **)&entry = dlsym(handle, "sqlite3_cover_init");
  assert_int_equal(entry(db, &error, &api), code);
  assert_int_equal(sqlite3_strglob(message, error ? error : ""), 0);
  sqlite3_free(error);
}

static int old_number(void) { return 3030001; }
static int oldest_number(void) { return 3031000; }
static const char *old_version(void) { return "3.30.1"; }

static void an_old_sqlite_is_refused(void **state) {
  api.libversion_number = old_number;
  api.libversion = old_version;
  expect_load(SQLITE_ERROR, "cover: needs SQLite 3.31.0 or later, and this is 3.30.1");
}

static void the_oldest_sqlite_is_asked_for_nothing_newer(void **state) {
  api.libversion_number = oldest_number;
  memset(&api.create_filename, 0, sizeof api - offsetof(sqlite3_api_routines, create_filename));
  expect_load(SQLITE_OK, "");
  expect("SELECT z FROM cover_prefixes('aaa') WHERE length IN (1, 3)", "3 1");
}

static void a_sqlite_without_virtual_tables_is_refused(void **state) {
  api.create_module = NULL;
  expect_load(SQLITE_ERROR, "cover: *without virtual tables");
}

static void a_sqlite_without_incremental_blobs_works(void **state) {
  api.blob_open = NULL;
  api.blob_bytes = NULL;
  api.blob_read = NULL;
  api.blob_close = NULL;
  expect_load(SQLITE_OK, "");
  expect(
      "CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('abaabbba'), ('b'), ('c');"
      "SELECT cover FROM c(1, 6, 6, 'a')",
      "3");
  run("DELETE FROM c_blobs WHERE id = 2; UPDATE c_blobs SET idx = NULL WHERE id = 3");
  expect_error("SELECT cover FROM c(2)", SQLITE_CORRUPT, "c: row 2 *");
  expect_error("SELECT cover FROM c(3)", SQLITE_CORRUPT, "c: row 3 *");
}

/*
** SQLite keeps a planner's arrays in one block, where a read past the end of one goes unseen.
** This host gives each array a block of its own, for ASan to guard.
*/
typedef struct {
  sqlite3_module module;
  const sqlite3_module *inner;
} Guarded;

static Guarded guarded[16];
static int guarded_count, guarded_plans;

static void *copy_of(const void *bytes, size_t size) { return memcpy(malloc(size), bytes, size); }

static int guarded_best_index(sqlite3_vtab *table, sqlite3_index_info *info) {
  const sqlite3_index_info given = *info;
  const size_t usage_size = given.nConstraint * sizeof *given.aConstraintUsage;
  info->aConstraintUsage = copy_of(given.aConstraintUsage, usage_size);
  info->aConstraint = copy_of(given.aConstraint, given.nConstraint * sizeof *given.aConstraint);
  info->aOrderBy = copy_of(given.aOrderBy, given.nOrderBy * sizeof *given.aOrderBy);
  const int rc = ((const Guarded *)table->pModule)->inner->xBestIndex(table, info);
  memcpy(given.aConstraintUsage, info->aConstraintUsage, usage_size);
  free(info->aConstraintUsage);
  free(info->aConstraint);
  free(info->aOrderBy);
  info->aConstraintUsage = given.aConstraintUsage;
  info->aConstraint = given.aConstraint;
  info->aOrderBy = given.aOrderBy;
  guarded_plans++;
  return rc;
}

static int create_guarded_v2(sqlite3 *host, const char *name, const sqlite3_module *inner,
                             void *data, void (*destroy)(void *)) {
  assert_in_range(guarded_count, 0, sizeof guarded / sizeof *guarded - 1);
  Guarded *outer = &guarded[guarded_count++];
  *outer = (Guarded){*inner, inner};
  outer->module.xBestIndex = guarded_best_index;
  return sqlite3_create_module_v2(host, name, &outer->module, data, destroy);
}

static int create_guarded(sqlite3 *host, const char *name, const sqlite3_module *inner,
                          void *data) {
  return create_guarded_v2(host, name, inner, data, NULL);
}

static void a_plan_reads_only_the_terms_it_is_given(void **state) {
  api.create_module = create_guarded;
  api.create_module_v2 = create_guarded_v2;
  expect_load(SQLITE_OK, "");
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('abaabbba'), ('aa')");
  expect("SELECT cover FROM c", "8 1");
  expect("SELECT cover FROM c WHERE rowid > 0 ORDER BY rowid DESC", "1 8");
  expect("SELECT cover FROM c WHERE rowid = 2", "1");
  expect("SELECT cover FROM c(1, 6, 6, 'a')", "3");
  expect("SELECT z FROM cover_prefixes('aaa') WHERE length > 1 ORDER BY length", "2 1");
  expect("SELECT v.length FROM c, cover_borders(text) v WHERE c.rowid = 2", "1");
  expect_error("SELECT * FROM cover_borders", SQLITE_ERROR, "cover_borders: *usage*");
  assert_true(guarded_plans >= 6);
}

static void a_second_copy_of_sqlite_is_refused(void **state) {
  assert_int_equal(sqlite3_load_extension(db, library, NULL, NULL), SQLITE_OK);
  api.libversion = old_version;
  expect_load(SQLITE_ERROR, "cover: another copy of SQLite*");
  expect("SELECT shortest_cover('aa')", "1");
}

static void sql_own(sqlite3_context *context, int argc, sqlite3_value **argv) {
  sqlite3_result_int(context, 42);
}

static void a_name_in_use_fails_the_load_before_it_starts(void **state) {
  sqlite3_create_function(db, "cover_version", 0, SQLITE_UTF8, NULL, sql_own, NULL, NULL);
  expect_error(format("SELECT load_extension(%Q)", library), SQLITE_ERROR,
               "*cover_version exists*");
  expect_error("SELECT cover_index('a')", SQLITE_ERROR, "no such function*");
  expect("SELECT cover_version()", "42");
}

/* Whatever is still there after a failure can be called, so the library must be too. */
static void a_load_without_memory_leaves_nothing_dangling(void **state) {
  for (int k = 0, fired = 1; fired || k % 2; k++) {
    close_bare(state);
    open_bare(state);
    const char *by_sql = format("SELECT load_extension(%Q)", library);
    faults_arm(k / 2, false);
    const int rc = k % 2 ? sqlite3_exec(db, by_sql, NULL, NULL, NULL)
                         : sqlite3_load_extension(db, library, NULL, NULL);
    fired = faults_disarm() || k % 2 == 0;
    char *scalar = rows_of(db, "SELECT length(cover_index('a'))");
    char *rows = rows_of(db, "SELECT length FROM cover_borders('aa')");
    assert_true(strcmp(scalar, "25") == 0 || (rc != SQLITE_OK && strstr(scalar, "no such")));
    assert_true(strcmp(rows, "1") == 0 || (rc != SQLITE_OK && strstr(rows, "no such")));
    free(scalar);
    free(rows);
  }
}

#define HOST_TEST(name) cmocka_unit_test_setup_teardown(name, open_bare, close_bare)

/* The last one leaves the library loaded for good, so this group comes last too. */
/* Released schemas use it so. That makes a constant call one that SQLite may run first. */
static void cover_error_is_deterministic(void **state) {
  run("CREATE TABLE t(a CHECK (iif(a < 0, cover_error('negative'), true)), "
      "b AS (iif(a = 9, cover_error('nine'), a))); CREATE INDEX i ON t(cover_error(nullif(a, a)));"
      "INSERT INTO t VALUES (1); SELECT * FROM t WHERE iif(a = 2, cover_error('x'), false)");
  expect_error("INSERT INTO t VALUES (-1)", SQLITE_ERROR, "cover_error: negative");
}

int test_hosts(void) {
  const struct CMUnitTest hosts[] = {
      TEST(cover_error_is_deterministic),
      HOST_TEST(an_old_sqlite_is_refused),
      HOST_TEST(the_oldest_sqlite_is_asked_for_nothing_newer),
      HOST_TEST(a_sqlite_without_virtual_tables_is_refused),
      HOST_TEST(a_sqlite_without_incremental_blobs_works),
      HOST_TEST(a_plan_reads_only_the_terms_it_is_given),
      HOST_TEST(a_second_copy_of_sqlite_is_refused),
      HOST_TEST(a_name_in_use_fails_the_load_before_it_starts),
      HOST_TEST(a_load_without_memory_leaves_nothing_dangling),
  };
  return cmocka_run_group_tests(hosts, NULL, NULL);
}
