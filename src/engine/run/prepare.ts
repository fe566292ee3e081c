// Completes the steps that need something of the whole picture before they can give a row.

import type { Area, Pixels } from '../../base/pixels.js';
import { contentOf } from '../input.js';
import { runsSideways } from '../plan/chains.js';
import { kindOf } from '../plan/kinds.js';
import { placeLayers } from '../plan/layers.js';
import { resizeTo } from '../plan/shapes.js';
import { type OperationOf, plainStep, type Step } from '../step.js';
import { releaseWorkspace, takeWorkspace } from './backend.js';
import { countLevels, stretchingMatrix } from './levels.js';

/** Yields what a runner gives, and must be resumed with the pixels that this stands for. */
export type Work<Outcome, Result> = Generator<Outcome, Result, Pixels>;

interface Means<Outcome> {
  /** Runs other steps, to a result in a buffer of its own. */
  readonly run: (steps: Step[], source: Pixels) => Work<Outcome, Pixels>;
  readonly pause: (pixels: Pixels) => Outcome;
}

/** What each overlay's picture was last scaled to, so that the frames of a video share that work. */
const lastScaled = new WeakMap<Pixels, Map<string, Pixels>>();

function* measureLevels<Outcome>(
  step: Step & OperationOf<'levels'>,
  source: Pixels,
  { pause }: Means<Outcome>,
): Work<Outcome, number[]> {
  // A job that is stopped meanwhile leaves the workspace to the garbage collector.
  const workspace = takeWorkspace();
  const counting = countLevels(source.data, step.alpha === 'opaque', workspace);
  let turn = counting.next();
  for (; !turn.done; turn = counting.next()) yield pause(source);
  releaseWorkspace(workspace);
  return stretchingMatrix(turn.value, step);
}

function* scaleLayers<Outcome>(
  step: Step & OperationOf<'overlay'>,
  source: Pixels,
  { run }: Means<Outcome>,
): Work<Outcome, (Pixels & Area)[]> {
  const image = contentOf(step.image) as Pixels;
  const scaled = new Map<string, Pixels>();
  const layers = [];
  for (const { x, y, size, area } of placeLayers(step, image, source)) {
    const scaling = plainStep(resizeTo(image, size, area), step.scalingLight);
    const key = JSON.stringify(scaling);
    scaled.set(key, scaled.get(key) ?? lastScaled.get(image)?.get(key) ?? (yield* run([scaling], image)));
    layers.push({ ...scaled.get(key)!, x, y });
  }
  lastScaled.set(image, scaled);
  return layers;
}

/** A step's result for the whole picture, by way of the picture laid on its side. */
function* runSideways<Outcome>(step: Step, source: Pixels, { run }: Means<Outcome>): Work<Outcome, Pixels> {
  const swap = plainStep({ kind: 'turn', transposes: true, flipsX: false, flipsY: false });
  const lying = { ...step, ...kindOf(step).sideways!(step), region: null, mask: undefined };
  // Each runs by itself, as a chain that starts with a turn is not shared among workers.
  for (const next of [swap, lying, swap]) source = yield* run([next], source);
  return source;
}

/** The step with what its stage sets. */
export function* prepare<Outcome>(step: Step, source: Pixels, means: Means<Outcome>): Work<Outcome, Step> {
  // What is left of such a step is to put pixels under its region and mask.
  if (runsSideways(step, source)) {
    return { ...step, kind: 'made', made: yield* runSideways(step, source, means) };
  }
  switch (step.kind) {
    case 'levels':
      return { ...step, matrix: yield* measureLevels(step, source, means) };
    case 'overlay':
      return { ...step, layers: yield* scaleLayers(step, source, means) };
    case 'even-light': {
      const alpha = step.alpha === 'opaque' ? 'opaque' : 'auto';
      const closing = (['max', 'min'] as const).map((kind): Step => ({
        ...plainStep({ kind, radius: step.radius }),
        alpha,
      }));
      return { ...step, made: yield* means.run(closing, source) };
    }
    default:
      return step;
  }
}
