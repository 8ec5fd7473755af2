// The box that takes the text. A browser stalls on a long one, so then it shows only the start.

import { button, find, say } from "./dom.js";

const EXAMPLES = {
  "A word": "abracadabra",
  "The FMR1 repeat": "GCGGCGGCGGCGGCGGCGGCGGCGGCGGCGGAGGCGGCGGCGGCGGCGGCGGCGGCGGCGGC",
  "An interrupted repeat with flanks": "TTGACAGCAGCAGCAGCATCAGCAGCAGCAACAGCAGCAGTCA",
  "A compound repeat": "TTCAGCAGCAGCATCAGCAGCAGCCGCCGCCGCCGCCGCCGTT",
};
const LONGEST_EDITABLE = 20000;
const SHOWN = 500;

/**
 * Starts with an example, and returns the function that changes the text.
 * @param {(text: string) => void} onChange
 */
export function startEntry(onChange) {
  const box = find("text", HTMLTextAreaElement);

  /** @param {string} text */
  function setText(text) {
    box.readOnly = text.length > LONGEST_EDITABLE;
    const shown = box.readOnly ? `${text.slice(0, SHOWN)}…` : text;
    if (box.value !== shown) box.value = shown;
    say("text-note", box.readOnly ? "Only the start is shown. Edit it below, or paste anew." : "");
    onChange(text);
  }

  box.oninput = () => setText(box.value);
  box.onpaste = (event) => {
    const pasted = (event.clipboardData?.getData("text/plain") ?? "").replace(/\r\n?/g, "\n");
    if (!pasted || (!box.readOnly && pasted.length <= LONGEST_EDITABLE)) return;
    event.preventDefault();
    const kept = box.readOnly ? "" : box.value;
    setText(kept.slice(0, box.selectionStart) + pasted + kept.slice(box.selectionEnd));
  };
  find("clear", HTMLButtonElement).onclick = () => {
    setText("");
    box.focus();
  };
  find("examples", HTMLElement).append(
    ...Object.entries(EXAMPLES).map(([name, text]) => button(name, () => setText(text))),
  );
  setText(EXAMPLES["The FMR1 repeat"]);
  return setText;
}
