#!/bin/sh
# WebAssembly under Node: the package from a tarball, and the manual's C program.
. tests/install/common.sh
echo '{ "private": true }' >package.json
npm install --silent "./$(npm pack --silent "$root/dist/web")" typescript@5
example js web.md >app.mjs
check "the package, from a tarball" "3 aba" node app.mjs
cp app.mjs app.mts
check "is typed" "" node_modules/.bin/tsc --noEmit --strict --module node16 --target es2022 app.mts

cp "$root/dist/cover.c" "$root/dist/cover.h" "$root"/build/new/sqlite3*.[ch] .
example c >app.c
emcc -O1 -msimd128 -I. -DSQLITE_CORE -sSINGLE_FILE -sALLOW_MEMORY_GROWTH app.c cover.c sqlite3.c -o app.js
check "a C program" aba node app.js
finish
