/*
** A cached answer is never stale, and a killed writer loses nothing that it committed.
*/
#include "test.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static sqlite3 *open_shared(const char *journal_mode) {
  sqlite3 *connection = open_with(library, scratch_file(0));
  add_test_functions(connection);
  free(rows_of(connection,
               format("PRAGMA journal_mode = %s; PRAGMA synchronous = OFF", journal_mode)));
  return connection;
}

/* The texts of `plain` and of `corpus` give the same answers to whoever can read them now. */
static void compare_tables(sqlite3 *connection) {
  char *expected = rows_of(connection, "SELECT rowid, text, shortest_period(text), "
                                       "scae(text, 1, 1, 'a') FROM plain ORDER BY 1");
  expect_on(connection,
            "SELECT a.rowid, a.text, a.period, b.cover FROM corpus a, corpus(a.rowid, 1, 1, 'a') b",
            expected);
  free(expected);
}

/* One write, as a statement on either table. Some fail part of the way through. */
static const char *random_write(Random random, const char *table) {
  const int id = random_in(&random, 1, 6), other = random_in(&random, 1, 6);
  const char *text = format("family(%d, %d)", random_in(&random, 0, 6), random_in(&random, 1, 400));
  switch (random_in(&random, 0, 6)) {
  case 0:
    return format("REPLACE INTO %s(rowid, text) VALUES (%d, %s)", table, id, text);
  case 1:
    return format("INSERT INTO %s(text) SELECT %s WHERE (SELECT count(*) FROM %s) < 6", table, text,
                  table);
  case 2:
    return format("DELETE FROM %s WHERE rowid >= %d AND rowid <= %d", table, id, other + 2);
  case 3:
    return format("UPDATE %s SET text = nullif(%s, text) WHERE rowid = %d", table, text, id);
  case 4:
    return format("UPDATE OR REPLACE %s SET rowid = %d WHERE rowid = %d", table, other, id);
  case 5:
    return format("INSERT INTO %s(rowid, text) VALUES (%d, %s), (%d, 'x')", table, id, text, other);
  default:
    return format("REPLACE INTO %s(rowid, text) VALUES (%d, %s), (%d, json((SELECT text FROM %s "
                  "WHERE rowid = %d)))",
                  table, id, text, other, table, id);
  }
}

static void random_step(sqlite3 *connection, Random *random) {
  static const char *const control[] = {"BEGIN",         "COMMIT",    "ROLLBACK", "SAVEPOINT s",
                                        "ROLLBACK TO s", "RELEASE s", "COMMIT"};
  if (random_in(random, 0, 2) == 0) { /* these may fail, as when nothing is open */
    sqlite3_exec(connection, control[random_in(random, 0, 6)], NULL, NULL, NULL);
    return;
  }
  const Random choice = {(uint64_t)random_in(random, 0, 1 << 30)};
  const int rc = sqlite3_exec(connection, random_write(choice, "plain"), NULL, NULL, NULL);
  if (rc == SQLITE_BUSY) return;
  assert_int_equal(sqlite3_exec(connection, random_write(choice, "corpus"), NULL, NULL, NULL), rc);
}

static void run_workload(const char *journal_mode, int cache_mb) {
  sqlite3 *connections[] = {open_shared(journal_mode), open_shared(journal_mode)};
  Random random = {31};
  must_run(connections[0],
           format("CREATE TABLE plain(text); CREATE VIRTUAL TABLE corpus USING cover(cache_mb=%d)",
                  cache_mb));
  for (int step = 0; step < 3000; step++) {
    random_step(connections[random_in(&random, 0, 1)], &random);
    sqlite3 *reader = connections[random_in(&random, 0, 1)];
    if (sqlite3_exec(reader, "SELECT count(*) FROM plain", NULL, NULL, NULL) == SQLITE_OK) {
      compare_tables(reader);
    }
  }
  assert_int_equal(sqlite3_close(connections[0]) | sqlite3_close(connections[1]), SQLITE_OK);
}

static void two_connections_with_a_rollback_journal(void **state) { run_workload("DELETE", 256); }
static void two_connections_with_a_wal(void **state) { run_workload("WAL", 256); }
static void two_connections_with_no_budget(void **state) { run_workload("WAL", 0); }

