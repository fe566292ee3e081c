import { sameResolution, type Resolution } from './display-size.js';

/** Follows the resolution that the element's box asks for. */
export class Gauge {
  /** The resolution that the last job was started for, or that the next one will be. */
  current: Resolution | undefined;
  /** Whether a job was started at the file's size, for want of a box to measure. */
  #isGuess = false;
  #ignored: Resolution | undefined;
  readonly #measure: () => Resolution | undefined;
  readonly #onWrongGuess: () => void;

  /** `measure` gives nothing where the element has no box. */
  constructor(measure: () => Resolution | undefined, onWrongGuess: () => void) {
    this.#measure = measure;
    this.#onWrongGuess = onWrongGuess;
  }

  /** The resolution to filter at. `own` is that of the file. */
  read(own: Resolution): Resolution {
    const measured = this.#measure();
    if (!measured) {
      this.#isGuess ||= !this.current;
      return this.current ?? own;
    }
    if (this.#isGuess && !sameResolution(measured, own)) this.#onWrongGuess();
    this.#isGuess = false;
    if (this.current && this.#ignored && sameResolution(measured, this.#ignored)) return this.current;
    this.#ignored = undefined;
    return measured;
  }

  /** Takes the box as it is now for no change. A page may size the element by its status, and following that would never end. */
  ignoreBox(): void {
    this.#ignored = this.current && this.#measure();
  }
}
