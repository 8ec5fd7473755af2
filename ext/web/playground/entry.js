// The box that takes the text, and its unit. A browser stalls on a long text, so then the box shows
// only the start.

/** @import { Doc, Unit } from "./letters.js" */
import { button, counted, find, say } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { readFasta } from "./fasta.js";
import { cited } from "./letters.js";

const LONGEST_EDITABLE = 20000;
const SHOWN = 500;
const NOT_FASTA = "This starts like FASTA, but no sequence follows. So every character counts. ";
const TOO_LONG = "Only the start is shown. Edit it below, or paste anew.";
const [FEWEST_ROWS, MOST_ROWS] = [2, 6];

/** @param {NonNullable<ReturnType<typeof readFasta>>} fasta */
const fastaInWords = ({ id, records }) =>
  `This is FASTA. Take only the sequence of ${id ? cited(id) : "its record"}` +
  (records > 1 ? `, the first of ${counted(records, "record")},` : ",") +
  " in upper case, with no header and no line ends.";

/**
 * Starts with an example, and returns the function that replaces the text that is in use.
 * @param {(doc: Doc) => void} onChange
 */
export function startEntry(onChange) {
  const box = find("text", HTMLTextAreaElement);
  const unit = find("unit", HTMLSelectElement);
  const takesSequence = find("takes-sequence", HTMLInputElement);
  let whole = "";
  /** The record whose sequence is in use, if one is. @type {ReturnType<typeof readFasta>} */
  let record;

  /** @param {string} text */
  function setText(text) {
    whole = text;
    box.readOnly = text.length > LONGEST_EDITABLE;
    const shown = box.readOnly ? `${text.slice(0, SHOWN)}…` : text;
    if (box.value !== shown) box.value = shown;
    box.rows = Math.max(FEWEST_ROWS, shown.split("\n", MOST_ROWS).length);

    const fasta = unit.value === "char" ? readFasta(text) : undefined;
    const isFasta = fasta?.sequence !== undefined;
    record = isFasta && takesSequence.checked ? fasta : undefined;
    find("fasta", HTMLElement).hidden = !isFasta;
    say("fasta-note", isFasta ? fastaInWords(fasta) : "");
    say("text-note", (fasta && !isFasta ? NOT_FASTA : "") + (box.readOnly ? TOO_LONG : ""));
    onChange({
      text: record?.sequence ?? text,
      unit: /** @type {Unit} */ (unit.value),
      isSequence: record !== undefined,
    });
  }

  /** Whether a paste would lose nothing of the user's own by replacing the whole text. */
  const isSpare = () =>
    box.readOnly ||
    box.selectionEnd - box.selectionStart === whole.length ||
    Object.values(EXAMPLES).some(({ text }) => text === whole);

  /** @param {Doc} doc */
  function startAnew(doc) {
    unit.value = doc.unit;
    takesSequence.checked = true;
    setText(doc.text);
  }

  box.oninput = () => setText(box.value);
  unit.onchange = takesSequence.onchange = () => setText(whole);
  box.onpaste = (event) => {
    const pasted = (event.clipboardData?.getData("text/plain") ?? "").replace(/\r\n?/g, "\n");
    const isFasta = isSpare() && Boolean(readFasta(pasted)?.sequence);
    if (!pasted || !(isFasta || box.readOnly || pasted.length > LONGEST_EDITABLE)) return;
    event.preventDefault();
    if (isFasta) return startAnew({ text: pasted, unit: "char" });
    const kept = box.readOnly ? "" : box.value;
    setText(kept.slice(0, box.selectionStart) + pasted + kept.slice(box.selectionEnd));
  };
  find("clear", HTMLButtonElement).onclick = () => {
    setText("");
    box.focus();
  };
  find("examples", HTMLElement).append(
    ...Object.entries(EXAMPLES).map(([name, doc]) => button(name, () => startAnew(doc))),
  );
  startAnew(Object.values(EXAMPLES)[0]);
  return (/** @type {string} */ text) => setText(record ? record.replaced(text) : text);
}
