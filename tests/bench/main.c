/*
** usage: bench LIBRARY [PART...]
**
** Prints one table. With BENCH_VERBOSE set, it also shows every case as it goes.
*/
#include "bench.h"

#include <stdio.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

const char *library;

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    void (*run)(void);
  } parts[] = {{"rows", bench_rows},       {"queries", bench_queries}, {"builds", bench_builds},
               {"words", bench_words},     {"growth", bench_growth},   {"scale", bench_scale},
               {"repairs", bench_repairs}, {"corpus", bench_corpus},   {"runs", bench_runs},
               {"motifs", bench_motifs},   {"seeds", bench_seeds},     {"quality", bench_quality},
               {"files", bench_files},     {"alleles", bench_alleles}, {"tandems", bench_tandems},
               {"tokens", bench_tokens},   {"places", bench_places},   {"chart", bench_chart}};
  if (argc < 2) return 2;
  library = argv[1];
#ifdef __GLIBC__
  /* Freed memory stays mapped. Page faults would slow the plain pass, and flatter the index. */
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
  for (size_t p = 0; p < sizeof parts / sizeof *parts; p++) {
    bool wanted = argc == 2;
    for (int i = 2; i < argc; i++) wanted |= strcmp(argv[i], parts[p].name) == 0;
    if (wanted) parts[p].run();
  }
  printf("SQLite %s\n\n", sqlite3_libversion());
  print_table();
  return 0;
}
