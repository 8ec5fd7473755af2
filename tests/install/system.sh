#!/bin/sh
# make install and make uninstall, and the variables that the Makefile honours.
. tests/install/common.sh
make_repository
build() { make -s --no-print-directory -C repository "$@"; }
installed() { (cd "stage dir" && find . -type f | sort | tr '\n' ' '); }
exported() { nm -D --defined-only "$1" | awk '{ print $3 }'; }

build install CC=clang CFLAGS=-O1 CPPFLAGS=-DSQLITE_OMIT_LOAD_EXTENSION \
  LDFLAGS=-Wl,-soname,mark DESTDIR="$work/stage dir" PREFIX=/opt
library="$work/stage dir/opt/lib/cover.so"
check "loads by its bare name" "3|$version" env LD_LIBRARY_PATH="$work/stage dir/opt/lib" \
  sqlite3 :memory: '.load cover' "SELECT scae('abaabbba', 6, 6, 'a'), cover_version()"
check "exports only its entry point" sqlite3_cover_init exported "$library"
check "the default build does too" sqlite3_cover_init exported "$root/dist/cover.so"
check "and so does cover_bio" sqlite3_coverbio_init exported "${library%.so}_bio.so"
check "honours CC and LDFLAGS" 2 sh -c "readelf -d -p .comment '$library' | grep -c 'clang\|mark'"
check "installs the recipes" "./opt/lib/cover.so ./opt/lib/cover_bio.so $(for name in \
  alleles describe draw fasta loci report scan variants; do
  printf './opt/share/sqlite-cover/%s.sql ' $name
done)" installed
build uninstall DESTDIR="$work/stage dir" PREFIX=/opt
check "uninstalls everything" "" installed

rm repository/dist/cover_bio.so
without_zlib() { build install CPPFLAGS="-I$work/no-zlib" DESTDIR="$work/bare" 2>&1 && ls bare/usr/local/lib; }
hide_zlib
check "without zlib, it says so" "cover_bio is left out: it needs zlib (zlib1g-dev on Debian).
cover.so" without_zlib

output_for() { build -n CC="clang --target=$1" | sed -n 's/.* -o //p'; }
check "names the macOS library" dist/cover.dylib output_for arm64-apple-darwin
check "names the Windows library" dist/cover.dll output_for x86_64-w64-mingw32
finish
