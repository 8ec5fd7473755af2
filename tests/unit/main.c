/*
** usage: unit LIBRARY [GROUP...]
**
** Loads a build of the library into SQLite and runs the named groups, or the usual ones.
*/
#include "test.h"
#include "../support/faults.h"

#include <stdio.h>

static const struct {
  const char *name;
  int (*tests)(void);
  bool usual;
} groups[] = {
    {"published", test_published, true},
    {"arguments", test_arguments, true},
    {"rows", test_rows, true},
    {"utf8", test_utf8, true},
    {"format", test_format, true},
    {"layout", test_layout, true},
    {"stored", test_stored, true},
    {"corpus", test_corpus, true},
    {"definitions", test_definitions, true},
    {"memory", test_memory, true},
    {"transactions", test_transactions, true},
    {"threads", test_threads, true},
    {"hosts", test_hosts, true},
    {"portable", test_portable, false},
    {"large", test_large, false},
};

int main(int argc, char **argv) {
  int failures = 0, ran = 0;
  library = argv[1];
  faults_install();
  printf("%s on SQLite %s\n", argc > 1 ? library : "nothing", sqlite3_libversion());
  for (size_t g = 0; argc > 1 && g < sizeof groups / sizeof *groups; g++) {
    bool wanted = argc == 2 && groups[g].usual;
    for (int i = 2; i < argc; i++) wanted |= strcmp(argv[i], groups[g].name) == 0;
    ran += wanted;
    if (wanted) failures += groups[g].tests();
  }
  if (ran > 0 && ran >= argc - 2) return failures > 0;
  fputs("usage: unit LIBRARY [GROUP...]\n", stderr);
  return 2;
}
