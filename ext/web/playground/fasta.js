// Tells FASTA from other text that starts with ">", such as a quotation.

/** One word, or blocks in capitals or of bases. */
const SEQUENCE_LINE = /^([A-Za-z*.-]*|[A-Z\s*.-]*|[acgtun\s]*)$/;

/**
 * The first record's id and sequence, in upper case; or nothing, if the text is not FASTA.
 * @param {string} text
 */
export function readFasta(text) {
  if (!/^\s*>/.test(text)) return undefined;
  /** @type {{ id: string, lines: string[] }[]} */
  const records = [];
  for (const line of text
    .trim()
    .split("\n")
    .map((each) => each.trim())) {
    if (line.startsWith(">")) records.push({ id: line.slice(1).trim().split(/\s/)[0], lines: [] });
    else if (SEQUENCE_LINE.test(line)) records[records.length - 1].lines.push(line);
    else if (!line.startsWith(";")) return undefined;
  }
  const [{ id, lines }] = records;
  const sequence = lines.join("").replace(/\s/g, "").toUpperCase();
  return sequence ? { id, sequence, records: records.length } : undefined;
}
