/** An integer comes back as a `number` if that holds it exactly, and as a `bigint` if not. */
export type Value = null | number | bigint | string | Uint8Array;

/** Values for `?` in order, or for `:name`, `@name` and `$name` by their bare names. */
export type Parameters = readonly Value[] | Readonly<Record<string, Value>>;

/** The rows of a statement, made as they are read. Leaving a `for` loop early ends the statement. */
export interface Rows extends IterableIterator<Value[]> {
  readonly columns: string[];
  return(): IteratorResult<Value[]>;
}

export interface Database {
  /** Runs each statement in `sql` to its end. Each that has parameters is given all of them. */
  run(sql: string, parameters?: Parameters): void;
  /** The same, but the last statement runs only as its rows are read. */
  rows(sql: string, parameters?: Parameters): Rows;
  /** The bytes of a database file. */
  export(): Uint8Array;
  close(): void;
}

export class SQLiteError extends Error {
  /** SQLite's result code. */
  readonly code: number;
}

/**
 * Opens a database in memory: an empty one, or a copy of a file's bytes.
 * `wasm` stands in for the file sqlite-cover.wasm, if that does not lie beside this module.
 */
export function open(
  bytes?: Uint8Array,
  wasm?: BufferSource | WebAssembly.Module,
): Promise<Database>;
