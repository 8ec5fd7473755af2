# shellcheck shell=sh
# Sourced by the scripts here, from the top of the project. Moves to an empty folder outside it.
set -eu
root=$PWD
version=$(sed -n 's/^  "version": "\(.*\)",/\1/p' package.json)
work=$(mktemp -d)
passed=0
trap 'rm -rf "$work"' EXIT
cd "$work"

# check NAME EXPECTED COMMAND...
check() {
  name=$1 expected=$2
  shift 2
  actual=$("$@")
  if [ "$actual" != "$expected" ]; then
    echo "FAILED $name: expected '$expected', got '$actual'" >&2
    exit 1
  fi
  echo "ok $name"
  passed=$((passed + 1))
}

finish() {
  echo "$(basename "$0") $version: $passed passed, 0 failed"
}

# The first block of code in a language on a page of the manual, by default install.md.
example() {
  awk -v opening="\`\`\`$1" '$0 == opening { on = 1; next } on && /^```/ { exit } on' \
    "$root/docs/${2:-install.md}"
}

# A git repository of the project as it is now, committed or not, in $work/repository.
make_repository() {
  git init -q repository
  git -C "$root" ls-files --cached --others --exclude-standard |
    tar -C "$root" -cf - --ignore-failed-read -T - | tar -xf - -C repository
  git -C repository add -A
  git -C repository -c user.name=test -c user.email=test@localhost commit -qm snapshot
}

# Three files, and one query over them that gives 18 24.
make_sample() {
  for file in locus.fa locus.bed gain.vcf; do cp "$root/tests/shell/cases/alleles/$file" .; done
  export ALLELES="SELECT length(seq) AS n FROM read_alleles('locus.fa', 'locus.bed', 'gain.vcf')
    WHERE haplotype <> 'reference'"
}

# A folder for -I, in which zlib.h cannot be compiled.
hide_zlib() {
  mkdir no-zlib
  echo '#error' >no-zlib/zlib.h
}
