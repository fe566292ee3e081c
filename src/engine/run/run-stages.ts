// The one loop over the stages of a list. It is a generator, so that `applyEffect` can run it at once, while a worker
// waits for each stage.

import type { Pixels } from '../../base/pixels.js';
import { planStages, type Stage } from '../plan/stages.js';
import type { Step } from '../step.js';
import { mayGiveSource } from './after-function.js';

type StageOf<Kind extends Stage['kind']> = Stage & { kind: Kind };

/** Each must leave `source` as it is, unless `mayGiveSource` frees it, and give pixels of the stage's size in a buffer of their own. */
type StageFunctions<Outcome> = {
  readonly [Kind in Stage['kind']]: (stage: StageOf<Kind>, source: Pixels) => Outcome;
};

/** How a thread computes each kind of stage. `Outcome` is the stage's result, or a promise of it. */
export type StageRunner<Outcome> = StageFunctions<Outcome> & {
  /** Takes back the buffer of a result between two stages, once that has been read. */
  readonly recycle: (data: Uint8ClampedArray) => void;
};

/** Generic in the kind, so that the compiler pairs each stage with its own function. */
function runStage<Outcome, Kind extends Stage['kind']>(
  functions: StageFunctions<Outcome>,
  stage: StageOf<Kind>,
  source: Pixels,
): Outcome {
  const kind: Kind = stage.kind;
  return functions[kind](stage, source);
}

/** Yields the outcome of each stage, and must be resumed with that stage's pixels. */
function* stageLoop<Outcome>(
  steps: readonly Step[],
  source: Pixels,
  runner: StageRunner<Outcome>,
): Generator<Outcome, Pixels, Pixels> {
  let picture = source;
  for (const stage of planStages(steps, source)) {
    const result = yield runStage(runner, stage, picture);
    const isGivenAway = stage.kind === 'function' && mayGiveSource(stage);
    if (picture !== source && !isGivenAway) runner.recycle(picture.data);
    picture = result;
  }
  return picture;
}

/** Runs the stages of a list, and gives the last one's result. With no steps, that is the source. */
export function runStagesSync(steps: readonly Step[], source: Pixels, runner: StageRunner<Pixels>): Pixels {
  const loop = stageLoop(steps, source, runner);
  let turn = loop.next();
  while (!turn.done) turn = loop.next(turn.value);
  return turn.value;
}

/** As `runStagesSync`, for stages that take their time. */
export async function runStages(
  steps: readonly Step[],
  source: Pixels,
  runner: StageRunner<Promise<Pixels>>,
): Promise<Pixels> {
  const loop = stageLoop(steps, source, runner);
  let turn = loop.next();
  while (!turn.done) turn = loop.next(await turn.value);
  return turn.value;
}
