#!/bin/sh
# The Node package, from a tarball and a git URL, with better-sqlite3 and node:sqlite.
. tests/install/common.sh
make_repository
example js >app.mjs
cp "$root/tests/install/both.cjs" .
tarball=$(npm pack --silent ./repository)

# Node 22 has node:sqlite. It comes from conda-forge, or from npm on a machine with no micromamba.
# better-sqlite3 is compiled for it, from the headers that come with it.
echo '{ "private": true }' >package.json
npm install --silent --ignore-scripts better-sqlite3@12 typescript@5 esbuild@0.25
runtime=$work/node22
if ! micromamba create -q -y -p "$runtime" --override-channels -c conda-forge nodejs=22 >/dev/null 2>&1; then
  npm install --silent --ignore-scripts "node-linux-$(node -p process.arch)@22"
  runtime=$(echo "$work"/node_modules/node-linux-*)
fi
# The driver is not under test, and its own SQLite takes minutes to optimise.
(cd node_modules/better-sqlite3 && CFLAGS=-O0 CXXFLAGS=-O0 JOBS=2 npm_config_nodedir=$runtime \
  npm run --silent build-release >"$work/gyp.log" 2>&1) || cat gyp.log
node22() { "$runtime/bin/node" --no-warnings "$@"; }

for source in "git+file://$work/repository" "./$tarball"; do
  rm -rf node_modules/sqlite-cover
  DIST=bookworm npm install --silent --no-save "$source"
  check "import, node:sqlite, from ${source##*/}" 3 node22 app.mjs
  check "require, better-sqlite3, from ${source##*/}" "true
$version" node22 both.cjs
done

bio() {
  node22 -e "const db = new (require('node:sqlite').DatabaseSync)(':memory:', { allowExtension: true });
    try { require('sqlite-cover').loadBio(db) } catch (e) { console.log(/without zlib/.test(e)); process.exit() }
    console.log(db.prepare('SELECT reverse_complement(?) AS s').get('AAC').s)"
}
check "carries cover_bio" GTT bio
take_guide
check "the guide, on words and lines and on DNA" "$(echo "$guide_rows" | sed 's/\.0\(|\|$\)/\1/g')" \
  node22 -e "const db = new (require('better-sqlite3'))(':memory:'), cover = require('sqlite-cover');
  cover.load(db);
  cover.loadBio(db);
  for (const query of require('fs').readFileSync('guide.sql', 'utf8').split(';').slice(0, -1))
    if (!db.prepare(query).reader) db.exec(query);
    else for (const row of db.prepare(query).raw().all()) console.log(row.join('|'))"
rm node_modules/sqlite-cover/dist/cover_bio.so
check "without it, it says why" true bio

bundled() {
  node_modules/.bin/esbuild app.mjs --bundle --platform=node --log-level=error "$@"
  node22 "${1#*=}" 2>&1 | grep -o '^3$\|^Error.*--external:sqlite-cover' | sed 's/.* //'
}
check "bundled, it says to mark it external" --external:sqlite-cover bundled --outfile=out.cjs
check "and so it does in a module" --external:sqlite-cover bundled --outfile=out.mjs --format=esm
check "marked external, it works" 3 bundled --outfile=out.cjs --external:sqlite-cover

cat >typed.mts <<'END'
import { getLoadablePath, load } from "sqlite-cover";
load({ loadExtension: (path: string) => path === getLoadablePath() });
// @ts-expect-error: a path is not a database
load(getLoadablePath());
END
cp typed.mts typed.cts
check "is typed" "" node_modules/.bin/tsc --noEmit --strict --module node16 typed.mts typed.cts
finish
