// The answers, put into words.

/** @import { Unit } from "./letters.js" */
/** @import { Edit, Measures, Repair, Repeat } from "./questions.js" */
import { counted } from "./dom.js";
import { cited, NAMES } from "./letters.js";

/** @param {Measures} measures @param {Unit} unit */
export const measuresInWords = ({ length, border, period, cover }, unit) =>
  `${counted(length, NAMES[unit])}: border ${border}, period ${period}, cover ${cover}` +
  (cover === length ? " (the whole text)" : "");

/** @param {Repeat} repeat */
export const repeatInWords = ({ start, stop, motif, copies, flaws }) =>
  `${cited(motif)} × ${copies} from ${start} to ${stop}` +
  (flaws.length ? `, with ${counted(flaws.length, "interruption")}` : "");

/**
 * The words before a list of some of them.
 * @param {number} count @param {number} listed @param {string} which
 */
export function repeatsInWords(count, listed, which) {
  if (count === 0) return "No repeat is long enough to stand out from chance.";
  return `${counted(count, "repeat")}${count > listed ? `. The ${listed} ${which}` : ""}: `;
}

/** @param {Edit} edit @param {number} length of the text */
function editInWords({ i, j, w }, length) {
  if (w === "") return `delete ${i}`;
  if (i === j) return `change ${i} to ${cited(w)}`;
  return `insert ${cited(w)} ${Number(i) > length ? "at the end" : `before ${i}`}`;
}

/** @param {Repair} repair @param {number} length */
export const repairInWords = (repair, length) =>
  editInWords(repair, length) +
  (repair.motif
    ? `, in the repeat of ${cited(repair.motif)}`
    : `: border ${repair.border}, cover ${repair.cover}`);