static void a_statement_sees_its_own_writes(void **state) {
  run("CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('a');"
      "CREATE TABLE steps(n); CREATE TABLE seen(length); CREATE TRIGGER t AFTER INSERT ON steps "
      "BEGIN "
      "INSERT INTO seen SELECT length FROM c(1); UPDATE c SET text = text || 'a'; END");
  expect("INSERT INTO steps VALUES (1), (2), (3); SELECT * FROM seen", "1 2 3");

  sqlite3_stmt *reading;
  sqlite3_prepare_v2(db, "SELECT length FROM steps CROSS JOIN c(n / n, 1, 0, '')", -1, &reading,
                     NULL);
  static const char *const between[] = {"SAVEPOINT s; UPDATE c SET text = 'xy'", "ROLLBACK TO s",
                                        "DELETE FROM c"};
  for (int i = 0; i < 3; i++) {
    assert_int_equal(sqlite3_step(reading), SQLITE_ROW);
    assert_int_equal(sqlite3_column_int(reading, 0), i == 1 ? 2 : 4);
    run(between[i]);
  }
  assert_int_equal(sqlite3_finalize(reading), SQLITE_OK);
}

static int pipe_to_parent;

/* Tells the parent that the writer is in the middle of a statement, and waits to be killed. */
static void sql_stall(sqlite3_context *context, int argc, sqlite3_value **argv) {
  if (sqlite3_value_int(argv[0]) && write(pipe_to_parent, "", 1) == 1) pause();
  sqlite3_result_int(context, 1);
}

static void write_until_killed(const char *journal_mode, int stall_at) {
  sqlite3 *writer = open_shared(journal_mode);
  sqlite3_create_function(writer, "stall", 1, SQLITE_UTF8, NULL, sql_stall, NULL, NULL);
  must_run(writer, "PRAGMA cache_size = 5"); /* so that uncommitted pages reach the file */
  for (int first = 1;; first += 20) {
    must_run(writer,
             format("WITH RECURSIVE n(k) AS (VALUES (%d) UNION ALL SELECT k + 1 FROM n LIMIT 20) "
                    "REPLACE INTO c(rowid, text) SELECT k, family(k %% 5, 20000 + k) FROM n "
                    "WHERE stall(k = %d)",
                    first, stall_at));
  }
}

/* The child starts first, because a connection must not cross a fork. */
static void kill_a_writer(const char *journal_mode) {
  int go[2], stalled[2], status;
  char byte;
  assert_int_equal(pipe(go) | pipe(stalled), 0);
  scratch_file(0);
  pipe_to_parent = stalled[1];
  const pid_t child = fork();
  if (child == 0 && read(go[0], &byte, 1) == 1) write_until_killed(journal_mode, 53);
  close(stalled[1]);
  sqlite3 *reader = open_shared(journal_mode);
  expect_on(reader,
            "CREATE VIRTUAL TABLE c USING cover; INSERT INTO c(text) VALUES ('old'); SELECT length "
            "FROM c",
            "3");
  assert_int_equal(write(go[1], "", 1), 1);
  assert_int_equal(read(stalled[0], &byte, 1), 1);
  kill(child, SIGKILL);
  waitpid(child, &status, 0);
  assert_int_equal(close(go[0]) | close(go[1]) | close(stalled[0]), 0);
  expect_on(reader, "PRAGMA integrity_check", "ok");
  expect_on(reader, "SELECT count(*), sum(text = family(rowid % 5, 20000 + rowid)) FROM c",
            "40|40");
  sqlite3_close(reader);
}

static void a_killed_writer_with_a_rollback_journal(void **state) { kill_a_writer("DELETE"); }
static void a_killed_writer_with_a_wal(void **state) { kill_a_writer("WAL"); }

int test_transactions(void) {
  const struct CMUnitTest transactions[] = {
      TEST(two_connections_with_a_rollback_journal), TEST(two_connections_with_a_wal),
      TEST(two_connections_with_no_budget),          TEST(a_statement_sees_its_own_writes),
      TEST(a_killed_writer_with_a_rollback_journal), TEST(a_killed_writer_with_a_wal),
  };
  return cmocka_run_group_tests(transactions, NULL, NULL);
}
