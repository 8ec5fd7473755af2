#!/bin/sh
# Three dqlite nodes on 127.0.0.1. What was stored gives the same answers after the leader dies.
. tests/install/common.sh
cc -O2 -shared -fPIC -DSQLITE_CORE -I"$root/dist" "$root/tests/install/preload.c" \
  "$root/dist/cover.c" -lsqlite3 -o preload.so

base=${CLUSTER_PORT:-19000}
address() { echo "127.0.0.1:$((base + $1))"; }
servers=$(address 1),$(address 2),$(address 3)
sql() { timeout 30 dqlite -s "$servers" test "$1"; }
trap 'cat "$work"/*.pid | xargs kill -9 2>/dev/null || true; rm -rf "$work"' EXIT

until_true() {
  for _ in $(seq 60); do
    "$@" && return
    sleep 1
  done
  echo "FAILED: gave up on $*" >&2
  exit 1
}
voters() { [ "$(sql .cluster | grep -c voter)" = "$1" ]; }

join=
for node in 1 2 3; do
  # shellcheck disable=SC2086
  GO_DQLITE_MULTITHREAD=1 LD_PRELOAD=$work/preload.so dqlite-demo --dir "$work/data" \
    --api "$(address $((10 + node)))" --db "$(address $node)" $join >"$node.log" 2>&1 &
  echo $! >"$(address $node).pid"
  join="--join $(address 1)"
  [ $node != 1 ] || until_true voters 1
done
until_true voters 3

# The text is (ab)^500 with its 500th letter damaged, so it has tables.
text="replace(hex(zeroblob(249)), '00', 'ab') || 'ax' || replace(hex(zeroblob(250)), '00', 'ab')"
sql "CREATE TABLE docs(id INTEGER PRIMARY KEY, idx)"
sql "INSERT INTO docs VALUES (1, cover_index($text))"
sql "CREATE VIRTUAL TABLE corpus USING cover"
sql "INSERT INTO corpus(rowid, text) VALUES (1, $text)"

ask() {
  check "$1: scalars" "998|2|ok" \
    sql "SELECT lbae(idx, 500, 500, 'b'), scae(idx, 500, 500, 'b'), cover_check(idx) FROM docs"
  check "$1: table-valued" "500|500|b" sql "SELECT i, j, w FROM docs, cover_repairs(idx) WHERE cover = 2"
  check "$1: the cover table" "998|2" sql "SELECT border, cover FROM corpus(1, 500, 500, 'b')"
}

ask "first leader"
leader=$(sql .leader)
kill -9 "$(cat "$leader.pid")"
replaced() { now=$(sql .leader) && [ -n "$now" ] && [ "$now" != "$leader" ]; }
until_true replaced
ask "next leader"
sql "UPDATE corpus SET text = 'abaababa' WHERE rowid = 1"
check "next leader: a write" 3 sql "SELECT cover FROM corpus"
finish
