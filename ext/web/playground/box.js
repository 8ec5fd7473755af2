// The box that runs any SQL. It has a database of its own, so it cannot disturb the drawing.

/** @import { Doc } from "./letters.js" */
import { counted, find, make, say } from "./dom.js";
import { Cancelled, Engine } from "./engine.js";

/** @param {() => Doc} currentDoc */
export function startBox(currentDoc) {
  const sql = find("sql", HTMLTextAreaElement);
  const start = find("run", HTMLButtonElement);
  const stop = find("stop", HTMLButtonElement);
  const table = find("result", HTMLTableElement);
  const engine = new Engine(() => (stop.hidden = !engine.busy));

  /** @param {string} tag @param {string[]} values */
  const row = (tag, values) => make("tr", "", ...values.map((value) => make(tag, "", value)));

  async function run() {
    table.replaceChildren();
    say("sql-status", "Running…");
    try {
      const { columns, rows, more } = await engine.ask("run", currentDoc(), sql.value);
      table.replaceChildren(row("th", columns), ...rows.map((values) => row("td", values)));
      say("sql-status", (more ? "The first " : "") + counted(rows.length, "row"));
    } catch (error) {
      if (error instanceof Error && !(error instanceof Cancelled)) say("sql-status", error.message);
    }
  }

  start.onclick = run;
  sql.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  };
  stop.onclick = () => {
    engine.cancel();
    say("sql-status", "Cancelled. Any tables that you made are gone.");
    start.focus();
  };
}
