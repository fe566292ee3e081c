import { type Pixels, sameSize, scaleSize, type Size } from '../../base/pixels.js';
import type { ScreenCopy } from '../../lifecycle/look.js';
import type { RenderResult } from '../../lifecycle/tasks.js';
import { drop } from '../../workers/pool/pool.js';
import type { WorkerCanvas } from '../../workers/pool/worker-canvas.js';
import { contextOf, toImageData } from '../../workers/surface.js';
import { setAttributes } from '../set-attributes.js';
import { Capture } from './capture.js';

/** Who paints the result's canvas. It is `nobody` for the blank one, and for one that a worker has given up. */
type Painter = 'nobody' | 'page' | WorkerCanvas;

function createCanvas({ width, height }: Size = { width: 0, height: 0 }): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width, height });
}

/** The longest side of what an element that was hidden shows, until it has a result for its box. */
const ROUGH_SIDE = 512;

function roughCopyOf(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const copy = createCanvas(scaleSize(canvas, ROUGH_SIDE / Math.max(canvas.width, canvas.height)));
  contextOf(copy).drawImage(canvas, 0, 0, copy.width, copy.height);
  return copy;
}

/** Safari counts a canvas against its memory limit until it is collected. */
function free(canvas: HTMLCanvasElement): void {
  canvas.width = 0;
}

/** Paints, swaps and frees the canvas of the result and that of its screen copy. It decides nothing. */
export class Presenter {
  /** The canvas of the result. */
  canvas = createCanvas();
  /** Called when the browser has taken a canvas's memory away, and handed it back blank. */
  onRestored: (() => void) | undefined;
  #painter: Painter = 'nobody';
  #copy: HTMLCanvasElement | undefined;
  #capture: Capture | undefined;
  #isStreamOff = false;

  constructor() {
    setAttributes(this.canvas, { part: 'canvas' });
  }

  /** Whether any stream of the results has yet to be stopped. */
  get isCaptured(): boolean {
    return !!this.#capture?.isLive;
  }

  /** Whether each result is copied to a stream. That never ends, since a clone of a stopped track may still be live. */
  get isCopied(): boolean {
    return !!this.#capture;
  }

  /** The canvas on show, if a worker paints it. */
  get workerCanvas(): WorkerCanvas | undefined {
    return typeof this.#painter === 'object' ? this.#painter : undefined;
  }

  /** Shows a result. It throws where the device gives no canvas for it, and then nothing of it shows. */
  paint({ rendered, canvas, copy }: RenderResult): void {
    const isOnlyCopy = !canvas && !rendered.data;
    const copyCanvas = copy && !isOnlyCopy ? this.#putPixels(copy, this.#copy) : undefined;
    if (canvas) {
      // A transferred canvas throws here, so tools such as html2canvas skip it. Given null, as by any
      // canvas that has another kind of context, they copy it with `drawImage`.
      canvas.element!.getContext = () => null;
      this.#replaceCanvas(canvas.element!, canvas);
    } else {
      const reusable = this.#painter === 'page' || !this.canvas.width ? this.canvas : undefined;
      const pixels = isOnlyCopy ? copy! : { ...rendered, data: rendered.data! };
      this.#replaceCanvas(this.#putPixels(pixels, reusable), 'page');
    }
    this.#showCopy(copyCanvas, copyCanvas && copy!.is);
    this.#capture?.draw(this.#captured);
  }

  clear(): void {
    this.#showCopy();
    this.#replaceCanvas(createCanvas(), 'nobody');
    this.#capture?.draw(undefined);
  }

  /** Frees the full-size canvas. The screen copy takes its place, and its attributes. A hidden element gets a rough one. */
  keepOnlyCopy(): void {
    const copy = this.#copy ?? roughCopyOf(this.canvas);
    this.#copy = undefined;
    setAttributes(this.canvas, { class: undefined });
    setAttributes(copy, { 'aria-hidden': undefined });
    this.#replaceCanvas(copy, 'page');
  }

  /** Lets go of the worker that paints the canvas, so that it can close. Returns whether there was one. */
  releaseWorker(): boolean {
    if (!this.workerCanvas) return false;
    this.#replaceCanvas(this.canvas, 'nobody');
    return true;
  }

  captureStream(): MediaStream {
    this.#capture ??= new Capture(this.canvas.parentNode!);
    return this.#capture.start(this.#captured);
  }

  /** Once the camera is off, its last frame is not sent on: a capture is black. */
  noteStreamOff(isOff: boolean): void {
    if (isOff === this.#isStreamOff) return;
    this.#isStreamOff = isOff;
    this.#capture?.draw(this.#captured);
  }

  /** What a capture shows, where that is not black. */
  get #captured(): HTMLCanvasElement | undefined {
    return this.canvas.width && !this.#isStreamOff ? this.canvas : undefined;
  }

  /** Puts pixels on a canvas if that is blank or has their size, else on a new one. Returns the one that has them. */
  #putPixels(pixels: Pixels, reusable: HTMLCanvasElement | undefined): HTMLCanvasElement {
    const image = toImageData(pixels);
    if (reusable && sameSize(reusable, pixels)) {
      reusable.getContext('2d')!.putImageData(image, 0, 0);
      return reusable;
    }
    const { width, height } = pixels;
    const canvas = Object.assign(reusable?.width === 0 ? reusable : createCanvas(), { width, height });
    try {
      contextOf(canvas).putImageData(image, 0, 0);
    } catch (error) {
      free(canvas);
      // Chromium takes a refused canvas for lost, and it stays so for a while at any size.
      if (canvas === this.canvas) this.#replaceCanvas(createCanvas(), 'nobody');
      throw error;
    }
    canvas.addEventListener('contextrestored', this.onRestored!);
    return canvas;
  }

  /** Puts a canvas in place of the present one, and frees that. */
  #replaceCanvas(canvas: HTMLCanvasElement, painter: Painter): void {
    const before = this.canvas;
    if (canvas !== before) {
      for (const { name, value } of Array.from(before.attributes)) {
        if (name !== 'width' && name !== 'height') canvas.setAttribute(name, value);
      }
      before.replaceWith(canvas);
      if (this.#painter === 'page') free(before);
    }
    if (this.workerCanvas && this.workerCanvas !== painter) drop(this.workerCanvas.id, canvas === before);
    this.canvas = canvas;
    this.#painter = painter;
  }

  /** Puts a screen copy over the canvas, or takes it away. */
  #showCopy(copy?: HTMLCanvasElement, kind?: ScreenCopy['is']): void {
    const before = this.#copy;
    if (!before && !copy) return;
    this.#copy = copy;
    setAttributes(this.canvas, { class: kind && `under-${kind}` });
    if (copy === before) return;
    if (before) {
      before.remove();
      free(before);
    }
    if (copy) {
      setAttributes(copy, { part: 'canvas', 'aria-hidden': 'true' });
      this.canvas.after(copy);
    }
  }
}
