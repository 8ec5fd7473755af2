/*
** Gives each reader a file that starts well and goes on with the input. It must give rows or a
** message of its own; and the same, if the file is gzipped.
*/
#include "fuzz.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

int sqlite3_coverbio_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static int add_row(void *digest, int count, char **values, char **names) {
  for (int i = 0; i < count; i++) {
    const char *value = values[i] ? values[i] : "?";
    *(uLong *)digest = crc32(*(uLong *)digest, (const Bytef *)value, (uInt)strlen(value) + 1);
  }
  return 0;
}

/* Of the rows, or 0 if the file is refused. Each reader's text must be UTF-8. */
static uLong digest_of(sqlite3 *db, int reader, const char *path) {
  static const char *const queries[] = {
      ("SELECT *, cover_index(id || description), region_chrom(id), region_offset(id, 9) "
       "FROM read_sequences(%Q)"),
      ("SELECT *, cover_index(chrom || alt), reverse_complement(w), motif_count(w, ref) "
       "FROM read_variants(%Q)"),
      "SELECT *, cover_index(id || name), json_array_length(locus_motifs) FROM read_regions(%Q)",
      "SELECT genotype_alleles(genotype), info, phase_set, cover_extra FROM read_variants(%Q, 's')",
      ("CREATE TEMP VIEW IF NOT EXISTS c AS SELECT 'c' AS id, 'ACACACGTA' AS seq;"
       "SELECT * FROM read_alleles('c', '', %Q)")};
  char sql[300];
  uLong digest = 1;
  sqlite3_snprintf(sizeof sql, sql, queries[reader], path);
  if (sqlite3_exec(db, sql, add_row, &digest, NULL) == SQLITE_OK) return digest;
  if (sqlite3_strglob("[rg]e*_*s: *", sqlite3_errmsg(db)) != 0) abort();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const starts[] = {
      "",
      ">a b\nAC",
      "@a\nACGT\n+\n",
      "id,seq,description\n",
      "chrom;pos;ref;alt\nc;1;",
      "c\t1\t",
      "c\t1\t6\t3\t",
      "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\nc\t1\t.\tA\t.\t.\t.\tEND=9;RU=",
      "c,1,6,\"a\n",
      ("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tt\ts\n"
       "c\t1\t.\tACA\tA,ACACA\t.\t.\tTRID=L;END=3;MOTIFS=CA\tGT:AL\t"),
      ("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n"
       "c\t1\t.\tA\tACA\t.\t.\tSTART=1;END=9;PERIOD=2\tGT:GB\t0|1:"),
      "\xff\xfe",
      "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\nc\t1\t.\tA\tC\t.\t.\t.\tGT\t"};
  static sqlite3 *db;
  if (!db && sqlite3_coverbio_init(db = open_fuzzed(), NULL, NULL)) abort();
  Input in = {data, data + size};
  const char *start = starts[take(&in, 13)];
  char path[64];
  snprintf(path, sizeof path, "build/fuzz/file-%ld", (long)getpid());
  uLong digests[5];
  for (int zipped = 0; zipped < 2; zipped++) {
    gzFile file = gzopen(path, zipped ? "w1" : "wT");
    gzputs(file, start);
    gzwrite(file, in.next, (unsigned)(in.end - in.next));
    gzclose(file);
    for (int reader = 0; reader < 5; reader++) {
      const uLong digest = digest_of(db, reader, path);
      const bool was_gzip = !*start && in.next < in.end && *in.next == 0x1f;
      if (zipped && !was_gzip && digest != digests[reader]) abort();
      digests[reader] = digest;
    }
  }
  remove(path);
  return 0;
}
