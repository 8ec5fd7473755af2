// Draws a text, one cell to a character, with its marks beneath. Only what is in view exists.

/** @import { Picture, Repeat } from "./questions.js" */
/** @import { Mark } from "./marks.js" */
import { make } from "./dom.js";
import { inView, lanesOf, repeatInWords } from "./marks.js";

const CELL = 24;
const WIDEST_TRACK = 8e6; // in pixels; browsers lay out nothing much wider

/** Something to see, for a character that has no shape of its own. @param {string} letter */
function visible(letter) {
  const code = letter.codePointAt(0) ?? 0;
  if (code <= 32) return String.fromCharCode(code === 32 ? 0x2423 : 0x2400 + code);
  if (/[\p{C}\p{Z}\p{Variation_Selector}]/u.test(letter)) return "·";
  return /\p{M}/u.test(letter) ? `◌${letter}` : letter;
}

export class Strip {
  /** @type {string[]} */
  letters = [];
  /** @type {Picture | undefined} */
  picture;
  /** The positions to highlight. If j = i - 1, a caret. */
  chosen = { i: 0, j: 0 };
  #view = make("div", "view");
  #track = make("div", "", this.#view);

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    element.append(this.#track);
    element.onscroll = () => this.draw();
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(element);
  }

  /** @param {string[]} letters @param {Picture} [picture] */
  show(letters, picture) {
    this.letters = letters;
    this.picture = picture;
    this.#track.style.width = `max(100%, ${Math.min(this.#width, WIDEST_TRACK)}px)`;
    this.draw();
  }

  /** With a cell after the last letter, where a caret may stand. */
  get #width() {
    return (this.letters.length + 1) * CELL;
  }

  /** How many pixels of text go by for each that is scrolled. */
  get #gearing() {
    const seen = this.element.clientWidth;
    return this.#width > WIDEST_TRACK ? (this.#width - seen) / (WIDEST_TRACK - seen) : 1;
  }

  get #offset() {
    return Math.round(this.element.scrollLeft * this.#gearing);
  }

  /** The letter under a pointer. @param {number} clientX */
  positionAt(clientX) {
    const x = clientX - this.#view.getBoundingClientRect().left + this.#offset;
    return Math.floor(x / CELL) + 1;
  }

  /** Scrolls to a position, unless it is in view. @param {number} position */
  reveal(position) {
    const x = (position - 1) * CELL;
    const seen = this.element.clientWidth;
    if (x < this.#offset || x + CELL > this.#offset + seen) {
      this.element.scrollLeft = (x - seen / 2) / this.#gearing;
    }
    this.draw();
  }

  draw() {
    const seen = this.element.clientWidth;
    const first = Math.floor(this.#offset / CELL) + 1;
    const last = Math.min(first + Math.ceil(seen / CELL), this.letters.length + 1);
    const lanes = [this.#ruler(first, last), this.#letters(first, last)];
    const repeats = this.picture?.repeats.filter((r) => r.start <= last && r.stop >= first) ?? [];
    if (this.picture?.repeats.length) {
      lanes.push(make("div", "lane repeats", ...repeats.map((r) => this.#repeat(r, first, last))));
    }
    const kinds = this.picture ? lanesOf(this.picture, first, last) : {};
    for (const [kind, stacked] of Object.entries(kinds)) {
      for (const marks of /** @type {Mark[][]} */ (stacked)) {
        lanes.push(make("div", "lane", ...marks.map((m) => this.#mark(kind, m, first, last))));
      }
    }
    for (const lane of lanes) lane.style.marginLeft = `${-(this.#offset % CELL)}px`;
    this.#view.style.width = `${seen}px`;
    this.#view.replaceChildren(...lanes);
  }

  /** @param {number} first @param {number} last */
  #ruler(first, last) {
    const ruler = make("div", "lane ruler");
    for (let x = first; x <= Math.min(last, this.letters.length); x++) {
      if (x % 10 !== 0 && x !== 1) continue;
      const label = ruler.appendChild(make("span", "", String(x)));
      label.style.left = `${(x - first + 1) * CELL}px`;
    }
    return ruler;
  }

  /** @param {number} first @param {number} last */
  #letters(first, last) {
    const { i, j } = this.chosen;
    const interruptions = this.picture ? inView(this.picture.interruptions, first, last) : [];
    const cells = make("div", "letters");
    for (let x = first; x <= last; x++) {
      const letter = this.letters[x - 1];
      const { classList } = cells.appendChild(make("span", "", letter ? visible(letter) : ""));
      classList.toggle("chosen", i <= x && x <= j);
      classList.toggle("caret", x === i && j === i - 1);
      classList.toggle(
        "interruption",
        interruptions.some(({ start, stop }) => start <= x && x <= Math.max(start, stop)),
      );
    }
    return cells;
  }

  /**
   * A bar, with the motif at the start of the part that is in view.
   * @param {Repeat} repeat @param {number} first @param {number} last
   */
  #repeat(repeat, first, last) {
    const bar = this.#mark("repeat", { ...repeat, period: 0 }, first, last);
    bar.title = repeatInWords(repeat);
    const hidden = this.#offset - (Math.max(repeat.start, first - 1) - 1) * CELL;
    bar.style.textIndent = `${Math.max(hidden, 0) + 6}px`;
    bar.append(`${[...repeat.motif].map(visible).join("")} × ${repeat.copies}`);
    return bar;
  }

  /** @param {string} kind @param {Mark} mark @param {number} first @param {number} last */
  #mark(kind, { start, stop, period }, first, last) {
    const from = Math.max(start, first - 1);
    const bar = make("div", `mark ${kind}`);
    bar.title = `${kind} from ${start} to ${stop}${period ? `, period ${period}` : ""}`;
    bar.style.left = `${(from - first) * CELL}px`;
    bar.style.width = `${(Math.min(stop, last + 1) - from + 1) * CELL}px`;
    if (period) {
      const next = (period - ((from - start) % period)) % period;
      bar.style.backgroundSize = `${period * CELL}px`;
      bar.style.backgroundPosition = `${next * CELL - 1}px`;
    }
    return bar;
  }
}
