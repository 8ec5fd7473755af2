// Between JavaScript's values and SQLite's.

/** @import { Machine } from "./machine.js" */
/** @import { Parameters, Value } from "./sqlite-cover.js" */
import { outOfMemory } from "./machine.js";

const [INTEGER, FLOAT, TEXT, BLOB] = [1, 2, 3, 4];
const TRANSIENT = -1;

/** @param {Machine} machine @param {number} s @param {number} i @param {unknown} value */
function bindValue(machine, s, i, value) {
  const c = machine.calls;
  if (value === null) return c.sqlite3_bind_null(s, i);
  if (typeof value === "number") {
    return Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63
      ? c.sqlite3_bind_int64(s, i, BigInt(value))
      : c.sqlite3_bind_double(s, i, value);
  }
  if (typeof value === "bigint") {
    if (BigInt.asIntN(64, value) !== value) {
      throw new RangeError(`parameter ${i} does not fit in 64 bits: ${value}`);
    }
    return c.sqlite3_bind_int64(s, i, value);
  }
  if (typeof value === "string" || value instanceof Uint8Array) {
    const bind = typeof value === "string" ? c.sqlite3_bind_text : c.sqlite3_bind_blob;
    return machine.lend(value, (at, size) => bind(s, i, at, size, TRANSIENT));
  }
  throw new TypeError(
    `parameter ${i} is ${typeof value}, not null, a number, a bigint, a string or a Uint8Array`,
  );
}

/** @param {Machine} machine @param {number} s @param {Parameters} given @returns {unknown[]} */
function inOrder(machine, s, given) {
  const count = machine.calls.sqlite3_bind_parameter_count(s);
  if (count === 0) return [];
  if (Array.isArray(given)) {
    if (given.length === count) return given;
    throw new RangeError(`the statement has ${count} parameters, and ${given.length} were given`);
  }
  const named = new Map(Object.entries(given));
  return Array.from({ length: count }, (_, i) => {
    const at = machine.calls.sqlite3_bind_parameter_name(s, i + 1);
    const name = at ? machine.string(at) : "?";
    if (named.has(name.slice(1))) return named.get(name.slice(1));
    throw new RangeError(`no value was given for ${name}`);
  });
}

/** Returns SQLite's code. @param {Machine} machine @param {number} s @param {Parameters} given */
export function bindAll(machine, s, given) {
  for (const [i, value] of inOrder(machine, s, given).entries()) {
    const code = bindValue(machine, s, i + 1, value);
    if (code) return code;
  }
  return 0;
}

/** @param {Machine} machine @param {number} s @param {number} i @returns {Value} */
export function columnValue(machine, s, i) {
  const c = machine.calls;
  const type = c.sqlite3_column_type(s, i);
  if (type === FLOAT) return c.sqlite3_column_double(s, i);
  if (type === INTEGER) {
    const near = c.sqlite3_column_double(s, i);
    return Number.isSafeInteger(near) ? near : c.sqlite3_column_int64(s, i);
  }
  if (type !== TEXT && type !== BLOB) return null;
  const at = type === TEXT ? c.sqlite3_column_text(s, i) : c.sqlite3_column_blob(s, i);
  const size = c.sqlite3_column_bytes(s, i);
  if (!at && (type === TEXT || size > 0)) throw outOfMemory();
  return type === TEXT ? machine.string(at, size) : machine.view(at, size).slice();
}
