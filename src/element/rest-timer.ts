/** An element that has left the document keeps its picture this long, so that a move costs nothing. */
const REST_AFTER_MS = 100;

/** Says when an element that is out of the document lets go of its picture. */
export class RestTimer {
  isResting = false;
  readonly #tryToRest: () => boolean;
  #timer: number | undefined;

  /** `tryToRest` gives false where someone still waits for the picture. */
  constructor(tryToRest: () => boolean) {
    this.#tryToRest = tryToRest;
  }

  start(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.isResting = this.#tryToRest()), REST_AFTER_MS);
  }

  wake(): void {
    clearTimeout(this.#timer);
    this.isResting = false;
  }
}
