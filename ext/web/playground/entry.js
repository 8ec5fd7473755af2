// The box that takes the text, and its unit. A browser stalls on a long text, so then the box shows
// only the start.

/** @import { Doc, Unit } from "./letters.js" */
import { button, counted, find, say } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { readFasta } from "./fasta.js";
import { cited } from "./letters.js";

const LONGEST_EDITABLE = 20000;
const SHOWN = 500;
const [FEWEST_ROWS, MOST_ROWS] = [2, 6];

/** @param {NonNullable<ReturnType<typeof readFasta>>} fasta */
const fastaInWords = ({ id, records }) =>
  `This is FASTA. Take only the sequence of ${id ? cited(id) : "its record"}` +
  (records > 1 ? `, the first of ${counted(records, "record")},` : ",") +
  " in upper case, with no header and no line ends.";

/**
 * Starts with an example, and returns the function that changes the text.
 * @param {(doc: Doc) => void} onChange
 */
export function startEntry(onChange) {
  const box = find("text", HTMLTextAreaElement);
  const unit = find("unit", HTMLSelectElement);
  const takesSequence = find("takes-sequence", HTMLInputElement);
  let whole = "";

  /** @param {string} text */
  function setText(text) {
    whole = text;
    box.readOnly = text.length > LONGEST_EDITABLE;
    const shown = box.readOnly ? `${text.slice(0, SHOWN)}…` : text;
    if (box.value !== shown) box.value = shown;
    box.rows = Math.max(FEWEST_ROWS, shown.split("\n", MOST_ROWS).length);
    say("text-note", box.readOnly ? "Only the start is shown. Edit it below, or paste anew." : "");

    const fasta = unit.value === "char" ? readFasta(text) : undefined;
    find("fasta", HTMLElement).hidden = !fasta;
    say("fasta-note", fasta ? fastaInWords(fasta) : "");
    onChange({
      text: fasta && takesSequence.checked ? fasta.sequence : text,
      unit: /** @type {Unit} */ (unit.value),
    });
  }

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
    const isFasta = readFasta(pasted) !== undefined;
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
  return setText;
}
