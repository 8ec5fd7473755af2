// Everything that the page asks of the extension. These run in a worker, on the table `doc`.

/** @import { Database, Value } from "../sqlite-cover.js" */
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

/** A few copies of a word or a line are rarely chance, though a few of a character often are. */
const PRICE = "iif(unit = 'char', 8, 2)";

/** @param {Iterable<Value[]>} rows @returns {Spans} */
const spans = (rows) => Int32Array.from([...rows].flat(), Number);

/** @param {Value[]} row @returns {Measures} */
function measures(row) {
  const [border, period, cover] = row.map(Number);
  return { length: border + period, border, period, cover };
}

/** @param {Database} db @param {string} x @param {string[]} w @returns {Repeats} */
function repeatsOf(db, x, w) {
  const rows = db.rows(
    `WITH t(x, unit) AS MATERIALIZED (SELECT ${x}, cover_info(idx) ->> 'unit' FROM doc) ` +
      "SELECT start, stop, saving, motif, r.length * 10 / period / 10.0, " +
      "(SELECT json_group_array(json_array(start - 1 + i, start - 1 + j, w)) " +
      "FROM cover_interruptions(cover_index(cover_slice(v.idx, start, stop), unit), motif)) " +
      `FROM t CROSS JOIN cover_indexed(x) v CROSS JOIN cover_repeats(v.idx, 2000, ${PRICE}) r`,
    w,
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
 * `x` is SQL for an index, and `w` has its parameter if it takes one.
 * @param {Database} db @param {string} x @param {string[]} w @param {Measures} whole
 * @returns {Picture}
 */
function pictureOf(db, x, w, whole) {
  const tiles = db.rows(`SELECT start, stop, 0 FROM doc, cover_tiles(${x})`, w);
  const drawn = { ...whole, tiles: spans(tiles) };
  const runs = db.rows(`SELECT start, stop, period FROM doc, cover_runs(${x})`, w);
  return { ...drawn, runs: spans(runs), ...repeatsOf(db, x, w) };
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

/** @param {Database} db @param {string} condition @param {string} order */
function repairsWhere(db, condition, order) {
  const rows = db.rows(
    "SELECT i, j, w, border, cover " +
      "FROM doc CROSS JOIN cover_indexed(doc.idx) v CROSS JOIN cover_repairs(v.idx) " +
      `WHERE ${condition} ORDER BY ${order}, i LIMIT ${MOST_REPAIRS}`,
  );
  return [...rows].map(repairOf);
}

/** @param {Value[]} row @returns {Repair} */
function repairOf([i, j, w, border, cover]) {
  return { i: `${i}`, j: `${j}`, w: `${w}`, border: Number(border), cover: Number(cover) };
}

/** As SQL, with its line ends in sight. @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "''").replaceAll("\n", "' || char(10) || '")}'`;

/** What is not a number goes as it was typed, for the extension to refuse. @param {string} typed */
const position = (typed) => (/^-?\d+$/.test(typed) ? typed : quoted(typed));

/** The arguments of a call with an edit. @param {Edit} edit */
const given = ({ i, j }, w = "?1") => `idx, ${position(i)}, ${position(j)}, ${w}`;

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
  /** @param {Database} db */
  picture(db) {
    const [row] = db.rows(
      "SELECT longest_border(idx), shortest_period(idx), shortest_cover(idx) FROM doc",
    );
    return pictureOf(db, "idx", [], measures(row));
  },

  /**
   * The edits that give a shorter cover, and those that mend an interruption. Failing both, those
   * that lengthen the border: by two or more, since any text can gain one.
   * @param {Database} db @param {Repeat[]} repeats
   */
  repairs(db, repeats) {
    const covers = repairsWhere(
      db,
      "cover < min(border + period, shortest_cover(v.idx))",
      "cover, period",
    );
    // One edit may be spelled in several ways, so it is told by what it does.
    const mends = mendsOf(db, repeats).filter(
      (mend) => !covers.some(({ border, cover }) => border === mend.border && cover === mend.cover),
    );
    const helps = covers.length + mends.length > 0;
    const borders = helps ? [] : repairsWhere(db, "border > longest_border(v.idx) + 1", "period");
    return { covers, mends, borders };
  },

  /** @param {Database} db @param {Edit} edit */
  edited(db, edit) {
    const [[text]] = db.rows(`SELECT cover_source(cover_edit(${given(edit)})) FROM doc`, [edit.w]);
    return String(text);
  },

  /** @param {Database} db @param {Edit} edit */
  whatIf(db, edit) {
    /** @param {string} all */
    const query = (all) =>
      `SELECT lbae(${all}) AS border, spae(${all}) AS period, scae(${all}) AS cover FROM doc;`;
    const [row] = db.rows(query(given(edit)), [edit.w]);
    return {
      sql: query(given(edit, quoted(edit.w))),
      picture: pictureOf(db, `cover_edit(${given(edit)})`, [edit.w], measures(row)),
      text: questions.edited(db, edit),
    };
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
