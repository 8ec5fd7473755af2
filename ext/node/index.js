// Loads the sqlite-cover extension. Node lets `import` name these exports too.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

/** @returns {string} */
function getLoadablePath() {
  /** @type {Partial<Record<string, string>>} */
  const suffixes = { win32: "dll", darwin: "dylib" };
  const name = `cover.${suffixes[process.platform] ?? "so"}`;
  const file = path.join(__dirname, "..", "..", "dist", name);
  if (!fs.existsSync(file)) {
    throw new Error(
      `sqlite-cover: ${file} is missing. Install the package on this system, ` +
        "from git or from a tarball packed here, with npm's scripts allowed.",
    );
  }
  return file;
}

/** @param {{ loadExtension(path: string): unknown }} db */
function load(db) {
  db.loadExtension(getLoadablePath());
}

module.exports = { getLoadablePath, load };
