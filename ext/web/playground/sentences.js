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
  if (count === 0) return "No repeat";
  return `${counted(count, "repeat")}${count > listed ? `. The ${listed} ${which}` : ""}: `;
}

/** @param {Edit} edit */
function editInWords({ i, j, w }) {
  if (w === "") return `delete ${i}`;
  return i === j ? `make ${i} ${cited(w)}` : `insert ${cited(w)} before ${i}`;
}

/** @param {Repair} repair */
export const repairInWords = (repair) =>
  `${editInWords(repair)}: ` +
  (repair.motif ? `in ${cited(repair.motif)}` : `border ${repair.border}, cover ${repair.cover}`);
