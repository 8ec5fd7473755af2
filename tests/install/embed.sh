#!/bin/sh
# The amalgamation, with the program from the manual.
. tests/install/common.sh
cp "$root/dist/cover.c" "$root/dist/cover.h" .
example c >app.c
strict="-Wall -Wextra -Wconversion -Wshadow -Wpedantic -Werror"

for cc in "gcc -O2" clang; do # only gcc has warnings that need its optimiser
  # shellcheck disable=SC2086
  $cc -std=c11 $strict -DSQLITE_CORE -c cover.c
  $cc -Wall -Werror app.c cover.o -lsqlite3 -o app
  check "$cc, linked in" aba ./app
  check "$cc, one global name" sqlite3_cover_init nm -g --defined-only --just-symbols cover.o
done

cc -DSQLITE_CORE -DSQLITE_OMIT_INCRBLOB -c cover.c -o lean.o
check "for a SQLite with no incremental blobs" "" sh -c "! nm lean.o | grep sqlite3_blob_"

g++ -Wall -Werror -x c++ app.c -x none cover.o -lsqlite3 -o app
check "the header from C++" aba ./app

cc -shared -fPIC cover.c -o cover.so
check "as a loadable extension" "$version" sqlite3 :memory: '.load ./cover' 'SELECT cover_version()'
finish
