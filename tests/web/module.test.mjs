// The WebAssembly module, as `make web` leaves it. The sqlite3 shell runs the native library.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import { SQLiteError, open } from "../../dist/web/sqlite-cover.js";

const folder = mkdtempSync(join(tmpdir(), "cover-"));
test.after(() => rmSync(folder, { recursive: true }));

const native = (file, sql) =>
  execFileSync("sqlite3", ["-bail", "-cmd", ".load dist/cover", file, sql], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
const all = (db, sql, parameters) => [...db.rows(sql, parameters)];

/** Texts grown by overlapping copies of their own prefixes, then damaged. */
function* seededTexts(count) {
  let state = 14;
  const below = (n) => (state = (state * 48271) % 2147483647) % n;
  for (let k = 0; k < count; k++) {
    const alphabet = [..."ab|ACGT|aя中😀".split("|")[k % 3]];
    const letter = () => alphabet[below(alphabet.length)];
    const length = 1 + below(k % 10 ? 700 : 20000);
    let text = Array.from({ length: 1 + below(k % 4 ? 9 : length) }, letter);
    while (text.length < length) text = text.concat(text.slice(0, 1 + below(text.length)));
    for (let damage = below(3); damage > 0; damage--) text[below(text.length)] = letter();
    const i = 1 + below(text.length);
    yield [text.join(""), i, i - below(2), letter().repeat(below(3))];
  }
}

test("it gives the native library's answers and index bytes", async () => {
  const db = await open();
  db.run("CREATE TABLE t(s, i, j, w, idx AS (cover_index(s)) STORED)");
  for (const row of seededTexts(300)) db.run("INSERT INTO t VALUES (?, ?, ?, ?)", row);
  const file = join(folder, "seeded.db");
  writeFileSync(file, db.export());
  assert.equal(native(file, "SELECT sum(idx = cover_index(s)) FROM t"), "300\n");
  for (const sql of [
    "SELECT lbae(idx, i, j, w), scae(idx, i, j, w), scae(s, i, j, w), cover_motif(s, 30) FROM t",
    "SELECT start, stop, period FROM t, cover_runs(s)",
    "SELECT start, stop, motif FROM t, cover_runs_at(idx, i, j, w)",
    "SELECT start, stop, motif, distance FROM t, cover_repeats(s)",
    "SELECT start, shortest, longest FROM t, cover_seeds(s)",
    "SELECT start, length, covered FROM t, cover_partials(s)",
    "SELECT r.i, r.j, r.w, cover FROM t, cover_repairs(idx) r",
    "SELECT hex(cover_index(replace(s, 'a', char(13, 10)), 'line')) FROM t",
    "SELECT hex(cover_index(upper(replace(s, 'a', ', ')), 'loose_word')) FROM t",
    "SELECT key FROM t, cover_tokens(cover_index(replace(s, 'a', '7' || char(10)), 'loose_line'))",
    "SELECT cover_fold(s, 2, '({text}){copies}') FROM t",
    "SELECT scae_text(cover_index(replace(s, 'a', ' '), 'word'), 1, 0, w) FROM t",
  ]) {
    const rows = all(db, sql).map((row) => `${row.join("|")}\n`);
    assert.equal(rows.join(""), native(file, sql));
  }
});

test("it reads what the native library wrote, in WAL mode too", async () => {
  const file = join(folder, "stored.db");
  copyFileSync("tests/fixtures/format1.db", file);
  for (const mode of ["delete", "wal"]) {
    native(file, `PRAGMA journal_mode = ${mode}`);
    const db = await open(readFileSync(file));
    const whole =
      "SELECT sum(cover_check(idx) = 'ok' AND c.text = b.text) FROM blobs b, corpus(b.id) c";
    assert.deepEqual(all(db, whole), [[9]]);
    db.run("INSERT INTO corpus(rowid, text) VALUES (99, 'abaababa'); VACUUM");
    assert.deepEqual(all(await open(db.export()), "SELECT cover FROM corpus(99)"), [[3]]);
  }
});

test("values come back as they went", async () => {
  const db = await open();
  for (const [value, type] of [
    [null, "null"],
    [7, "integer"],
    [2 ** 53 - 1, "integer"],
    [2n ** 53n + 1n, "integer"],
    [-(2n ** 63n), "integer"],
    [0.5, "real"],
    [2 ** 63, "real"],
    ["", "text"],
    ["\ufeffa\0😀", "text"],
    [new Uint8Array(), "blob"],
    [new Uint8Array(40e6).fill(200), "blob"],
  ]) {
    assert.deepEqual(all(db, "SELECT ?1, typeof(?1)", [value]), [[value, type]]);
  }
  assert.deepEqual(all(db, "SELECT :a - @b, $a", { a: 5, b: 2 }), [[3, 5]]);
  assert.deepEqual(db.rows("SELECT 1 AS я, 2 AS я").columns, ["я", "я"]);
  const [[now, random]] = db.rows("SELECT unixepoch(), randomblob(16)");
  assert.ok(Math.abs(now - Date.now() / 1000) < 3600);
  assert.notDeepEqual(all(await open(), "SELECT randomblob(16)"), [[random]]);
});

test("a script runs in order, and its last statement gives the rows", async () => {
  const db = await open();
  const script = "CREATE TABLE t(a); INSERT INTO t VALUES (?);; SELECT a FROM t; -- a; b\n/* ; */;";
  assert.deepEqual(all(db, script, [";"]), [[";"]]);
  assert.deepEqual(all(db, " -- nothing"), []);
  for (const row of db.rows("SELECT * FROM t, cover_prefixes('abc')")) if (row) break;
  db.run("DROP TABLE t"); // which a statement left running would forbid
  assert.deepEqual(all(await open(db.export()), "SELECT * FROM sqlite_schema"), []);
});

test("an error carries its cause, and the database goes on", async () => {
  const db = await open();
  const refuses = (sql, parameters, error) => assert.throws(() => db.run(sql, parameters), error);
  refuses("SELECT scae('ab', 5, 5, '')", [], { code: 1, message: /^scae: the edit i=5, j=5/ });
  refuses("SELEC", [], { name: "SQLiteError", message: 'near "SELEC": syntax error' });
  refuses("ATTACH 'a.db' AS a", [], /unable to open database/);
  refuses("PRAGMA temp_store_directory = 'x'", [], /not a writable directory/);
  refuses("VACUUM INTO 'a.db'", [], /unable to open database/);
  refuses("SELECT ?, ?", [1], /has 2 parameters, and 1 were given/);
  refuses("SELECT :toString", {}, /no value was given for :toString/);
  refuses("SELECT ?", [2n ** 63n], /does not fit in 64 bits/);
  refuses("SELECT ?", [undefined], /parameter 1 is undefined/);
  refuses("SELECT 1\0; SELECT 2", [], /holds a NUL/);
  refuses(`SELECT ${"1 + ".repeat(2000)} 1`, [], /Expression tree is too large/);
  const rows = db.rows("SELECT scae('abaabbba', 6, 6, 'a') FROM (VALUES (1), (2))");
  assert.deepEqual(rows.next().value, [3]);
  db.close();
  assert.throws(() => rows.next(), /the database is closed/);
  refuses("SELECT 1", [], SQLiteError);
  await assert.rejects(open(new Uint8Array(4096).fill(1)), /file is not a database/);
  await assert.rejects(open("a.db"), TypeError);
});

test("it runs in a worker, and from the bytes of the .wasm file", async () => {
  const module = new URL("../../dist/web/sqlite-cover.js", import.meta.url).href;
  const worker = new Worker(
    `const { parentPort, workerData } = require("node:worker_threads");
     import(workerData.module).then(({ open }) => open(undefined, workerData.wasm))
       .then((db) => parentPort.postMessage([...db.rows("SELECT shortest_cover('ababa')")]));`,
    { eval: true, workerData: { module, wasm: readFileSync("dist/web/sqlite-cover.wasm") } },
  );
  assert.deepEqual(await new Promise((resolve) => worker.once("message", resolve)), [[3]]);
});

test("it is at most 600 kB gzipped", (t) => {
  const size = readdirSync("dist/web")
    .filter((name) => /\.(js|wasm)$/.test(name))
    .reduce((sum, name) => sum + gzipSync(readFileSync(`dist/web/${name}`)).length, 0);
  t.diagnostic(`${size} bytes`);
  assert.ok(size <= 600e3);
});
