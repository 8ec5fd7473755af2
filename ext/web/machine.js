// One running copy of sqlite-cover.wasm, and the passing of bytes and strings to and from it.

/** @import { Calls } from "./calls.js" */

const NOMEM = 7;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class SQLiteError extends Error {
  /** @param {string} message @param {number} code */
  constructor(message, code) {
    super(message);
    this.name = "SQLiteError";
    this.code = code;
  }
}

export const outOfMemory = () => new SQLiteError("out of memory", NOMEM);

/** @type {WebAssembly.Module | undefined} */
let compiled;

/** @returns {Promise<WebAssembly.Module>} */
async function compileBeside() {
  const url = new URL("./sqlite-cover.wasm", import.meta.url);
  if (url.protocol === "file:") {
    const files = "node:fs/promises"; // not a literal, so that bundlers leave it alone
    const { readFile } = await import(/* @vite-ignore */ files);
    return WebAssembly.compile(await readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot fetch ${url}: ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export class Machine {
  /** @param {Calls} calls */
  constructor(calls) {
    this.calls = calls;
    calls._initialize();
    /** Room for what SQLite returns through pointers. */
    this.out = this.store(new Uint8Array(8));
  }

  /** @param {BufferSource | WebAssembly.Module} [wasm] @returns {Promise<Machine>} */
  static async start(wasm) {
    wasm ??= compiled ??= await compileBeside();
    if (!(wasm instanceof WebAssembly.Module)) {
      wasm = await WebAssembly.compile(wasm);
    }
    const env = {
      now: Date.now,
      /** @param {number} at @param {number} size */
      random(at, size) {
        const bytes = new Uint8Array(calls.memory.buffer, at, size);
        crypto.getRandomValues(bytes);
      },
      emscripten_notify_memory_growth() {},
    };
    const instance = await WebAssembly.instantiate(wasm, { env });
    const calls = /** @type {Calls & WebAssembly.Exports} */ (instance.exports);
    return new Machine(calls);
  }

  /** A view that the next call may spoil. @param {number} at @param {number} [size] */
  view(at, size) {
    return new Uint8Array(this.calls.memory.buffer, at, size);
  }

  /** @param {number} at */
  word(at) {
    return new DataView(this.calls.memory.buffer).getUint32(at, true);
  }

  /** Without a size, it ends at a NUL. @param {number} at @param {number} [size] */
  string(at, size) {
    return decoder.decode(this.view(at, size ?? this.view(at).indexOf(0)));
  }

  /** A copy with a NUL after it, for sqlite3_free(). @param {Uint8Array} bytes */
  store(bytes) {
    const at = this.calls.sqlite3_malloc64(BigInt(bytes.length + 1));
    if (!at) throw outOfMemory();
    this.view(at).set(bytes);
    this.view(at)[bytes.length] = 0;
    return at;
  }

  /**
   * Lends a copy for the length of a call.
   * @template T
   * @param {string | Uint8Array} value @param {(at: number, size: number) => T} use @returns {T}
   */
  lend(value, use) {
    const bytes = typeof value === "string" ? encoder.encode(value) : value;
    const at = this.store(bytes);
    try {
      return use(at, bytes.length);
    } finally {
      this.calls.sqlite3_free(at);
    }
  }
}
