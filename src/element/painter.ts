import { sameSize, type Size } from '../base/pixels.js';
import type { Step } from '../engine/step.js';
import { type Raster, sizeAfter } from '../sources/raster.js';
import { asPictureError, throwIfAborted } from '../base/failure.js';
import type { Delivery, Steering } from '../workers/pool/job.js';
import { drop } from '../workers/pool/pool.js';
import { Screen } from '../workers/pool/screen.js';
import { contextOf, SAFE_SIDE } from '../workers/surface.js';
import { resized, type Resolution } from './display-size.js';
import type { Stage } from './stage.js';

/** Above this, putting the pixels on a canvas would hold up the page, so a worker paints it. */
const MOST_PIXELS_ON_PAGE = 2048 ** 2;

type Content = 'nothing' | 'original' | 'result';
type FrameRequest = Steering & { frame: number | undefined };
type PaintRequest = FrameRequest & { steps: Step[]; size: Size };

/** Gets results onto the stage's canvas, and knows what is there. */
export class Painter {
  /** What the canvas holds, and what was last begun for it. */
  #shows: Content = 'nothing';
  #begun: Content = 'nothing';
  readonly #stage: Stage;
  readonly #onLost: () => void;
  /** The canvas on show, where it is one that the page paints. */
  #own: HTMLCanvasElement | undefined;
  /** The canvas on show, where it is one that a worker paints, and the picture that it is for. */
  #remote: { screen: Screen; raster: Raster } | undefined;
  #lost = false;

  /** `onLost` is called when the canvas has to be painted again. */
  constructor(stage: Stage, onLost: () => void) {
    this.#stage = stage;
    this.#onLost = onLost;
  }

  /** Whether the canvas may have gone blank, though it should show something. */
  get lost(): boolean {
    return this.#lost;
  }

  get isShowing(): boolean {
    return this.#shows !== 'nothing';
  }

  /** Whether the unfiltered picture is on the canvas, or on its way there. */
  get mayShowOriginal(): boolean {
    return this.#shows === 'original' || this.#begun === 'original';
  }

  /**
   * Renders and shows a picture: smaller, where the device has no canvas that large. Once the signal
   * is aborted, nothing of it appears.
   */
  async paint(
    raster: Raster,
    resolution: Resolution,
    stepsAt: (scale: number) => Step[],
    request: FrameRequest,
  ): Promise<Delivery> {
    const steps = stepsAt(resolution.scale);
    const size = sizeAfter(steps, resolution.size);
    const excess = Math.max(size.width, size.height) / SAFE_SIDE;
    // Rounding may add a pixel or two to a grown edge.
    const smaller = excess > 1 ? resized(resolution, 0.999 / excess) : undefined;
    const smallerSteps = smaller && stepsAt(smaller.scale);
    try {
      return await this.#paint(raster, { ...request, steps, size: resolution.size });
    } catch (error) {
      if (!smaller || asPictureError(error).code !== 'environment') throw error;
      return this.#paint(raster, { ...request, steps: smallerSteps!, size: smaller.size });
    }
  }

  clear(): void {
    if (!this.isShowing) return;
    this.#stage.replaceCanvas();
    this.#freeOwn();
    this.#freeRemote();
    this.#took('nothing');
  }

  clearOriginal(): void {
    this.#begun = 'nothing';
    if (this.#shows === 'original') this.clear();
  }

  /** Lets go of the worker, if one paints the canvas. */
  rest(): void {
    this.#lost ||= !!this.#remote;
    this.#freeRemote();
  }

  async #paint(raster: Raster, request: PaintRequest): Promise<Delivery> {
    const size = sizeAfter(request.steps, request.size);
    const shows = (this.#begun = request.steps.length ? 'result' : 'original');
    if (size.width * size.height > MOST_PIXELS_ON_PAGE) return this.#paintInWorker(raster, request, size, shows);
    const delivery = await raster.render({ ...request, output: { pixels: true } });
    throwIfAborted(request.signal);
    this.#paintOnPage(delivery);
    this.#took(shows);
    return delivery;
  }

  #took(shows: Content): void {
    this.#shows = shows;
    this.#lost = false;
  }

  #paintOnPage({ data, width, height, recycle }: Delivery): void {
    const reusable = this.#own && sameSize(this.#own, { width, height }) ? this.#own : undefined;
    const canvas = reusable ?? Object.assign(document.createElement('canvas'), { width, height });
    (reusable?.getContext('2d') ?? contextOf(canvas)).putImageData(new ImageData(data!, width, height), 0, 0);
    recycle();
    if (reusable) return;
    // A browser may take a canvas's memory away, and hands it back blank.
    canvas.addEventListener('contextrestored', () => this.#lose());
    this.#stage.replaceCanvas(canvas);
    this.#freeOwn();
    this.#freeRemote();
    this.#own = canvas;
  }

  async #paintInWorker(raster: Raster, request: PaintRequest, size: Size, shows: Content): Promise<Delivery> {
    // A worker paints without asking, so the canvas on show is lent only for more of the same.
    const remote = this.#remote;
    const isReused = remote?.raster === raster && this.#shows === shows && sameSize(remote.screen.size, size);
    const screen: Screen = isReused
      ? remote.screen
      : new Screen(size, () => this.#remote?.screen === screen && this.#lose());
    try {
      const delivery = await raster.render({ ...request, output: {}, screen });
      throwIfAborted(request.signal);
      this.#stage.replaceCanvas(screen.canvas);
      this.#freeOwn();
      if (!isReused) this.#freeRemote();
      this.#remote = { screen, raster };
      this.#took(shows);
      return delivery;
    } catch (error) {
      if (!isReused) drop(screen.id);
      throw error;
    }
  }

  #lose(): void {
    this.#lost = true;
    this.#onLost();
  }

  #freeOwn(): void {
    // Safari counts a canvas against its memory limit until it is collected.
    if (this.#own) this.#own.width = 0;
    this.#own = undefined;
  }

  #freeRemote(): void {
    if (this.#remote) drop(this.#remote.screen.id);
    this.#remote = undefined;
  }
}
