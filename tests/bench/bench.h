/*
** The benchmark. Every figure is a ratio of two things measured in the same run, through SQL.
** docs/speed.md gives the method.
*/
#ifndef BENCH_H
#define BENCH_H

#include "../support/load.h"
#include "../support/texts.h"

enum { MILLION = 1000000, ORDINARY_TEXTS = 5, ALL_TEXTS = ORDINARY_TEXTS + FAMILIES };
enum { E_COLI, ENGLISH, RUSSIAN, CHINESE, RANDOM_DNA }; /* the families follow these */
enum { ALL_VARIANTS = VARIANTS * ALL_TEXTS }; /* and then each again, as another variant */

extern const char *library;

/* The target for wide vectors, or that for 128 bits. */
#define TARGET(wide, narrow)                                                                       \
  (strstr(library, "vector") || strstr(library, ".wasm") ? (narrow) : (wide))

/* Opens a database with the library and the functions of yardsticks.c. */
sqlite3 *open_bench(const char *path);
void add_yardsticks(sqlite3 *db);

/* A text of about n bytes, and its index. */
typedef struct {
  char name[48];
  Word text, index;
  int length;    /* in characters */
  int damaged;   /* the 1-based position that was damaged, or 0 */
  char original; /* the letter that was there */
  bool ordinary; /* or else repetitive */
} Sample;

static inline bool continues(uint8_t byte) { return (byte & 0xc0) == 0x80; }

Word read_data(const char *name);
Word real_text(int kind); /* the whole file, for a kind before RANDOM_DNA */
const char *kind_name(int kind);
Word index_of(sqlite3 *db, Word text);
Sample sample_of(sqlite3 *db, int number, int n);
void sample_free(Sample sample);

/* Binds i, j and w for an edit at the i-th letter from either end: an insertion, a deletion or a
** substitution, with a letter from the text. On a repetitive text, half undo its damage or put back
** the same letter. */
void bind_edit(sqlite3_stmt *insert, Random *random, const Sample *sample, int i);

/* Fills the table edits(i, j, w) with edits of up to one character, at random. Half are within
** `reach` of an end, and half within `other_reach`. */
void make_edits(sqlite3 *db, const Sample *sample, int count, int reach, int other_reach);

sqlite3_stmt *prepare(sqlite3 *db, const char *sql);
sqlite3_stmt *with_text(sqlite3 *db, const char *sql, Word text); /* bound to ?1 */
sqlite3_stmt *with_blob(sqlite3 *db, const char *sql, Word blob);

/* Each pass over a text, in whichever of its forms is the faster there. */
sqlite3_stmt *plain_pass(sqlite3 *db, Word text);
sqlite3_stmt *afi_pass(sqlite3 *db, Word text);

double seconds(void);

/* The least time of several runs of a statement, which it finalizes. */
double time_of(sqlite3_stmt *statement);

/* The same for statements that take turns, so that all meet the same machine. */
void times_of(int count, sqlite3_stmt **statements, double *least);
double ratio_of(sqlite3_stmt *measured, sqlite3_stmt *yardstick);

/* These run a statement once, and finalize it. */
double time_once(sqlite3_stmt *statement);
double value_of(sqlite3_stmt *statement);
Word first_blob(sqlite3_stmt *statement);
double peak_memory(sqlite3_stmt *statement);

/* Other programs. Each returns the least time of a few runs. */
double time_command(const char *command);
double time_trf(const char *fasta, const char *output, int max_period);
void write_fasta(const char *path, const Word *sequences, int count);

_Noreturn void die(const char *message);

/* Notes one case of a figure. The table shows the least and the greatest. The target is the most
** that it may be; or if it is negative, the least; or 0 for none. */
void note(const char *figure, double target, const char *which, double value);
void print_table(void);

void bench_queries(void), bench_builds(void), bench_words(void), bench_growth(void);
void bench_scale(void), bench_repairs(void), bench_corpus(void), bench_chart(void);
void bench_runs(void), bench_motifs(void), bench_quality(void), bench_files(void);
void bench_seeds(void), bench_alleles(void), bench_tandems(void), bench_rows(void);
void bench_tokens(void), bench_places(void);

#endif
