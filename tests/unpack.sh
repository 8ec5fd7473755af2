#!/bin/sh
# usage: unpack.sh ARCHITECTURE FOLDER PACKAGE...
#
# Unpacks Debian's packages for another architecture into a folder. It keeps its own lists of
# packages, so it needs no root and changes nothing on the machine.
set -eu
architecture=$1 folder=$2
shift 2
state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT
mkdir -p "$folder" "$state/lists/partial"
touch "$state/status"

private_apt() {
  apt-get -qq -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
    -o Dir::State="$state" -o Dir::State::status="$state/status" -o Dir::Cache="$state" \
    -o APT::Sandbox::User="$(id -un)" "$@"
}

echo "Unpacking for $architecture in $folder: $*"
private_apt update
(cd "$state" && private_apt download "$@")
for package in "$state"/*.deb; do
  dpkg-deb -x "$package" "$folder"
done
