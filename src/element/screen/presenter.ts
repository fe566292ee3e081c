import { throwIfAborted } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import type { Size } from '../../base/pixels.js';
import type { Step } from '../../engine/step.js';
import type { EffectRequest, Resolution } from '../../lifecycle/request.js';
import type { RenderResult } from '../../lifecycle/state.js';
import type { RenderTask } from '../../lifecycle/tasks.js';
import type { InputStore } from '../../sources/store/input-store.js';
import { sizeAfter } from '../../sources/limits.js';
import type { CallOptions, Rendered, RenderRequest } from '../../sources/source.js';
import { drop } from '../../workers/pool/pool.js';
import { SAFE_SIDE } from '../../workers/surface.js';
import { Canvases, type CopyPixels } from './canvases.js';
import { Capture } from './capture.js';
import { scaleResolution } from './display-size.js';
import { type Look, measureLook } from './look.js';
import { PainterChoice } from './painter-choice.js';
import { renderBatches } from '../result-batches.js';
import type { Subject } from './screen-copy.js';
import type { ShadowView } from '../shadow-view.js';
import { warnOfRegions } from '../warnings.js';

/** A fallback aims this little below the safe side, as rounding may add a pixel or two to a grown edge. */
const FALLBACK_SIDE = 0.999 * SAFE_SIDE;

/** A picture's size before the steps, its pixels to a CSS pixel, and the steps. */
interface Plan {
  size: Size;
  pixelRatio: number;
  steps: Step[];
}

/** All that one attempt renders. */
interface Attempt extends Pick<Look, 'colorScheme'> {
  result: Plan;
  /** The size after the result's steps. */
  size: Size;
  reduced?: Size;
  redrawn?: Plan;
}

export interface PresenterEvents {
  /** The canvas may have gone blank, or no longer suits the screen. */
  onRepaintNeeded: () => void;
  /** An unfiltered result is about to show. This is the last chance to stop its task. */
  beforeUnfiltered: () => void;
}

function planAt(effect: EffectRequest, { size, scale }: Resolution, pixelRatio = scale): Plan {
  return { size, pixelRatio, steps: effect.stepsAt(scale) };
}

function copyIn({ reduced }: Attempt, result: Rendered, redrawn: Rendered | undefined): CopyPixels | undefined {
  if (redrawn) return { ...redrawn, is: 'redrawn', data: redrawn.data! };
  return reduced && { ...reduced, is: 'reduced', data: result.reduced! };
}

/** Gets the results of render tasks onto the element's canvas. */
export class Presenter {
  readonly #shadow: ShadowView;
  readonly #inputs: InputStore;
  readonly #events: PresenterEvents;
  readonly #canvases: Canvases;
  readonly #capture = new Capture();
  readonly #painters = new PainterChoice();
  /** What the newest task paints, and how it is to look. */
  #newest: { subject: Subject; look: Look | undefined } | undefined;

  constructor(shadow: ShadowView, inputs: InputStore, events: PresenterEvents) {
    this.#shadow = shadow;
    this.#inputs = inputs;
    this.#events = events;
    this.#canvases = new Canvases(shadow, events.onRepaintNeeded);
  }

  /** Whether enlarging the element on the screen could call for another screen copy. */
  get followsMagnification(): boolean {
    const { subject, look } = this.#newest ?? {};
    return subject?.resolution.from === 'file' && (subject.isVector || !!look?.copy);
  }

  /** The scheme that the newest result is drawn in. */
  get colorScheme(): Look['colorScheme'] {
    return this.#newest?.look?.colorScheme;
  }

  get isCaptured(): boolean {
    return this.#capture.isLive;
  }

  captureStream(): MediaStream {
    return this.#capture.start(this.#shadow.canvas);
  }

