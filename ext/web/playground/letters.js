// What a letter is in each unit, and how one is shown.

/** @typedef {"char" | "word" | "line"} Unit */
/** @typedef {{ text: string, unit: Unit, isSequence?: boolean }} Doc */

export const NAMES = { char: "letter", word: "word", line: "line" };
const LINE_END = "↵";

/** Splits as cover_index does. A line keeps its end. @param {Doc} doc @returns {string[]} */
export function lettersOf({ text, unit }) {
  if (unit === "char") return [...text];
  const token = unit === "word" ? /[^\p{White_Space}\ufeff]+/gu : /[^\r\n]*(\r\n?|\n)|[^\r\n]+/g;
  return text.match(token) ?? [];
}

/** With a mark in place of each line end and other control character. @param {string} text */
export const marked = (text) =>
  text.replace(/[^ -\u{10ffff}]/gu, (c) =>
    c === "\n" ? LINE_END : String.fromCharCode(0x2400 + c.charCodeAt(0)),
  );

/** Something to see, for a character that has no shape of its own. @param {string} letter */
export function visible(letter) {
  if (letter <= " ") return letter === " " ? "␣" : marked(letter);
  if (/[\p{C}\p{Z}\p{Variation_Selector}]/u.test(letter)) return "·";
  return /\p{M}/u.test(letter) ? `◌${letter}` : letter;
}

/**
 * Without its middle, since lines often differ only at the end.
 * @param {string} text @param {number} most
 */
export function shortened(text, most) {
  if (text.length <= most) return text;
  const half = Math.floor((most - 1) / 2);
  const start = text.slice(0, half).replace(/\p{Surrogate}$/u, "");
  return `${start}…${text.slice(-half).replace(/^\p{Surrogate}/u, "")}`;
}

/** A string, as it stands in a sentence. @param {string} text */
export const cited = (text) => `“${marked(shortened(text, 70)).replace(/^ | $/g, "␣")}”`;
