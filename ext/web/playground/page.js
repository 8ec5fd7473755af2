// Ties the page together: a text is drawn and studied, and an edit of it is tried or made.

/** @import { Edit, Measures, Picture } from "./questions.js" */
import { startBox } from "./box.js";
import { button, counted, find, say } from "./dom.js";
import { Cancelled, Engine } from "./engine.js";
import { startEntry } from "./entry.js";
import { repeatInWords } from "./marks.js";
import { makeSelectable } from "./selection.js";
import { Strip } from "./strip.js";

const MOST_LISTED = 4;

const [strip, before, after] = ["strip", "before", "after"].map(
  (id) => new Strip(find(id, HTMLElement)),
);
const [from, to, replacement] = ["from", "to", "with"].map((id) => find(id, HTMLInputElement));
const [cancel, apply] = ["cancel", "apply"].map((id) => find(id, HTMLButtonElement));
const outcome = find("outcome", HTMLElement);
const repairs = find("repairs", HTMLElement);

// Two workers, so that a what-if does not wait for the search for repairs.
const [student, editor] = [new Engine(showWork), new Engine(showWork)];
let text = "";

function showWork() {
  cancel.hidden = !student.busy && !editor.busy;
  say("status", cancel.hidden ? "" : "Working…");
}

/** @param {string} id @returns {(error: Error) => void} */
const reportTo = (id) => (error) => {
  if (!(error instanceof Cancelled)) say(id, error.message);
};

/** @param {Measures} measures */
const inWords = ({ length, border, period, cover }) =>
  `${counted(length, "letter")}: border ${border}, period ${period}, cover ${cover}` +
  (cover === length ? " (the whole text)" : "");

/** @param {Picture} picture */
function repeatsInWords({ repeats }) {
  const listed = repeats.slice(0, MOST_LISTED).map(repeatInWords);
  if (repeats.length > MOST_LISTED) listed.push("…");
  return repeats.length
    ? `${counted(repeats.length, "repeat")}: ${listed.join("; ")}`
    : "No repeat";
}

/** @param {Edit} edit */
function editInWords({ i, j, w }) {
  if (w === "") return `delete ${i}`;
  return i === j ? `make ${i} “${w}”` : `insert “${w}” before ${i}`;
}

/** @returns {Edit} */
const typedEdit = () => ({ i: from.value.trim(), j: to.value.trim(), w: replacement.value });

function showBefore() {
  before.chosen = strip.chosen;
  before.show(strip.letters, strip.picture);
  before.reveal(before.chosen.i);
  say("before-summary", strip.picture ? inWords(strip.picture) : "");
  say("before-repeats", strip.picture ? repeatsInWords(strip.picture) : "");
}

async function study() {
  const picture = await student.ask("picture", text);
  strip.show(strip.letters, picture);
  say("summary", inWords(picture));
  say("repeats", repeatsInWords(picture));
  showBefore();

  const found = await student.ask("repairs", text);
  repairs.replaceChildren(
    ...found.map((r) =>
      button(`${editInWords(r)}: border ${r.border}, cover ${r.cover}`, () => makeEdit(r)),
    ),
  );
  if (found.length === 0) repairs.append("No edit of one letter helps.");
}

function forgetOutcome() {
  editor.cancel();
  apply.disabled = outcome.hidden = true;
  say("edit-error", "");
}

async function tryEdit() {
  const edit = typedEdit();
  strip.chosen = { i: Number(edit.i), j: Number(edit.j) };
  strip.draw();
  if (!edit.i || !edit.j) return forgetOutcome();
  try {
    const result = await editor.ask("whatIf", text, edit);
    apply.disabled = outcome.hidden = false;
    showBefore();
    after.chosen = { i: strip.chosen.i, j: strip.chosen.i + [...edit.w].length - 1 };
    after.show([...result.text], result.picture);
    after.reveal(after.chosen.i);
    say("after-summary", inWords(result.picture));
    say("after-repeats", repeatsInWords(result.picture));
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
  editor.ask("edited", text, edit).then(setText, reportTo("edit-error"));
}

const setText = startEntry((changed) => {
  text = changed;
  forgetOutcome();
  from.value = to.value = replacement.value = "";
  for (const id of ["summary", "repeats", "repairs"]) say(id, "");
  strip.chosen = { i: 0, j: 0 };
  strip.show([...text]);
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
find("edit", HTMLFormElement).oninput = tryEdit;
find("edit", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  makeEdit(typedEdit());
};
cancel.onclick = () => {
  student.cancel();
  editor.cancel();
  say("status", "Cancelled.");
  strip.element.focus();
};
startBox(() => text);
