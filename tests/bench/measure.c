/*
** Timing, and the table of figures.
*/
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void die(const char *message) {
  fprintf(stderr, "bench: %s\n", message);
  exit(EXIT_FAILURE);
}

sqlite3 *open_bench(const char *path) {
  sqlite3 *db = open_with(library, path);
  load_bio(db, library);
  add_yardsticks(db);
  return db;
}

sqlite3_stmt *prepare(sqlite3 *db, const char *sql) {
  sqlite3_stmt *statement;
  if (sqlite3_prepare_v2(db, sql, -1, &statement, NULL) == SQLITE_OK) return statement;
  fprintf(stderr, "%s: %s\n", sql, sqlite3_errmsg(db));
  exit(EXIT_FAILURE);
}

/* A negative size tells SQLite that the text ends with a NUL, which spares it a copy. */
sqlite3_stmt *with_text(sqlite3 *db, const char *sql, Word text) {
  sqlite3_stmt *statement = prepare(db, sql);
  sqlite3_bind_text(statement, 1, (char *)text.at, -1, SQLITE_STATIC);
  return statement;
}

sqlite3_stmt *with_blob(sqlite3 *db, const char *sql, Word blob) {
  sqlite3_stmt *statement = prepare(db, sql);
  sqlite3_bind_blob(statement, 1, blob.at, blob.size, SQLITE_STATIC);
  return statement;
}

double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double run_once(sqlite3_stmt *statement) {
  const double start = seconds();
  while (sqlite3_step(statement) == SQLITE_ROW) continue;
  if (sqlite3_reset(statement) == SQLITE_OK) return seconds() - start;
  fprintf(stderr, "%s: %s\n", sqlite3_sql(statement), sqlite3_errmsg(sqlite3_db_handle(statement)));
  exit(EXIT_FAILURE);
}

double time_once(sqlite3_stmt *statement) {
  const double time = run_once(statement);
  sqlite3_finalize(statement);
  return time;
}

enum { RUNS = 9 };

double time_of(sqlite3_stmt *statement) {
  double least = INFINITY;
  for (int run = 0; run < RUNS; run++) least = fmin(least, run_once(statement));
  sqlite3_finalize(statement);
  return least;
}

static sqlite3_stmt *fastest_of(sqlite3 *db, const char *const *forms, Word text) {
  const char *fastest = NULL;
  for (double least = INFINITY; *forms; forms++) {
    const double time = time_of(with_text(db, *forms, text));
    if (time < least) fastest = *forms;
    least = fmin(least, time);
  }
  return with_text(db, fastest, text);
}

sqlite3_stmt *plain_pass(sqlite3 *db, Word text) {
  static const char *const forms[] = {"SELECT plain_one_loop(?1)", "SELECT plain_two_loops(?1)",
                                      "SELECT plain_by_sums(?1)", NULL};
  return fastest_of(db, forms, text);
}

sqlite3_stmt *afi_pass(sqlite3 *db, Word text) {
  static const char *const forms[] = {"SELECT afi_pass(?1)", "SELECT afi_by_sums(?1)",
                                      "SELECT afi_by_memchr(?1)", NULL};
  return fastest_of(db, forms, text);
}

void times_of(int count, sqlite3_stmt **statements, double *least) {
  const double until = seconds() + 0.3; /* outlasts a burst of other work on a shared machine */
  for (int i = 0; i < count; i++) least[i] = INFINITY;
  for (int run = 0; (run < RUNS || seconds() < until) && (run < 3 || seconds() < until + 3);
       run++) {
    for (int i = 0; i < count; i++) least[i] = fmin(least[i], run_once(statements[i]));
  }
  for (int i = 0; i < count; i++) sqlite3_finalize(statements[i]);
}

double ratio_of(sqlite3_stmt *measured, sqlite3_stmt *yardstick) {
  double least[2];
  times_of(2, (sqlite3_stmt *[]){measured, yardstick}, least);
  return least[0] / least[1];
}

double peak_memory(sqlite3_stmt *statement) {
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  sqlite3_step(statement);
  sqlite3_finalize(statement);
  return (double)(sqlite3_memory_highwater(0) - before);
}

double value_of(sqlite3_stmt *statement) {
  if (sqlite3_step(statement) != SQLITE_ROW) die(sqlite3_errmsg(sqlite3_db_handle(statement)));
  const double value = sqlite3_column_double(statement, 0);
  sqlite3_finalize(statement);
  return value;
}

double time_command(const char *command) {
  double least = INFINITY;
  for (const double until = seconds() + 2; seconds() < until;) {
    const double start = seconds();
    if (system(command) != 0) die(command);
    least = fmin(least, seconds() - start);
  }
  return least;
}

/* With the settings that its manual recommends. Its exit status says only whether it was found. */
double time_trf(const char *fasta, const char *output, int max_period) {
  char command[300];
  snprintf(command, sizeof command, "trf %s 2 7 7 80 10 50 %d -h -ngs > %s; test $? != 127", fasta,
           max_period, output);
  return time_command(command);
}

typedef struct {
  double value;
  char which[64];
} Case;

static struct {
  char name[100];
  double target;
  Case least, greatest;
} figures[400];
static int figure_count;

void note(const char *figure, double target, const char *which, double value) {
  Case noted = {value, ""};
  snprintf(noted.which, sizeof noted.which, "%s", which);
  if (getenv("BENCH_VERBOSE")) fprintf(stderr, "%-50s %-32s %.3g\n", figure, which, value);
  int i = 0;
  while (i < figure_count && strcmp(figures[i].name, figure) != 0) i++;
  const bool first = i == figure_count;
  figure_count += first;
  snprintf(figures[i].name, sizeof figures[i].name, "%s", figure);
  figures[i].target = target;
  if (first || value < figures[i].least.value) figures[i].least = noted;
  if (first || value > figures[i].greatest.value) figures[i].greatest = noted;
}

static void print_case(Case c) {
  char cell[96];
  const int decimals = c.value < 1 ? 3 : c.value < 10 ? 2 : c.value < 100 ? 1 : 0;
  snprintf(cell, sizeof cell, *c.which ? "%.*f (%s)" : "%.*f", decimals, c.value, c.which);
  printf(" %-38s |", cell);
}

void print_table(void) {
  printf("| %-54s | %-38s | %-38s | Target |\n|---|---|---|---|\n", "Figure", "Least", "Greatest");
  for (int i = 0; i < figure_count; i++) {
    printf("| %-54s |", figures[i].name);
    if (figures[i].least.value < figures[i].greatest.value) {
      print_case(figures[i].least);
    } else {
      printf(" %-38s |", "");
    }
    print_case(figures[i].greatest);
    const double target = figures[i].target;
    if (target != 0) printf(target > 0 ? " %g" : " %g or more", fabs(target));
    const bool missed =
        target > 0 ? figures[i].greatest.value > target : figures[i].least.value < -target;
    puts(target != 0 && missed ? ", missed |" : " |");
  }
}
