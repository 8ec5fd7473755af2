/** The path of the library, for any tool that loads SQLite extensions. */
export function getLoadablePath(): string;

/** Adds the extension to a database from better-sqlite3 or node:sqlite. */
export function load(db: { loadExtension(path: string): unknown }): void;

/** The path of cover_bio, the library that reads FASTA, FASTQ, VCF and BED. */
export function getBioLoadablePath(): string;

/** Adds cover_bio, with which the database's SQL can read local files. */
export function loadBio(db: { loadExtension(path: string): unknown }): void;
