// Everything that the page asks of the extension. These run in a worker, on the table `doc`.

/** @import { Database, Value } from "../sqlite-cover.js" */
/** @import { Unit } from "./letters.js" */
import { marked } from "./letters.js";

/**
 * Stretches, as start, stop and period in turn, in order of start.
 * @typedef {Int32Array} Spans
 * @typedef {{ length: number, border: number, period: number, cover: number }} Measures
 * @typedef {[i: number, j: number, w: string]} Flaw the edit that mends an interruption
 * @typedef {{ start: number, stop: number, saving: number }} Stretch
 * @typedef {Stretch & { motif: string, copies: string, flaws: Flaw[] }} Repeat
 * @typedef {{ repeats: Repeat[], interruptions: Spans }} Repeats
 * @typedef {Measures & Repeats & { tiles: Spans, runs: Spans }} Picture
 * @typedef {{ i: string, j: string, w: string }} Edit
 * @typedef {Edit & { border: number, cover: number, motif?: string }} Repair
 */

const MOST_ROWS = 200;
const MOST_LETTERS = 300;
const MOST_REPAIRS = 4; // of a kind

/** Three copies of a word or a line are rarely chance, though three of a character often are. */
const PRICES = { char: 8, word: 1, line: 1 };

/** @param {Iterable<Value[]>} rows @returns {Spans} */
const spans = (rows) => Int32Array.from([...rows].flat(), Number);

/** @param {Value[]} row @returns {Measures} */
function measures(row) {
  const [border, period, cover] = row.map(Number);
  return { length: border + period, border, period, cover };
}

/** @param {Database} db @param {Unit} unit @param {string} x @returns {Repeats} */
function repeatsOf(db, unit, x) {
  const rows = db.rows(
    `WITH t(x) AS MATERIALIZED (SELECT ${x} FROM doc) ` +
      "SELECT start, stop, saving, motif, r.length * 10 / period / 10.0, " +
      "(SELECT json_group_array(json_array(start - 1 + i, start - 1 + j, w)) " +
      "FROM cover_interruptions(cover_index(cover_slice(v.idx, start, stop), ?1), motif)) " +
      "FROM t CROSS JOIN cover_indexed(x) v CROSS JOIN cover_repeats(v.idx, 2000, ?2) r",
    [unit, PRICES[unit]],
  );
  /** @type {Repeat[]} */
  const repeats = [...rows].map(([start, stop, saving, motif, copies, flaws]) => ({
    start: Number(start),
    stop: Number(stop),
    saving: Number(saving),
    motif: String(motif),
    copies: String(copies),
    flaws: JSON.parse(String(flaws)),
  }));
  const places = repeats.flatMap(({ flaws }) => flaws.map(([i, j]) => [i, j, 0]));
  return { repeats, interruptions: spans(places) };
}

/**
 * @param {Database} db @param {Unit} unit @param {string} x @param {Measures} whole
 * @returns {Picture}
 */
function pictureOf(db, unit, x, whole) {
  const tiles = db.rows(`SELECT start, stop, 0 FROM doc, cover_tiles(${x})`);
  const drawn = { ...whole, tiles: spans(tiles) };
  const runs = db.rows(`SELECT start, stop, period FROM doc, cover_runs(${x})`);
  return { ...drawn, runs: spans(runs), ...repeatsOf(db, unit, x) };
}

/**
 * The interruptions of the repeats that are nearest to pure.
 * @param {Database} db @param {Repeat[]} repeats
 */
function mendsOf(db, repeats) {
  const impure = repeats.filter(({ flaws }) => flaws.length > 0);
  impure.sort((a, b) => b.saving / b.flaws.length - a.saving / a.flaws.length);
  const flaws = impure.flatMap(({ flaws, motif }) => flaws.map((flaw) => ({ flaw, motif })));
  return flaws.slice(0, MOST_REPAIRS).map(({ flaw, motif }) => {
    const sql = "SELECT ?1, ?2, ?3, lbae(idx, ?1, ?2, ?3), scae(idx, ?1, ?2, ?3) FROM doc";
    const [row] = db.rows(sql, flaw);
    return { ...repairOf(row), motif };
  });
}

/** @param {Value[]} row @returns {Repair} */
function repairOf([i, j, w, border, cover]) {
  return { i: `${i}`, j: `${j}`, w: `${w}`, border: Number(border), cover: Number(cover) };
}

/** As SQL, with its line ends in sight. @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "''").replaceAll("\n", "' || char(10) || '")}'`;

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
  return marked(text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text);
}

export const questions = {
  /** @param {Database} db @param {Unit} unit */
  picture(db, unit) {
    const [row] = db.rows(
      "SELECT longest_border(idx), shortest_period(idx), shortest_cover(idx) FROM doc",
    );
    return pictureOf(db, unit, "idx", measures(row));
  },

  /**
   * The edits that give a shorter cover, those that mend an interruption, and a few that only
   * lengthen the border: by two or more, since any text can gain one. Each is offered once.
   * @param {Database} db @param {Unit} _ @param {Repeat[]} repeats
   */
  repairs(db, _, repeats) {
    const rows = [
      ...db.rows(
        "SELECT i, j, w, border, cover, " +
          "cover < min(border + period, shortest_cover(v.idx)) AS helps " +
          "FROM doc CROSS JOIN cover_indexed(doc.idx) v CROSS JOIN cover_repairs(v.idx) " +
          "WHERE helps OR border > longest_border(v.idx) + 1 " +
          `ORDER BY helps DESC, helps * cover, period, i LIMIT ${MOST_REPAIRS}`,
      ),
    ];
    const covers = rows.filter((row) => row[5]).map(repairOf);
    /** @param {Repair[]} offered @returns {(repair: Repair) => boolean} */
    const isNotIn = (offered) => (repair) =>
      !offered.some(({ border, cover }) => border === repair.border && cover === repair.cover);
    const mends = mendsOf(db, repeats).filter(isNotIn(covers));
    const borders = rows.map(repairOf).filter(isNotIn([...covers, ...mends]));
    return { covers, mends, borders };
  },

  /** @param {Database} db @param {Unit} _ @param {Edit} edit */
  edited(db, _, { i, j, w }) {
    const sql = `SELECT cover_source(cover_edit(idx, ${position(i)}, ${position(j)}, ?)) FROM doc`;
    const [[text]] = db.rows(sql, [w]);
    return String(text);
  },

  /** @param {Database} db @param {Unit} unit @param {Edit} edit */
  whatIf(db, unit, edit) {
    const given = `idx, ${position(edit.i)}, ${position(edit.j)}, ${quoted(edit.w)}`;
    const sql =
      `SELECT lbae(${given}) AS border, spae(${given}) AS period, ` +
      `scae(${given}) AS cover FROM doc;`;
    const [row] = db.rows(sql);
    const picture = pictureOf(db, unit, `cover_edit(${given})`, measures(row));
    return { sql, picture, text: questions.edited(db, unit, edit) };
  },

  /** @param {Database} db @param {Unit} _ @param {string} sql */
  run(db, _, sql) {
    const result = db.rows(sql);
    const rows = [];
    for (const row of result) {
      if (rows.length === MOST_ROWS) return { columns: result.columns, rows, more: true };
      rows.push(row.map(shown));
    }
    return { columns: result.columns, rows, more: false };
  },
};
