/*
** The figures for the cover table: edits in random order over eight texts in a database file.
*/
#include "bench.h"

#include <math.h>
#include <stdio.h>

enum { DOCS = 8, EDITS = 100000, GENOME = 4 * MILLION };

static const char path[] = "build/bench.db";
static const char join[] =
    "SELECT sum(c.border + c.cover) FROM edits e JOIN corpus(e.doc, e.i, e.j, e.w) c";

/* The texts are different stretches of E. coli. Each is in `corpus` and, as a blob, in `docs`. */
static sqlite3 *make_corpus(const char *file, int docs, int size, int cache_mb, int edits) {
  remove(file);
  sqlite3 *db = open_bench(file);
  const Word genome = read_data("genome");
  Random random = {5};
  char sql[300];
  snprintf(sql, sizeof sql,
           "BEGIN; CREATE VIRTUAL TABLE corpus USING cover(cache_mb=%d);"
           "CREATE TABLE edits(doc, i, j, w); CREATE TABLE small(id INTEGER PRIMARY KEY, n)",
           cache_mb);
  must_run(db, sql);
  sqlite3_stmt *text = prepare(db, "INSERT INTO corpus(text) VALUES (?1)");
  for (int doc = 0; doc < docs; doc++) {
    const uint8_t *start = genome.at + random_in(&random, 0, genome.size - size);
    sqlite3_bind_text(text, 1, (const char *)start, size, SQLITE_STATIC);
    sqlite3_step(text);
    sqlite3_reset(text);
  }
  sqlite3_stmt *edit = prepare(db, "INSERT INTO edits VALUES (?1, ?2, ?2 - (?3 = 0), "
                                   "substr('ACGT', ?4, ?3 <> 1))");
  while (edits-- > 0) {
    const int limits[] = {docs, size, 3, 4};
    for (int i = 0; i < 4; i++)
      sqlite3_bind_int(edit, i + 1, random_in(&random, i != 2, limits[i] - (i == 2)));
    sqlite3_step(edit);
    sqlite3_reset(edit);
  }
  sqlite3_finalize(text);
  sqlite3_finalize(edit);
  word_free(genome);
  must_run(db, "INSERT INTO small SELECT rowid, length FROM corpus; COMMIT");
  return db;
}

static double statement_per_edit(sqlite3_stmt *statement) {
  Random random = {6};
  const double start = seconds();
  for (int edit = 0; edit < EDITS / 5; edit++) {
    sqlite3_bind_int(statement, 1, random_in(&random, 1, DOCS));
    sqlite3_bind_int(statement, 2, random_in(&random, 1, GENOME));
    sqlite3_step(statement);
    sqlite3_reset(statement);
  }
  return seconds() - start;
}

static void note_statements(sqlite3 *db, const char *which) {
  sqlite3_stmt *ours = prepare(db, "SELECT border, cover FROM corpus(?1, ?2, ?2, 'A')");
  sqlite3_stmt *lookup = prepare(db, "SELECT n, ?2 FROM small WHERE id = ?1");
  double above = INFINITY, below = INFINITY;
  for (int run = 0; run < 9; run++) {
    above = fmin(above, statement_per_edit(ours));
    below = fmin(below, statement_per_edit(lookup));
  }
  note("corpus: one statement per edit / primary-key look-up", 3, which, above / below);
  sqlite3_finalize(ours);
  sqlite3_finalize(lookup);
}

/* SQLite's own memory is the same while it runs the join as after, so only the cache's is left. */
static void note_memory(void) {
  enum { BUDGET_MB = 10 };
  sqlite3_close(make_corpus(path, 27, GENOME, BUDGET_MB, 200));
  sqlite3 *db = open_bench(path);
  must_run(db, "SELECT max(length(hex(substr(idx, -1)))) FROM corpus_blobs");
  const sqlite3_int64 before = sqlite3_memory_used();
  sqlite3_memory_highwater(1);
  must_run(db, join);
  note("corpus of 10 budgets: memory / (budget + one index)", 1, "",
       (double)(sqlite3_memory_highwater(0) - before) / ((BUDGET_MB << 20) + GENOME));
  sqlite3_close(db);
}

static void note_rowids(void) {
  static const char *const queries[] = {
      "SELECT rowid, text FROM %s WHERE rowid < 50000 ORDER BY rowid DESC LIMIT 20",
      "SELECT max(rowid) FROM %s"};
  sqlite3 *db = open_bench(":memory:");
  must_run(
      db, "CREATE VIRTUAL TABLE corpus USING cover; CREATE TABLE plain(text);"
          "INSERT INTO plain SELECT 'row ' || length FROM cover_prefixes(printf('%.100000c', 'a'));"
          "INSERT INTO corpus(text) SELECT text FROM plain");
  for (int i = 0; i < 2; i++) {
    char ours[100], plain[100];
    snprintf(ours, sizeof ours, queries[i], "corpus");
    snprintf(plain, sizeof plain, queries[i], "plain");
    note("corpus: by rowid / the same on a plain table", 10, i ? "max" : "last 20 of a range",
         ratio_of(prepare(db, ours), prepare(db, plain)));
  }
  sqlite3_close(db);
}

void bench_corpus(void) {
  static const char empty[] = "SELECT sum(empty_call(doc, i, j, w)) FROM edits";
  static const char by_index[] =
      "SELECT sum(scae(cover_idx, i, j, w)) FROM edits JOIN corpus c ON c.rowid = doc";
  static const char small_path[] = "build/bench-small.db";
  sqlite3 *db = make_corpus(path, DOCS, GENOME, 256, EDITS);
  sqlite3 *small = make_corpus(small_path, DOCS, 1000, 256, EDITS);
  note("corpus join / empty call", 5, "", ratio_of(prepare(db, join), prepare(db, empty)));
  note("corpus join: 4 MB texts / 1 kB texts", 3, "",
       ratio_of(prepare(db, join), prepare(small, join)));
  note("join through cover_idx: 4 MB texts / 1 kB texts", 2, "",
       ratio_of(prepare(db, by_index), prepare(small, by_index)));
  must_run(db, "CREATE TABLE docs(id INTEGER PRIMARY KEY, idx);"
               "INSERT INTO docs SELECT rowid, cover_index(text) FROM corpus");
  note("the same join on a blob column / empty call", 0, "",
       EDITS / 100.0 *
           ratio_of(prepare(db, "SELECT sum(scae(idx, i, j, w)) FROM edits e "
                                "JOIN docs d ON d.id = e.doc WHERE e.rowid <= 100"),
                    prepare(db, empty)));
  note_statements(db, "autocommit");
  must_run(db, "BEGIN");
  note_statements(db, "in a transaction");
  sqlite3_close(db);
  sqlite3_close(small);
  note_memory();
  note_rowids();
  remove(path);
  remove(small_path);
}
