import { throwIfAborted } from '../base/abort.js';
import { asPictureError } from '../base/failure.js';
import { sameSize, type Size } from '../base/pixels.js';
import type { Step } from '../engine/step.js';
import type { RenderResult } from '../lifecycle/state.js';
import type { RenderTask } from '../lifecycle/tasks.js';
import { sizeAfter } from '../sources/limits.js';
import type { CallOptions, Rendered } from '../sources/source.js';
import { drop } from '../workers/pool/pool.js';
import { WorkerCanvas } from '../workers/pool/worker-canvas.js';
import { contextOf, SAFE_SIDE, toImageData } from '../workers/surface.js';
import { scaleResolution } from './display-size.js';
import { renderBatches } from './result-batches.js';
import type { ShadowView } from './shadow-view.js';

/** Above this, putting the pixels on a canvas would hold up the page, so a worker paints it. */
const MOST_PIXELS_ON_PAGE = 2048 ** 2;
/** A fallback aims this little below the safe side, as rounding may add a pixel or two to a grown edge. */
const FALLBACK_SIDE = 0.999 * SAFE_SIDE;

/** A picture's size before the steps, and the steps. */
interface Plan {
  size: Size;
  steps: Step[];
}

/** The canvas on show, by who paints it. */
type Canvas = { is: 'untracked' } | { is: 'page'; element: HTMLCanvasElement } | { is: 'worker'; canvas: WorkerCanvas };

/** Gets the results of render tasks onto the element's canvas. */
export class Presenter {
  readonly #shadow: ShadowView;
  readonly #onLost: () => void;
  /** `untracked` is the blank canvas, or one that a worker has painted and given up. */
  #canvas: Canvas = { is: 'untracked' };

  /** `onLost` is called when the canvas may have gone blank, and has to be painted again. */
  constructor(shadow: ShadowView, onLost: () => void) {
    this.#shadow = shadow;
    this.#onLost = onLost;
  }

  /**
   * Renders a task and shows the result: smaller, where the device has no canvas that large. Once the
   * signal is aborted, nothing of it appears. `onShown` is called right as the canvas changes, and not
   * through the promise, so that no other code can run while the lifecycle does not know what shows.
   */
  async paint(task: RenderTask, call: Required<CallOptions>, onShown: (result: RenderResult) => void): Promise<void> {
    const { effect, resolution } = task.request;
    const plan = { size: resolution.size, steps: effect.stepsAt(resolution.scale) };
    const size = sizeAfter(plan.steps, plan.size);
    const longestSide = Math.max(size.width, size.height);
    // The properties may change during the first attempt, so the second is planned now.
    const smaller = longestSide > SAFE_SIDE ? scaleResolution(resolution, FALLBACK_SIDE / longestSide) : undefined;
    const fallback = smaller && { size: smaller.size, steps: effect.stepsAt(smaller.scale) };

    const report = ({ width, height, duration }: Rendered): void =>
      onShown({ size, detail: { width, height, duration } });
    try {
      await this.#paint(task, plan, call, report);
    } catch (error) {
      if (!fallback || asPictureError(error).code !== 'environment') throw error;
      await this.#paint(task, fallback, call, report);
    }
  }

  clear(): void {
    this.#shadow.replaceCanvas();
    this.#track({ is: 'untracked' });
  }

  /** Lets go of the worker, if one paints the canvas, so that it can close. */
  rest(): void {
    if (this.#canvas.is !== 'worker') return;
    this.#track({ is: 'untracked' });
    this.#onLost();
  }

  async #paint(
    task: RenderTask,
    plan: Plan,
    call: Required<CallOptions>,
    onShown: (result: Rendered) => void,
  ): Promise<void> {
    const size = sizeAfter(plan.steps, plan.size);
    if (size.width * size.height <= MOST_PIXELS_ON_PAGE) {
      const rendering = task.source.render({ ...call, ...plan, output: { pixels: true } });
      const result = await renderBatches.hold(call.priority, rendering);
      throwIfAborted(call.signal);
      this.#showPixels(result);
      return onShown(result);
    }

    const inPlace = task.mayPaintInPlace ? this.#workerCanvasOf(size) : undefined;
    const canvas = inPlace ?? this.#createWorkerCanvas(size);
    try {
      const result = await task.source.render({ ...call, ...plan, output: {}, canvas });
      throwIfAborted(call.signal);
      this.#shadow.replaceCanvas(canvas.element);
      if (!inPlace) this.#track({ is: 'worker', canvas });
      onShown(result);
    } catch (error) {
      if (!inPlace) drop(canvas.id);
      throw error;
    }
  }

  #showPixels(result: Rendered): void {
    const { data, width, height, recycle } = result;
    const image = toImageData({ data: data!, width, height });
    const onShow = this.#canvas;
    if (onShow.is === 'page' && sameSize(onShow.element, result)) {
      onShow.element.getContext('2d')!.putImageData(image, 0, 0);
    } else {
      const element = Object.assign(this.#shadow.blankCanvas ?? document.createElement('canvas'), { width, height });
      contextOf(element).putImageData(image, 0, 0);
      // A browser may take a canvas's memory away, and hands it back blank.
      element.addEventListener('contextrestored', this.#onLost);
      this.#shadow.replaceCanvas(element);
      this.#track({ is: 'page', element });
    }
    recycle();
  }

  /** The canvas on show, if a worker paints it and it has this size. */
  #workerCanvasOf(size: Size): WorkerCanvas | undefined {
    const onShow = this.#canvas;
    return onShow.is === 'worker' && sameSize(onShow.canvas.size, size) ? onShow.canvas : undefined;
  }

  #createWorkerCanvas(size: Size): WorkerCanvas {
    const canvas: WorkerCanvas = new WorkerCanvas(size, () => {
      if (this.#workerCanvasOf(size) === canvas) this.#onLost();
    });
    return canvas;
  }

  /** Notes the canvas that is now on show, and frees the one before. */
  #track(canvas: Canvas): void {
    const before = this.#canvas;
    this.#canvas = canvas;
    // Safari counts a canvas against its memory limit until it is collected.
    if (before.is === 'page') before.element.width = 0;
    if (before.is === 'worker') drop(before.canvas.id);
  }
}
