/*
** Gives read_alleles a repetitive sequence, a locus and any calls. It must give rows. If the calls
** lie side by side within the locus, the allele must be the locus with those calls applied.
*/
#include "fuzz.h"

#include <stdio.h>
#include <string.h>

int sqlite3_coverbio_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

enum { LONGEST = 120, MOST_CALLS = 24 };

static void run_formatted(sqlite3 *db, char *sql) {
  if (sqlite3_exec(db, sql, NULL, NULL, NULL) != SQLITE_OK) abort();
  sqlite3_free(sql);
}

static void take_bases(Input *in, char *to, int size) {
  while (size-- > 0) *to++ = "ACGT"[take(in, 4)];
  *to = 0;
}

/* A call of any kind, anywhere, that may have the wrong REF. */
static void add_any_call(sqlite3 *db, Input *in, const char *text, const char *id, int offset) {
  static const char *const alts[] = {"<DEL>", "<STR3>", "<CNV:TR>", "<INS>", "*",   ".",
                                     "<*>",   "<DUP>",  "A]c:1]",   "-",     "A,*", "<CNV:TR>,C"};
  static const char *const genotypes[] = {"0/1", "1|0", "1/1", "./1",   "1/2", "2|1",
                                          "./.", "1",   "0/0", "0/1/1", "x/1", NULL};
  static const char *const infos[] = {"END=%d;RU=AC",
                                      "SVLEN=%d;RUS=A,CA;RN=2;RUC=3,1.5",
                                      "SVLEN=-%d,2",
                                      "END=%d;CIPOS=-9,9",
                                      "END=%d;RUS=AC;RB=7",
                                      "SVLEN=%d;RUS=C;RUC=999999999999999999",
                                      "END=%d;PERIOD=2",
                                      "START=22;END=%d;PERIOD=2",
                                      "IMPRECISE;SVLEN=%d",
                                      "DP=%d",
                                      "END=%d;TRID=L;MOTIFS=AC",
                                      "END=%d;PERIOD=2;REF=4",
                                      "END=%d;RU=AC;RL=9",
                                      "END=%d;RUS_REF=A;RUS=A;RB=7;CIRB=0,."};
  static const char *const extras[] = {NULL,
                                       "GB=0|-2",
                                       "AL=9,12 RL=9",
                                       "REPCN=4/5.5",
                                       "AL=.,7 trgtVersion=0.9",
                                       "GB=99999999999999999|",
                                       "REPCN=3 borrowed"};
  char ref[LONGEST + 1], alt[16] = "", info[64];
  const int n = (int)strlen(text), x = take(in, n + 8) - 4, size = 1 + take(in, 12);
  take_bases(in, alt, take(in, 9));
  if (x >= 0 && x < n && take(in, 16) < 15) {
    snprintf(ref, sizeof ref, "%.*s", size, text + x);
    if (take(in, 4)) *alt = *ref;
  } else {
    take_bases(in, ref, size);
  }
  const int end = take(in, 2) ? take(in, 2 * LONGEST) : offset + x + (int)strlen(ref);
  snprintf(info, sizeof info, infos[take(in, 14)], end);
  if (take(in, 32) == 31) *ref = take(in, 2) ? '-' : '\0';
  const bool by_id = take(in, 4) == 3, is_symbolic = take(in, 3) == 2;
  const int pos = x + 1 + (by_id ? 0 : offset);
  const char *shown = is_symbolic ? alts[take(in, 12)] : alt, *genotype = genotypes[take(in, 12)];
  run_formatted(db, sqlite3_mprintf("INSERT INTO v VALUES (%Q, %d, %Q, %Q, %Q, %Q, 1, %Q)",
                                    by_id ? id : "c", pos < 0 ? 0 : pos, ref, shown, genotype, info,
                                    extras[take(in, 7)]));
}

/* Calls from left to right within [start, stop), and the allele that they make. */
static void add_inner_calls(sqlite3 *db, Input *in, const char *text, int start, int stop,
                            int offset, char *allele) {
  for (int x = start, calls = 0; x < stop; calls++) {
    const int kept = take(in, 16), size = 1 + take(in, 4);
    if (calls == MOST_CALLS || x + kept + size > stop) {
      sprintf(allele, "%.*s", stop - x, text + x);
      return;
    }
    char alt[8];
    take_bases(in, alt, 1 + take(in, 6));
    allele += sprintf(allele, "%.*s%s", kept, text + x, alt);
    run_formatted(db,
                  sqlite3_mprintf("INSERT INTO v VALUES ('c', %d, '%.*s', %Q, '1', NULL, 1, NULL)",
                                  offset + x + kept + 1, size, text + x + kept, alt));
    x += kept + size;
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static sqlite3 *db;
  if (!db) {
    if (sqlite3_coverbio_init(db = open_fuzzed(), NULL, NULL)) abort();
    run_formatted(db,
                  sqlite3_mprintf(
                      "CREATE TABLE s(id, seq); CREATE TABLE r(id, start, stop);"
                      "CREATE TABLE v(chrom, pos, ref, alt, genotype, info, allele, cover_extra)"));
  }
  Input in = {data, data + size};
  const Word word = take_word(&in, LONGEST);
  char text[LONGEST + 32] = "", id[32] = "c", allele[LONGEST + 32 + 8 * MOST_CALLS] = "";
  const int n = word.size, offset = take(&in, 2) * 20;
  for (int x = 0; x < n; x++) text[x] = "ACGTAC"[word.at[x]];
  word_free(word);
  const int start = take(&in, n + 1), stop = start + take(&in, n + 1 - start);
  if (offset) snprintf(id, sizeof id, "c:%d-%d", offset, offset + n);
  run_formatted(db, sqlite3_mprintf("DELETE FROM s; DELETE FROM r; DELETE FROM v; INSERT INTO s "
                                    "VALUES (%Q, %Q); INSERT INTO r VALUES ('c', %d, %d)",
                                    id, text, offset + start + 1, offset + stop));
  const bool is_inner = take(&in, 4) == 3;
  if (is_inner) add_inner_calls(db, &in, text, start, stop, offset, allele);
  for (int calls = 0; !is_inner && in.next < in.end && calls < MOST_CALLS; calls++)
    add_any_call(db, &in, text, id, offset);

  sqlite3_stmt *rows;
  sqlite3_prepare_v2(db, "SELECT seq, flags, partial, haplotype FROM read_alleles('s', 'r', 'v')",
                     -1, &rows, NULL);
  char last[sizeof allele] = "?";
  while (sqlite3_step(rows) == SQLITE_ROW) {
    const char *seq = (const char *)sqlite3_column_text(rows, 0);
    const bool is_flagged = sqlite3_column_text(rows, 1);
    if ((!seq && !is_flagged) || (is_inner && is_flagged)) abort();
    if (seq && strcmp(seq, (const char *)sqlite3_column_text(rows, 2)) != 0) abort();
    snprintf(last, sizeof last, "%s", seq ? seq : "");
  }
  if (sqlite3_finalize(rows) != SQLITE_OK || (is_inner && strcmp(last, allele) != 0)) abort();
  return 0;
}
