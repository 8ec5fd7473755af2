/*
** usage: unit LIBRARY [GROUP...]
**
** Loads a build of the library into SQLite and runs the named groups, or the usual ones.
*/
#include "test.h"
#include "../support/faults.h"

#include <stdio.h>

#define LIST_GROUP(name, usual) {#name, test_##name, usual},

static const struct {
  const char *name;
  int (*tests)(void);
  bool usual;
} groups[] = {GROUPS(LIST_GROUP)};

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
