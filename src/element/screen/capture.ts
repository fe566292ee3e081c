import { sameSize } from '../../base/pixels.js';
import { contextOf } from '../../workers/surface.js';
import { setAttributes } from '../set-attributes.js';

/** A busy browser drops a frame that closely follows another. So the last one is sent again after this long. */
const REPEAT_AFTER_MS = 100;

/** The results as a stream. It has a canvas of its own, since the element's may be replaced. */
export class Capture {
  readonly #canvas = document.createElement('canvas');
  readonly #context = contextOf(this.#canvas);
  #tracks: MediaStreamTrack[] = [];
  #repeatTimer: number | undefined;

  /** The canvas lies in `parent`, unseen, since iOS may record one that is in no document as black. */
  constructor(parent: ParentNode) {
    setAttributes(this.#canvas, { class: 'captured', 'aria-hidden': 'true' });
    parent.append(this.#canvas);
  }

  /** Whether any of its tracks has yet to be stopped. No event tells of that. */
  get isLive(): boolean {
    return this.#tracks.some(({ readyState }) => readyState === 'live');
  }

  /** A new stream, which begins with what this canvas holds. */
  start(shown: HTMLCanvasElement | undefined): MediaStream {
    // A stream may begin with what is on the canvas, or only with the next drawing.
    this.draw(shown);
    const stream = this.#canvas.captureStream();
    this.#tracks = [...this.#tracks.filter(({ readyState }) => readyState === 'live'), ...stream.getTracks()];
    this.draw(shown);
    return stream;
  }

  /** Without a canvas it sends black, or the receiver would go on showing a frame that may no longer be seen. */
  draw(shown: HTMLCanvasElement | undefined): void {
    const [canvas, context] = [this.#canvas, this.#context];
    clearTimeout(this.#repeatTimer);
    this.#repeatTimer = setTimeout(() => context.drawImage(canvas, 0, 0), REPEAT_AFTER_MS);
    if (!shown) return context.fillRect(0, 0, canvas.width, canvas.height);
    const { width, height } = shown;
    if (!sameSize(canvas, shown)) Object.assign(canvas, { width, height });
    context.globalCompositeOperation = 'copy';
    context.drawImage(shown, 0, 0);
  }
}
