#!/bin/sh
# Runs port.c on each platform that `make test-ports` has built, and compares the indexes.
set -eu
ports=build/ports

$ports/port dist/cover.so $ports/native.bin

same_bytes() {
  cmp $ports/native.bin $ports/other.bin
  rm $ports/other.bin
}

for cpu in Nehalem Haswell; do # one has no AVX, and the other has AVX2 but no AVX-512
  printf '%s ' $cpu
  qemu-x86_64 -cpu $cpu $ports/port dist/cover.so $ports/other.bin 2>$ports/qemu.log
  same_bytes
done

for target in aarch64-linux-gnu s390x-linux-gnu arm-linux-gnueabihf; do
  "qemu-${target%%-*}" -L /usr/$target $ports/$target/port.exe $ports/$target/cover.so $ports/other.bin
  same_bytes
done

target=x86_64-w64-mingw32
WINEPREFIX=$PWD/$ports/wine WINEDEBUG=-all \
  wine $ports/$target/port.exe "build\\ports\\$target\\cover.dll" $ports/other.bin
same_bytes
echo "Every port wrote the same indexes and repeats."
