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

# The guide's three files, its queries in guide.sql, and the rows that it shows in $guide_rows.
take_guide() {
  example fasta guide.md >genome.fa
  example bed guide.md >loci.bed
  example vcf guide.md >calls.vcf
  awk '/^```/ { on = $0 == "```sql"; next } on' "$root/docs/guide.md" >guide.sql
  # shellcheck disable=SC2034
  guide_rows=$(sed -n 's/^--> //p' guide.sql)
  sed -i '/^-->/d' guide.sql
}

# A folder for -I, in which zlib.h cannot be compiled.
hide_zlib() {
  mkdir no-zlib
  echo '#error' >no-zlib/zlib.h
}
