// SQLite with sqlite-cover, for a page, a worker or Node. sqlite-cover.d.ts has the interface.
// Each database has a machine of its own, so closing it gives all of its memory back.

/** @import * as Public from "./sqlite-cover.js" */
import { Machine, SQLiteError, outOfMemory } from "./machine.js";
import { bindAll, columnValue } from "./values.js";

export { SQLiteError };

const [MISUSE, ROW, DONE] = [21, 100, 101];
const FREE_ON_CLOSE_AND_RESIZE = 3;

/** What may lie between statements: white space, semicolons and comments. */
const GAP = /[ \t\n\f\r;\ufeff]+|--[^\n]*|\/\*[^]*?(?:\*\/|$)/y;

/** @param {string} sql */
function isBlank(sql) {
  let x = (GAP.lastIndex = 0);
  while (GAP.test(sql)) x = GAP.lastIndex;
  return x === sql.length;
}

/** @implements {Public.Database} */
class Database {
  /** @type {Machine | undefined} */
  #running;
  #db = 0;

  /** @param {Machine} machine @param {Uint8Array} [bytes] */
  constructor(machine, bytes) {
    this.#running = machine;
    const c = machine.calls;
    const code = machine.lend(":memory:", (at) => c.sqlite3_open(at, machine.out));
    this.#db = machine.word(machine.out);
    this.#check(code);
    if (!bytes?.length) return;
    const at = machine.store(bytes);
    const size = BigInt(bytes.length);
    // A file that was in WAL mode says so in two bytes, and memory has no place for the log.
    if (bytes[18] === 2 && bytes[19] === 2) machine.view(at).fill(1, 18, 20);
    this.#check(c.sqlite3_deserialize(this.#db, 0, at, size, size, FREE_ON_CLOSE_AND_RESIZE));
    this.run("SELECT count(*) FROM sqlite_schema");
  }

  get #machine() {
    if (this.#running) return this.#running;
    throw new SQLiteError("the database is closed", MISUSE);
  }

  /** @param {number} code */
  #check(code) {
    if (code === 0 || code === ROW || code === DONE) return code;
    const message = this.#machine.calls.sqlite3_errmsg(this.#db);
    throw new SQLiteError(this.#machine.string(message), code);
  }

  /** @param {number} s @param {Public.Parameters} parameters @returns {Public.Rows} */
  #start(s, parameters) {
    const c = () => this.#machine.calls;
    /** @returns {IteratorResult<Public.Value[]>} */
    const finish = () => {
      this.#running?.calls.sqlite3_finalize(s);
      s = 0;
      return { done: true, value: undefined };
    };
    /** @type {<T>(work: () => T) => T} */
    const guarded = (work) => {
      try {
        return work();
      } catch (error) {
        finish();
        throw error;
      }
    };
    /** @type {<T>(of: (i: number) => T) => T[]} */
    const eachColumn = (of) => Array.from({ length: c().sqlite3_column_count(s) }, (_, i) => of(i));
    const step = () =>
      s && this.#check(c().sqlite3_step(s)) === ROW
        ? { value: eachColumn((i) => columnValue(this.#machine, s, i)) }
        : finish();
    guarded(() => this.#check(bindAll(this.#machine, s, parameters)));
    return {
      columns: eachColumn((i) => this.#machine.string(c().sqlite3_column_name(s, i))),
      next: () => guarded(step),
      return: finish,
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  /** @param {string} sql @param {Public.Parameters} parameters @returns {Public.Rows} */
  rows(sql, parameters = []) {
    if (sql.includes("\0")) throw new RangeError("the SQL holds a NUL");
    const machine = this.#machine;
    const { calls, out } = machine;
    return machine.lend(sql, (at, size) => {
      for (const end = at + size; ;) {
        this.#check(calls.sqlite3_prepare_v2(this.#db, at, -1, out, out + 4));
        at = machine.word(out + 4);
        const rows = this.#start(machine.word(out), parameters);
        // Only what comes before the next semicolon is decoded, unless that is blank.
        const next = machine.view(at, end - at).indexOf(";".charCodeAt(0));
        const sizes = next < 0 ? [end - at] : [next, end - at];
        if (sizes.every((size) => isBlank(machine.string(at, size)))) return rows;
        while (!rows.next().done);
      }
    });
  }

  /** @param {string} sql @param {Public.Parameters} [parameters] */
  run(sql, parameters) {
    const rows = this.rows(sql, parameters);
    while (!rows.next().done);
  }

  export() {
    const machine = this.#machine;
    const at = machine.calls.sqlite3_serialize(this.#db, 0, machine.out, 0);
    const size = machine.word(machine.out);
    if (!at && size > 0) throw outOfMemory();
    try {
      return machine.view(at, size).slice();
    } finally {
      machine.calls.sqlite3_free(at);
    }
  }

  close() {
    this.#running = undefined;
  }
}

/** @type {typeof Public.open} */
export const open = async (bytes, wasm) => {
  if (bytes !== undefined && !(bytes instanceof Uint8Array)) {
    throw new TypeError("a database's bytes must be a Uint8Array");
  }
  return new Database(await Machine.start(wasm), bytes);
};
