// A render task: has a worker make the result, and any screen copy. Nothing of it shows until it is painted.

import { neverAborted } from '../../base/abort.js';
import { attempt } from '../../base/failure.js';
import type { PictureError } from '../../base/picture-error.js';
import { longerSide, sameSize, type Size } from '../../base/pixels.js';
import { callOf } from '../../engine/plan/chains.js';
import type { Answer } from '../../lifecycle/events.js';
import type { ScreenCopy } from '../../lifecycle/look.js';
import { openSourceOf, type State } from '../../lifecycle/state.js';
import { type Filtering, filteringAt, planAt, type Resolution } from '../../lifecycle/resolution.js';
import type { RenderResult, RenderTask } from '../../lifecycle/tasks.js';
import type { Rendered, RenderRequest, Source } from '../../sources/source.js';
import { drop } from '../../workers/pool/pool.js';
import { WorkerCanvas } from '../../workers/pool/worker-canvas.js';
import { SAFE_SIDE } from '../../workers/surface.js';
import { scaleResolution } from '../reading/display-size.js';
import type { Presenter } from '../screen/presenter.js';
import { warnOfRegions } from '../warnings.js';
import { choosePainter } from './painter-choice.js';
import { renderBatches } from './result-batches.js';
import type { Work } from './work.js';

/** A shrunk task aims this little below the safe side, as rounding may add a pixel or two to a grown edge. */
const SHRUNK_SIDE = 0.999 * SAFE_SIDE;

const isReductionOf = (copy: Size, result: Size): boolean => copy.width <= result.width && copy.height <= result.height;

function renderAt(
  source: Source,
  inputs: Work['inputs'],
  filtering: Filtering,
  resolution: Resolution,
  request: RenderRequest,
): Promise<Rendered> {
  const whole = { pixelRatio: resolution.scale, ...request, ...filtering };
  const keeper = inputs(whole.steps);
  return keeper ? keeper.render(source, whole) : source.render(whole);
}

/** A canvas for a worker to paint. It is freed when the task stops, unless it is on show by then. */
function createWorkerCanvas(size: Size, presenter: Presenter, signal: AbortSignal, onLost: () => void): WorkerCanvas {
  const isOnShow = (): boolean => presenter.workerCanvas === canvas;
  const canvas = new WorkerCanvas(size, () => isOnShow() && onLost());
  signal.addEventListener('abort', () => isOnShow() || drop(canvas.id));
  return canvas;
}

/** The workers get their buffers back when the task stops: after the painting, or when it is no longer wanted. */
function recycleWhenStopped(signal: AbortSignal, results: (Rendered | undefined)[]): void {
  signal.addEventListener('abort', () => results.forEach((result) => result?.recycle()));
}

const asRedrawnCopy = (redrawn: Rendered): RenderResult['copy'] => ({ ...redrawn, is: 'redrawn', data: redrawn.data! });

/** `onLost` is called when the worker that has painted the canvas on show is gone. */
export async function render(
  task: RenderTask,
  presenter: Presenter,
  { call, inputs }: Work,
  onLost: () => void,
): Promise<RenderResult> {
  const { source, request, look } = task;
  const { effect } = request;
  const wanted = planAt(effect, request.resolution);
  const size = wanted.result;
  if (!task.isGuess) warnOfRegions(wanted.filtering, request.resolution);

  const resolution = task.isShrunk
    ? scaleResolution(request.resolution, SHRUNK_SIDE / longerSide(size))
    : request.resolution;
  const { filtering, result: canvasSize } = task.isShrunk ? planAt(effect, resolution) : wanted;
  const { copy, colorScheme } = look;
  // The copy was sized for the full result, so a shrunk one may have too few pixels for it.
  const isReduced = copy?.is === 'reduced' && isReductionOf(copy.size, canvasSize);
  const reduced = isReduced ? copy.size : undefined;

  const common = { ...call, colorScheme, isForScreen: true };
  const redraw = async (redrawn: ScreenCopy & { is: 'redrawn' }): Promise<Rendered> => {
    const options = { ...common, pixelRatio: redrawn.pixelRatio, onProgress: undefined };
    const larger = { ...redrawn.resolution, shown: resolution.shown };
    return renderAt(source, inputs, filteringAt(effect, larger), larger, { ...options, output: { pixels: true } });
  };
  if (task.isOnlyCopy && copy?.is === 'redrawn') {
    const redrawn = await renderBatches.hold(call.priority, redraw(copy));
    recycleWhenStopped(call.signal, [redrawn]);
    return { size, rendered: { ...redrawn, ...size, data: undefined }, copy: asRedrawnCopy(redrawn) };
  }

  const isOnlyReduced = task.isOnlyCopy && isReduced;
  const painter = isOnlyReduced ? 'page' : choosePainter(task, canvasSize, presenter.isCopied);
  const onShow = presenter.workerCanvas;
  const inPlace = task.mayPaintInPlace && onShow && sameSize(onShow.size, canvasSize) ? onShow : undefined;
  const canvas =
    painter === 'page' ? undefined : (inPlace ?? createWorkerCanvas(canvasSize, presenter, call.signal, onLost));
  const answersAtOnce = painter === 'worker-frame' && !!inPlace;

  const output = canvas ? { reduced, answersAtOnce } : ({ reduced, pixels: isOnlyReduced ? undefined : true } as const);
  const rendering = Promise.all([
    renderAt(source, inputs, filtering, resolution, { ...common, output, canvas }),
    // The copy only improves the look. Without it, the result shows.
    copy?.is === 'redrawn' ? redraw(copy).catch(() => undefined) : undefined,
  ]);
  const [rendered, redrawn] = await (canvas ? rendering : renderBatches.hold(call.priority, rendering));
  recycleWhenStopped(call.signal, [rendered, redrawn]);
  if (redrawn) return { size, rendered, canvas, copy: asRedrawnCopy(redrawn) };
  return { size, rendered, canvas, copy: reduced && { ...reduced, is: 'reduced', data: rendered.reduced! } };
}

/** The answer for a task that could not be rendered or painted. */
export function renderFailure(task: RenderTask, error: PictureError): Answer {
  const { effect, resolution } = task.request;
  const isLarge = (): boolean => longerSide(planAt(effect, resolution).result) > SAFE_SIDE;
  return {
    type: 'render-failed',
    task,
    error,
    mayWorkShrunk: error.code === 'environment' && attempt(isLarge) === true,
  };
}

/**
 * Renders what is on the canvas once more, at its full size and in another form. That outlasts the source, except
 * with a page's function, which may never end: `whileOpen` stops that.
 */
export async function renderAgain(
  state: State,
  inputs: Work['inputs'],
  output: RenderRequest['output'],
  whileOpen: () => AbortSignal,
): Promise<Rendered> {
  const { request, look } = state.shown!;
  const filtering = filteringAt(request.effect, request.resolution);
  const signal = filtering.steps.some(callOf) ? whileOpen() : neverAborted();
  const options = { output, colorScheme: look.colorScheme, signal };
  return renderAt(openSourceOf(state)!, inputs, filtering, request.resolution, options);
}
