// Everything that the page asks of the extension. These run in a worker, on the table `doc`.

/** @import { Database, Value } from "../sqlite-cover.js" */

/**
 * Stretches, as start, stop and period in turn, in order of start.
 * @typedef {Int32Array} Spans
 * @typedef {{ length: number, border: number, period: number, cover: number }} Measures
 * @typedef {{ start: number, stop: number, motif: string, copies: string, flaws: number }} Repeat
 * @typedef {{ repeats: Repeat[], interruptions: Spans }} Repeats
 * @typedef {Measures & Repeats & { tiles: Spans, runs: Spans }} Picture
 * @typedef {{ i: string, j: string, w: string }} Edit
 */

const MOST_ROWS = 200;
const MOST_LETTERS = 300;

/** @param {Iterable<Value[]>} rows @returns {Spans} */
const spans = (rows) => Int32Array.from([...rows].flat(), Number);

/** @param {Value[]} row @returns {Measures} */
function measures(row) {
  const [border, period, cover] = row.map(Number);
  return { length: border + period, border, period, cover };
}

/** @param {Database} db @param {string} x @returns {Repeats} */
function repeatsOf(db, x) {
  const rows = db.rows(
    `WITH t(x) AS MATERIALIZED (SELECT ${x} FROM doc) ` +
      "SELECT start, stop, motif, r.length * 10 / period / 10.0, " +
      "(SELECT json_group_array(json_array(start - 1 + i, start - 1 + j, 0)) " +
      "FROM cover_interruptions(cover_slice(v.idx, start, stop), motif)) " +
      "FROM t CROSS JOIN cover_indexed(x) v CROSS JOIN cover_repeats(v.idx) r",
  );
  /** @type {number[][][]} */
  const edits = [];
  const repeats = [...rows].map(([start, stop, motif, copies, own]) => {
    edits.push(JSON.parse(String(own)));
    const flaws = edits[edits.length - 1].length;
    return {
      start: Number(start),
      stop: Number(stop),
      motif: shown(motif),
      copies: `${copies}`,
      flaws,
    };
  });
  return { repeats, interruptions: spans(edits.flat()) };
}

/** @param {Database} db @param {string} x @param {Measures} whole @returns {Picture} */
function pictureOf(db, x, whole) {
  const tiles = db.rows(`SELECT start, stop, 0 FROM doc, cover_tiles(${x})`);
  const drawn = { ...whole, tiles: spans(tiles) };
  const runs = db.rows(`SELECT start, stop, period FROM doc, cover_runs(${x})`);
  return { ...drawn, runs: spans(runs), ...repeatsOf(db, x) };
}

/** @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

/** What is not a number goes as it was typed, for the extension to refuse. @param {string} typed */
const position = (typed) => (/^-?\d+$/.test(typed) ? typed : quoted(typed));

/** @param {Value} value */
function shown(value) {
  if (value instanceof Uint8Array) {
    const start = [...value.subarray(0, 16)];
    const hex = start.map((byte) => byte.toString(16).padStart(2, "0")).join("");
    return `x'${hex}${value.length > 16 ? `…' (${value.length} bytes)` : "'"}`;
  }
  const text = String(value ?? "NULL");
  return text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text;
}

export const questions = {
  /** @param {Database} db */
  picture(db) {
    const [row] = db.rows(
      "SELECT longest_border(idx), shortest_period(idx), shortest_cover(idx) FROM doc",
    );
    return pictureOf(db, "idx", measures(row));
  },

  /** @param {Database} db */
  repairs(db) {
    const rows = db.rows(
      "SELECT i, j, w, border, cover FROM doc, cover_repairs(idx) " +
        "ORDER BY period, cover, i LIMIT 6",
    );
    return [...rows].map((row) => {
      const [i, j, w, border, cover] = row.map(String);
      return { i, j, w, border, cover };
    });
  },

  /** @param {Database} db @param {Edit} edit */
  edited(db, { i, j, w }) {
    const sql = `SELECT cover_source(cover_edit(idx, ${position(i)}, ${position(j)}, ?)) FROM doc`;
    const [[text]] = db.rows(sql, [w]);
    return String(text);
  },

  /** @param {Database} db @param {Edit} edit */
  whatIf(db, edit) {
    const given = `idx, ${position(edit.i)}, ${position(edit.j)}, ${quoted(edit.w)}`;
    const sql =
      `SELECT lbae(${given}) AS border, spae(${given}) AS period, ` +
      `scae(${given}) AS cover FROM doc;`;
    const [row] = db.rows(sql);
    const picture = pictureOf(db, `cover_edit(${given})`, measures(row));
    return { sql, picture, text: questions.edited(db, edit) };
  },

  /** @param {Database} db @param {string} sql */
  run(db, sql) {
    const result = db.rows(sql);
    const rows = [];
    for (const row of result) {
      if (rows.length === MOST_ROWS) return { columns: result.columns, rows, more: true };
      rows.push(row.map(shown));
    }
    return { columns: result.columns, rows, more: false };
  },
};
