/** The path of the library, for any tool that loads SQLite extensions. */
export function getLoadablePath(): string;

/** Adds the extension to a database from better-sqlite3 or node:sqlite. */
export function load(db: { loadExtension(path: string): unknown }): void;
