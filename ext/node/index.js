// Loads the sqlite-cover extension. Node lets `import` name these exports too.
"use strict";

/**
 * @param {string} name
 * @returns {string}
 */
function libraryPath(name) {
  // A bundler moves this code to another file, or to a module that has no file name.
  if (
    typeof __filename !== "string" ||
    !/[\\/]ext[\\/]node[\\/]index\.js$/.test(__filename)
  ) {
    throw new Error(
      "sqlite-cover: this package was bundled, and its library was left behind. " +
        "Mark it as external; for esbuild, pass --external:sqlite-cover.",
    );
  }
  /** @type {Partial<Record<string, string>>} */
  const suffixes = { win32: "dll", darwin: "dylib" };
  const file = `${name}.${suffixes[process.platform] ?? "so"}`;
  return require("node:path").join(__dirname, "..", "..", "dist", file);
}

/** @returns {string} */
function getLoadablePath() {
  const file = libraryPath("cover");
  if (!require("node:fs").existsSync(file)) {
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

/** @returns {string} */
function getBioLoadablePath() {
  const file = libraryPath("cover_bio");
  if (!require("node:fs").existsSync(file)) {
    throw new Error(
      "sqlite-cover: this package was built without zlib, so it has no cover_bio. " +
        "Install zlib's headers (zlib1g-dev on Debian), and then the package again.",
    );
  }
  return file;
}

/** @param {{ loadExtension(path: string): unknown }} db */
function loadBio(db) {
  db.loadExtension(getBioLoadablePath());
}

module.exports = { getBioLoadablePath, getLoadablePath, load, loadBio };
