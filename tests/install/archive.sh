#!/bin/sh
# usage: archive.sh [PLATFORM]
#
# An archive, unpacked and loaded. Another platform's runs under QEMU or Wine.
. tests/install/common.sh
native=linux-$(uname -m)
platform=${1:-$native}
folder=sqlite-cover-$version-$platform
archive=$root/dist/$folder.tar.gz
ports=$root/build/ports
suffix=so
[ "$platform" != windows-x86_64 ] || suffix=dll

# Runs the SQL on its input, with both libraries loaded.
run() {
  case $platform in
  "$native") sqlite3 -bail -cmd ".load $folder/cover" -cmd ".load $folder/cover_bio" ;;
  linux-aarch64)
    zlib=$(dirname "$(find "$root/build/zlib-arm64" -name libz.so.1)")
    qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$zlib" \
      "$ports/aarch64-linux-gnu/query.exe" "$folder/cover.so"
    ;;
  windows-x86_64)
    LC_ALL=C.UTF-8 WINEPREFIX=$ports/wine WINEDEBUG=-all \
      wine "$ports/x86_64-w64-mingw32/query.exe" "$folder\\cover.dll" | tr -d '\r'
    ;;
  esac
}
sql() { echo "$1;" | run; }
refusal() { sql "$1" 2>&1 | grep -o "$2"; }

# What the tools say of both libraries.
inspect() { "$@" "$folder/cover.$suffix" "$folder/cover_bio.$suffix"; }
needed() { objdump -p "$folder/$1" | sed -n 's/.*\(NEEDED\|DLL Name:\) *//p' | sort | xargs; }
newest_glibc() { inspect readelf -V | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -1; }
owners() { tar -tvzf "$archive" | awk '{ print $2 }' | sort -u; }
unpacked() { find . -type f | LC_ALL=C sort; }

tar -xzf "$archive"
check "$platform: one folder, with the libraries, the header and the recipes" "$(
  cd "$root"
  printf "./$folder/%s\n" cover.h cover.$suffix cover_bio.$suffix sql/*.sql |
    grep -v demo.sql | LC_ALL=C sort
)" unpacked
check "names no owner" 0/0 owners
check "names no folder of the build" "" sh -c "! grep -rlF -e '$root' -e build/archives ."
is_stripped() { inspect nm 2>&1 | grep -c 'no symbols'; }
check "is stripped" 2 is_stripped

if [ $suffix = dll ]; then
  check "cover needs only Windows" "KERNEL32.dll msvcrt.dll" needed cover.dll
  check "and so does cover_bio" "KERNEL32.dll msvcrt.dll" needed cover_bio.dll
else
  check "cover needs only glibc" libc.so.6 needed cover.so
  check "cover_bio needs zlib too" "libc.so.6 libz.so.1" needed cover_bio.so
  check "the manual has the oldest glibc" \
    "$(sed -n "s/^|.*$platform.* glibc \([0-9.]*\) or later.*/GLIBC_\1/p" "$root/docs/install.md")" \
    newest_glibc
fi

check "loads" "3|GTT|$version" \
  sql "SELECT scae('abaabbba', 6, 6, 'a'), reverse_complement('AAC'), cover_version()"
take_guide
check "the guide, on words and lines and on DNA" "$guide_rows" run <guide.sql
gzip genome.fa loci.bed calls.vcf
sed -i -E "s/\.(fa|bed|vcf)'/.\1.gz'/g" guide.sql
check "and with its files gzipped" "$guide_rows" run <guide.sql

# It is read in many chunks, and has every byte that Windows would alter in a file opened as text.
seq 200000 | sed 's/.*/>&\r\nACGT\r/' | gzip >long.fa.gz
check "a long file" "200000|20000100000|800000" \
  sql "SELECT count(*), sum(id), sum(length(seq)) FROM read_sequences('long.fa.gz')"
head -c 100000 long.fa.gz >cut.fa.gz
check "one that is cut short" "is truncated" \
  refusal "SELECT count(*) FROM read_sequences('cut.fa.gz')" "is truncated"
check "one that is missing" "No such file" \
  refusal "SELECT count(*) FROM read_sequences('none.fa')" "No such file"
check "a name that is too long" "too long" \
  refusal "SELECT count(*) FROM read_sequences(hex(zeroblob(3000)))" "too long"
cp genome.fa.gz "génome 配列.fa.gz"
check "a name that is not ASCII" 2 sql "SELECT count(*) FROM read_sequences('génome 配列.fa.gz')"

as_the_manual_says() {
  mkdir elsewhere
  cp "$archive" elsewhere
  cd elsewhere
  example sh | sed "s/VERSION-linux-x86_64/$version-$native/" | sh -e
}
[ "$platform" != "$native" ] || check "the manual's commands" "3|GTT" as_the_manual_says
finish
