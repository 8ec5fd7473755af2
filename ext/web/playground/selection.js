// Selecting the letters of a strip, with a pointer or the keyboard.

/** @import { Strip } from "./strip.js" */

/**
 * @param {Strip} strip
 * @param {(i: number, j: number) => void} onSelect
 * @param {(typed: string) => void} onType called with "" for a deletion
 */
export function makeSelectable(strip, onSelect, onType) {
  const { element } = strip;
  let [anchor, head] = [1, 1];

  /** @param {number} position @param {boolean} extend */
  function moveTo(position, extend) {
    if (strip.letters.length === 0) return onSelect(1, 0);
    head = Math.max(1, Math.min(position, strip.letters.length));
    anchor = extend ? Math.min(anchor, strip.letters.length) : head;
    onSelect(Math.min(anchor, head), Math.max(anchor, head));
    strip.reveal(head);
  }

  // A finger that drags scrolls the strip, so it selects by tapping.
  let dragging = false;
  element.onpointerdown = (event) => {
    if (event.target === element || event.button !== 0) return; // the scroll bar
    dragging = event.pointerType !== "touch";
    if (!dragging) return;
    element.setPointerCapture(event.pointerId);
    moveTo(strip.positionAt(event.clientX), event.shiftKey);
  };
  element.onmousedown = (event) => {
    if (dragging) event.preventDefault(); // its target has been redrawn, and cannot pass the focus on
    element.focus();
  };
  element.onpointermove = (event) => dragging && moveTo(strip.positionAt(event.clientX), true);
  element.onpointerup = element.onpointercancel = (event) => {
    const tapped = event.type === "pointerup" && event.pointerType === "touch";
    if (tapped) moveTo(strip.positionAt(event.clientX), false);
    dragging = false;
  };

  element.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = strip.chosen.i ? 1 : 0;
    const place = new Map([
      ["ArrowLeft", head - step],
      ["ArrowRight", head + step],
      ["PageUp", head - 50],
      ["PageDown", head + 50],
      ["Home", 1],
      ["End", Infinity],
    ]).get(event.key);
    const deletes = event.key === "Delete" || event.key === "Backspace";
    if (place === undefined && !deletes && [...event.key].length > 1) return;
    event.preventDefault();
    if (place !== undefined) return moveTo(place, event.shiftKey);
    if (!strip.chosen.i) moveTo(head, false);
    onType(deletes ? "" : event.key);
  };
}
