/*
** The texts that are measured, and the edits made to them.
*/
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>

Word read_data(const char *name) {
  char path[64];
  uint8_t buffer[1 << 16];
  snprintf(path, sizeof path, "build/data/%s", name);
  FILE *file = fopen(path, "rb");
  if (!file) {
    perror(path);
    exit(EXIT_FAILURE);
  }
  Word data = word_new();
  for (size_t got; (got = fread(buffer, 1, sizeof buffer, file)) > 0;) {
    word_append(&data, buffer, (int)got);
  }
  fclose(file);
  return terminated(data);
}

void write_fasta(const char *path, const Word *sequences, int count) {
  FILE *file = fopen(path, "w");
  if (!file) die(path);
  for (int i = 0; i < count; i++) {
    fprintf(file, ">%d\n", i);
    for (int x = 0, n = sequences[i].size; x < n; x += 60) {
      fprintf(file, "%.*s\n", n - x < 60 ? n - x : 60, sequences[i].at + x);
    }
  }
  fclose(file);
}

Word first_blob(sqlite3_stmt *statement) {
  if (sqlite3_step(statement) != SQLITE_ROW) die(sqlite3_errmsg(sqlite3_db_handle(statement)));
  Word word = word_new();
  const uint8_t *blob = sqlite3_column_blob(statement, 0);
  word_append(&word, blob, sqlite3_column_bytes(statement, 0));
  sqlite3_finalize(statement);
  return word;
}

Word index_of(sqlite3 *db, Word text) {
  return first_blob(with_text(db, "SELECT cover_index(?1)", text));
}

const char *kind_name(int kind) {
  static const char *const names[] = {"E. coli", "English", "Russian", "Chinese", "random DNA"};
  return kind < ORDINARY_TEXTS ? names[kind] : family_name[kind - ORDINARY_TEXTS];
}

Word real_text(int kind) {
  static const char *const files[] = {"genome", "english", "russian", "chinese"};
  return read_data(files[kind]);
}

/* Each variant of a real text starts further into its file. */
static Word ordinary_text(int number, int variant, int n) {
  if (number == RANDOM_DNA) return as_dna(word_random(&(Random){7 + (uint64_t)variant}, n, 4));
  const Word file = real_text(number);
  int from = variant * (MILLION / 4), to = file.size - from < n ? file.size : from + n;
  while (continues(file.at[from])) from++;
  while (continues(file.at[to])) to--;
  const Word text = word_slice(file, from, to);
  word_free(file);
  return text;
}

Sample sample_of(sqlite3 *db, int number, int n) {
  const int variant = number / ALL_TEXTS, kind = number % ALL_TEXTS, family = kind - ORDINARY_TEXTS;
  Sample s = {.ordinary = family < 0};
  snprintf(s.name, sizeof s.name, variant ? "%s #%d" : "%s", kind_name(kind), variant);
  s.text = s.ordinary ? ordinary_text(kind, variant, n) : family_variant(family, variant, n);
  s.text = terminated(s.text);
  if (family == UVUVU) {
    s.damaged = n / 2;
    s.original = (char)s.text.at[s.damaged - 1];
    s.text.at[s.damaged - 1] = '~';
  }
  s.index = index_of(db, s.text);
  s.length = (int)value_of(with_text(db, "SELECT length(?1)", s.text));
  return s;
}

void sample_free(Sample sample) {
  word_free(sample.text);
  word_free(sample.index);
}

void bind_edit(sqlite3_stmt *insert, Random *random, const Sample *sample, int i) {
  const uint8_t *text = sample->text.at;
  int kind = random_in(random, 0, 2);
  int from = random_in(random, 0, sample->text.size - 1), size = 1;
  if (random_in(random, 0, 1)) i = sample->length + 1 - i;
  while (continues(text[from])) from--;
  while (continues(text[from + size])) size++;
  const char *w = (const char *)text + from;
  if (!sample->ordinary && random_in(random, 0, 1)) {
    kind = 2;
    i = sample->damaged ? sample->damaged : i;
    w = sample->damaged ? &sample->original : (const char *)text + i - 1;
  }
  sqlite3_bind_int(insert, 1, i);
  sqlite3_bind_int(insert, 2, kind == 0 ? i - 1 : i);
  sqlite3_bind_text(insert, 3, w, kind == 1 ? 0 : size, SQLITE_STATIC);
}

void make_edits(sqlite3 *db, const Sample *sample, int count, int reach, int other_reach) {
  Random random = {1};
  must_run(db, "DROP TABLE IF EXISTS edits; CREATE TABLE edits(i, j, w); BEGIN");
  sqlite3_stmt *insert = prepare(db, "INSERT INTO edits VALUES (?1, ?2, ?3)");
  while (count-- > 0) {
    const int i = random_in(&random, 1, random_in(&random, 0, 1) ? reach : other_reach);
    bind_edit(insert, &random, sample, i);
    sqlite3_step(insert);
    sqlite3_reset(insert);
  }
  sqlite3_finalize(insert);
  must_run(db, "COMMIT");
}
