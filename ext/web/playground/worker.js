// Answers one question at a time about the text that comes with it.

import { open } from "../sqlite-cover.js";
import { questions } from "./questions.js";

const opening = open();

/** @type {string | undefined} */
let loaded;

/** @param {MessageEvent<{ name: keyof typeof questions, text: string, detail: never }>} event */
onmessage = async ({ data: { name, text, detail } }) => {
  try {
    const db = await opening;
    if (text !== loaded) {
      db.run(
        "DROP TABLE IF EXISTS temp.doc;" +
          "CREATE TEMP TABLE doc AS SELECT ?1 AS text, cover_index(?1) AS idx",
        [text],
      );
      loaded = text;
    }
    postMessage({ answer: questions[name](db, detail) });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
