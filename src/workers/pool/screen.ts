import type { Size } from '../../base/pixels.js';
import { nextId } from './job.js';

/**
 * A canvas of the page that a worker paints. Putting many megapixels on an ordinary canvas holds up
 * the page's thread, which must copy them. Control can be handed over once, so each worker that
 * takes the screen gets a new canvas, and stays open for as long as it has one.
 */
export class Screen {
  readonly id = nextId();
  readonly size: Size;
  /** Called when the worker is gone, after which a browser may blank the canvas at any time. */
  readonly onLost: () => void;
  canvas: HTMLCanvasElement | undefined;

  constructor(size: Size, onLost: () => void) {
    this.size = size;
    this.onLost = onLost;
  }

  handOver(): OffscreenCanvas {
    const { width, height } = this.size;
    this.canvas = Object.assign(document.createElement('canvas'), { width, height });
    return this.canvas.transferControlToOffscreen();
  }
}
