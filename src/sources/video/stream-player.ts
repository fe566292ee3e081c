import { warnOnce } from '../../base/warn.js';
import { liveTrackOf } from './media.js';

/** iOS sends no `click` for a tap beside a control. */
const GESTURES = ['click', 'touchend', 'keydown'];

/** A `<video>` of the package's own, which plays a stream. */
export class StreamPlayer {
  readonly video = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  readonly #stream: MediaStream;
  /** Ends the wait for a gesture. */
  #attempt: AbortController | undefined;

  constructor(stream: MediaStream) {
    this.#stream = stream;
  }

  /** Where the browser blocks even a silent video, it starts at the next gesture in `view`. */
  play(view: Window): void {
    this.#attempt?.abort();
    const { signal } = (this.#attempt = new AbortController());
    // Given the whole stream, a browser may play a stopped track that is still in it.
    const track = liveTrackOf(this.#stream);
    this.video.srcObject ??= track ? new MediaStream([track]) : this.#stream;
    this.video.play().catch(({ name }: DOMException) => {
      // Otherwise `stop` has interrupted it.
      if (name !== 'NotAllowedError' || signal.aborted) return;
      warnOnce('This browser blocks autoplay, so the stream waits for the next click, tap or key.');
      for (const type of GESTURES) view.addEventListener(type, () => this.play(view), { signal, capture: true });
    });
  }

  /** Frees the browser's player. A live stream would keep even a paused one for ever, and a page may have only 1,000. */
  stop(): void {
    this.#attempt?.abort();
    this.video.pause();
    this.video.srcObject = null;
  }
}
