// Draws a text, one cell to a letter, with its marks beneath. Only what is in view exists.

/** @import { Unit } from "./letters.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Picture, Repeat } from "./questions.js" */
import { make } from "./dom.js";
import { marked, shortened, visible } from "./letters.js";
import { inView, lanesOf } from "./marks.js";
import { repeatInWords } from "./sentences.js";

/** The characters that a cell has room for. A line wraps, in small type. */
const ROOM = { word: 14, line: 61 };
// In pixels:
const [CHAR_CELL, LINE_CELL, WORD_LETTER] = [24, 168, 10];
const WIDEST_TRACK = 8e6; // browsers lay out nothing much wider

/** @param {string[]} letters @param {Unit} unit */
function cellWidth(letters, unit) {
  if (unit !== "word") return unit === "char" ? CHAR_CELL : LINE_CELL;
  const lengths = Int32Array.from(letters, (word) => word.length).sort();
  const usual = lengths[Math.floor(0.9 * lengths.length)] ?? 1; // a few long words are cut short
  return CHAR_CELL + WORD_LETTER * Math.min(usual, ROOM.word);
}

/** For each line, the number of the first that is equal to it. @param {string[]} lines */
function firstCopies(lines) {
  const firsts = new Map();
  return lines.map((line, at) => {
    const bare = line.replace(/^\ufeff|[\r\n]+$/g, "");
    return firsts.get(bare) ?? firsts.set(bare, at + 1).get(bare);
  });
}

export class Strip {
  /** @type {string[]} */
  letters = [];
  /** @type {Picture | undefined} */
  picture;
  /** The positions to highlight. If j = i - 1, a caret. */
  chosen = { i: 0, j: 0 };
  /** Told which positions are in view. @type {(first: number, last: number) => void} */
  onDraw = () => {};
  /** @type {Unit} */
  #unit = "char";
  #cell = CHAR_CELL;
  /** A long line is cut short, so the ruler says which are equal. @type {number[]} */
  #firsts = [];
  #view = make("div", "view");
  #track = make("div", "", this.#view);

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    element.append(this.#track);
    element.onscroll = () => this.draw();
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(element);
  }

  /** @param {string[]} letters @param {Unit} unit @param {Picture} [picture] */
  show(letters, unit, picture) {
    if (letters !== this.letters) {
      this.#firsts = unit === "line" ? firstCopies(letters) : [];
      this.#cell = cellWidth(letters, unit);
    }
    this.letters = letters;
    this.#unit = this.element.dataset.unit = unit;
    this.picture = picture;
    this.element.style.setProperty("--cell", `${this.#cell}px`);
    this.#track.style.width = `max(100%, ${Math.min(this.#width, WIDEST_TRACK)}px)`;
    this.draw();
  }

  /** With a cell after the last letter, where a caret may stand. */
  get #width() {
    return (this.letters.length + 1) * this.#cell;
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
    return Math.floor(x / this.#cell) + 1;
  }

  /** Scrolls to a position, unless it is in view. @param {number} position */
  reveal(position) {
    const x = (position - 1) * this.#cell;
    const seen = this.element.clientWidth;
    if (x < this.#offset || x + this.#cell > this.#offset + seen) {
      this.element.scrollLeft = (x - seen / 2) / this.#gearing;
    }
    this.draw();
  }

  draw() {
    const seen = this.element.clientWidth;
    const first = Math.floor(this.#offset / this.#cell) + 1;
    const last = Math.min(first + Math.ceil(seen / this.#cell), this.letters.length + 1);
    const lanes = [this.#ruler(first, last), this.#letters(first, last)];
    if (this.picture) lanes.push(...this.#marks(this.picture, first, last));
    for (const lane of lanes) lane.style.marginLeft = `${-(this.#offset % this.#cell)}px`;
    this.#view.style.width = `${seen}px`;
    this.#view.replaceChildren(...lanes);
    this.onDraw(first, last);
  }

  /** @param {Picture} picture @param {number} first @param {number} last */
  #marks(picture, first, last) {
    const { tile, border, run } = lanesOf(picture, first, last);
    const repeats = picture.repeats.filter((r) => r.start <= last && r.stop >= first);
    /** @param {string} kind @returns {(marks: Mark[]) => HTMLElement} */
    const thin = (kind) => (marks) =>
      make("div", "lane", ...marks.map((mark) => this.#mark(kind, mark, first, last)));
    /** @param {HTMLElement[]} bars */
    const thick = (bars) => make("div", "lane thick", ...bars);
    return [
      ...tile.map((marks) => thick(marks.map((mark) => this.#tile(mark, first, last)))),
      ...border.map(thin("border")),
      ...(picture.repeats.length ? [thick(repeats.map((r) => this.#repeat(r, first, last)))] : []),
      ...run.map(thin("run")),
    ];
  }

  /** The letter at a position, or an empty cell after the last. @param {number} x */
  #cellAt(x) {
    const letter = this.letters[x - 1] ?? "";
    if (this.#unit === "char") return make("span", "", letter && visible(letter));
    const cell = make("span", "", marked(shortened(letter, ROOM[this.#unit])));
    return Object.assign(cell, { title: letter.slice(0, 1000) });
  }

  /** A bar that spells the cover. @param {Mark} tile @param {number} first @param {number} last */
  #tile(tile, first, last) {
    const bar = this.#mark("tile", tile, first, last);
    const stop = this.#unit === "line" ? 0 : Math.min(tile.stop, last);
    for (let x = Math.max(tile.start, first - 1); x <= stop; x++) bar.append(this.#cellAt(x));
    return bar;
  }

  /** @param {number} first @param {number} last */
  #ruler(first, last) {
    const ruler = make("div", "lane ruler");
    for (let x = first; x <= Math.min(last, this.letters.length); x++) {
      if (this.#unit === "char" && x % 10 !== 0 && x !== 1) continue;
      const same = this.#firsts[x - 1] < x ? `, same as ${this.#firsts[x - 1]}` : "";
      const label = ruler.appendChild(make("span", "", `${x}${same}`));
      label.style.left = `${(x - first + 1) * this.#cell}px`;
    }
    return ruler;
  }

  /** @param {number} first @param {number} last */
  #letters(first, last) {
    const { i, j } = this.chosen;
    const interruptions = this.picture ? inView(this.picture.interruptions, first, last) : [];
    const cells = make("div", "letters");
    for (let x = first; x <= last; x++) {
      const { classList } = cells.appendChild(this.#cellAt(x));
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
    const hidden = this.#offset - (Math.max(repeat.start, first - 1) - 1) * this.#cell;
    bar.style.textIndent = `${Math.max(hidden, 0) + 6}px`;
    const motif = shortened(repeat.motif, ROOM.line);
    const shown = this.#unit === "char" ? [...motif].map(visible).join("") : marked(motif);
    bar.append(`${shown} × ${repeat.copies}`);
    return bar;
  }

  /** @param {string} kind @param {Mark} mark @param {number} first @param {number} last */
  #mark(kind, { start, stop, period }, first, last) {
    const from = Math.max(start, first - 1);
    const bar = make("div", `mark ${kind}`);
    bar.title = `${kind} from ${start} to ${stop}${period ? `, period ${period}` : ""}`;
    bar.style.left = `${(from - first) * this.#cell}px`;
    bar.style.width = `${(Math.min(stop, last + 1) - from + 1) * this.#cell}px`;
    if (period) {
      const next = (period - ((from - start) % period)) % period;
      bar.style.backgroundSize = `${period * this.#cell}px`;
      bar.style.backgroundPosition = `${next * this.#cell - 1}px`;
    }
    return bar;
  }
}
