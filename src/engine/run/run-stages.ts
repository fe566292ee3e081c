// The one loop over the stages of a list. It is a generator, so that `applyEffect` can run it at once, while a worker
// waits for each stage.

import type { Pixels } from '../../base/pixels.js';
import { type ChainStage, type FunctionStage, planStages, type Stage } from '../plan/stages.js';
import type { Step } from '../step.js';
import { mayGiveSource } from './after-function.js';
import { prepare, type Work } from './prepare.js';

/**
 * How a thread computes a stage. `Outcome` is the stage's result, or a promise of it. That has the stage's size and a
 * buffer of its own, and `source` stays as it is, unless `mayGiveSource` frees it.
 */
export interface StageRunner<Outcome> {
  readonly chain: (stage: ChainStage, source: Pixels) => Outcome;
  readonly function: (stage: FunctionStage, source: Pixels) => Outcome;
  /** Lets the thread do other things, and gives the same pixels back. */
  readonly pause: (pixels: Pixels) => Outcome;
  /** Takes back the buffer of a result between two stages, once that has been read. */
  readonly recycle: (data: Uint8ClampedArray) => void;
}

function* runStage<Outcome>(stage: Stage, source: Pixels, runner: StageRunner<Outcome>): Work<Outcome, Pixels> {
  switch (stage.kind) {
    case 'chain':
      return yield runner.chain(stage, source);
    case 'function':
      return yield runner.function(stage, source);
    case 'prepared': {
      const { chain, stepsBefore } = stage;
      const run = (steps: Step[], pixels: Pixels): Work<Outcome, Pixels> =>
        stageLoop(
          planStages(steps, pixels).map((inner) => ({ ...inner, stepsBefore, isLast: false })),
          pixels,
          runner,
        );
      const step = yield* prepare(chain[0], source, { run, pause: runner.pause });
      const result = yield runner.chain({ ...stage, kind: 'chain', chain: [step, ...chain.slice(1)] }, source);
      if ('made' in step) runner.recycle(step.made!.data);
      return result;
    }
  }
}

function* stageLoop<Outcome>(stages: Stage[], source: Pixels, runner: StageRunner<Outcome>): Work<Outcome, Pixels> {
  let picture = source;
  for (const stage of stages) {
    const result = yield* runStage(stage, picture, runner);
    const isGivenAway = stage.kind === 'function' && mayGiveSource(stage);
    if (picture !== source && !isGivenAway) runner.recycle(picture.data);
    picture = result;
  }
  return picture;
}

/** Runs the stages of a list, and gives the last one's result. With no steps, that is the source. */
export function runStagesSync(steps: readonly Step[], source: Pixels, runner: StageRunner<Pixels>): Pixels {
  const loop = stageLoop(planStages(steps, source), source, runner);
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
  const loop = stageLoop(planStages(steps, source), source, runner);
  let turn = loop.next();
  while (!turn.done) turn = loop.next(await turn.value);
  return turn.value;
}
