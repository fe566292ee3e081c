import type { Animation } from '../workers/messages.js';

/** The clock of an animated picture: says which frame is due, and when. */
export class Player {
  /** The frame to show. */
  frame = 0;
  /** Whether that frame has yet to be shown. */
  isDue = false;
  readonly #animation: Animation;
  readonly #onDue: () => void;
  #frames: number;
  #repeated = 0;
  #delay: number;
  /** When the present frame was due. Counting from there keeps filtering time out of the pace. */
  #since: number | undefined;
  #timer: number | undefined;

  constructor(animation: Animation, onDue: () => void) {
    this.#animation = animation;
    this.#onDue = onDue;
    this.#frames = animation.frames;
    this.#delay = animation.delay;
  }

  /** Notes how long the frame that is now on show stays. */
  shown(delay = this.#animation.delay): void {
    this.#delay = delay;
    this.isDue = false;
  }

  /** Ends the animation before the present frame, which cannot be decoded. False where that is the first. */
  cutShort(): boolean {
    if (!this.frame) return false;
    this.#frames = this.frame--;
    return true;
  }

  /** Waits for the next frame, if there is one. */
  play(): void {
    const isLast = this.frame === this.#frames - 1;
    if (this.#timer !== undefined || (isLast && this.#repeated >= this.#animation.repetitions)) return;
    const now = performance.now();
    const due = Math.max((this.#since ?? now) + this.#delay, now);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#since = due;
      if (isLast) this.#repeated++;
      this.frame = isLast ? 0 : this.frame + 1;
      this.isDue = true;
      this.#onDue();
    }, due - now);
  }

  pause(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#since = undefined;
  }
}
