// Finding and making elements. Text goes in only as text, never as markup.

/**
 * @template {HTMLElement} T
 * @param {string} id @param {new () => T} type @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no #${id}`);
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function make(tag, className = "", ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @param {string} id @param {string} text */
export function say(id, text) {
  find(id, HTMLElement).textContent = text;
}

/** @param {string} label @param {() => void} action */
export function button(label, action) {
  return Object.assign(make("button", "", label), { onclick: action });
}

/** @param {number} count @param {string} thing */
export const counted = (count, thing) =>
  `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;
