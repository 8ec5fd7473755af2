#!/bin/sh
# usage: need.sh PACKAGE...
#
# Makes sure that these Debian packages are there. On Debian and Ubuntu it installs the missing
# ones and says so. Elsewhere it prints what to run, if it sees that something is missing.
set -eu

# Whether the machine has what a package provides, however it got there.
has() {
  case $1 in
  gcc) command -v "${CC:-cc}" ;;
  libsqlite3-dev) echo '#include <sqlite3ext.h>' | ${CC:-cc} ${CPPFLAGS:+$CPPFLAGS} -E - ;;
  zlib1g-dev) echo '#include <zlib.h>' | ${CC:-cc} ${CPPFLAGS:+$CPPFLAGS} -E - ;;
  libcmocka-dev) echo '#include <cmocka.h>' | ${CC:-cc} ${CPPFLAGS:+$CPPFLAGS} -E - ;;
  make | sqlite3 | python3 | npm | clang | clang-format | clang-tidy) command -v "$1" ;;
  emscripten) command -v emcc ;;
  *) dpkg-query -W -f '${Status}' "$1" | grep 'ok installed' ;;
  esac >/dev/null 2>&1
}

missing=
for package; do
  has "$package" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if command -v apt-get >/dev/null; then
  sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  echo "Installing with apt-get:$missing"
  $sudo apt-get update -qq
  # shellcheck disable=SC2086
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $missing \
    >/dev/null
  exit
fi

echo "These are missing, by their Debian names:$missing" >&2
if command -v brew >/dev/null; then
  echo "For make demo and make test, run: brew install sqlite cmocka python" >&2
elif command -v dnf >/dev/null; then
  echo "For make demo and make test, run: sudo dnf install gcc sqlite sqlite-devel" \
    "zlib-devel libcmocka-devel python3" >&2
elif command -v pacman >/dev/null; then
  echo "For make demo and make test, run: sudo pacman -S gcc sqlite zlib cmocka python" >&2
elif command -v apk >/dev/null; then
  echo "For make demo and make test, run: apk add build-base sqlite sqlite-dev zlib-dev" \
    "cmocka-dev python3" >&2
else
  echo "Run your package manager's equivalent of: apt-get install$missing" >&2
fi
exit 1
