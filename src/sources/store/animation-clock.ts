import { startTimer } from '../../base/abort.js';
import type { Animation } from '../../workers/messages.js';

interface Playback {
  readonly onFrame: () => void;
  readonly signal: AbortSignal;
  /** The window whose timers it uses. That of the script may be hidden while this one is seen. */
  readonly view: Window;
  /** When the present frame became due. Counting from there keeps the time spent filtering out of the pace. */
  dueAt: number | undefined;
  /** Whether the timer for the next frame is running. */
  isWaiting: boolean;
}

/** Says which frame of an animation is the present one, and moves on at the file's own pace. */
export class AnimationClock {
  readonly #animation: Animation;
  #frame = 0;
  #lastFrame: number;
  #repeated = 0;
  /** How long the present frame stays, in ms. It is not known until that frame has been rendered. */
  #delay: number | undefined;
  #playback: Playback | undefined;

  constructor(animation: Animation) {
    this.#animation = animation;
    this.#lastFrame = animation.frames - 1;
  }

  get frame(): number {
    return this.#frame;
  }

  play(onFrame: () => void, signal: AbortSignal, view: Window): void {
    this.#playback = { onFrame, signal, view, dueAt: undefined, isWaiting: false };
    this.#waitForNextFrame();
  }

  noteRendered(frame: number, delay = this.#animation.delay): void {
    if (frame !== this.#frame) return;
    this.#delay = delay;
    this.#waitForNextFrame();
  }

  /** Makes the frame before this one the last. */
  endBefore(frame: number): void {
    this.#lastFrame = Math.min(this.#lastFrame, frame - 1);
    this.#frame = Math.min(this.#frame, this.#lastFrame);
  }

  #waitForNextFrame(): void {
    const playback = this.#playback;
    if (!playback || playback.signal.aborted || playback.isWaiting || this.#delay === undefined) return;
    const hasEnded = this.#frame === this.#lastFrame && this.#repeated >= this.#animation.repetitions;
    if (hasEnded) return;

    const now = performance.now();
    const dueAt = Math.max((playback.dueAt ?? now) + this.#delay, now);
    playback.isWaiting = true;
    const onTime = (): void => {
      playback.isWaiting = false;
      playback.dueAt = dueAt;
      this.#advance();
      playback.onFrame();
    };
    startTimer(dueAt - now, playback.signal, onTime, playback.view);
  }

  #advance(): void {
    this.#delay = undefined;
    if (this.#frame < this.#lastFrame) {
      this.#frame++;
    } else {
      this.#frame = 0;
      this.#repeated++;
    }
  }
}
