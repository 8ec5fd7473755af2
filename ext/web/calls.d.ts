/**
 * What sqlite-cover.wasm exports. The build reads its list of functions from this file.
 * A pointer is an offset in `memory`.
 */
type P = number;

export interface Calls {
  memory: WebAssembly.Memory;
  _initialize(): void;
  sqlite3_bind_blob(s: P, i: number, at: P, size: number, free: P): number;
  sqlite3_bind_double(s: P, i: number, value: number): number;
  sqlite3_bind_int64(s: P, i: number, value: bigint): number;
  sqlite3_bind_null(s: P, i: number): number;
  sqlite3_bind_parameter_count(s: P): number;
  sqlite3_bind_parameter_name(s: P, i: number): P;
  sqlite3_bind_text(s: P, i: number, at: P, size: number, free: P): number;
  sqlite3_column_blob(s: P, i: number): P;
  sqlite3_column_bytes(s: P, i: number): number;
  sqlite3_column_count(s: P): number;
  sqlite3_column_double(s: P, i: number): number;
  sqlite3_column_int64(s: P, i: number): bigint;
  sqlite3_column_name(s: P, i: number): P;
  sqlite3_column_text(s: P, i: number): P;
  sqlite3_column_type(s: P, i: number): number;
  sqlite3_deserialize(db: P, name: P, at: P, size: bigint, room: bigint, flags: number): number;
  sqlite3_errmsg(db: P): P;
  sqlite3_finalize(s: P): number;
  sqlite3_free(at: P): void;
  sqlite3_malloc64(size: bigint): P;
  sqlite3_open(name: P, db: P): number;
  sqlite3_prepare_v2(db: P, sql: P, size: number, s: P, rest: P): number;
  sqlite3_serialize(db: P, name: P, size: P, flags: number): P;
  sqlite3_step(s: P): number;
}
