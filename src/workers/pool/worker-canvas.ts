import type { Size } from '../../base/pixels.js';
import { nextId } from './next-id.js';

/**
 * A canvas of the page that a worker paints. Putting many megapixels on an ordinary canvas holds up
 * the page's thread, which must copy them. A canvas element can be transferred only once, so each
 * worker that takes over gets a new one. That worker stays open for as long as it has the canvas.
 */
export class WorkerCanvas {
  readonly id = nextId();
  readonly size: Size;
  /** Called when the worker is gone, after which a browser may blank the canvas at any time. */
  readonly onLost: () => void;
  /** The canvas element that was last transferred to a worker. */
  element: HTMLCanvasElement | undefined;

  constructor(size: Size, onLost: () => void) {
    this.size = size;
    this.onLost = onLost;
  }

  transfer(): OffscreenCanvas {
    const { width, height } = this.size;
    this.element = Object.assign(document.createElement('canvas'), { width, height });
    return this.element.transferControlToOffscreen();
  }
}
