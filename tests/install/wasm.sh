#!/bin/sh
# The program from the manual, with SQLite and the amalgamation, as WebAssembly under Node.
. tests/install/common.sh
cp "$root/dist/cover.c" "$root/dist/cover.h" "$root"/build/new/sqlite3*.[ch] .
example c >app.c
emcc -O1 -I. -DSQLITE_CORE -sSINGLE_FILE -sALLOW_MEMORY_GROWTH app.c cover.c sqlite3.c -o app.js
check "WebAssembly in Node" aba node app.js
finish
