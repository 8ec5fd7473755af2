// Chooses the marks that are in view, and stacks them in lanes. Positions start at 1.

/** @import { Picture, Spans } from "./questions.js" */
/** @typedef {{ start: number, stop: number, period: number }} Mark */

/** @param {Spans} spans @param {number} first @param {number} last @returns {Mark[]} */
export function inView(spans, first, last) {
  const marks = [];
  for (let at = 0; at < spans.length && spans[at] <= last; at += 3) {
    if (Math.max(spans[at], spans[at + 1]) < first) continue;
    marks.push({ start: spans[at], stop: spans[at + 1], period: spans[at + 2] });
  }
  return marks;
}

/**
 * Each goes in the first lane with room, or is left out.
 * @param {Mark[]} marks @param {number} count
 */
function stack(marks, count) {
  /** @type {Mark[][]} */
  const lanes = Array.from({ length: count }, () => []);
  for (const mark of marks) {
    const apart = (/** @type {Mark} */ other) => other.stop < mark.start || mark.stop < other.start;
    lanes.find((lane) => lane.every(apart))?.push(mark);
  }
  return lanes;
}

/** @param {Picture} picture @param {number} first @param {number} last */
export function lanesOf({ length, border, cover, tiles, runs }, first, last) {
  const ends = Int32Array.of(1, border, 0, length - border + 1, length, 0);
  const longestFirst = inView(runs, first, last).sort(
    (a, b) => b.stop - b.start - (a.stop - a.start),
  );
  // Copies of a shortest cover overlap by under half, so two lanes hold them.
  return {
    tile: cover < length ? stack(inView(tiles, first, last), 2) : [],
    border: border ? stack(inView(ends, first, last), 2 * border > length ? 2 : 1) : [],
    run: runs.length ? stack(longestFirst, 4) : [],
  };
}
