#!/bin/sh
# make install and make uninstall, and the variables that the Makefile honours.
. tests/install/common.sh
make_repository
build() { make -s --no-print-directory -C repository "$@"; }
installed() { (cd "stage dir" && find . -type f | LC_ALL=C sort | tr '\n' ' '); }
exported() { nm -D --defined-only "$1" | awk '{ print $3 }'; }

(umask 077 && build install CC=clang CFLAGS=-O1 CPPFLAGS=-DSQLITE_OMIT_LOAD_EXTENSION \
  LDFLAGS=-Wl,-soname,mark DESTDIR="$work/stage dir" PREFIX=/opt)
library="$work/stage dir/opt/lib/cover.so"
check "loads by its bare name" "3|$version" env LD_LIBRARY_PATH="$work/stage dir/opt/lib" \
  sqlite3 :memory: '.load cover' "SELECT scae('abaabbba', 6, 6, 'a'), cover_version()"
check "exports only its entry point" sqlite3_cover_init exported "$library"
check "the default build does too" sqlite3_cover_init exported "$root/dist/cover.so"
check "and so does cover_bio" sqlite3_coverbio_init exported "${library%.so}_bio.so"
check "honours CC and LDFLAGS" 2 sh -c "readelf -d -p .comment '$library' | grep -c 'clang\|mark'"
check "installs the header and the recipes" "./opt/include/cover.h ./opt/lib/cover.so \
./opt/lib/cover_bio.so ./opt/lib/libsqlite-cover.a ./opt/lib/pkgconfig/sqlite-cover.pc $(for name in \
  alleles describe draw fasta loci report scan variants; do
  printf './opt/share/sqlite-cover/%s.sql ' $name
done)" installed
check "everyone can read them" "" find "stage dir/opt" ! -perm -444
export PKG_CONFIG_PATH="$work/stage dir/opt/lib/pkgconfig"
check "pkg-config has the version" "$version" pkg-config --modversion sqlite-cover
check "and the folders, without DESTDIR" "-I/opt/include -L/opt/lib -lsqlite-cover -lsqlite3" \
  sh -c 'pkg-config --cflags --libs sqlite-cover | xargs'
build uninstall DESTDIR="$work/stage dir" PREFIX=/opt
check "uninstalls everything" "" installed

example c >app.c
build install PREFIX="$work/usr"
PKG_CONFIG_PATH=$work/usr/lib/pkgconfig
eval "$(grep '^cc app.c .*pkg-config' "$root/docs/install.md")"
check "the manual's program links, from another PREFIX" aba ./app
check "the static library has one global name" sqlite3_cover_init \
  nm -g --defined-only --just-symbols usr/lib/libsqlite-cover.a

# link ARGUMENT...: pkg-config escapes a space, which a shell reads only through eval.
link() { eval "cc $* $(pkg-config --cflags --libs sqlite-cover)"; }
in_spaces() { build "$1" PREFIX="$work/stage dir" LIBDIR="$work/stage dir/lib 64"; }
in_spaces install
PKG_CONFIG_PATH="$work/stage dir/lib 64/pkgconfig"
link -fPIE -pie app.c -o pie
check "links into a PIE, from a PREFIX and a LIBDIR with spaces" aba ./pie
link -shared -fPIC -Wl,-z,defs,-z,text app.c -o libapp.so
cc ./libapp.so -o shared
check "links into a shared object" aba ./shared
in_spaces uninstall
check "uninstalls from there too" "" installed

rm repository/dist/cover_bio.so
without_zlib() {
  build install CPPFLAGS="-I$work/no-zlib" DESTDIR="$work/bare" 2>&1
  find bare -name '*.so' -printf '%f\n'
}
hide_zlib
check "without zlib, it says so" "cover_bio is left out: it needs zlib (zlib1g-dev on Debian).
cover.so" without_zlib

output_for() { build -n CC="clang --target=$1" | sed -n 's/.* -o //p'; }
check "names the macOS library" dist/cover.dylib output_for arm64-apple-darwin
check "names the Windows library" dist/cover.dll output_for x86_64-w64-mingw32
finish