  /**
   * Renders a task and shows the result: smaller, where the device has no canvas that large. Once the
   * signal is aborted, nothing of it appears. `onShown` is called right as the canvas changes, and not
   * through the promise, so that no other code can run while the lifecycle does not know what shows.
   */
  async paint(task: RenderTask, call: Required<CallOptions>, onShown: (result: RenderResult) => void): Promise<void> {
    const { effect, resolution } = task.request;
    const result = planAt(effect, resolution);
    const size = sizeAfter(result.steps, result.size);
    if (!task.isGuess) warnOfRegions(result.steps, resolution);

    const { isVector, motion } = task.source;
    const subject = { isVector, isVideo: motion === 'video', resolution, steps: result.steps, resultSize: size };
    const look = measureLook(this.#shadow, subject);
    this.#newest = { subject, look };
    const { colorScheme, copy } = look ?? {};
    const attempt: Attempt = {
      colorScheme,
      result,
      size,
      reduced: copy?.is === 'reduced' ? copy.size : undefined,
      redrawn: copy?.is === 'redrawn' ? planAt(effect, copy.resolution, copy.pixelRatio) : undefined,
    };
    // The properties may change during the first attempt, so the second is planned now.
    const longestSide = Math.max(size.width, size.height);
    const smaller = longestSide > SAFE_SIDE && planAt(effect, scaleResolution(resolution, FALLBACK_SIDE / longestSide));

    const report = ({ width, height, duration }: Rendered): void =>
      onShown({ size, detail: { width, height, duration } });
    try {
      await this.#paint(task, attempt, call, report);
    } catch (error) {
      if (!smaller || asPictureError(error).code !== 'environment') throw error;
      const isCopySafe = attempt.reduced && Math.max(attempt.reduced.width, attempt.reduced.height) < FALLBACK_SIDE;
      const reduced = isCopySafe ? attempt.reduced : undefined;
      await this.#paint(
        task,
        { ...attempt, result: smaller, size: sizeAfter(smaller.steps, smaller.size), reduced },
        call,
        report,
      );
    }
  }

  /** Asks for a repaint if the element's size, style or screen now calls for another look. */
  reviewLook(): void {
    if (!this.#newest) return;
    const look = measureLook(this.#shadow, this.#newest.subject);
    if (!look || JSON.stringify(look) === JSON.stringify(this.#newest.look)) return;
    const looksPlain = !look.copy && look.colorScheme !== 'dark';
    const hadNoBox = !this.#newest.look;
    this.#newest.look = look;
    if (!(hadNoBox && looksPlain)) this.#events.onRepaintNeeded();
  }

  clear(): void {
    this.#canvases.clear();
    this.#capture.follow(this.#shadow.canvas);
  }

  rest(): void {
    this.#canvases.rest();
  }

  async #paint(
    task: RenderTask,
    attempt: Attempt,
    call: Required<CallOptions>,
    onShown: (result: Rendered) => void,
  ): Promise<void> {
    const { colorScheme, size, reduced } = attempt;
    const render = (plan: Plan, request: Pick<RenderRequest, 'output' | 'canvas' | 'onProgress'>): Promise<Rendered> =>
      this.#inputs.render(task.source, { ...call, ...plan, colorScheme, isForScreen: true, ...request });
    const painter = this.#painters.choose(task, size, this.#capture.hasStarted);
    const inPlace = task.mayPaintInPlace ? this.#canvases.workerCanvasOf(size) : undefined;
    const canvas = painter === 'page' ? undefined : (inPlace ?? this.#canvases.createWorkerCanvas(size));
    const answersAtOnce = painter === 'worker-frame' && !!inPlace;
    try {
      const rendering = Promise.all([
        render(attempt.result, { output: canvas ? { reduced, answersAtOnce } : { reduced, pixels: true }, canvas }),
        // The copy only improves the look. Without it, the result shows.
        attempt.redrawn &&
          render(attempt.redrawn, { output: { pixels: true }, onProgress: undefined }).catch(() => undefined),
      ]);
      const [result, redrawn] = await (canvas ? rendering : renderBatches.hold(call.priority, rendering));
      if (!task.isFiltered) {
        this.#events.beforeUnfiltered();
        // All elements of a batch read their styles before any of them changes the page.
        await Promise.resolve();
      }
      throwIfAborted(call.signal);
      if (canvas) this.#canvases.showWorkerCanvas(canvas);
      else this.#canvases.showPixels({ ...result, data: result.data! });
      this.#canvases.showCopy(copyIn(attempt, result, redrawn));
      this.#capture.follow(this.#shadow.canvas);
      result.recycle();
      redrawn?.recycle();
      onShown(result);
    } catch (error) {
      if (canvas && !inPlace) drop(canvas.id);
      throw error;
    }
  }
}
