// `require`, with two copies of SQLite in one process. The second is refused, and the first works.
const { DatabaseSync } = require("node:sqlite");
const Database = require("better-sqlite3");
const { getLoadablePath, load } = require("sqlite-cover");

const first = new Database(":memory:");
load(first);
try {
  new DatabaseSync(":memory:", { allowExtension: true }).loadExtension(
    getLoadablePath(),
  );
} catch (error) {
  console.log(error.message.includes("another copy of SQLite"));
}
console.log(first.prepare("SELECT cover_version()").pluck().get());
