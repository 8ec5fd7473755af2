// The texts that the page offers. It opens on the first.

/** @import { Doc } from "./letters.js" */

const CALLS = "at isEven (parity.js:4)\nat isOdd (parity.js:9)\n";

/** @type {Record<string, Doc>} */
export const EXAMPLES = {
  "Overlapping tiles": { unit: "char", text: "abaababaabaababaababa" },
  "The FMR1 repeat": {
    unit: "char",
    text: "GCGGCGGCGGCGGCGGCGGCGGCGGCGGCGGAGGCGGCGGCGGCGGCGGCGGCGGCGGCGGC",
  },
  "A compound repeat": { unit: "char", text: "TTCAGCAGCAGCATCAGCAGCAGCCGCCGCCGCCGCCGCCGTT" },
  "A routine": { unit: "word", text: "home mail home mail home help home mail home" },
  "A stack trace": {
    unit: "line",
    text: `RangeError: too much recursion\n${CALLS.repeat(4)}at main (parity.js:12)\n`,
  },
};
