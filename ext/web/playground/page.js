// Ties the page together: a text is drawn and studied, and an edit of it is tried or made.

/** @import { Doc } from "./letters.js" */
/** @import { Edit, Picture, Repair, Repeat } from "./questions.js" */
import { startBox } from "./box.js";
import { button, find, make, say } from "./dom.js";
import { Cancelled, Engine } from "./engine.js";
import { startEntry } from "./entry.js";
import { asSequence } from "./fasta.js";
import { lettersOf, NAMES } from "./letters.js";
import { startOverview } from "./overview.js";
import { makeSelectable } from "./selection.js";
import { measuresInWords, repairInWords, repeatInWords, repeatsInWords } from "./sentences.js";
import { Strip } from "./strip.js";

const [MOST_LISTED, MOST_NEAR] = [6, 3]; // repeats
const MOST_ROWS = 6; // of the box for w

const [strip, before, after] = ["strip", "before", "after"].map(
  (id) => new Strip(find(id, HTMLElement)),
);
const [from, to] = ["from", "to"].map((id) => find(id, HTMLInputElement));
const replacement = find("with", HTMLTextAreaElement);
const [cancel, apply] = ["cancel", "apply"].map((id) => find(id, HTMLButtonElement));
const form = find("edit", HTMLFormElement);
const outcome = find("outcome", HTMLElement);
const repairs = find("repairs", HTMLElement);

// Two workers, so that a what-if does not wait for the search for repairs.
const [student, editor] = [new Engine(showWork), new Engine(showWork)];
/** @type {Doc} */
let doc;

function showWork() {
  cancel.hidden = !student.busy && !editor.busy;
  say("status", cancel.hidden ? "" : "Working…");
}

/** @param {string} id @returns {(error: Error) => void} */
const reportTo = (id) => (error) => {
  if (!(error instanceof Cancelled)) say(id, error.message);
};

/** @returns {Edit} */
const typedEdit = () => ({
  i: from.value.trim(),
  j: to.value.trim(),
  w: doc.isSequence ? asSequence(replacement.value) : replacement.value,
});

/** Where w lies, once the edit is made. @param {Edit} edit */
const placeAfter = ({ i, w }) => ({
  i: Number(i),
  j: Number(i) + lettersOf({ text: w, unit: doc.unit }).length - 1,
});

/**
 * Those with the least cost, from left to right.
 * @param {Repeat[]} repeats @param {number} count @param {(repeat: Repeat) => number} cost
 */
function pick(repeats, count, cost) {
  const cheapest = [...repeats].sort((a, b) => cost(a) - cost(b)).slice(0, count);
  return cheapest.sort((a, b) => a.start - b.start);
}

/** @param {Strip} side @param {string[]} letters @param {Picture} [picture] */
function showSide(side, letters, picture) {
  const { id } = side.element;
  const { i } = side.chosen;
  side.show(letters, doc.unit, picture);
  side.reveal(i);
  const repeats = picture?.repeats ?? [];
  const near = pick(repeats, MOST_NEAR, ({ start, stop }) => Math.max(start - i, i - stop));
  const listed = repeatsInWords(repeats.length, MOST_NEAR, "nearest");
  say(`${id}-summary`, picture ? measuresInWords(picture, doc.unit) : "");
  say(`${id}-repeats`, picture ? listed + near.map(repeatInWords).join("; ") : "");
}

function showBefore() {
  before.chosen = strip.chosen;
  showSide(before, strip.letters, strip.picture);
}

/** @param {Repeat[]} repeats */
function listRepeats(repeats) {
  find("repeats", HTMLElement).replaceChildren(
    repeatsInWords(repeats.length, MOST_LISTED, "strongest"),
    ...pick(repeats, MOST_LISTED, ({ saving }) => -saving).map((repeat) =>
      button(repeatInWords(repeat), () => strip.reveal(repeat.start)),
    ),
  );
}

/** @param {string} purpose @param {Repair[]} found */
function offer(purpose, found) {
  const buttons = found.map((repair) =>
    button(repairInWords(repair, strip.letters.length), () => makeEdit(repair)),
  );
  if (found.length > 0) repairs.append(make("p", "row", purpose, ...buttons));
}

async function study() {
  const picture = await student.ask("picture", doc);
  strip.show(strip.letters, doc.unit, picture);
  say("summary", measuresInWords(picture, doc.unit));
  listRepeats(picture.repeats);
  showBefore();

  const { covers, mends, borders } = await student.ask("repairs", doc, picture.repeats);
  offer(picture.cover < picture.length ? "For a shorter cover:" : "To give it a cover:", covers);
  offer("To mend an interruption:", mends);
  if (repairs.childElementCount === 0) {
    const none = `No edit of one ${NAMES[doc.unit]} gives a shorter cover`;
    repairs.append(make("p", "", `${none}, and no interruption was found.`));
  }
  offer("Only to lengthen the border:", borders);
}

function forgetOutcome() {
  editor.cancel();
  apply.disabled = outcome.hidden = true;
  say("edit-error", "");
}

async function tryEdit() {
  const edit = typedEdit();
  replacement.rows = replacement.value.split("\n", MOST_ROWS).length;
  strip.chosen = { i: Number(edit.i), j: Number(edit.j) };
  if (document.activeElement === from && strip.chosen.i > 0) strip.reveal(strip.chosen.i);
  strip.draw();
  if (!edit.i || !edit.j) return forgetOutcome();
  try {
    const result = await editor.ask("whatIf", doc, edit);
    apply.disabled = outcome.hidden = false;
    showBefore();
    after.chosen = placeAfter(edit);
    showSide(after, lettersOf({ ...doc, text: result.text }), result.picture);
    say("edit-sql", result.sql);
    say("edit-error", "");
  } catch (error) {
    if (error instanceof Cancelled) return;
    forgetOutcome();
    reportTo("edit-error")(/** @type {Error} */ (error));
  }
}

/** @param {Edit} edit */
function makeEdit(edit) {
  strip.element.focus();
  editor.ask("edited", doc, edit).then((text) => {
    setText(text);
    strip.reveal(Number(edit.i));
  }, reportTo("edit-error"));
}

const setText = startEntry((changed) => {
  doc = changed;
  forgetOutcome();
  from.value = to.value = replacement.value = "";
  for (const id of ["summary", "repeats", "repairs"]) say(id, "");
  strip.chosen = { i: 0, j: 0 };
  strip.show(lettersOf(doc), doc.unit);
  study().catch(reportTo("status"));
});

makeSelectable(
  strip,
  (i, j) => {
    if (from.value === String(i) && to.value === String(j)) return;
    [from.value, to.value] = [String(i), String(j)];
    tryEdit();
  },
  (typed) => {
    replacement.value = typed;
    replacement.focus();
    tryEdit();
  },
);
startOverview(strip);
replacement.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  apply.click();
});
form.oninput = tryEdit;
form.addEventListener("submit", (event) => {
  event.preventDefault();
  makeEdit(typedEdit());
});
cancel.onclick = () => {
  student.cancel();
  editor.cancel();
  say("status", "Cancelled.");
  strip.element.focus();
};
startBox(() => doc);
