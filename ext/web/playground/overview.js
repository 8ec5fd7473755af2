// A text that is wider than its strip, whole: where its repeats are, and which part is in view.

/** @import { Strip } from "./strip.js" */
import { find } from "./dom.js";

/** @param {Strip} strip */
export function startOverview(strip) {
  const row = find("whole", HTMLElement);
  const canvas = find("overview", HTMLCanvasElement);
  strip.onDraw = (first, last) => {
    const { length } = strip.letters;
    row.hidden = first === 1 && last >= length;
    const pen = canvas.getContext("2d");
    if (!pen || row.hidden) return;
    const style = getComputedStyle(canvas);
    const scale = (canvas.width = canvas.clientWidth) / length;

    /** @param {number} start @param {number} stop @param {number} top @param {number} height */
    const fill = (start, stop, top, height) =>
      pen.fillRect((start - 1) * scale, top, Math.max((stop - start + 1) * scale, 2), height);

    pen.fillStyle = style.getPropertyValue("--repeat");
    for (const { start, stop } of strip.picture?.repeats ?? []) fill(start, stop, 0, 9);
    pen.fillStyle = style.getPropertyValue("--ink");
    fill(first, last, 11, canvas.height);
  };
  canvas.onpointerdown = canvas.onpointermove = ({ buttons, offsetX }) => {
    if (buttons === 1) strip.reveal(Math.ceil((offsetX / canvas.width) * strip.letters.length));
  };
}
