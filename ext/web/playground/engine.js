// A worker that takes one question at a time. A new question cancels the one before.

/** @import { Doc } from "./letters.js" */
/** @import { questions } from "./questions.js" */
/** @typedef {typeof questions} Questions */

export class Cancelled extends Error {}

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((reason: Error) => void) | undefined} */
  #reject;
  #onBusy;

  /** @param {() => void} onBusy called when `busy` changes */
  constructor(onBusy) {
    this.#onBusy = onBusy;
  }

  get busy() {
    return this.#reject !== undefined;
  }

  /**
   * @template {keyof Questions} Name
   * @param {Name} name @param {Doc} doc @param {Parameters<Questions[Name]>[1]} [detail]
   * @returns {Promise<ReturnType<Questions[Name]>>}
   */
  ask(name, doc, detail) {
    this.cancel();
    const source = new URL("worker.js", import.meta.url);
    const worker = (this.#worker ??= new Worker(source, { type: "module" }));
    return new Promise((resolve, reject) => {
      this.#await(reject);
      worker.onerror = () => this.cancel(new Error("the worker could not run"));
      worker.onmessage = ({ data }) => {
        this.#await(undefined);
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.answer);
      };
      worker.postMessage({ name, doc, detail });
    });
  }

  /** A worker hears nothing while it runs SQL, so it is ended. @param {Error} reason */
  cancel(reason = new Cancelled()) {
    if (!this.#reject || !this.#worker) return;
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#reject(reason);
    this.#await(undefined);
  }

  /** @param {((reason: Error) => void) | undefined} reject */
  #await(reject) {
    this.#reject = reject;
    this.#onBusy();
  }
}
