// Finds the first record of FASTA, and tells that from other text that starts with ">".

/** Any comments, the header, the sequence, and the other records. */
const RECORD = /^((?:\s*;[^\n]*\n)*\s*>([^\n]*)\n)([^>]*)(.*)$/s;

/** Without white space, numbering or comments, and in upper case. @param {string} lines */
export const asSequence = (lines) => lines.replace(/^;.*|[\s\d]/gm, "").toUpperCase();

/**
 * Lower-case words are prose, unless they are bases.
 * @param {string} header @param {string} lines
 */
function isProse(header, lines) {
  const letters = lines.replace(/^;.*|[^A-Za-z]/gm, "");
  const isDna = letters.replace(/[acgtun]/gi, "").length <= letters.length / 10;
  const hasWords = /^\s/.test(header) || /^[^;\n]*[a-z] +[a-z]/im.test(lines);
  return hasWords && !isDna && /[a-z]/.test(letters);
}

/**
 * Nothing, unless the text starts with a header. Then `sequence` is missing if no sequence follows.
 * @param {string} text
 */
export function readFasta(text) {
  const [, before, header, lines, after] = RECORD.exec(text) ?? [];
  if (!before) return undefined;
  const letters = asSequence(lines);
  const isWhole = !after || `\n${lines}`.endsWith("\n");
  const hasLetters = letters ? !/[^A-Z*.-]/.test(letters) : !lines.trim();
  const isSequence = isWhole && hasLetters && !isProse(header, lines);
  return {
    id: header.trim().split(/\s/)[0],
    sequence: isSequence ? letters : undefined,
    records: 1 + (after.match(/^>/gm)?.length ?? 0),
    /** The whole text, with another sequence. @param {string} other */
    replaced: (other) => `${before}${other}\n${after}`,
  };
}
