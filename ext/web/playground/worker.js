// Answers one question at a time about the text that comes with it.

/** @import { Doc } from "./letters.js" */
import { open } from "../sqlite-cover.js";
import { questions } from "./questions.js";

const opening = open();

/** @type {Doc | undefined} */
let loaded;

/** @param {MessageEvent<{ name: keyof typeof questions, doc: Doc, detail: never }>} event */
onmessage = async ({ data: { name, doc, detail } }) => {
  try {
    const db = await opening;
    if (doc.text !== loaded?.text || doc.unit !== loaded.unit) {
      loaded = undefined;
      db.run(
        "DROP TABLE IF EXISTS temp.doc;" +
          "CREATE TEMP TABLE doc AS SELECT ?1 AS text, cover_index(?1, ?2) AS idx",
        [doc.text, doc.unit],
      );
      loaded = doc;
    }
    postMessage({ answer: questions[name](db, detail) });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
